package weft.userland.c.preprocess;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.kernel.Blueprint;
import weft.kernel.exe.DebugInfo.Size;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Token.Kind;
import weft.userland.c.lex.Tokens;
import weft.userland.c.lex.Warnings;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Edition;
import weft.userland.source.Source;
import weft.userland.source.Spelling;

/** Carries out the lines that start with {@code #}, and expands macros in all the others. */
public final class Preprocessor {
  private final Warnings warnings;
  private final Edition edition;
  private final Blueprint blueprint;
  private final Headers standardHeaders;
  private final Map<String, Macro> macros = new LinkedHashMap<>();
  private final Expander expander;
  private final Pragmas pragmas;
  private final Conditions conditions;
  private final List<Token> output = new ArrayList<>();
  private final Set<String> headers = new HashSet<>();
  private final List<String> missingHeaders = new ArrayList<>();
  private final Map<String, Source> included = new LinkedHashMap<>();

  private final Defines defines;

  /** The names of -D whose variables have got their values. */
  private final Set<String> initialized = new HashSet<>();

  private @Nullable SystemMacros systemMacros;

  /** The file that is being read, whatever its line markers call it. */
  private Source reading;

  private int depth;
  private int includes;
  private long characters;

  private Preprocessor(
      Source source,
      Defines defines,
      Warnings warnings,
      Headers standardHeaders,
      Blueprint blueprint) {
    this.blueprint = blueprint;
    this.reading = source;
    this.defines = defines;
    this.warnings = warnings;
    this.edition = standardHeaders.edition();
    this.expander = new Expander(macros, edition);
    this.standardHeaders = standardHeaders;
    this.pragmas = new Pragmas(macros, expander, warnings, edition, blueprint);
    this.conditions = new Conditions(macros, expander, standardHeaders, headers);
  }

  /** Preprocesses the files of one program, each with macros of its own. */
  public static List<Preprocessed> run(
      List<Source> sources,
      Map<String, String> given,
      Warnings warnings,
      Headers standardHeaders,
      Blueprint blueprint) {
    Place wholeFile = new Place(sources.get(0), 0, 0, false);
    Limit.FILES.check(sources.size(), wholeFile);
    Defines defines = new Defines(given);
    List<Preprocessed> files = runEach(sources, defines, warnings, standardHeaders, blueprint);
    if (sources.size() > 1 && defines.learnVariables()) {
      files = runEach(sources, defines, warnings, standardHeaders, blueprint);
    }
    defines.warnOfUnused(wholeFile, warnings);
    return files;
  }

  private static List<Preprocessed> runEach(
      List<Source> sources,
      Defines defines,
      Warnings warnings,
      Headers standardHeaders,
      Blueprint blueprint) {
    List<Preprocessed> files = new ArrayList<>();
    long tokens = 0;
    long characters = 0;
    for (Source source : sources) {
      Preprocessor preprocessor =
          new Preprocessor(source, defines, warnings, standardHeaders, blueprint);
      preprocessor.characters = characters;
      preprocessor.includeStandard(Headers.PREDEFINED);
      Place wholeFile = new Place(source, 0, 0, false);
      for (String name : defines.macros()) {
        preprocessor.macros.put(name, new Macro(null, false, defines.valueOf(name, wholeFile)));
      }
      Source shown = preprocessor.file(source, wholeFile);
      files.add(preprocessor.result(wholeFile, shown));
      characters = preprocessor.characters;
      Limit.TOKENS.check((tokens += preprocessor.output.size()) - 1, wholeFile);
    }
    return files;
  }

  /** Returns a file's tokens as they are written, without the lines that start with #. */
  public static List<Token> withoutDirectives(Source source) {
    List<Token> tokens = new ArrayList<>();
    boolean inDirective = false;
    for (Token token : Lexer.tokens(source.text(), new Place(source, 1, 1, false))) {
      inDirective = token.startsLine() ? token.is("#") : inDirective;
      if (!inDirective) {
        tokens.add(token);
      }
    }
    return tokens;
  }

  private Preprocessed result(Place wholeFile, Source shown) {
    List<Size> sizes = new ArrayList<>();
    List<Size> constants = new ArrayList<>();
    macros.forEach(
        (name, macro) -> {
          if (!macro.body().isEmpty() && !macro.body().get(0).place().library()) {
            macro.value().ifPresent(value -> constants.add(new Size(name, value)));
            if (expander.hasExpanded(name)) {
              macro.number().ifPresent(value -> sizes.add(new Size(name, value)));
            }
          }
        });
    return new Preprocessed(
        wholeFile.source(),
        shown,
        output,
        headers,
        missingHeaders,
        pragmas.options(),
        sizes,
        constants,
        List.copyOf(included.values()),
        edition,
        blueprint,
        Optional.empty(),
        "");
  }

  /** Reads a file, and returns it as its line markers show it. */
  private Source file(Source source, Place includedAt) {
    Limit.TEXT.check(characters += source.text().length(), includedAt);
    Place start = new Place(source, 1, 1, false);
    List<Token> tokens = Lexer.tokens(source.text(), start);
    defines.noteMentions(tokens);
    Source outer = reading;
    reading = source;
    Renumbering renumbering = new Renumbering(source);
    process(new Tokens(tokens, start), renumbering);
    reading = outer;
    Source shown = source;
    boolean allRenumbered =
        tokens.size() > 1 && tokens.get(0).is("#") && isLineMarker(tokens.get(1));
    for (Source named : renumbering.files()) {
      included.put(named.identity(), named);
      boolean standsForIt =
          named.name().equals(source.name()) || (allRenumbered && named.name().endsWith(".c"));
      shown = standsForIt && shown.equals(source) ? named : shown;
    }
    return shown;
  }

  private static boolean isLineMarker(Token directive) {
    return directive.is("line") || directive.kind() == Kind.NUMBER;
  }

  private void process(Tokens input, Renumbering renumbering) {
    Conditionals conditionals = new Conditionals();
    List<Token> text = new ArrayList<>();
    while (!input.atEnd()) {
      Token token = input.next();
      if (token.is("#") && token.startsLine()) {
        boolean marker = isLineMarker(input.peek()) && !input.peek().startsLine();
        List<Token> words = new ArrayList<>();
        while (!input.peek().startsLine()) {
          words.add(marker ? input.next() : renumbering.placed(input.next()));
        }
        if (marker && !conditionals.isSkipping()) {
          mark(words, input.peek(-1).place(), renumbering);
        } else if (!renumbering.isInSystemHeader()) {
          flush(text);
          directive(new Tokens(words, token.place()), conditionals);
        }
      } else if (!conditionals.isSkipping() && !renumbering.isInSystemHeader()) {
        Token placed = renumbering.placed(token);
        if (renumbering.isInSystemMacro()) {
          systemMacros = systemMacros != null ? systemMacros : new SystemMacros(token.place());
          systemMacros.note(placed);
        }
        if (input.sees("=") && declaresGivenName(token, input.peek(-2))) {
          flush(text);
          overrideInitializer(placed, input);
        } else {
          text.add(placed);
        }
        if (token.is(")") && input.peek(-4).is("_Pragma")) {
          flush(text);
        }
      }
    }
    flush(text);
    conditionals.requireAllClosed();
  }

  // marker = "#" "line" number [ string ] | "#" number [ string { flag } ]
  private void mark(List<Token> words, Place last, Renumbering renumbering) {
    List<Token> operands =
        words.get(0).is("line") ? expander.expand(words.subList(1, words.size())) : words;
    boolean fromProgram = !renumbering.isInSystemHeader();
    Optional<String> header = renumbering.mark(new Tokens(operands, last), last);
    if (header.isPresent() && fromProgram) {
      String path = header.get();
      includeStandard(path.substring(path.lastIndexOf('/') + 1));
    }
  }

  private void flush(List<Token> text) {
    List<Token> expanded = expander.expand(systemMacros == null ? text : systemMacros.undo(text));
    for (int at = 0; at < expanded.size(); at++) {
      Token token = expanded.get(at);
      if (token.is("_Pragma")
          && at + 3 < expanded.size()
          && expanded.get(at + 2).kind() == Kind.STRING) {
        List<Token> words = Lexer.tokens(Literals.bytes(expanded.get(at + 2)), token.place());
        pragmas.carryOut(new Tokens(words, token.place()), token.place(), reading);
        at += 3;
        continue;
      }
      Limit.TOKENS.check(output.size(), token.place());
      output.add(token);
      output.addAll(pragmas.packing.after(token));
    }
    text.clear();
  }

  private boolean declaresGivenName(Token name, Token before) {
    if (!defines.has(name.text()) || initialized.contains(name.text())) {
      return false;
    }
    boolean afterType = before.is(",") || (before.isName() && !before.is("else"));
    if (afterType) {
      defines.noteDeclared(name.text());
    }
    return afterType || !defines.isVariable(name.text());
  }

  /**
   * A -D name that is followed by = cannot be meant as a macro: it is being declared, as in {@code
   * const int N = 5}. The given value takes the initializer's place, and the macro goes.
   */
  private void overrideInitializer(Token name, Tokens input) {
    List<Token> declaration = new ArrayList<>(List.of(name, input.next()));
    macros.remove(name.text());
    initialized.add(name.text());
    for (Token token : defines.valueOf(name.text(), name.place())) {
      declaration.add(token.movedTo(name.place()));
    }
    flush(declaration);
    while (!input.atEnd() && !input.sees(",") && !input.sees(";") && input.peek().nesting() >= 0) {
      input.skipGroup();
    }
  }

  private void directive(Tokens line, Conditionals conditionals) {
    Token directive = line.next();
    switch (directive.text()) {
      case "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else" -> {
        if (directive.text().startsWith("if")) {
          conditionals.begin(directive);
        }
        if (conditionals.offersBranch(directive) && conditions.holds(directive, line, reading)) {
          conditionals.takeBranch();
        }
      }
      case "endif" -> conditionals.finish(directive);
      default -> {
        if (!conditionals.isSkipping()) {
          carryOut(directive, line);
        }
      }
    }
  }

  private void carryOut(Token directive, Tokens line) {
    switch (directive.text()) {
      case "define" -> {
        String name = line.name().text();
        Macro macro = Macro.parse(line);
        if (!defines.has(name)) {
          macros.put(name, macro);
        }
      }
      case "undef" -> {
        String name = line.name().text();
        if (!defines.has(name)) {
          macros.remove(name);
          conditions.undefine(name);
        }
      }
      case "include" -> include(line.rest(), directive.place());
      case "pragma" -> pragmas.carryOut(line, directive.place(), reading);
      case "error" -> throw directive.place().error("#error " + Token.spell(line.rest()));
      case "warning" -> warnings.add(directive.place(), Token.spell(line.rest()), "");
      case "", "ident", "sccs" -> {}
      default -> {
        List<String> known = List.of("include", "define", "ifdef", "ifndef", "endif", "pragma");
        throw directive
            .place()
            .error(
                "there is no directive #" + directive.text(),
                Spelling.hint(directive.text(), known));
      }
    }
  }

  private void include(List<Token> operand, Place place) {
    boolean computed = !operand.isEmpty() && operand.get(0).isName();
    String written = Token.spell(computed ? expander.expand(operand) : operand);
    boolean angled = written.startsWith("<");
    int end = written.indexOf(angled ? '>' : '"', 1);
    if (end < 0 || !(angled || written.startsWith("\""))) {
      throw place.error("#include needs a name, like <stdio.h> or \"buffer.h\"");
    }
    Limit.INCLUDES.check(++includes, place);
    String name = written.substring(1, end).strip();
    if (angled && includeStandard(name)) {
      return;
    }
    Source header;
    try {
      header = reading.include(name);
    } catch (BuildException missing) {
      if (angled) {
        if (!missingHeaders.contains(name)) {
          missingHeaders.add(name);
        }
      } else if (!includeStandard(name)) {
        Diagnostic cause = missing.diagnostics().get(0);
        throw place.error(
            cause.message(),
            cause.hint() + (cause.hint().endsWith("-I") ? likelyFolder(name) : ""));
      }
      return;
    }
    if (++depth > Limit.INCLUDE_DEPTH.most()) {
      throw place.error(
          "includes are nested more than " + Limit.INCLUDE_DEPTH.most() + " deep",
          "if " + name + " includes itself, start it with #pragma once");
    }
    included.putIfAbsent(header.identity(), header);
    if (!pragmas.isDoneWith(header)) {
      file(header, place);
    }
    depth--;
  }

  /**
   * Returns the -I that may find a header. It tells nothing of files outside the allowed folders.
   */
  private String likelyFolder(String name) {
    int slash = name.lastIndexOf('/');
    if (name.startsWith("../")) {
      Path folder = Path.of(reading.name()).resolveSibling(name.substring(0, slash)).normalize();
      return ": -I " + (folder.toString().isEmpty() ? "." : folder);
    }
    List<Source> near = reading.nearby(File.separator + name);
    String found = near.isEmpty() ? "" : near.get(0).name();
    return near.isEmpty() ? "" : ": -I " + found.substring(0, found.length() - name.length() - 1);
  }

  private boolean includeStandard(String name) {
    List<Token> header = standardHeaders.find(name);
    if (header != null && headers.add(name) && !header.isEmpty()) {
      Place start = header.get(0).place();
      process(new Tokens(header, start), new Renumbering(start.source()));
    }
    return header != null;
  }
}

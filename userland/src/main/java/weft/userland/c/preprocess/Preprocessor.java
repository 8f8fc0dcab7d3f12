package weft.userland.c.preprocess;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.kernel.Blueprint;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo.Size;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Limit;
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
  private final Expander expander = new Expander(macros);
  private final Packing packing = new Packing();
  private final List<Token> output = new ArrayList<>();
  private final Set<String> headers = new HashSet<>();
  private final List<String> missingHeaders = new ArrayList<>();
  private final Map<String, Source> included = new LinkedHashMap<>();
  private final Set<String> includedOnce = new HashSet<>();

  private final Defines defines;

  /** The names of -D whose variables have got their values. */
  private final Set<String> initialized = new HashSet<>();

  private Settings options = Settings.DEFAULTS;
  private int depth;
  private int includes;
  private long characters;

  private Preprocessor(Defines defines, Warnings warnings, Edition edition, Blueprint blueprint) {
    this.blueprint = blueprint;
    this.defines = defines;
    this.warnings = warnings;
    this.edition = edition;
    this.standardHeaders = new Headers(edition);
  }

  /** Preprocesses the files of one program, each with macros of its own. */
  public static List<Preprocessed> run(
      List<Source> sources,
      Map<String, String> given,
      Warnings warnings,
      Edition edition,
      Blueprint blueprint) {
    Place wholeFile = new Place(sources.get(0), 0, 0, false);
    Limit.FILES.check(sources.size(), wholeFile);
    Defines defines = new Defines(given);
    List<Preprocessed> files = runEach(sources, defines, warnings, edition, blueprint);
    if (sources.size() > 1 && defines.learnVariables()) {
      files = runEach(sources, defines, warnings, edition, blueprint);
    }
    defines.warnOfUnused(wholeFile, warnings);
    return files;
  }

  private static List<Preprocessed> runEach(
      List<Source> sources,
      Defines defines,
      Warnings warnings,
      Edition edition,
      Blueprint blueprint) {
    List<Preprocessed> files = new ArrayList<>();
    long tokens = 0;
    long characters = 0;
    for (Source source : sources) {
      Preprocessor preprocessor = new Preprocessor(defines, warnings, edition, blueprint);
      preprocessor.characters = characters;
      preprocessor.includeStandard(Headers.PREDEFINED);
      Place wholeFile = new Place(source, 0, 0, false);
      for (String name : defines.macros()) {
        preprocessor.macros.put(name, new Macro(null, false, defines.valueOf(name, wholeFile)));
      }
      preprocessor.file(source, wholeFile);
      files.add(preprocessor.result(wholeFile));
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

  private Preprocessed result(Place wholeFile) {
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
        output,
        headers,
        missingHeaders,
        options,
        sizes,
        constants,
        List.copyOf(included.values()),
        edition,
        blueprint);
  }

  private void file(Source source, Place includedAt) {
    Limit.TEXT.check(characters += source.text().length(), includedAt);
    Place start = new Place(source, 1, 1, false);
    List<Token> tokens = Lexer.tokens(source.text(), start);
    defines.noteMentions(tokens);
    process(new Tokens(tokens, start));
  }

  private void process(Tokens input) {
    Conditionals conditionals = new Conditionals();
    List<Token> text = new ArrayList<>();
    while (!input.atEnd()) {
      Token token = input.next();
      if (token.is("#") && token.startsLine()) {
        flush(text);
        int start = input.position();
        while (!input.peek().startsLine()) {
          input.next();
        }
        directive(new Tokens(input.since(start), token.place()), conditionals);
      } else if (!conditionals.isSkipping()) {
        if (input.sees("=") && declaresGivenName(token, input.peek(-2))) {
          flush(text);
          overrideInitializer(token, input);
        } else {
          text.add(token);
        }
      }
    }
    flush(text);
    conditionals.requireAllClosed();
  }

  private void flush(List<Token> text) {
    for (Token token : expander.expand(text)) {
      if (token.kind() == Kind.INVALID) {
        throw token.place().error(token.text());
      }
      Limit.TOKENS.check(output.size(), token.place());
      output.add(token);
      output.addAll(packing.after(token));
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
      case "if", "ifdef", "ifndef", "elif", "else" -> {
        if (directive.text().startsWith("if")) {
          conditionals.begin(directive);
        }
        if (conditionals.offersBranch(directive) && holds(directive, line)) {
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

  private boolean holds(Token directive, Tokens line) {
    if (directive.is("else")) {
      return true;
    }
    if (directive.is("ifdef") || directive.is("ifndef")) {
      return macros.containsKey(line.name().text()) == directive.is("ifdef");
    }
    List<Token> condition = new ArrayList<>();
    while (!line.atEnd()) {
      Token token = line.next();
      if (token.is("defined")) {
        boolean bracketed = line.accept("(");
        token = token.replacedBy(Kind.NUMBER, macros.containsKey(line.name().text()) ? "1" : "0");
        if (bracketed) {
          line.expect(")");
        }
      }
      condition.add(token);
    }
    return IfExpression.holds(expander.expand(condition), directive.place());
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
        }
      }
      case "include" -> include(rest(line), directive.place());
      case "pragma" -> pragma(line, directive.place());
      case "error" -> throw directive.place().error("#error " + Token.spell(rest(line)));
      case "warning" -> warnings.add(directive.place(), Token.spell(rest(line)), "");
      case "", "line" -> {}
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

  private static List<Token> rest(Tokens line) {
    int start = line.position();
    while (!line.atEnd()) {
      line.next();
    }
    return line.since(start);
  }

  private void pragma(Tokens line, Place place) {
    if (line.accept("once")) {
      includedOnce.add(place.source().identity());
    } else if (line.accept("pack")) {
      packing.read(expander.expand(rest(line)), place);
    } else if (line.sees("omp")) {
      throw place.unsupported("OpenMP");
    } else if (line.accept("weft")) {
      try {
        String pairs = Token.spell(rest(line));
        boolean bareSwitch = pairs.equals("spurious") || pairs.equals("inherit");
        options =
            options.overriddenBy(
                Settings.of(bareSwitch ? pairs + " on" : pairs, blueprint.schedulers().keys()));
      } catch (IllegalArgumentException refused) {
        throw place.error(
            String.valueOf(refused.getMessage()), "write it like #pragma weft monitor mesa");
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
      header = place.source().include(name);
    } catch (BuildException missing) {
      if (angled) {
        missingHeaders.add(name);
      } else if (!includeStandard(name)) {
        Diagnostic cause = missing.diagnostics().get(0);
        throw place.error(cause.message(), cause.hint());
      }
      return;
    }
    if (++depth > Limit.INCLUDE_DEPTH.most()) {
      throw place.error(
          "includes are nested more than " + Limit.INCLUDE_DEPTH.most() + " deep",
          "if " + name + " includes itself, start it with #pragma once");
    }
    included.putIfAbsent(header.identity(), header);
    if (!includedOnce.contains(header.identity())) {
      file(header, place);
    }
    depth--;
  }

  private boolean includeStandard(String name) {
    List<Token> header = standardHeaders.find(name);
    if (header != null && headers.add(name) && !header.isEmpty()) {
      process(new Tokens(header, header.get(0).place()));
    }
    return header != null;
  }
}

package weft.userland.asm;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import weft.kernel.exe.SourceFile;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Source;
import weft.userland.source.Spelling;

/** The first pass: follows the includes, declares every name, and sorts out the statements. */
final class Outline {
  private final Symbols symbols;
  private final Mistakes mistakes;
  private final List<SourceFile> files = new ArrayList<>();
  private final List<Statement> code = new ArrayList<>();
  private final List<Token> startup = new ArrayList<>();
  private final List<Source> open = new ArrayList<>();
  private int order;
  private int lines;
  private int characters;

  Outline(Symbols symbols, Mistakes mistakes) {
    this.symbols = symbols;
    this.mistakes = mistakes;
  }

  List<SourceFile> files() {
    return files;
  }

  /** Returns the labels and instructions, in order. */
  List<Statement> code() {
    return code;
  }

  /** Returns the directives that say how the program starts. */
  List<Token> startup() {
    return startup;
  }

  void read(Source source) {
    count(source);
    int file = files.size();
    files.add(new SourceFile(source.name(), source.lines(), false));
    open.add(source);
    int number = 0;
    for (String text : source.lines()) {
      try {
        statement(new Cursor(new Line(source, file, ++number, ++order, text), 0, ""));
      } catch (Mistake mistake) {
        mistakes.add(mistake);
      }
    }
    open.remove(open.size() - 1);
  }

  /** Declares as constants those of these names that the program has not declared. */
  void declareMissing(Map<String, String> defines) {
    StringBuilder text = new StringBuilder();
    new TreeMap<>(defines)
        .forEach(
            (name, value) ->
                text.append(
                    symbols.find(name) == null ? ".const " + name + " = " + value + "\n" : ""));
    read(Source.of("given constants", text.toString()));
    files.remove(files.size() - 1);
  }

  /** Refuses too much text before any memory is spent on its lines. */
  private void count(Source source) {
    String text = source.text();
    characters += text.length();
    if (characters > AssemblyLimits.CHARACTERS) {
      throw tooLong(source, AssemblyLimits.CHARACTERS + " characters");
    }
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      lines++;
    }
    if (lines > AssemblyLimits.LINES) {
      throw tooLong(source, AssemblyLimits.LINES + " lines");
    }
  }

  private static BuildException tooLong(Source source, String limit) {
    return BuildException.about(
        source.name(), "the program is longer than the limit of " + limit, "");
  }

  // line = {name ":"} [directive | mnemonic operands]
  private void statement(Cursor cursor) {
    while (!cursor.at(Token.Kind.END)) {
      if (cursor.at(Token.Kind.DIRECTIVE)) {
        directive(cursor.take());
        return;
      }
      Token head =
          cursor.at(Token.Kind.REGISTER)
              ? cursor.name()
              : cursor.expect(Token.Kind.NAME, "an instruction, a directive or a label");
      if (!cursor.accept(":")) {
        code.add(new Statement(head, null));
        excuseIfLabel(head);
        return;
      }
      code.add(new Statement(head, symbols.declare(head, null)));
    }
  }

  /** A word that is no mnemonic will be reported. It may be a label that lacks its colon. */
  private void excuseIfLabel(Token head) {
    if (!Instructions.isMnemonic(head.text())) {
      symbols.excuse(head.text());
    }
  }

  private void directive(Token head) {
    Directive directive = Directive.named(head.text()).orElse(null);
    if (directive == null) {
      throw unknown(head);
    }
    Cursor cursor = Cursor.after(head, directive.syntax());
    switch (directive) {
      case INCLUDE -> include(cursor);
      case RAW -> code.add(new Statement(head, null));
      case THREAD, DAEMON, PRIVILEGED, OPTION, GUARD, READONLY -> startup.add(head);
      default -> symbols.declare(cursor.name(), directive);
    }
  }

  private Mistake unknown(Token head) {
    List<String> keywords = new ArrayList<>();
    String meant = "the directives are listed in docs/assembly.md";
    for (Directive directive : Directive.values()) {
      keywords.add(directive.keyword());
      if (head.text().toLowerCase(Locale.ROOT).startsWith(directive.keyword())) {
        meant = "did you mean '" + directive.keyword() + "'?";
      }
    }
    Token name = Cursor.after(head, "").peek();
    if (name.kind() == Token.Kind.NAME) {
      symbols.excuse(name.text());
    }
    return head.mistake(
        "there is no directive " + head.quoted(), Spelling.hint(head.text(), keywords, meant));
  }

  /** A failed include is fatal, since every name that it declares would be one more error. */
  private void include(Cursor cursor) {
    Token name = cursor.expect(Token.Kind.STRING, "a file name in double quotes");
    cursor.expectEnd();
    Source included;
    try {
      included = name.line().source().include(name.decoded());
    } catch (BuildException missing) {
      Diagnostic cause = missing.diagnostics().get(0);
      throw mistakes.fatal(name.mistake(cause.message(), cause.hint()));
    }
    StringJoiner chain = new StringJoiner(" includes ");
    boolean circular = false;
    for (Source outer : open) {
      chain.add(outer.name());
      circular |= outer.identity().equals(included.identity());
    }
    if (circular) {
      throw mistakes.fatal(
          name.mistake("the includes go round in a circle", chain.add(included.name()).toString()));
    }
    if (open.size() > AssemblyLimits.INCLUDE_DEPTH) {
      throw mistakes.fatal(
          name.mistake(
              "includes are nested deeper than the limit of " + AssemblyLimits.INCLUDE_DEPTH));
    }
    if (files.size() > AssemblyLimits.INCLUDES) {
      throw mistakes.fatal(
          name.mistake(
              "the program has more than the limit of " + AssemblyLimits.INCLUDES + " includes"));
    }
    read(included);
  }
}

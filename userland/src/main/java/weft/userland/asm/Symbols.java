package weft.userland.asm;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.source.Spelling;

/** The program's names, in the order of their declarations. All kinds share one name space. */
final class Symbols {
  private final Map<String, Symbol> byName = new LinkedHashMap<>();
  private final Set<String> excused = new HashSet<>();
  private final Mistakes mistakes;

  Symbols(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  Symbol declare(Token name, @Nullable Directive directive) {
    Symbol earlier = byName.get(name.text());
    if (earlier != null) {
      Line line = earlier.token().line();
      throw name.mistake(
          name.quoted() + " is declared twice",
          earlier.describe()
              + " since "
              + line.source().name()
              + ":"
              + line.number()
              + "; rename one of them");
    }
    if (byName.size() >= AssemblyLimits.NAMES) {
      throw mistakes.fatal(
          name.mistake(
              "the program has more than the limit of " + AssemblyLimits.NAMES + " names"));
    }
    Symbol symbol = new Symbol(name, directive);
    byName.put(name.text(), symbol);
    return symbol;
  }

  /** Notes that a name's declaration has a reported error, so that its uses need none. */
  void excuse(String name) {
    excused.add(name);
  }

  boolean isExcused(String name) {
    return excused.contains(name);
  }

  @Nullable Symbol find(String name) {
    return byName.get(name);
  }

  Symbol get(Token name) {
    if (isExcused(name.text())) {
      throw Mistake.echo();
    }
    Symbol symbol = byName.get(name.text());
    if (symbol != null) {
      return symbol;
    }
    if (looksLikeRegister(name.text())) {
      throw noSuchRegister(name);
    }
    throw name.mistake(
        name.quoted() + " is not declared", Spelling.hint(name.text(), byName.keySet()));
  }

  Collection<Symbol> all() {
    return byName.values();
  }

  static boolean looksLikeRegister(String name) {
    return name.length() > 1
        && name.length() <= 3
        && "rRaA".indexOf(name.charAt(0)) >= 0
        && Character.isDigit(name.charAt(1))
        && Character.isDigit(name.charAt(name.length() - 1));
  }

  static Mistake noSuchRegister(Token name) {
    return name.mistake(
        "there is no register " + name.quoted(), "the registers are r0 to r7, a0 to a2, fp and sp");
  }
}

package weft.userland.c.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.kernel.Blueprint;
import weft.kernel.config.Settings;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.lex.Warnings;
import weft.userland.source.Edition;
import weft.userland.source.Source;

/** Carries out one file's pragmas. Those that are not known here only advise a compiler. */
final class Pragmas {
  final Packing packing = new Packing();
  private final Map<String, Macro> macros;
  private final Expander expander;
  private final Warnings warnings;
  private final Edition edition;
  private final Blueprint blueprint;
  private final Set<String> includedOnce = new HashSet<>();
  private final Map<String, Deque<Optional<Macro>>> pushed = new HashMap<>();
  private Settings options = Settings.DEFAULTS;

  Pragmas(
      Map<String, Macro> macros,
      Expander expander,
      Warnings warnings,
      Edition edition,
      Blueprint blueprint) {
    this.macros = macros;
    this.expander = expander;
    this.warnings = warnings;
    this.edition = edition;
    this.blueprint = blueprint;
  }

  /** Returns what {@code #pragma weft} has chosen. */
  Settings options() {
    return options;
  }

  /** Returns whether the header has been read, and has said that once is enough. */
  boolean isDoneWith(Source header) {
    return includedOnce.contains(header.identity());
  }

  void carryOut(Tokens line, Place place, Source reading) {
    if (line.accept("once")) {
      includedOnce.add(reading.identity());
    } else if (line.accept("pack")) {
      packing.read(expander.expand(line.rest()), place);
    } else if (line.sees("push_macro") || line.sees("pop_macro")) {
      pushOrPop(line);
    } else if (line.accept("GCC") && (line.sees("error") || line.sees("warning"))) {
      if (line.next().is("error")) {
        throw place.error(Token.spell(line.rest()));
      }
      warnings.add(place, Token.spell(line.rest()), "");
    } else if (line.sees("redefine_extname") || line.sees("scalar_storage_order")) {
      throw place.unsupported("#pragma " + line.next().text());
    } else if (line.sees("omp")) {
      throw place.unsupported("OpenMP");
    } else if (line.accept("weft")) {
      try {
        String pairs = Token.spell(line.rest());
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

  private void pushOrPop(Tokens line) {
    boolean pushes = line.next().is("push_macro");
    line.expect("(");
    if (line.peek().kind() != Token.Kind.STRING) {
      throw line.expected("the macro's name in quotes");
    }
    String name = Literals.bytes(line.next());
    Deque<Optional<Macro>> saved = pushed.computeIfAbsent(name, unused -> new ArrayDeque<>());
    if (edition == Edition.RELEASED) {
      return;
    }
    if (pushes) {
      saved.push(Optional.ofNullable(macros.get(name)));
    } else if (!saved.isEmpty()) {
      macros.remove(name);
      saved.pop().ifPresent(macro -> macros.put(name, macro));
    }
  }
}

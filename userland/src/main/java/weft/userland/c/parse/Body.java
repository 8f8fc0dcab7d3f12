package weft.userland.c.parse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Var;

/** What the parser remembers about the function that it is inside. */
final class Body {
  /** Null between functions. */
  final @Nullable Func function;

  final Map<String, Stmt.Target> labels = new HashMap<>();

  /** The labels that a goto has named and that have not appeared yet. */
  final Map<String, Place> awaited = new LinkedHashMap<>();

  /** The hidden parameter that says where to put a struct result. */
  @Nullable Var result;

  /** The hidden parameter that points to the arguments for "...". */
  @Nullable Var extraArguments;

  Switches.@Nullable Open innermostSwitch;
  int loops;

  /** How many labels and cases have appeared. */
  int targets;

  /** How many of the library's inline functions are being expanded, one inside the other. */
  int inlines;

  /** Whether a call is to start a thread, as it does directly inside cobegin. */
  boolean spawning;

  /** What the statements around the present one have set. */
  record Nesting(
      Switches.@Nullable Open innermostSwitch, int loops, int inlines, boolean spawning) {}

  Body(@Nullable Func function) {
    this.function = function;
  }

  /** Returns whether the present statement can run twice in one call. */
  boolean mayRepeat() {
    return loops > 0 || !labels.isEmpty();
  }

  Nesting nesting() {
    return new Nesting(innermostSwitch, loops, inlines, spawning);
  }

  void goBackTo(Nesting nesting) {
    innermostSwitch = nesting.innermostSwitch();
    loops = nesting.loops();
    inlines = nesting.inlines();
    spawning = nesting.spawning();
  }
}

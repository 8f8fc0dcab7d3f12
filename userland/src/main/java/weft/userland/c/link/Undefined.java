package weft.userland.c.link;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import weft.userland.c.analyze.Usage;
import weft.userland.c.lex.Mistakes;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Warnings;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/** Refuses a program that can reach what is declared but defined nowhere, or what Weft lacks. */
public final class Undefined {
  private final Neighbours neighbours;
  private final Mistakes mistakes = new Mistakes();
  private final Set<String> hints = new HashSet<>();

  private Undefined(Neighbours neighbours) {
    this.neighbours = neighbours;
  }

  public static void refuse(
      Program program, Usage usage, Neighbours neighbours, Warnings warnings) {
    Undefined undefined = new Undefined(neighbours);
    for (Map.Entry<Func, Place> use : usage.bodiless().entrySet()) {
      Func function = use.getKey();
      if (function.refusal() != null) {
        undefined.mistakes.add(function.refusal());
      } else {
        undefined.report(
            function.name(), use.getValue(), "; its declaration is at " + function.place());
      }
    }
    for (Var global : program.globals()) {
      if (global.isOnlyDeclared()
          && usage.reaches(global)
          && program.edition() == Edition.CURRENT) {
        if (neighbours.isAlone() && neighbours.defining(global.name()).isEmpty()) {
          warnings.add(
              global.place(),
              "'" + global.name() + "' is extern and defined nowhere, so it starts at 0",
              "if another file defines it, give that file too; if not, leave out extern");
        } else {
          undefined.report(global.name(), global.place(), "");
        }
      }
    }
    undefined.mistakes.throwIfAny();
  }

  private void report(String name, Place place, String declared) {
    String hint =
        neighbours
            .defining(name)
            .orElse(
                "define it without static, or give the file that does too (check needs --link)");
    // The list of files is given once.
    String advice = hint.substring(hint.indexOf(';') + 1);
    mistakes.add(
        place.error(
            "'" + name + "' is declared, but defined nowhere" + declared,
            hints.add(advice) ? hint : ""));
  }
}

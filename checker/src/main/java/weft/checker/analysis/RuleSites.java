package weft.checker.analysis;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.state.IntList;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Mark;
import weft.kernel.exe.SourceLine;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.SystemCall;
import weft.runtime.rule.Place;

/**
 * The places at which a program states its rules: its markers, its assertions, and the places given
 * from outside.
 */
public final class RuleSites {
  /** How many instructions may lie between a test and the failure that it guards. */
  private static final int LONGEST_FAILURE = 64;

  /**
   * One marker, assertion or place.
   *
   * @param name what a warning calls it
   * @param reachedBy the instructions of which one must run for it to count as reached
   */
  public record Site(String name, boolean isAssertion, SourceLine line, BitSet reachedBy) {}

  private RuleSites() {}

  /** Returns the user's own sites, one for each kind on a line, in the order of the code. */
  public static List<Site> of(Code code) {
    DebugInfo debug = code.program().debug();
    Map<String, Site> sites = new LinkedHashMap<>();
    for (int index = 0; index < code.size(); index++) {
      SystemCall call = code.callOf(code.get(index));
      if (call != null
          && code.makesAt(
              index, MarkerCalls.WANT, MarkerCalls.ENTER, MarkerCalls.LEAVE, MarkerCalls.FAIL)
          && !debug.has(index, Mark.BUILT_IN_TEST)) {
        SourceLine line = debug.line(index);
        boolean fails = call.is(MarkerCalls.FAIL);
        String name = "this " + (fails ? "assertion" : call.name());
        Site site =
            sites.computeIfAbsent(name + line, unused -> new Site(name, fails, line, new BitSet()));
        site.reachedBy().set(index);
        if (fails) {
          addTests(code, index, site.reachedBy());
        }
      }
    }
    for (Place place : Place.allOf(code.program())) {
      Site site = new Site("the place " + place.name(), false, place.line(), new BitSet());
      place.entries().forEach(site.reachedBy()::set);
      sites.put(site.name(), site);
    }
    return List.copyOf(sites.values());
  }

  /**
   * An assertion that holds never gets to its failure. It is reached once a branch that guards the
   * failure has run, or the first of several on its own line.
   */
  private static void addTests(Code code, int failure, BitSet tests) {
    DebugInfo debug = code.program().debug();
    IntList none = new IntList();
    BitSet before =
        ControlFlow.reach(
            failure, index -> isBranch(code, index) ? none : code.flow().predecessors(index));
    before.stream().filter(index -> isBranch(code, index)).forEach(tests::set);
    for (int index = failure - 1;
        index >= 0 && debug.line(index).equals(debug.line(failure));
        index--) {
      if (isBranch(code, index)) {
        tests.set(index);
      }
    }
  }

  private static boolean isBranch(Code code, int index) {
    Instruction instruction = code.get(index);
    return instruction != null && instruction.form() == Form.BRANCH;
  }

  /** Returns whether the code runs straight from the n-th instruction to a failed assertion. */
  static boolean leadsToFailure(Code code, int start) {
    int index = start;
    for (int left = LONGEST_FAILURE; left > 0 && code.flow().onwards(index).size() == 1; left--) {
      index = code.flow().onwards(index).get(0);
    }
    return code.makesAt(index, MarkerCalls.FAIL);
  }
}

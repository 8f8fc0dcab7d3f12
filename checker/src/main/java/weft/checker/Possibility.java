package weft.checker;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import weft.checker.analysis.Code;
import weft.checker.observe.Sightings;
import weft.kernel.exe.SourceLine;
import weft.kernel.syscall.MarkerCalls;

/**
 * The answer for one {@code possible} marker, which says that some execution must get to it while
 * its test is true. It holds as soon as one does. If none does, no one execution is to blame, so
 * there is no counterexample.
 */
public record Possibility(SourceLine line, Finding.Result result) {
  /**
   * Answers for each line of a program that has the marker.
   *
   * @param whole whether the sightings are those of every execution
   */
  static List<Possibility> allOf(Code code, Sightings seen, boolean whole) {
    Finding.Result unseen = whole ? Finding.Result.VIOLATED : Finding.Result.UNKNOWN;
    return IntStream.range(0, code.size())
        .filter(index -> code.makesAt(index, MarkerCalls.POSSIBLE))
        .mapToObj(code.program().debug()::line)
        .distinct()
        .sorted(Comparator.comparing(SourceLine::file).thenComparingInt(SourceLine::number))
        .map(line -> new Possibility(line, seen.cameTrue(line) ? Finding.Result.HOLDS : unseen))
        .toList();
  }
}

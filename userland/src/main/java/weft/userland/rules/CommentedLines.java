package weft.userland.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.cpu.isa.Form;
import weft.cpu.isa.Registers;
import weft.kernel.exe.DebugInfo;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** Finds the lines that a comment calls a critical section. */
final class CommentedLines {
  private static final Pattern COMPILED = Pattern.compile("(?://|/\\*)(.*)");
  private static final Pattern ASSEMBLY = Pattern.compile("(?:;|#|//)(.*)");

  /** A comment further above the code than this is about something else. */
  private static final int FURTHEST = 3;

  private final Flow flow;
  private final DebugInfo debug;
  private final Points points;
  private final BitSet concurrent;

  CommentedLines(Flow flow, BitSet concurrent) {
    this.flow = flow;
    this.debug = flow.program().debug();
    this.points = new Points(flow);
    this.concurrent = concurrent;
  }

  /** Returns the line of an instruction as a place. */
  static String lineOf(DebugInfo debug, int index) {
    return (debug.fileOf()[index] == 0 ? "" : debug.line(index).file() + ":")
        + debug.line(index).number();
  }

  List<String> places() {
    List<String> places = new ArrayList<>();
    for (int file = 0; file < debug.files().size(); file++) {
      if (!debug.files().get(file).library()) {
        addPlaces(file, places);
      }
    }
    return places;
  }

  private void addPlaces(int file, List<String> places) {
    NavigableSet<Integer> withCode = points.linesWithCode(file);
    List<String> lines = debug.files().get(file).lines();
    for (int number = 1; number <= lines.size(); number++) {
      Matcher comment = (flow.isCompiled() ? COMPILED : ASSEMBLY).matcher(lines.get(number - 1));
      if (!comment.find()
          || !Phrases.CRITICAL.areIn(comment.group(1))
          || Phrases.OUTSIDE.areIn(comment.group(1))) {
        continue;
      }
      // The comment may stand on the way in, as in "sem_wait(&s); // enter the critical section".
      for (int line : withCode.subSet(number, true, number + FURTHEST, true)) {
        BitSet code = points.instructions(file, line, line);
        if (rolesOf(code).noneMatch(Role.ACQUIRE::equals)) {
          if (concurrent.intersects(code) && isWork(code)) {
            places.add(lineOf(debug, code.nextSetBit(0)));
          }
          break;
        }
      }
    }
  }

  /**
   * Returns false for a line that may be the way out, such as a V or {@code flag[me] = 0}, and for
   * one that starts a function. A thread is still on such a line when the next one may come in.
   */
  private boolean isWork(BitSet code) {
    boolean synchronizes = rolesOf(code).anyMatch(Role::synchronizes);
    boolean looksOrPrints =
        code.stream()
            .anyMatch(
                at ->
                    (flow.at(at).form() == Form.LOAD && flow.at(at).ra() != Registers.SP)
                        || flow.systemCall(at) != null);
    boolean branches = code.stream().anyMatch(at -> flow.jumpTarget(at) >= 0);
    return looksOrPrints && !synchronizes && !branches && code.stream().noneMatch(flow::isEntry);
  }

  private Stream<Role> rolesOf(BitSet code) {
    return code.stream().mapToObj(flow::systemCall).filter(Objects::nonNull).map(SystemCall::role);
  }
}

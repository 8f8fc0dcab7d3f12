package weft.checker.observe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import weft.checker.Warning;
import weft.checker.analysis.Code;
import weft.cpu.Notices;
import weft.kernel.Kernel;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Local;
import weft.kernel.exe.Mark;
import weft.kernel.exe.SourceLine;

/**
 * Gathers the places at which a value was used before it was set, did not fit its type, or was read
 * at the wrong size.
 */
public final class BadValues {
  private static final int MOST_OF_A_KIND = 5;

  /** What the test of a local sees after a scanf that failed. */
  private static final int UNREAD = 2;

  private final Map<String, Warning> found = new LinkedHashMap<>();

  /** Takes in what a machine's cores have noticed in this program, and that passes the test. */
  public void collect(Kernel kernel, Code code, IntPredicate trusted) {
    for (int core = 0; core < kernel.machine().coreCount(); core++) {
      for (Notices.Notice notice :
          kernel.machine().core(core).notices().take(code.program().code())) {
        int index = code.program().indexOf(notice.pc());
        if (isWatched(code, index) && trusted.test(index)) {
          explain(code, index, notice);
        }
      }
    }
  }

  private static boolean isWatched(Code code, int index) {
    DebugInfo debug = code.program().debug();
    return debug.has(index, Mark.UNSET)
        || debug.has(index, Mark.OVERFLOWS)
        || debug.has(index, Mark.NARROWS);
  }

  /** Returns whether the program has anything that could give such a warning. */
  public static boolean mayBeIn(Code code) {
    return IntStream.range(0, code.size()).anyMatch(index -> isWatched(code, index))
        || TrueBytes.mayDifferIn(code);
  }

  private void explain(Code code, int index, Notices.Notice notice) {
    DebugInfo debug = code.program().debug();
    SourceLine line = debug.line(index);
    if (debug.has(index, Mark.UNSET)) {
      String name = code.localLoadedBy(index + 1).map(Local::name).orElse("a local variable");
      if (notice.a() == UNREAD) {
        add(
            Warning.Kind.UNSET,
            line,
            name,
            name
                + " is used, but the input had no value for it. Here it is 0, and on Linux anything. Give the program its input, as in < numbers.txt.");
      } else {
        unset(line, name);
      }
      return;
    }
    String sum =
        switch (Objects.requireNonNull(code.get(index)).opcode()) {
          case ADD -> notice.a() + " + " + notice.x();
          case SUB -> notice.a() + " - " + notice.x();
          case MUL -> notice.a() + " * " + notice.x();
          case DIV -> notice.a() + " / " + notice.x();
          default -> "";
        };
    String message;
    if (debug.has(index, Mark.NARROWS)) {
      message =
          (sum.isEmpty()
                  ? "a value here does not fit, because a long and a pointer have"
                  : sum + " does not fit, because a long has")
              + " 32 bits in Weft. On 64-bit Linux it fits; a long long does in both.";
    } else {
      message =
          (sum.isEmpty()
                  ? "a result here does not fit in a long long"
                  : sum + " does not fit in an int")
              + ". Here it wraps round, but C leaves open what happens.";
    }
    add(Warning.Kind.OVERFLOW, line, "", message);
  }

  void unset(SourceLine line, String name) {
    add(
        Warning.Kind.UNSET,
        line,
        name.replaceAll("\\[\\d+]", ""),
        name
            + " is used before it is set. Here it is 0, but on Linux it holds whatever was there before. Give it a first value.");
  }

  void bytes(SourceLine line, String name) {
    add(
        Warning.Kind.BYTES,
        line,
        name,
        name
            + " is read at another size than it was written, and Weft gets another value than Linux would: it keeps each number whole. Take numbers apart with >> and &, and give memcpy and memset whole ones.");
  }

  private void add(Warning.Kind kind, SourceLine line, String subject, String message) {
    if (found.values().stream().filter(known -> known.kind() == kind).count() < MOST_OF_A_KIND) {
      found.putIfAbsent(
          kind + (subject.isEmpty() ? line.toString() : subject), new Warning(kind, message, line));
    }
  }

  public List<Warning> warnings() {
    return List.copyOf(found.values());
  }
}

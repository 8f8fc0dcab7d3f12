package weft.kernel.syscall;

import java.util.ArrayList;
import java.util.List;

/**
 * One row of the system-call table. It feeds the trap gate, the assembler, the disassembler, the
 * shell's help and the manual.
 *
 * @param number part of the executable format, so it never changes
 * @param parameters the names of what a0, a1 and a2 hold
 * @param results the names of what the call leaves in a0 and a1
 */
public record SystemCall(
    int number,
    String name,
    List<String> parameters,
    List<String> results,
    Role role,
    String help,
    Handler handler) {

  /** What a call does. It runs under the kernel lock. */
  @FunctionalInterface
  public interface Handler {
    void handle(Call call);
  }

  /**
   * Declares a call that has the role {@link Role#GENERAL}.
   *
   * @param signature the name, the parameters, and after an arrow the results: {@code "try_p
   *     semaphore -> taken"}
   */
  public static SystemCall of(int number, String signature, String help, Handler handler) {
    return of(number, signature, Role.GENERAL, help, handler);
  }

  /** Declares a call that makes a promise to the checker. */
  public static SystemCall of(
      int number, String signature, Role role, String help, Handler handler) {
    List<String> words = List.of(signature.split(" ", -1));
    int arrow = words.indexOf("->");
    List<String> parameters = words.subList(1, arrow < 0 ? words.size() : arrow);
    List<String> results = arrow < 0 ? List.of() : words.subList(arrow + 1, words.size());
    if (parameters.size() > 3 || results.size() > 2) {
      throw new IllegalArgumentException("at most 3 parameters and 2 results fit: " + signature);
    }
    return new SystemCall(number, words.get(0), parameters, results, role, help, handler);
  }

  /** Returns whether this is the same call as another. */
  public boolean is(SystemCall other) {
    return number == other.number;
  }

  /** Returns whether this is one of those calls. */
  public boolean isAmong(List<SystemCall> calls) {
    for (SystemCall call : calls) {
      if (is(call)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether somebody added this call to Weft's own, in its source or from outside. */
  public boolean isAdded() {
    return number >= SystemCalls.FIRST_ADDED || SystemCalls.STANDARD.numbered(number) == null;
  }

  /** Returns the signature in the form that {@link #of} takes. */
  public String signature() {
    List<String> words = new ArrayList<>(List.of(name));
    words.addAll(parameters);
    words.addAll(results.isEmpty() ? List.of() : List.of("->"));
    words.addAll(results);
    return String.join(" ", words);
  }

  /** Returns the same call with another handler, such as one that watches this one. */
  public SystemCall handledBy(Handler other) {
    return new SystemCall(number, name, parameters, results, role, help, other);
  }

  @Override
  public String toString() {
    return name;
  }
}

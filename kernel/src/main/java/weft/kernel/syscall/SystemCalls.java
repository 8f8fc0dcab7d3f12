package weft.kernel.syscall;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import weft.kernel.Subsystem;
import weft.kernel.exe.AddedCall;
import weft.kernel.exe.Executable;

/** An immutable table of system calls. */
public final class SystemCalls {
  /** The numbers from here to {@link #LAST} are kept free for yours. */
  public static final int FIRST_ADDED = 500;

  public static final int LAST = 1023;

  /** The calls that Weft comes with. Each topic lists its own, and so does the subsystem. */
  public static final SystemCalls STANDARD =
      new SystemCalls(new SystemCall[LAST + 1])
          .with(ThreadCalls.ALL)
          .with(ConsoleCalls.ALL)
          .with(SemaphoreCalls.ALL)
          .with(MonitorCalls.ALL)
          .with(MarkerCalls.ALL)
          .with(WaitingCalls.ALL)
          .with(ObjectCalls.ALL)
          .with(ProcessCalls.ALL)
          .with(MemoryCalls.ALL)
          .with(Subsystem.installed().calls());

  private final @Nullable SystemCall[] byNumber;

  private SystemCalls(@Nullable SystemCall[] byNumber) {
    this.byNumber = byNumber;
  }

  /** Returns this table with more calls. Numbers from 500 to 1023 are kept free for yours. */
  public SystemCalls with(List<SystemCall> calls) {
    SystemCalls larger = new SystemCalls(byNumber.clone());
    Map<String, SystemCall> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (SystemCall call : all()) {
      byName.put(call.name(), call);
    }
    for (SystemCall call : calls) {
      if (call.number() < 0 || call.number() > LAST) {
        throw new IllegalArgumentException(call + " needs a number from 0 to " + LAST);
      }
      SystemCall sameNumber = larger.numbered(call.number());
      if (sameNumber != null) {
        throw new IllegalArgumentException(
            "the number of " + call + " (" + call.number() + ") is taken by " + sameNumber);
      }
      SystemCall sameName = byName.put(call.name(), call);
      if (sameName != null) {
        throw new IllegalArgumentException(
            "the name of "
                + call
                + " ("
                + call.number()
                + ") is taken by system call "
                + sameName.number());
      }
      larger.byNumber[call.number()] = call;
    }
    return larger;
  }

  /** Returns this table with each added call in another form, under the same name and number. */
  public SystemCalls replacingAdded(UnaryOperator<SystemCall> change) {
    SystemCalls changed = new SystemCalls(byNumber.clone());
    for (SystemCall call : all()) {
      changed.byNumber[call.number()] = call.isAdded() ? change.apply(call) : call;
    }
    return changed;
  }

  /**
   * Returns a table that names every call of a program, for reading its code. Those that come from
   * an extension do nothing.
   */
  public static SystemCalls namesIn(Executable program) {
    SystemCalls table = new SystemCalls(STANDARD.byNumber.clone());
    for (AddedCall added : program.addedCalls()) {
      if (added.number() >= 0
          && added.number() <= LAST
          && STANDARD.numbered(added.number()) == null) {
        table.byNumber[added.number()] =
            SystemCall.of(added.number(), added.signature(), "", call -> {});
      }
    }
    return table;
  }

  public @Nullable SystemCall numbered(int number) {
    return number >= 0 && number <= LAST ? byNumber[number] : null;
  }

  /** Returns the call with this name, in any letter case. */
  public Optional<SystemCall> named(String name) {
    for (SystemCall call : byNumber) {
      if (call != null && call.name().equalsIgnoreCase(name)) {
        return Optional.of(call);
      }
    }
    return Optional.empty();
  }

  /** Returns every call, by number. */
  public List<SystemCall> all() {
    List<SystemCall> calls = new ArrayList<>();
    for (SystemCall call : byNumber) {
      if (call != null) {
        calls.add(call);
      }
    }
    return calls;
  }
}

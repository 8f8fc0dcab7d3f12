package weft.kernel.syscall;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An immutable table of system calls. */
public final class SystemCalls {
  private static final int NUMBERS = 1024;

  /** The calls that Weft comes with. Each topic lists its own. */
  public static final SystemCalls STANDARD =
      new SystemCalls(new SystemCall[NUMBERS])
          .with(ThreadCalls.ALL)
          .with(ConsoleCalls.ALL)
          .with(SemaphoreCalls.ALL)
          .with(MonitorCalls.ALL)
          .with(MarkerCalls.ALL)
          .with(RuleCalls.ALL)
          .with(WaitingCalls.ALL)
          .with(ObjectCalls.ALL)
          .with(ProcessCalls.ALL)
          .with(SignalCalls.ALL)
          .with(MemoryCalls.ALL);

  private final @Nullable SystemCall[] byNumber;

  private SystemCalls(@Nullable SystemCall[] byNumber) {
    this.byNumber = byNumber;
  }

  /** Returns this table with more calls. Numbers from 500 to 1023 are kept free for yours. */
  public SystemCalls with(List<SystemCall> calls) {
    SystemCalls larger = new SystemCalls(byNumber.clone());
    Set<String> names = new HashSet<>();
    for (SystemCall call : all()) {
      names.add(call.name());
    }
    for (SystemCall call : calls) {
      if (call.number() < 0 || call.number() >= NUMBERS) {
        throw new IllegalArgumentException(call + " needs a number from 0 to " + (NUMBERS - 1));
      }
      if (larger.numbered(call.number()) != null || !names.add(call.name())) {
        throw new IllegalArgumentException(
            "the name or the number of " + call + " (" + call.number() + ") is taken");
      }
      larger.byNumber[call.number()] = call;
    }
    return larger;
  }

  public @Nullable SystemCall numbered(int number) {
    return number >= 0 && number < NUMBERS ? byNumber[number] : null;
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

package weft.checker.observe;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Semaphore;
import weft.kernel.sync.Sleepers;
import weft.kernel.syscall.MonitorCalls;
import weft.kernel.syscall.SemaphoreCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.WaitingCalls;

/** Which kinds of thread were seen to give to each kernel object, and which to take from it. */
public final class Dealings {
  private final Map<Integer, Set<String>> givers = new HashMap<>();
  private final Map<Integer, Set<String>> takers = new HashMap<>();
  private final Set<String> kinds = new HashSet<>();

  /** For a condition and the address of a wait on it, the kinds that wait there. */
  private final Map<List<Integer>, Set<String>> waiters = new HashMap<>();

  private boolean anyTaken;

  /** Notes a call that a thread is about to make. */
  public void note(Kernel kernel, UserThread thread, String kind, SystemCall call) {
    kinds.add(kind);
    for (SystemV.Use use : SystemV.uses(kernel, thread, call)) {
      (use.amount() > 0 ? givers : takers)
          .computeIfAbsent(use.object().index(), unused -> new TreeSet<>())
          .add(kind);
    }
    if (gives(call)) {
      givers.computeIfAbsent(objectOf(kernel, thread, call), unused -> new TreeSet<>()).add(kind);
    } else if (call.is(SemaphoreCalls.P) || call.is(SemaphoreCalls.TRY_P)) {
      int object = objectOf(kernel, thread, call);
      takers.computeIfAbsent(object, unused -> new TreeSet<>()).add(kind);
      anyTaken |=
          kernel.objects().peek(object) instanceof Semaphore semaphore && semaphore.value() > 0;
    } else if (call.is(MonitorCalls.COND_WAIT)
        || call.is(MonitorCalls.STRICT_WAIT)
        || call.is(MonitorCalls.WAIT)) {
      waiters
          .computeIfAbsent(
              List.of(objectOf(kernel, thread, call), thread.position()), unused -> new HashSet<>())
          .add(kind);
    }
  }

  /** Receiving gives too: it makes room for a sender. */
  static boolean gives(SystemCall call) {
    return call.is(SemaphoreCalls.V)
        || call.is(MonitorCalls.SIGNAL)
        || call.is(MonitorCalls.BROADCAST)
        || call.is(WaitingCalls.EVENT_SET)
        || call.is(WaitingCalls.SEND)
        || call.is(WaitingCalls.RECEIVE)
        || call.is(WaitingCalls.WAKEUP);
  }

  /** Returns the index of the object on which a thread is about to make this call. */
  static int objectOf(Kernel kernel, UserThread thread, SystemCall call) {
    if (call.parameters().contains("channel")) {
      return kernel.objects().peekAll().stream()
          .filter(Sleepers.class::isInstance)
          .findFirst()
          .orElseThrow()
          .index();
    }
    UserProcess process = Objects.requireNonNull(kernel.processes().peek(thread.pid() - 1));
    return process.handles().indexOf(thread.context().registers()[Registers.A0]);
  }

  /** Returns the kinds of thread that post, signal or send to this object. */
  public Set<String> giversOf(int object) {
    return givers.getOrDefault(object, Set.of());
  }

  /**
   * Returns whether threads of this kind use a semaphore as a lock: they take it and give it back.
   */
  public boolean isLockOf(String kind, int object) {
    return giversOf(object).contains(kind) && takers.getOrDefault(object, Set.of()).contains(kind);
  }

  /** Returns whether nothing ever changed hands, and no threads but those of these kinds ran. */
  boolean areNoneAmong(Predicate<String> among) {
    return givers.isEmpty() && !anyTaken && kinds.stream().allMatch(among);
  }

  /** Returns the kinds of thread that wait on a condition at the same instruction as this one. */
  Set<String> waitersLike(UserThread thread) {
    return waiters.getOrDefault(List.of(thread.waitingOn(), thread.position()), Set.of());
  }
}

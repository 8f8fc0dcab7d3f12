package weft.checker.observe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.kernel.Kernel;
import weft.kernel.ipc.Mailbox;
import weft.kernel.process.Backtrace;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.sync.Condition;
import weft.kernel.sync.EventFlag;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Semaphore;
import weft.kernel.sync.Sleepers;
import weft.kernel.syscall.MonitorCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SemaphoreCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.kernel.syscall.WaitingCalls;
import weft.runtime.syscall.SignalCalls;
import weft.runtime.syscall.SystemVCalls;
import weft.runtime.unix.Counter;

/**
 * Tells idle servers from deadlocked threads. Both are blocked for good. But a server that holds
 * nothing, and waits for more work from threads that have all finished, has done nothing wrong.
 */
public final class Idleness {
  /** The calls by which one thread gives another something to do. */
  public static final List<SystemCall> GIVING =
      List.of(
          SemaphoreCalls.V,
          MonitorCalls.SIGNAL,
          MonitorCalls.BROADCAST,
          WaitingCalls.EVENT_SET,
          WaitingCalls.SEND,
          SystemVCalls.SEM_APPLY,
          SystemVCalls.MESSAGE_SEND,
          WaitingCalls.WAKEUP);

  private record Server(String kind, Set<String> clients) {}

  private final Kernel kernel;
  private final Dealings dealings;
  private final Function<UserThread, String> kinds;
  private final Function<UserThread, Code> programs;

  /** Judges the threads of a kernel as they stand. */
  public Idleness(
      Kernel kernel,
      Dealings dealings,
      Function<UserThread, String> kinds,
      Function<UserThread, Code> programs) {
    this.kernel = kernel;
    this.dealings = dealings;
    this.kinds = kinds;
    this.programs = programs;
  }

  /**
   * Returns whether threads that are blocked for good are only idle, or wait for idle ones to end.
   *
   * @param others the rest of the job's threads
   * @param knowsAll whether the dealings are those of every execution. Then a kind of server that
   *     nobody ever gives work is known to wait for a V that is missing.
   */
  public boolean areIdle(List<UserThread> stuck, List<UserThread> others, boolean knowsAll) {
    Set<String> active = new HashSet<>();
    for (UserThread other : others) {
      if (!other.isDaemon()
          && !Nap.isAboutToQuit(kernel, other, programs.apply(other))
          && !joins(other)) {
        active.add(kinds.apply(other));
      }
    }
    List<Server> servers = new ArrayList<>();
    for (UserThread thread : stuck) {
      Server server = asServer(thread);
      if (server != null) {
        servers.add(server);
      } else if (!joins(thread)) {
        return false;
      }
    }
    Set<String> served =
        servers.stream()
            .filter(server -> !server.clients().isEmpty())
            .map(Server::kind)
            .collect(Collectors.toSet());
    if (served.isEmpty()) {
      return !servers.isEmpty() && hasNoClients(programs.apply(stuck.get(0)), servers);
    }
    return (!knowsAll || servers.stream().allMatch(server -> served.contains(server.kind())))
        && runDry(servers, active);
  }

  /**
   * Returns whether a program is only servers: it has no other thread, and no code, to give work.
   */
  private boolean hasNoClients(Code code, List<Server> servers) {
    return GIVING.stream().noneMatch(code::makes)
        && dealings.areNoneAmong(
            kind ->
                Kinds.isMain(code.program(), kind)
                    || servers.stream().anyMatch(server -> server.kind().equals(kind)));
  }

  /** A server may get its work from another, as in a pipeline; but not each from the other. */
  private static boolean runDry(List<Server> servers, Set<String> active) {
    List<Server> left = new ArrayList<>(servers);
    Set<String> mayGive = new HashSet<>();
    do {
      mayGive.clear();
      mayGive.addAll(active);
      left.forEach(server -> mayGive.add(server.kind()));
    } while (left.removeIf(server -> Collections.disjoint(server.clients(), mayGive)));
    return left.isEmpty();
  }

  /** Returns whether a thread waits for another thread or a process to end, or for a signal. */
  public boolean joins(UserThread thread) {
    return awaitsSignal(thread, programs.apply(thread))
        || programs
            .apply(thread)
            .makesAt(
                indexOf(thread),
                ThreadCalls.THREAD_JOIN,
                ThreadCalls.JOIN_ALL,
                ProcessCalls.WAIT_PROCESS);
  }

  /** Returns whether a thread waits for a signal, and for nothing else. */
  public static boolean awaitsSignal(UserThread thread, Code code) {
    return !thread.patience().isTimed() && code.makesAt(indexOf(thread), SignalCalls.PAUSE);
  }

  /** Returns whether a thread is in a wait that can run out, and that is no mere sleep. */
  public static boolean mayGiveUp(UserThread thread, Code code) {
    return thread.isTimed() && !code.makesAt(indexOf(thread), SignalCalls.PAUSE);
  }

  private static int indexOf(UserThread thread) {
    return thread.image().executable().indexOf(thread.position());
  }

  private @Nullable Server asServer(UserThread thread) {
    Code code = programs.apply(thread);
    SystemCall call = code.callOf(code.get(indexOf(thread)));
    if (call == null || call.is(SignalCalls.PAUSE) || holdsSomething(thread)) {
      return null;
    }
    // The search keeps a thread that would only retry out of the queue, just before its call.
    boolean queued = thread.waitingOn() != Table.NONE;
    KernelObject ofSystemV = SystemV.awaited(kernel, thread, call);
    if (!queued && !call.is(SemaphoreCalls.P) && ofSystemV == null) {
      return null;
    }
    KernelObject awaited =
        ofSystemV != null
            ? ofSystemV
            : kernel
                .objects()
                .peek(queued ? thread.waitingOn() : Dealings.objectOf(kernel, thread, call));
    boolean bringsWork =
        ofSystemV != null
            || awaited instanceof Semaphore
            || awaited instanceof Condition
            || awaited instanceof Mailbox
            || awaited instanceof EventFlag
            || awaited instanceof Sleepers;
    if (awaited == null
        || !bringsWork
        || !code.loops()
            .serves(Backtrace.of(thread, Integer.MAX_VALUE), awaited instanceof Condition)) {
      return null;
    }
    Set<String> clients = new HashSet<>(dealings.giversOf(awaited.index()));
    clients.remove(kinds.apply(thread));
    // Those who wait in the same place are rivals for a lock that is made of a condition.
    return Collections.disjoint(clients, dealings.waitersLike(thread))
        ? new Server(kinds.apply(thread), clients)
        : null;
  }

  /** A semaphore has no owner, so one that is used as a lock counts if anybody has it. */
  private boolean holdsSomething(UserThread thread) {
    return !thread.held().isEmpty()
        || thread.inside().size() > 0
        || kernel.objects().peekAll().stream()
            .anyMatch(
                object ->
                    ((object instanceof Semaphore semaphore && semaphore.value() <= 0)
                            || (object instanceof Counter counter && counter.value() == 0))
                        && dealings.isLockOf(kinds.apply(thread), object.index()));
  }
}

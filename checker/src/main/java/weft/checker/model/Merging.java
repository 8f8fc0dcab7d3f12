package weft.checker.model;

import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.inspect.AddedCode;
import weft.checker.model.Step.Merge;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.config.MemoryModel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.process.Patience;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.MemoryCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.rule.RuleCalls;
import weft.runtime.syscall.FileCalls;
import weft.runtime.syscall.OutputCalls;
import weft.runtime.syscall.SignalCalls;

/**
 * Decides, from what an instruction did, whether other threads need a chance to move before it.
 *
 * <p>They do not if it is private. Nor do they if it is a <em>left mover</em> (Lipton, 1975): a
 * step that never waits, and that gives the same state whether another thread's step comes just
 * before it or just after. Any execution can be reordered so that such a step directly follows its
 * thread's previous one, so the other orders can be skipped. V on a FIFO semaphore is the classic
 * case.
 */
final class Merging {
  /** With many threads started at once, a bug among the first few would be slow to find. */
  private static final int MOST_THREADS_STARTED_EARLY = 32;

  private final Workbench bench;
  private final Observer seen;
  private final Privacy privacy;
  private final Reductions reductions;
  private final Guesses guesses;
  private final Code code;
  private final boolean exitsAreSeen;

  /** Whether a thread can be ended just before a release, while another process lives on. */
  private final boolean releasesMayNeverCome;

  /** Whether there are several processes or files, and no process ever has a second thread. */
  private final boolean threadsAreAlone;

  /** Whether overtakes of the thread may be counting, so that it matters when its wait changes. */
  private boolean waits;

  private boolean wantsAgain;
  private boolean limited;
  private boolean timed;
  private boolean timedOut;

  Merging(Machinery machinery, Observer seen) {
    this.bench = machinery.bench;
    this.seen = seen;
    this.privacy = new Privacy(machinery, seen);
    this.reductions = machinery.reductions;
    this.guesses = machinery.guesses;
    this.code = machinery.code;
    boolean daemons = code.makes(ThreadCalls.SET_DAEMON);
    for (DeclaredThread thread : code.program().threads()) {
      daemons |= thread.daemon();
    }
    exitsAreSeen = daemons || code.sendsSignals();
    boolean severalThreads =
        code.program().threads().size() > 1
            || code.makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN);
    releasesMayNeverCome =
        code.makes(ProcessCalls.FORK)
            && (code.sendsSignals()
                || (severalThreads
                    && (daemons || code.makes(ProcessCalls.EXIT_PROCESS, FileCalls.PIPE))));
    threadsAreAlone =
        code.makes(ProcessCalls.FORK, FileCalls.OPEN) && !severalThreads && !code.isOpen();
  }

  /** Returns false for a call that is never joined to the step before it. */
  static boolean mayMerge(SystemCall call, Reductions reductions) {
    Role role = reductions.roleOf(call);
    return role == Role.LOCAL
        || role == Role.MARKER
        || role == Role.RELEASE
        || role == Role.LOOKUP
        || call.is(SignalCalls.PAUSE)
        || startsEarly(call, reductions);
  }

  /** Starting a thread early only lets it do more, provided that it gets the same id. */
  private static boolean startsEarly(SystemCall call, Reductions reductions) {
    return reductions.startsEarly()
        && (call.is(ThreadCalls.THREAD_CREATE) || call.is(ThreadCalls.SPAWN));
  }

  /** Looks at a thread just before it executes an instruction. */
  void before(UserThread thread, @Nullable Instruction next) {
    privacy.before(thread, next);
    limited = code.noticesBlocking(thread.patience());
    timed = thread.patience().isTimed();
    timedOut = thread.patience().outcome() == Patience.Outcome.TIME_UP;
    waits = reductions.countsOvertakes() && thread.wanted().size() > 0;
    wantsAgain = waits && thread.wanted().contains(thread.context().registers()[Registers.A0]);
  }

  /** Returns whether the next instruction is worth executing as a part of the present step. */
  boolean looksPrivate(UserThread thread, Instruction next, @Nullable SystemCall call) {
    if (next.opcode() == Opcode.SYS) {
      return call != null && isPrivateCall(call);
    }
    if (next.form().has(Operand.MEMORY)) {
      int address = next.effectiveAddress(thread.context().registers());
      return address < Layout.DATA || Layout.isStack(address) || privacy.isPrivate(thread, address);
    }
    return true;
  }

  private boolean isPrivateCall(SystemCall call) {
    boolean givesUpCore = call.is(ThreadCalls.YIELD) || call.is(ThreadCalls.SLEEP);
    // An added call may wake its waiters by their priority.
    boolean shows = reductions.addedCalls() && call.is(ThreadCalls.SET_PRIORITY);
    return (reductions.roleOf(call) == Role.LOCAL
            && !shows
            && !(givesUpCore && reductions.oneCore()))
        || concernsOnlyItsProcess(call)
        || reductions.roleOf(call) == Role.LOOKUP
        || call.is(RuleCalls.PEEK)
        || call.is(RuleCalls.SAYS)
        || call.is(RuleCalls.INVARIANT)
        || call.is(MarkerCalls.POSSIBLE)
        || (call.is(MarkerCalls.WANT) && !wantsAgain);
  }

  /**
   * Only the threads of one process can tell when it allocates, or when it writes text that nothing
   * reads. They cannot tell the latter either if no descriptor is ever opened or closed.
   */
  private boolean concernsOnlyItsProcess(SystemCall call) {
    if (OutputCalls.writes(call) || call.is(OutputCalls.FLUSH)) {
      return threadsAreAlone
          || !code.makes(FileCalls.OPEN, FileCalls.PIPE, FileCalls.CLOSE, FileCalls.DUPLICATE);
    }
    return threadsAreAlone && (call.is(MemoryCalls.ALLOC) || call.is(MemoryCalls.FREE));
  }

  /** Learns from the instruction that just ran, and returns when it may be merged. */
  Merge after(UserThread thread, @Nullable Instruction done, @Nullable SystemCall call) {
    privacy.learn(thread, done, call);
    if (done == null || (seen.flags & Step.ENDS_PATH) != 0) {
      return Merge.NEVER;
    }
    if (call != null) {
      learnObjects(call);
    }
    if ((seen.flags & (Step.SHOWS_FLAW | Step.DRAINS)) != 0
        || seen.usedEverything
        || seen.usedClock
        || seen.keptText
        || !reductions.runsOn()
        || !privacy.touchedOnlyPrivate(thread)) {
      return Merge.NEVER;
    }
    if (call != null) {
      return afterCall(thread, call);
    }
    boolean masks = done.opcode() == Opcode.CLI || done.opcode() == Opcode.STI;
    return masks && reductions.oneCore() ? Merge.NEVER : Merge.PRIVATE;
  }

  private Merge afterCall(UserThread thread, SystemCall call) {
    if (startsEarly(call, reductions)) {
      boolean started = thread.context().registers()[Registers.A0] >= 0;
      return started && bench.kernel().threads().extent() <= MOST_THREADS_STARTED_EARLY
          ? Merge.EARLY
          : Merge.NEVER;
    }
    if (seen.surveyed) {
      return Merge.NEVER;
    }
    boolean ended = thread.state() == ThreadState.TERMINATED;
    if (isPrivateCall(call) || (call.is(MarkerCalls.REST) && !ended && reductions.merges())) {
      return Merge.PRIVATE;
    }
    if (!reductions.merges()) {
      return Merge.NEVER;
    }
    if (beginsOrEndsSleep(thread, call)) {
      return Merge.EARLY;
    }
    if (call.is(MarkerCalls.LEAVE) || call.is(RuleCalls.LEAVE_PLACE)) {
      return Merge.AFTER_LEAVE;
    }
    if (call.is(MarkerCalls.ENTER) || call.is(RuleCalls.ENTER_PLACE)) {
      // Entering early only makes a clash more likely, but it changes who overtakes whom.
      return reductions.waitsMatter() ? Merge.NEVER : Merge.EARLY;
    }
    boolean releases =
        ended
            ? exitCommutes(thread)
            : reductions.roleOf(call) == Role.RELEASE && !releasesMayNeverCome;
    boolean buffered = thread.image().settings().memory() == MemoryModel.TSO;
    return releases && !buffered && objectsCommute() ? Merge.EARLY : Merge.NEVER;
  }

  /**
   * Nobody can see that a thread sleeps. So a cancellation just before it lies down, or just after
   * its time is up, might as well come while it sleeps.
   */
  private boolean beginsOrEndsSleep(UserThread thread, SystemCall call) {
    return code.onlyCancels()
        && thread.image().settings().memory() != MemoryModel.TSO
        && (call.is(SignalCalls.PAUSE) ? timed : timedOut && call.is(SignalCalls.TAKE_SIGNAL));
  }

  /** An exit frees an id, and decides whose exit will end the daemons, and who gets a signal. */
  private boolean exitCommutes(UserThread thread) {
    boolean idIsUnseen =
        reductions.forgetsAllIds()
            || !code.makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN)
            || (thread.isJoinable() && !code.makes(ThreadCalls.THREAD_DETACH));
    return idIsUnseen
        && !reductions.addedCalls()
        && !exitsAreSeen
        && !waits
        && !seen.leftRegion
        && reductions.privateStacks();
  }

  private boolean objectsCommute() {
    int[] objects = seen.objects.toArray();
    for (int index : objects) {
      KernelObject object = bench.kernel().objects().peek(index);
      // An early V on a weak semaphore can hide the moments at which a starving thread is blocked.
      if (object == null
          || (reductions.addedCalls() && AddedCode.isAdded(object.getClass()))
          || !object.releaseCommutes()
          || guesses.isInspected(index)
          || (reductions.waitsMatter() && object.policy() == QueuePolicy.WEAK)) {
        return false;
      }
    }
    for (int index : objects) {
      guesses.relyOnUninspected(index);
    }
    return true;
  }

  private void learnObjects(SystemCall call) {
    // An added call may take a lock from its owner.
    boolean suspect =
        (seen.flags & Step.MISUSES) != 0 || (reductions.addedCalls() && call.isAdded());
    for (int index : suspect ? seen.objects.toArray() : new int[0]) {
      if (bench.kernel().objects().peek(index) instanceof Lock) {
        guesses.noteMisused(index);
      }
    }
    Role role = reductions.roleOf(call);
    // A call that may give up can tell whether it had to wait.
    boolean transparent = role != Role.SHARED && role != Role.GENERAL && !limited;
    boolean endsEverything = bench.kernel().threads().extent() == 0;
    if (privacy.isSolitary() || endsEverything || (transparent && !seen.usedEverything)) {
      return;
    }
    for (int index : seen.objects.toArray()) {
      if (bench.heldBefore(index)) {
        guesses.noteInspected(index);
      }
    }
  }
}

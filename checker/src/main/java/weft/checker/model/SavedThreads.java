package weft.checker.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.checker.analysis.Code;
import weft.checker.analysis.Liveness;
import weft.checker.observe.Idleness;
import weft.checker.store.IntVector;
import weft.checker.store.Interner;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.state.Catalogue;
import weft.kernel.state.Table;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;

/** Numbers the states of single threads, after forgetting what cannot matter any more. */
final class SavedThreads {
  private final Programs programs;
  private final Reductions reductions;
  private final Guesses guesses;
  private final Interner saved = new Interner();
  private final Catalogue<String> kinds = new Catalogue<>();
  private ThreadView[] views = {ThreadView.ABSENT};

  /** For each number, the earliest nameless state from which it was first reached. */
  private final IntVector families = new IntVector();

  SavedThreads(Programs programs, Reductions reductions, Guesses guesses) {
    this.programs = programs;
    this.reductions = reductions;
    this.guesses = guesses;
    saved.intern(new int[] {Table.NONE});
    families.add(0);
  }

  ThreadView view(int number) {
    return views[number];
  }

  int[] ints(int number) {
    return saved.get(number);
  }

  /** Returns a thread's priority, which is saved only if an added call could ask for it. */
  int priority(int number) {
    int[] ints = ints(number);
    return ints[ints.length - 1];
  }

  /** Returns a number that a thread tends to keep as it runs, and that like threads share. */
  int family(int number) {
    return families.get(number);
  }

  /**
   * Returns the number of the thread in this slot. The thread is unfit to run afterwards.
   *
   * @param before the number that the slot had before the step
   */
  int save(Kernel kernel, int slot, Ghost ghost, int before) {
    UserThread thread = kernel.threads().peek(slot);
    if (thread == null) {
      return 0;
    }
    forget(thread, before == 0);
    ArchiveWriter archive = new ArchiveWriter();
    kernel.threads().transfer(slot, archive);
    ghost.writeTo(archive, kinds);
    if (reductions.addedCalls()) {
      archive.word(thread.priority());
    }
    int known = saved.size();
    int number = saved.intern(archive.toArray());
    if (number == known) {
      if (number == views.length) {
        views = Arrays.copyOf(views, 2 * number);
      }
      views[number] = describe(thread, ghost);
      families.add(before != 0 && views[before].id() == 0 ? families.get(before) : number);
    }
    return number;
  }

  private void forget(UserThread thread, boolean newborn) {
    if (!reductions.forgetsDead()) {
      return;
    }
    Liveness liveness = programs.liveness(thread);
    liveness.eraseDead(thread.context());
    // A joinable thread's id stays reserved, so forgetting it changes no other thread's. It is
    // kept for the first step, to show that the argument which that step reads is the thread's own.
    if (reductions.forgetsAllIds()
        || (reductions.forgetsStackPlace()
            && !reductions.addedCalls()
            && thread.isJoinable()
            && !newborn
            && !programs.code(thread).sendsSignals()
            && !liveness.needsIdentity(thread.context().pc()))) {
      thread.forgetIdentity();
    }
  }

  private ThreadView describe(UserThread thread, Ghost ghost) {
    Code code = programs.code(thread);
    Instruction next = code.at(thread.context().pc());
    SystemCall call = code.callOf(next);
    boolean blocked = thread.waitingOn() != Table.NONE;
    Access access = Access.of(thread, next);
    if (access != null && reductions.privateStacks() && Layout.isStack(access.address())) {
      access = null;
    }
    boolean visible =
        (access != null
                && (!reductions.privateWords()
                    || guesses.isContended(Columns.word(thread.pid(), access.address()))))
            || (call != null && !Merging.mayMerge(call, reductions));
    List<ThreadView.Want> wants = new ArrayList<>();
    for (int claim = 0; claim < thread.wanted().size(); claim++) {
      int handle = thread.wanted().region(claim);
      wants.add(
          new ThreadView.Want(
              ThreadView.regionKey(thread, handle),
              thread.wanted().group(claim),
              ghost.counting().contains(handle)));
    }
    return new ThreadView(
        thread.id(),
        thread.pid(),
        thread.isDaemon(),
        blocked,
        thread.isTimed(),
        Idleness.mayGiveUp(thread, code),
        blocked && thread.lockToRetake() != Table.NONE && thread.image().settings().spurious(),
        !thread.context().storeBuffer().isEmpty(),
        thread.isSpawned(),
        Idleness.awaitsSignal(thread, code)
            ? ThreadView.A_PROCESS
            : call == null || (blocked && !thread.isRetrying())
                ? ThreadView.NOBODY
                : joins(call, thread),
        !blocked && !visible && reductions.runsOn() && !reductions.oneCore(),
        access,
        wants,
        ghost);
  }

  private static int joins(SystemCall call, UserThread thread) {
    if (call.is(ThreadCalls.THREAD_JOIN)) {
      return Math.max(ThreadView.NOBODY, thread.context().registers()[Registers.A0]);
    }
    return call.is(ThreadCalls.JOIN_ALL)
        ? ThreadView.ALL_SPAWNED
        : call.is(ProcessCalls.WAIT_PROCESS) ? ThreadView.A_PROCESS : ThreadView.NOBODY;
  }
}

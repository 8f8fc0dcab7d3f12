package weft.checker.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.model.Guesses.Guess;
import weft.checker.model.Step.Merge;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.state.IntList;
import weft.kernel.config.MemoryModel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;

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
  /** When a word turns out to be contended, so many words of its variable are given up with it. */
  private static final int WORDS_GIVEN_UP = 1 << 12;

  private final Workbench bench;
  private final Observer seen;
  private final Reductions reductions;
  private final Guesses guesses;
  private final Code code;
  private final boolean mayBeSolitary;
  private final boolean hasDaemons;

  private boolean solitary;
  private int id;
  private boolean joinable;

  /** Whether overtakes of the thread may be counting, so that it matters when its wait changes. */
  private boolean waits;

  private boolean wantsAgain;

  Merging(Workbench bench, Observer seen, Reductions reductions, Guesses guesses, Code code) {
    this.bench = bench;
    this.seen = seen;
    this.reductions = reductions;
    this.guesses = guesses;
    this.code = code;
    List<DeclaredThread> declared = code.program().threads();
    mayBeSolitary = reductions.privateWords() && declared.size() == 1;
    boolean daemons = false;
    for (DeclaredThread thread : declared) {
      daemons |= thread.daemon();
    }
    hasDaemons = daemons;
  }

  /** Returns false for a call that is never joined to the step before it. */
  static boolean mayMerge(SystemCall call) {
    return call.role() == Role.LOCAL || call.role() == Role.MARKER || call.role() == Role.RELEASE;
  }

  /** Looks at a thread just before it executes an instruction. */
  void before(UserThread thread, @Nullable Instruction next) {
    solitary = mayBeSolitary && thread.process().threads().isSolitary();
    id = thread.id();
    joinable = thread.isJoinable();
    waits = reductions.countsOvertakes() && thread.wanted().size() > 0;
    wantsAgain = waits && thread.wanted().contains(thread.context().registers()[Registers.A0]);
    if (next != null && next.form().has(Operand.MEMORY)) {
      int address = next.effectiveAddress(thread.context().registers());
      if (Layout.isStack(address)) {
        checkStackAccess(thread, address, Code.stackSlot(next) >= 0);
      }
    }
  }

  private void checkStackAccess(UserThread thread, int address, boolean throughSp) {
    if (reductions.forgetsStackPlace() && !throughSp) {
      throw guesses.drop(Guess.STACKS_ONLY_THROUGH_SP);
    }
    if (reductions.privateStacks()
        && Layout.stackOwner(address) != Layout.stackOwner(thread.context().stack().start())) {
      throw guesses.drop(Guess.STACKS_ARE_PRIVATE);
    }
  }

  /** Returns whether the next instruction is worth executing as a part of the present step. */
  boolean looksPrivate(UserThread thread, Instruction next, @Nullable SystemCall call) {
    if (next.opcode() == Opcode.SYS) {
      return call != null && isPrivateCall(call);
    }
    if (next.form().has(Operand.MEMORY)) {
      int address = next.effectiveAddress(thread.context().registers());
      return address < Layout.DATA || Layout.isStack(address) || isUncontended(thread, address);
    }
    return true;
  }

  private boolean isPrivateCall(SystemCall call) {
    boolean givesUpCore = call.is(ThreadCalls.YIELD) || call.is(ThreadCalls.SLEEP);
    return (call.role() == Role.LOCAL && !(givesUpCore && reductions.oneCore()))
        || (call.is(MarkerCalls.WANT) && !wantsAgain);
  }

  private boolean isUncontended(UserThread thread, int address) {
    return solitary
        || (reductions.privateWords() && !guesses.isContended(Columns.word(thread.pid(), address)));
  }

  /** Learns from the instruction that just ran, and returns when it may be merged. */
  Merge after(UserThread thread, @Nullable Instruction done, @Nullable SystemCall call) {
    learnAccesses(thread, call);
    if (done == null || (seen.flags & Step.ENDS_PATH) != 0) {
      return Merge.NEVER;
    }
    if (call != null) {
      learnObjects(call);
    }
    if ((seen.flags & (Step.BREAKS_REGION | Step.DRAINS)) != 0
        || seen.usedEverything
        || !reductions.runsOn()
        || (!seen.stackWords.isEmpty() && !reductions.privateStacks())
        || !areUncontended(thread, seen.reads)
        || !areUncontended(thread, seen.writes)) {
      return Merge.NEVER;
    }
    if (call != null) {
      return afterCall(thread, call);
    }
    boolean masks = done.opcode() == Opcode.CLI || done.opcode() == Opcode.STI;
    return masks && reductions.oneCore() ? Merge.NEVER : Merge.PRIVATE;
  }

  private Merge afterCall(UserThread thread, SystemCall call) {
    boolean ended = thread.state() == ThreadState.TERMINATED;
    if (isPrivateCall(call) || (call.is(MarkerCalls.REST) && !ended && reductions.merges())) {
      return Merge.PRIVATE;
    }
    if (!reductions.merges()) {
      return Merge.NEVER;
    }
    if (call.is(MarkerCalls.LEAVE)) {
      return Merge.AFTER_LEAVE;
    }
    if (call.is(MarkerCalls.ENTER)) {
      // Entering early only makes a clash more likely, but it changes who overtakes whom.
      return reductions.waitsMatter() ? Merge.NEVER : Merge.EARLY;
    }
    boolean releases = ended ? exitCommutes() : call.role() == Role.RELEASE;
    boolean buffered = thread.image().settings().memory() == MemoryModel.TSO;
    return releases && !buffered && objectsCommute() ? Merge.EARLY : Merge.NEVER;
  }

  /** An exit frees an id for the next new thread, and decides whose exit will end the daemons. */
  private boolean exitCommutes() {
    boolean idIsUnseen =
        id == 0
            || !code.makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN)
            || (joinable && !code.makes(ThreadCalls.THREAD_DETACH));
    return idIsUnseen && !hasDaemons && !waits && !seen.leftRegion && reductions.privateStacks();
  }

  private boolean objectsCommute() {
    int[] objects = seen.objects.toArray();
    for (int index : objects) {
      KernelObject object = bench.kernel().objects().peek(index);
      // An early V on a weak semaphore can hide the moments at which a starving thread is blocked.
      if (object == null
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

  private boolean areUncontended(UserThread thread, IntList addresses) {
    for (int index = 0; index < addresses.size(); index++) {
      if (!isUncontended(thread, addresses.get(index))) {
        return false;
      }
      if (!solitary) {
        guesses.relyOnUncontended(Columns.word(thread.pid(), addresses.get(index)));
      }
    }
    return true;
  }

  private void learnAccesses(UserThread thread, @Nullable SystemCall call) {
    if (call != null) {
      boolean takesValues =
          call.is(ConsoleCalls.PRINT)
              || call.is(ConsoleCalls.PRINTF)
              || call.is(ConsoleCalls.FORMAT);
      int top = thread.context().registers()[Registers.SP];
      for (int index = 0; index < seen.stackWords.size(); index++) {
        int address = seen.stackWords.get(index);
        // A printing call reads its values in order; anything else came through a pointer.
        checkStackAccess(
            thread, address, takesValues && address - top >= 0 && address - top <= index);
      }
    }
    if (reductions.privateWords() && !solitary) {
      learn(thread, seen.reads, false);
      learn(thread, seen.writes, true);
    }
  }

  private void learn(UserThread thread, IntList addresses, boolean write) {
    int user = id == 0 ? Guesses.MANY : thread.pid() * Layout.THREAD_IDS + id;
    for (int index = 0; index < addresses.size(); index++) {
      int address = addresses.get(index);
      // A process can be killed inside a lock, and others then see what it had written so far.
      IntList locks = Layout.isShared(address) ? new IntList() : exclusiveLocks(thread);
      if (guesses.noteAccess(Columns.word(thread.pid(), address), user, write, locks)) {
        giveUpNeighbours(thread.pid(), address);
        throw new Restart();
      }
    }
  }

  private IntList exclusiveLocks(UserThread thread) {
    IntList locks = new IntList();
    for (int index : thread.held().toArray()) {
      if (bench.kernel().objects().peek(index) instanceof Lock) {
        locks.add(index);
      }
    }
    return locks;
  }

  /** The other elements of an array are probably contended too, and each would cost a restart. */
  private void giveUpNeighbours(int pid, int address) {
    Optional<Variable> variable = code.program().debug().variableAt(address);
    int first = address - address % Columns.CHUNK;
    int end = first + Columns.CHUNK;
    if (variable.isPresent()) {
      Shape shape = variable.get().shape();
      // The members of a struct are used in different ways, so they are left alone.
      boolean uniform =
          shape instanceof Shape.Array array && array.element() instanceof Shape.Scalar;
      first = uniform ? Math.max(variable.get().address(), address - WORDS_GIVEN_UP) : address;
      end =
          uniform
              ? Math.min(variable.get().address() + shape.size(), address + WORDS_GIVEN_UP)
              : address;
    } else if (Layout.isHeap(address)) {
      end = first;
    }
    for (int word = first; word < end; word++) {
      guesses.assumeContended(Columns.word(pid, word));
    }
  }

  private void learnObjects(SystemCall call) {
    boolean transparent = mayMerge(call) || call.role() == Role.ACQUIRE;
    boolean endsEverything = bench.kernel().threads().extent() == 0;
    if (solitary || endsEverything || (transparent && !seen.usedEverything)) {
      return;
    }
    for (int index : seen.objects.toArray()) {
      if (bench.heldBefore(index)) {
        guesses.noteInspected(index);
      }
    }
  }
}

package weft.checker.model;

import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.analysis.Tallies;
import weft.checker.model.Guesses.Guess;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.process.Threads;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Lock;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.rule.RuleCalls;
import weft.runtime.syscall.OutputCalls;

/** Learns from each instruction which words and stacks are shared, and says which are not. */
final class Privacy {
  /** When a word turns out to be contended, so many of its neighbours are given up with it. */
  private static final int WORDS_GIVEN_UP = 1 << 12;

  private static final int[] NO_LOCKS = {};

  private final Kernel kernel;
  private final Observer seen;
  private final Reductions reductions;
  private final Guesses guesses;
  private final Tallies tallies;
  private final Executable program;
  private final boolean mayBeSolitary;
  private boolean solitary;

  Privacy(Machinery machinery, Observer seen) {
    this.kernel = machinery.bench.kernel();
    this.seen = seen;
    this.reductions = machinery.reductions;
    this.guesses = machinery.guesses;
    this.tallies = machinery.tallies;
    this.program = machinery.code.program();
    mayBeSolitary = reductions.privateWords() && program.threads().size() == 1;
  }

  /** Looks at a thread just before it executes an instruction. */
  void before(UserThread thread, @Nullable Instruction next) {
    solitary = mayBeSolitary && thread.process().threads().isSolitary();
    if (next != null && next.form().has(Operand.MEMORY)) {
      int address = next.effectiveAddress(thread.context().registers());
      if (Layout.isStack(address)) {
        checkStackAccess(thread, address, Code.stackSlot(next) >= 0);
      }
    }
  }

  /** Returns whether every other thread that there has been has ended and been waited for. */
  boolean isSolitary() {
    return solitary;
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

  /** Returns whether no other thread can tell when this one touches a variable's word. */
  boolean isPrivate(UserThread thread, int address) {
    return solitary
        || (reductions.privateWords() && !guesses.isContended(Columns.word(thread.pid(), address)));
  }

  /**
   * Returns whether all that the last instruction touched is private, and from now on relies on it.
   */
  boolean touchedOnlyPrivate(UserThread thread) {
    return (seen.stackWords.isEmpty() || reductions.privateStacks())
        && relyOn(thread, seen.reads)
        && relyOn(thread, seen.writes);
  }

  private boolean relyOn(UserThread thread, IntList addresses) {
    for (int index = 0; index < addresses.size() && !solitary; index++) {
      if (!isPrivate(thread, addresses.get(index))) {
        return false;
      }
      guesses.relyOnUncontended(Columns.word(thread.pid(), addresses.get(index)));
    }
    return true;
  }

  /** Learns from the instruction that just ran; throws {@link Restart} if it broke a guess. */
  void learn(UserThread thread, @Nullable Instruction done, @Nullable SystemCall call) {
    if (done != null && !tallies.isEmpty()) {
      checkTallies(done);
    }
    if (call != null) {
      learnFromCall(thread, call);
    }
    if (reductions.privateWords() && !solitary) {
      learn(thread, seen.reads, false);
      learn(thread, seen.writes, true);
    }
  }

  /** A tally may be read only by name, and what is stored by its name must land in a tally. */
  private void checkTallies(Instruction done) {
    boolean byName = done.form().has(Operand.MEMORY) && tallies.contains(done.address());
    boolean strays = byName && !seen.stackWords.isEmpty();
    for (int address : seen.writes.toArray()) {
      strays |= byName && !tallies.contains(address);
    }
    if (strays) {
      guesses.noteNeeded(done.address());
      throw new Restart();
    }
    for (int address : seen.reads.toArray()) {
      if (!byName && tallies.contains(address)) {
        guesses.noteNeeded(address);
        throw new Restart();
      }
    }
  }

  private void learnFromCall(UserThread thread, SystemCall call) {
    boolean manages = call.is(ThreadCalls.THREAD_CREATE) || call.is(ThreadCalls.THREAD_JOIN);
    if (manages && reductions.oneManager() && thread.id() != WordUse.MANAGER) {
      throw guesses.drop(Guess.ONE_MANAGER);
    }
    boolean takesValues =
        call.is(ConsoleCalls.PRINT)
            || call.is(ConsoleCalls.PRINTF)
            || call.is(ConsoleCalls.FORMAT)
            || OutputCalls.writes(call)
            || call.is(RuleCalls.SAYS);
    int top = thread.context().registers()[Registers.SP];
    for (int index = 0; index < seen.stackWords.size(); index++) {
      int address = seen.stackWords.get(index);
      // A printing call reads its values from the top down; anything else came through a pointer.
      checkStackAccess(
          thread,
          address,
          takesValues && address - top >= 0 && address - top < seen.stackWords.size());
    }
  }

  private void learn(UserThread thread, IntList addresses, boolean write) {
    WordUse.User user = null;
    for (int index = 0; index < addresses.size(); index++) {
      int address = addresses.get(index);
      // A process can be killed inside a lock, and others then see what it had written so far.
      user =
          user == null || Layout.isShared(address) ? user(thread, !Layout.isShared(address)) : user;
      if (guesses.noteAccess(Columns.word(thread.pid(), address), user, write)) {
        giveUpNeighbours(thread.pid(), address);
        throw new Restart();
      }
    }
  }

  private WordUse.User user(UserThread thread, boolean countLocks) {
    IntList locks = new IntList();
    for (int index : countLocks ? thread.held().toArray() : NO_LOCKS) {
      if (kernel.objects().peek(index) instanceof Lock && !guesses.isMisused(index)) {
        locks.add(index);
      }
    }
    long unjoined = 0;
    if (reductions.oneManager() && thread.id() == WordUse.MANAGER) {
      Threads group = thread.process().threads();
      for (int id = 1; id < Long.SIZE; id++) {
        unjoined |= group.isUnjoined(id) ? 1L << id : 0;
      }
    }
    return new WordUse.User(
        thread.pid(), thread.id(), locks.toArray(), reductions.oneManager(), unjoined);
  }

  /** The other elements of an array are probably contended too, and each would cost a restart. */
  private void giveUpNeighbours(int pid, int address) {
    int first = address;
    int end = address;
    Variable variable = program.debug().variableAt(address).orElse(null);
    if (Layout.isShared(address)) {
      first = address - address % Columns.CHUNK;
      end = first + Columns.CHUNK;
    } else if (variable != null
        && variable.shape() instanceof Shape.Array array
        && array.element() instanceof Shape.Scalar) {
      first = Math.max(variable.address(), address - WORDS_GIVEN_UP);
      end = Math.min(variable.address() + array.size(), address + WORDS_GIVEN_UP);
    }
    for (int word = first; word < end; word++) {
      guesses.assumeContended(Columns.word(pid, word));
    }
  }
}

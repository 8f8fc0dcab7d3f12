package weft.checker.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.model.Step.Merge;
import weft.checker.store.State;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.event.Level;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** Works out a thread's possible steps from a state, by executing them on the real kernel. */
final class StepRunner {
  /** For {@code exactly}: run on for as long as the instructions are private. */
  static final int AS_FAR_AS_PRIVATE = Integer.MAX_VALUE;

  /** After so many instructions a step pauses at the next backward jump, so that loops end. */
  private static final int LONG_RUN = 1 << 12;

  private final Kernel kernel;
  private final Workbench bench;
  private final Branching chance;
  private final Observer seen;
  private final Merging merging;
  private final Programs programs;
  private final Reductions reductions;
  private final Guesses guesses;
  private final StepMaker maker;
  private final Bookkeeper books;
  private final Additions additions;
  private final Meter meter;

  /** The columns that the last {@link #run} depended on; null if it depended on all. */
  private @Nullable IntList dependencies;

  private Merge firstMerge = Merge.NEVER;
  private int executed;
  private boolean bypassedMmu;

  StepRunner(Machinery machinery, Meter meter) {
    this.meter = meter;
    bench = machinery.bench;
    kernel = bench.kernel();
    chance = machinery.chance;
    programs = machinery.programs;
    reductions = machinery.reductions;
    guesses = machinery.guesses;
    seen = new Observer(machinery);
    additions = machinery.additions;
    additions.seen = seen;
    books = new Bookkeeper(machinery, seen);
    merging = new Merging(machinery, seen);
    maker = new StepMaker(machinery, seen);
    kernel.events().listen(Level.KERNEL, seen);
    for (int core = 0; core < kernel.machine().coreCount(); core++) {
      kernel.machine().core(core).setProbe(seen);
    }
  }

  Set<Assumption> assumptions() {
    return books.assumptions;
  }

  @Nullable IntList dependencies() {
    return dependencies;
  }

  /** Returns one step for each combination of chance's answers; none if the thread cannot move. */
  Step[] run(State from, int slot, Move.Kind kind, int exactly) {
    List<Step> steps = new ArrayList<>();
    Set<String> effects = new HashSet<>();
    IntList used = new IntList();
    BitSet isUsed = new BitSet();
    boolean usedEverything = false;
    chance.reset();
    do {
      int limit = exactly;
      while (!attempt(from, slot, kind, limit)) {
        // The last instruction turned out not to be private: do it all again without it.
        maker.discard();
        limit = executed - 1;
      }
      books.endStep();
      Step step = maker.finish(from, slot, kind, executed, firstMerge, books.ghost, bypassedMmu);
      // Of the many values of a random number, most lead to the same state.
      if (step != null
          && (!step.has(Step.USES_CHANCE)
              || effects.add(
                  step.flags() + " " + step.signature() + Arrays.toString(step.changes())))) {
        steps.add(step);
      }
      usedEverything |= seen.surveyed;
      for (int index = 0; index < seen.used.size(); index++) {
        if (!isUsed.get(seen.used.get(index))) {
          isUsed.set(seen.used.get(index));
          used.add(seen.used.get(index));
        }
      }
    } while (chance.next());
    dependencies = usedEverything ? null : used;
    return steps.toArray(new Step[0]);
  }

  /** Executes up to so many instructions. Returns false if it went one too far. */
  private boolean attempt(State from, int slot, Move.Kind kind, int limit) {
    meter.pulse();
    meter.charge(Meter.STEP + (long) Meter.WORD * (bench.load(from) + from.width()));
    UserThread thread = bench.thread(slot);
    books.beginStep(from, thread);
    maker.begin(thread, books.ghost.kind());
    chance.rewind();
    executed = 0;
    firstMerge = Merge.NEVER;
    bypassedMmu = false;
    kernel.setFootprint(seen);
    try {
      if (kind == Move.Kind.STEP) {
        return runInstructions(thread, limit);
      }
      kernel.objects().find(thread.waitingOn());
      if (kernel.director().allows(kind, thread)) {
        // A wait that runs out tells its object so, and that may be an added one.
        seen.peeksCount = reductions.addedCalls();
        kernel.director().make(kind, thread);
        seen.peeksCount = false;
        additions.afterOwnStep();
      }
      return true;
    } finally {
      meter.charge((long) Meter.INSTRUCTION * executed);
      kernel.setFootprint(null);
    }
  }

  private boolean runInstructions(UserThread thread, int limit) {
    Code code = programs.code(thread);
    boolean jumpedBack = false;
    while (executed < limit && (executed == 0 || mayGoOn(thread))) {
      int pc = thread.context().pc();
      Instruction next = code.at(pc);
      SystemCall call = code.callOf(next);
      merging.before(thread, next);
      if (executed > 0 && (next == null || !merging.looksPrivate(thread, next, call))) {
        break;
      }
      if (executed >= LONG_RUN && (jumpedBack || executed >= 16 * LONG_RUN)) {
        seen.flags |= Step.PAUSED;
        break;
      }
      Merge merge = execute(thread, next, call);
      if (executed == 1) {
        firstMerge = merge;
      } else if (merge != Merge.PRIVATE) {
        return false;
      }
      jumpedBack = thread.context().pc() <= pc;
    }
    if (reductions.oneCore()) {
      books.ghost = books.ghost.withOnlyCore(kernel.director().uninterruptible() != null);
    }
    return true;
  }

  private boolean mayGoOn(UserThread thread) {
    ThreadState state = thread.state();
    boolean runnable =
        reductions.oneCore()
            ? state == ThreadState.RUNNING
            : state != ThreadState.BLOCKED && state != ThreadState.TERMINATED;
    // A step that shows a violation, or is expensive to keep, ends with the instruction at fault.
    return reductions.runsOn()
        && runnable
        && !seen.surveyed
        && (seen.flags & (Step.SHOWS_FLAW | Step.DRAINS)) == 0;
  }

  private Merge execute(UserThread thread, @Nullable Instruction next, @Nullable SystemCall call) {
    int pc = thread.context().pc();
    Code code = programs.code(thread);
    seen.beginInstruction();
    books.before(thread, code, executed == 0);
    if (call != null && (reductions.roleOf(call) == Role.GENERAL || call.is(ProcessCalls.FORK))) {
      seen.touchedEverything();
      bypassedMmu = true;
    }
    seen.peeksCount = reductions.addedCalls() && call != null;
    boolean wasInGuest = !thread.crossings().isEmpty();
    kernel.director().step(thread);
    seen.endInstruction(thread, wasInGuest);
    if (seen.peeksCount && call != null && !call.isAdded()) {
      additions.afterOwnStep();
    }
    seen.peeksCount = false;
    executed++;
    boolean failed = (seen.flags & Step.ENDS_PATH) != 0;
    if (next != null && !failed && reductions.forgetsDead()) {
      boolean indirect = next.form() == Form.RETURN || next.form() == Form.CALL_REGISTER;
      if (indirect && !code.flow().allows(pc, thread.context().pc())) {
        throw guesses.drop(Guesses.Guess.JUMPS_AS_FORESEEN);
      }
    }
    books.after(thread, code);
    Merge merge = merging.after(thread, next, call);
    if (chance.refused() || (executed == 1 && chance.hasBranched() && !reductions.merges())) {
      return Merge.NEVER;
    }
    return merge;
  }
}

package weft.checker.model;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import weft.checker.analysis.Code;
import weft.checker.analysis.Draws;
import weft.checker.analysis.Updates;
import weft.checker.observe.Idleness;
import weft.checker.observe.Kinds;
import weft.checker.observe.Nap;
import weft.checker.store.State;
import weft.cpu.Context;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;
import weft.cpu.memory.StoreBuffer;
import weft.kernel.exe.Mark;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.syscall.LibraryCalls;
import weft.runtime.syscall.SignalCalls;
import weft.runtime.unix.Signals;

/**
 * Does all that the search needs round one instruction, apart from merging: it keeps the thread's
 * {@link Ghost} and the {@link Clock}, says what chance may answer, and notes what was seen.
 */
final class Bookkeeper {
  private static final int[] ZERO = {0};
  private static final int[] FIXED_DRAW = {Draws.FIXED};

  private static final List<SystemCall> REACHING_OUT =
      List.of(
          ThreadCalls.THREAD_CREATE,
          ThreadCalls.SPAWN,
          ProcessCalls.FORK,
          SignalCalls.SIGNAL_PROCESS,
          SignalCalls.SIGNAL_THREAD);

  private final Machinery machinery;
  private final Workbench bench;
  private final Observer seen;
  private final Chances chances;
  private final Reductions reductions;
  private final boolean notesTouches;
  private final boolean clockRuns;
  private final boolean hasTimedWaits;
  private final Map<Integer, Chances.Varied> varied;
  final Set<Assumption> assumptions = EnumSet.noneOf(Assumption.class);

  /** The ghost of the thread that is taking its step. */
  Ghost ghost = Ghost.NONE;

  private State from = new State();
  private int index;
  private int address;

  Bookkeeper(Machinery machinery, Observer seen) {
    this.machinery = machinery;
    this.bench = machinery.bench;
    this.seen = seen;
    this.chances = machinery.chances;
    this.reductions = machinery.reductions;
    clockRuns = chances.clockRuns();
    hasTimedWaits = machinery.code.hasTimedWaits();
    varied = chances.varied();
    notesTouches =
        machinery.code.makes(ThreadCalls.RANDOM, ThreadCalls.TIME, LibraryCalls.CPU_TIME);
  }

  void beginStep(State state, UserThread thread) {
    from = state;
    ghost = ghostOf(thread);
  }

  private Ghost ghostOf(UserThread thread) {
    return machinery.threads.view(from.get(machinery.columns.threads()[thread.slot()])).ghost();
  }

  /** Looks at a thread just before it executes an instruction, which may be its step's first. */
  void before(UserThread thread, Code code, boolean first) {
    Context context = thread.context();
    index = code.program().indexOf(context.pc());
    Instruction next = code.get(index);
    SystemCall call = code.callOf(next);
    address = next == null ? 0 : next.effectiveAddress(context.registers());
    machinery.sightings.executing(code, index);
    if (reductions.seeksLostUpdates()) {
      followUpdates(
          code, thread, first && next != null && (call != null || next.form().writesMemory()));
    }
    if (next != null && next.form() == Form.BRANCH) {
      seen.flags |= code.looksForSignalAt(index) ? 0 : Step.BRANCHES;
      seen.flags |=
          hasTimedWaits && !code.program().debug().line(index).library() ? Step.DECIDES : 0;
    } else if (next != null
        && next.form() == Form.STORE
        && context.storeBuffer().size() + next.rxWords() > StoreBuffer.CAPACITY) {
      assumptions.add(Assumption.STORE_BUFFER);
    }
    boolean resultIsUsed =
        call == null
            || call.isAdded()
            || !reductions.forgetsDead()
            || call.results().isEmpty()
            || machinery.programs.liveness(thread).needsResultOf(context.pc());
    machinery.chance.prepare(
        first, resultIsUsed, call == null ? ZERO : possibleValues(thread, code, call));
    if (call != null) {
      beforeCall(thread, code, call);
    }
  }

  /**
   * A tally has no value that could show a loss. So it is given its value back if its update lasts
   * past a step that could let another thread in.
   */
  private void followUpdates(Code code, UserThread thread, boolean mayLetOthersIn) {
    Updates.Open lost = code.updates().lostBy(ghost.updates(), thread.context());
    if (lost != null && !machinery.tallies.contains(lost.address())) {
      seen.flags |= Step.LOSES_UPDATE;
    }
    ghost = ghost.with(code.updates().after(ghost.updates(), thread, machinery.tallies));
    for (Updates.Open update : ghost.updates()) {
      if (mayLetOthersIn && machinery.tallies.contains(update.address())) {
        throw machinery.guesses.keepValueOf(update.address());
      }
    }
  }

  private int[] possibleValues(UserThread thread, Code code, SystemCall call) {
    boolean draws = call.is(ThreadCalls.RANDOM);
    if (!draws && !call.is(ThreadCalls.TIME) && !call.is(LibraryCalls.CPU_TIME)) {
      return ZERO;
    }
    boolean analysable =
        thread.imageNumber() == 0 && machinery.guesses.holds(Guesses.Guess.JUMPS_AS_FORESEEN);
    boolean used =
        code.needsResultOf(index) || !machinery.guesses.holds(Guesses.Guess.JUMPS_AS_FORESEEN);
    seen.flags |= used ? Step.USES_CHANCE : 0;
    if (draws) {
      return used ? chances.noteDraw(varied, index, analysable, thread.context()) : FIXED_DRAW;
    }
    if (used) {
      chances.noteReading(index, analysable);
    }
    if (!clockRuns) {
      return used && code.deadlines().mayComeFrom(index) ? Clock.standingReadings() : ZERO;
    }
    seen.useClock();
    return used ? Clock.readings(bench.time) : new int[] {bench.time};
  }

  private void beforeCall(UserThread thread, Code code, SystemCall call) {
    machinery.sightings.calling(bench.kernel(), thread, ghost.kind(), call);
    if (hasTimedWaits && (call.isAmong(Idleness.GIVING) || call.isAmong(REACHING_OUT))) {
      seen.flags |= Step.AFFECTS_OTHERS;
    }
    int[] registers = thread.context().registers();
    if (clockRuns && thread.lockToRetake() == Table.NONE) {
      int passed =
          Clock.after(
              0, call, registers[Registers.A0], registers[Registers.A1], registers[Registers.A2]);
      if (passed > 0) {
        seen.useClock();
        bench.time = Clock.plus(bench.time, passed);
      }
    }
    boolean napped = ghost.napped();
    if (code.makes(ProcessCalls.EXIT_PROCESS) || code.sendsSignals()) {
      ghost =
          ghost.withNap(
              Nap.after(napped, bench.kernel(), thread, ghost.kind(), code, machinery.sightings));
    }
    if (call.is(ConsoleCalls.READ)) {
      assumptions.add(Assumption.INPUT);
    } else if (Nap.isAboutToQuit(bench.kernel(), thread, code)) {
      seen.flags |= Step.QUITS;
      seen.flags |= napped && Nap.cutsOthersOff(bench.kernel(), thread, code) ? Step.ENDS_NAP : 0;
      if (call.is(ProcessCalls.EXIT_PROCESS) && Kinds.isMain(code.program(), ghost.kind())) {
        machinery.sightings.mainQuits(
            bench.kernel(), thread, napped, code, other -> ghostOf(other).kind());
      }
    } else if (call.is(SignalCalls.SIGNAL_THREAD) && registers[Registers.A1] == Signals.LAST) {
      seen.flags |= Step.QUITS; // Cancelling is a fair way to end a wait, but not to end a circle.
    }
  }

  /**
   * Takes in what the cores noticed during a step. A value that nothing needs may have been zeroed,
   * and a clock that runs may have leapt, so an overflow of those is left for a real run to
   * confirm.
   */
  void endStep() {
    Code code = machinery.code;
    machinery.sightings.wantsLongSample |= (seen.flags & Step.PAUSED) != 0;
    machinery
        .sightings
        .badValues()
        .collect(
            bench.kernel(),
            code,
            at -> {
              boolean real =
                  code.program().debug().has(at, Mark.UNSET)
                      || (!clockRuns
                          && (!reductions.forgetsDead()
                              || machinery
                                  .programs
                                  .liveness(0, code)
                                  .keepsOperandsOf(at, Objects.requireNonNull(code.get(at)))));
              machinery.sightings.wantsLongSample |= !real;
              return real;
            });
  }

  /** Looks at a thread just after the instruction. */
  void after(UserThread thread, Code code) {
    SystemCall call = code.callOf(code.get(index));
    if (seen.usedClock && code.makesAt(index, ThreadCalls.TIME, LibraryCalls.CPU_TIME)) {
      bench.time = machinery.chance.latestValue();
    }
    if (reductions.countsOvertakes()) {
      // The student wrote sem_wait(&s), and cannot see that it first loads a handle.
      boolean hidden =
          code.program().debug().has(index, Mark.HANDLE)
              || code.program().debug().has(index, Mark.RULE);
      boolean touchedVariable = !hidden && (!seen.reads.isEmpty() || !seen.writes.isEmpty());
      ghost = ghost.after(thread, touchedVariable || (call != null && call.role().synchronizes()));
    }
    if (notesTouches && thread.imageNumber() == 0 && thread.state() != ThreadState.TERMINATED) {
      chances.noteTouches(thread, code, index, address, seen);
    }
  }
}

package weft.views.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.checker.explain.Insides;
import weft.checker.explain.SignalWords;
import weft.checker.explain.Stretch;
import weft.checker.explain.UnixWords;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.Role;
import weft.views.Audience;
import weft.views.run.RunView;

/**
 * Turns a run into an {@link InterleavingTable}, with a row for each source line that a thread
 * executes.
 *
 * <p>A line may take many instructions, with other threads' in between. It gets its row when it
 * first has an effect, or else when it ends; and another row, marked with dots, for each later
 * stretch that has an effect. So the effects always stand in their true order. A row has the number
 * of the step that had its last effect.
 */
public final class TraceView implements RunView {

  private static final int MOST_EFFECTS = 8;

  /** A stretch, and whether it has had a row. */
  private static final class Visit {
    final Stretch stretch;
    boolean shown;
    int core;

    Visit(Event first) {
      stretch = new Stretch(first);
    }
  }

  private final Audience audience;
  private final boolean showsKernel;
  private final InterleavingTable table;
  private @Nullable KernelRows kernelRows;
  private final Map<Integer, Visit> visits = new HashMap<>();
  private @Nullable Kernel kernel;
  private String mainFile = "";
  private long step;

  /**
   * Whether the latest step failed, after which the kernel ends threads and takes them out of
   * regions.
   */
  private boolean failed;

  private Insides insides = Insides.NONE;

  /** The event that began the step under way; null once an alarm or input may have come between. */
  private @Nullable Event stepper;

  private @Nullable Visit current;
  private List<String> effects = new ArrayList<>();

  /** An effect of the latest instruction that can be seen only once it is complete. */
  private @Nullable Runnable afterwards;

  public TraceView(Audience audience, boolean showsKernel) {
    this.audience = audience;
    this.showsKernel = showsKernel;
    table = new InterleavingTable(audience.width(), showsKernel);
  }

  @Override
  public Level level() {
    return Level.INSTRUCTION;
  }

  @Override
  public void start(Kernel kernel) {
    this.kernel = kernel;
    kernelRows = showsKernel ? new KernelRows(table, kernel.machine().coreCount()) : null;
  }

  @Override
  public boolean watchesCores() {
    return showsKernel;
  }

  @Override
  public void accept(CoreEvent event) {
    KernelRows rows = Objects.requireNonNull(kernelRows);
    if (event.what() instanceof CoreEvent.Trapped trap && trap.cause() == CoreEvent.Cause.FAULT) {
      afterwards = null;
    }
    if (rows.separates(event)) {
      completeInstruction();
      current = null;
    }
    rows.add(event);
  }

  @Override
  public void accept(Event event) {
    UserThread thread = Objects.requireNonNull(kernel).threads().peek(event.thread().slot());

    if (event.detail() instanceof Detail.StateChanged change) {
      stateChanged(event, change);
    } else if (thread != null && event.detail() instanceof Detail.Executed executed) {
      executing(event, thread, executed.pc());
    } else if (thread != null && event.detail() instanceof Detail.Called called) {
      calling(event, thread, called);
    } else if (thread != null && !(failed && event.detail() instanceof Detail.Marked)) {
      if (event.detail() instanceof Detail.Failed failure) {
        failed = true; // An instruction that faults changes nothing.
        afterwards = failure.failure().problem().isFault() ? null : afterwards;
      }
      stepper = event.detail() instanceof Detail.WaitEnded ? null : stepper;
      boolean slept =
          event.detail() instanceof Detail.WaitEnded && SignalWords.isAsleep(kernel, thread);
      note(event, slept ? "wakes up" : Effects.describe(event.detail(), thread.process(), insides));
      if (event.detail() instanceof Detail.WaitEnded && !slept) {
        current = null; // As in a story, what follows a wait has a row and a number of its own.
      }
    }
  }

  private void executing(Event event, UserThread thread, int pc) {
    completeInstruction();
    failed = false;
    stepper = event;
    Executable program = thread.image().executable();
    if (mainFile.isEmpty() && !program.debug().files().isEmpty()) {
      mainFile = program.debug().files().get(0).name();
    }
    insides = Insides.of(thread, pc);
    Visit visit = visits.get(event.thread().serial());
    if (visit == null || !visit.stretch.takes(event, pc, insides)) {
      if (visit != null && !visit.shown && visit.stretch.isUsers()) {
        show(visit);
      }
      visit = new Visit(event);
      visit.stretch.takes(event, pc, insides);
      visits.put(event.thread().serial(), visit);
    }
    visit.core = event.core();
    step++;
    if (insides.added()) {
      return;
    }
    if (!visit.shown && !program.lineAt(pc + Encoding.WORDS).equals(event.line())) {
      show(visit);
    }
    Instruction instruction = program.instructionAt(pc);
    if (instruction != null && setsRegister(instruction) && !Lines.isC(event.line().file())) {
      int[] registers = thread.context().registers();
      int rd = instruction.rd();
      afterwards = () -> note(event, Registers.NAMES.get(rd) + " = " + registers[rd]);
    }
  }

  private static boolean setsRegister(Instruction instruction) {
    Form form = instruction.form();
    return instruction.rd() < Registers.A0
        && (form.has(Operand.RESULT) || form.has(Operand.UPDATED));
  }

  private void calling(Event event, UserThread thread, Detail.Called called) {
    Role role = called.call().role();
    // A call that others can notice is an effect, though the row's code says all there is to say.
    if (role.synchronizes() && !insides.added() && openRow(event)) {
      table.extend(step);
    }
    KernelObject retaken = Objects.requireNonNull(kernel).objects().peek(thread.lockToRetake());
    if (retaken != null) {
      note(event, "asks for " + retaken.name() + " again");
    }
    SignalWords.of(Objects.requireNonNull(kernel), thread, called)
        .ifPresent(words -> note(event, words));
    note(event, new UnixWords(Objects.requireNonNull(kernel), thread.process()).of(called));
    Effects.semaphoreOf(called, Objects.requireNonNull(kernel), thread.process())
        .ifPresent(semaphore -> afterwards = () -> note(event, Effects.valueOf(semaphore)));
  }

  private void completeInstruction() {
    Runnable effect = afterwards;
    afterwards = null;
    if (effect != null) {
      effect.run();
    }
  }

  private void stateChanged(Event event, Detail.StateChanged change) {
    if (change.from() == ThreadState.NEW) {
      table.addThread(event.thread());
    } else if (change.to() == ThreadState.TERMINATED) {
      completeInstruction();
      Visit visit = visits.get(event.thread().serial());
      if (visit != null) {
        visit.core = event.core();
      }
      note(event, failed ? "is killed" : "ends");
      visits.remove(event.thread().serial());
    } else if (change.to() == ThreadState.BLOCKED) {
      completeInstruction();
      note(event, "waits for " + insides.awaited(change.awaited()));
    } else if (change.from() == ThreadState.BLOCKED) {
      // The waker's own step is under way, so its row is where this belongs.
      if (stepper != null && !stepper.thread().equals(event.thread())) {
        note(stepper, "wakes " + event.thread());
      }
    } else if (change.from() == ThreadState.RUNNING
        && change.to() == ThreadState.READY
        && !showsKernel) {
      completeInstruction();
      if (openRow(event)) {
        addEffect("loses its core");
      }
    }
  }

  private void note(Event event, String effect) {
    if (!effect.isEmpty() && openRow(event)) {
      table.extend(step);
      addEffect(effect);
    }
  }

  /** Makes sure that the latest row is this thread's. Returns false if it has executed nothing. */
  private boolean openRow(Event event) {
    Visit visit = visits.get(event.thread().serial());
    if (visit != null && !visit.equals(current)) {
      show(visit);
    }
    return visit != null;
  }

  private void addEffect(String effect) {
    if (effects.size() <= MOST_EFFECTS) {
      effects.add(effects.size() == MOST_EFFECTS ? "..." : effect);
    }
  }

  private void show(Visit visit) {
    SourceLine line = visit.stretch.line();
    String place = line.file().equals(mainFile) ? "" + line.number() : Lines.place(line);
    effects = new ArrayList<>();
    endSpin();
    table.add(
        new InterleavingTable.Row(
            step,
            visit.core,
            visit.stretch.thread(),
            line.library() ? "" : place,
            visit.shown || line.library() ? "..." : Lines.code(line),
            effects));
    visit.shown = true;
    current = visit;
  }

  private void endSpin() {
    if (kernelRows != null) {
      kernelRows.flush();
    }
  }

  @Override
  public void pause() {
    completeInstruction();
    current = null;
    stepper = null;
    endSpin();
    if (table.size() > 0) {
      table.print(audience.err());
    }
  }
}

package weft.shell.debug;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.checker.explain.SignalWords;
import weft.checker.explain.UnixWords;
import weft.cpu.isa.Registers;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.views.report.Effects;
import weft.views.report.KernelWords;
import weft.views.report.Lines;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.time.Step;

/** Tells what some steps did: a row for each stretch of one thread on one source line. */
final class Narrator {
  private static final int MOST_ROWS = 40;
  private static final int MOST_EFFECTS = 8;

  private sealed interface Told {}

  private record Row(ThreadLabel thread, SourceLine line, List<String> effects) implements Told {}

  private record KernelRow(int core, Style style, String text) implements Told {}

  private final Target target;
  private final Deque<Told> rows = new ArrayDeque<>();
  private final KernelWords words;
  private final boolean showsKernel;
  private long dropped;
  private boolean lineEnded = true;

  Narrator(Target target, boolean showsKernel) {
    this.target = target;
    this.showsKernel = showsKernel;
    words = new KernelWords(target.kernel().machine().coreCount());
  }

  /** Notes a step. With {@code always} it gets a row even if it has no effect and ends no line. */
  void note(Step step, boolean always) {
    noteKernel(step.kernelBefore());
    Event executed = step.executed();
    for (Event event : step.events()) {
      String effect = effect(event, step);
      if (!effect.isEmpty()) {
        boolean isWaking = executed != null && effect.startsWith("wakes " + event.thread());
        add(isWaking && executed != null ? executed : event, executed, effect);
      }
    }
    if (executed != null) {
      noteRegisters(step, executed);
      if ((always || step.endsLine()) && !step.isRule()) {
        row(executed.thread(), executed.line());
      }
    }
    lineEnded |= always || step.endsLine();
    noteKernel(step.kernelAfter());
  }

  private void noteKernel(List<CoreEvent> events) {
    if (showsKernel) {
      for (CoreEvent event : events) {
        keep(new KernelRow(event.core(), KernelWords.styleOf(event), words.describe(event)));
      }
    }
  }

  private void noteRegisters(Step step, Event executed) {
    UserThread thread = step.thread();
    if (thread == null || Lines.isC(executed.line().file()) || step.insides().added()) {
      return;
    }
    int[] before = step.registersBefore();
    for (int register = 0; register < before.length; register++) {
      int value = thread.context().registers()[register];
      if (value != before[register]) {
        add(executed, executed, Registers.NAMES.get(register) + " = " + value);
      }
    }
  }

  private String effect(Event event, Step step) {
    if (!(event.detail() instanceof Detail.StateChanged change)) {
      UserProcess process = target.kernel().processes().peek(event.thread().pid() - 1);
      if (process != null && event.detail() instanceof Detail.Called called) {
        return Effects.semaphoreOf(called, target.kernel(), process)
            .map(Effects::valueOf)
            .or(
                () ->
                    Optional.ofNullable(target.kernel().threads().peek(event.thread().slot()))
                        .flatMap(thread -> SignalWords.of(target.kernel(), thread, called)))
            .orElse(new UnixWords(target.kernel(), process).of(called));
      }
      return process == null ? "" : Effects.describe(event.detail(), process, step.insides());
    }
    if (change.to() == ThreadState.BLOCKED) {
      return "waits for " + step.insides().awaited(change.awaited());
    }
    if (change.to() == ThreadState.TERMINATED) {
      return "ends";
    }
    if (change.from() == ThreadState.NEW) {
      return "starts";
    }
    if (change.from() == ThreadState.BLOCKED) {
      return step.executed() == null ? "is woken" : "wakes " + event.thread();
    }
    return "";
  }

  /** Adds an effect. What happens to a thread that did not execute stands on no line. */
  private void add(Event event, @Nullable Event executed, String effect) {
    boolean own = executed != null && executed.thread().equals(event.thread());
    SourceLine line = own && executed != null ? executed.line() : SourceLine.UNKNOWN;
    List<String> effects = row(event.thread(), line).effects();
    if (effects.size() <= MOST_EFFECTS) {
      effects.add(effects.size() == MOST_EFFECTS ? "..." : effect);
    }
  }

  private Row row(ThreadLabel thread, SourceLine line) {
    if (rows.peekLast() instanceof Row last
        && !lineEnded
        && last.thread().equals(thread)
        && last.line().equals(line)) {
      return last;
    }
    lineEnded = false;
    Row row = new Row(thread, line, new ArrayList<>());
    keep(row);
    return row;
  }

  private void keep(Told row) {
    rows.add(row);
    if (rows.size() > MOST_ROWS) {
      rows.remove();
      dropped++;
    }
  }

  void print() {
    if (dropped > 0) {
      target.out().paragraph("  (" + Text.count(dropped, "earlier row") + " left out)");
    }
    Grid grid = newGrid();
    for (Told told : rows) {
      if (told instanceof Row row) {
        addTo(grid, row);
      } else if (told instanceof KernelRow row) {
        grid.print(target.out());
        grid = newGrid();
        String who = row.core() == CoreEvent.NO_CORE ? "kernel" : "core " + row.core();
        target.out().paragraph(4, row.style(), Text.oneLine("[" + who + "] " + row.text()));
      }
    }
    grid.print(target.out());
  }

  private static Grid newGrid() {
    return new Grid().indent(2).alignRight(1);
  }

  private void addTo(Grid grid, Row row) {
    boolean hasLine = !row.line().library();
    grid.row(
        row.thread(),
        hasLine ? row.line().number() : "",
        hasLine ? Text.clip(Lines.code(row.line()), target.out().width() / 2) : "",
        new Grid.Cell(Style.GOOD, row.effects().isEmpty() ? "" : "-> " + Text.list(row.effects())));
  }
}

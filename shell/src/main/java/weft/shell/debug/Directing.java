package weft.shell.debug;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import weft.checker.Request;
import weft.kernel.Kernel;
import weft.kernel.config.MemoryModel;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;
import weft.shell.host.ExitCode;
import weft.shell.host.OutputFile;
import weft.shell.host.UserError;
import weft.views.check.CheckText;
import weft.views.check.Checked;
import weft.views.run.Execution;
import weft.views.schedule.ScheduleFile;
import weft.views.text.Text;
import weft.views.time.Act;
import weft.views.time.Timeline;
import weft.views.time.Transcript;

/** The commands with which the user plays chance, and those that search or keep the execution. */
final class Directing {
  private static final Duration CHECK_TIMEOUT = Duration.ofSeconds(60);

  private final Target target;
  private final Moving moving;

  Directing(Target target, Moving moving) {
    this.target = target;
    this.moving = moving;
  }

  void interrupt(Operands operands) {
    Kernel kernel = target.kernel();
    int cores = kernel.machine().coreCount();
    String word = operands.word();
    long core = Operands.isNumber(word) ? Operands.number(word, 0) : target.thread(word).core();
    if (core >= cores) {
      throw new UserError("there is no core " + core + "; the machine has " + cores);
    }
    UserThread before = core < 0 ? null : kernel.dispatcher().runningOn((int) core);
    if (before == null) {
      throw new UserError(
          (core < 0 ? target.thread(word) + " is on no core" : "core " + core + " is idle")
              + ", so the timer has nothing to interrupt; 'info cores' shows what runs");
    }
    boolean masked = before.context().interruptsMasked();
    moving.make(new Act.TimerFired((int) core));
    UserThread after =
        Objects.requireNonNullElse(kernel.dispatcher().runningOn((int) core), before);
    String result =
        masked
            ? before + " has interrupts off, so the interrupt stays pending"
            : after.equals(before)
                ? "no other thread is due, so " + before + " keeps the core"
                : before + " goes to the ready queue, and " + after + " gets the core";
    target.out().paragraph(Text.oneLine("the timer of core " + core + " fires: " + result));
    target.select(after.label());
    moving.where();
  }

  void drain(Operands operands) {
    boolean buffers = target.program().image().settings().memory() == MemoryModel.TSO;
    String refusal = buffers ? "" : "; stores are buffered only under --memory tso";
    make(Move.Kind.DRAIN, operands, "has no store in its buffer" + refusal);
  }

  void timeout(Operands operands) {
    make(Move.Kind.TIMEOUT, operands, "is in no timed wait");
  }

  void spurious(Operands operands) {
    make(Move.Kind.SPURIOUS, operands, "is in no wait on a Mesa condition under --spurious");
  }

  private void make(Move.Kind kind, Operands operands, String refusal) {
    UserThread thread = target.thread(operands.word());
    if (!target.kernel().director().allows(kind, thread)) {
      throw new UserError(thread + " " + refusal);
    }
    target.select(thread.label());
    moving.make(new Act.Directed(kind, thread.slot()));
    moving.where();
  }

  void input(Operands operands) {
    target.thread("");
    if (target.kernel().machine().console().isClosed()) {
      throw new UserError("the program's input has ended");
    }
    String line = operands.text().isEmpty() ? "" : operands.text() + "\n";
    moving.make(new Act.Typed(line.getBytes(StandardCharsets.UTF_8), false));
    moving.where();
  }

  void check(Operands operands) {
    List<String> outcomes = operands.words(Integer.MAX_VALUE);
    target.thread("");
    Timeline timeline = target.timeline();
    Schedule past = Transcript.of(timeline, timeline.position());
    Request request =
        Request.EVERYTHING.after(past).withOutcomes(outcomes).limitedTo(0, CHECK_TIMEOUT);
    Checked checked =
        Checked.run(
            target.session(),
            target.session().library(),
            target.program(),
            timeline.input(),
            request);
    target.out().paragraph("all that can follow step " + Text.number(timeline.step()) + ":");
    new CheckText(target.session(), checked).print(Set.of(), !outcomes.isEmpty());
    Optional<Execution.Scheduled> failure = checked.failure();
    if (failure.isPresent() && ExitCode.of(checked.report()) == ExitCode.FAILURE) {
      target.reopen(failure.get(), past.length());
      target.out().println();
      target
          .out()
          .paragraph("this counterexample is now the future: 'step' or 'continue' follows it");
      moving.where();
    }
  }

  void save(Operands operands) {
    operands.required("the name of a file");
    String name = operands.word();
    OutputFile file = new OutputFile(target.session().host(), name, target.program().sources());
    Timeline timeline = target.timeline();
    Execution.Scheduled execution =
        timeline.origin() instanceof Execution.Scheduled opened
                && timeline.recordedLength() == timeline.length()
            ? opened
            : new Execution.Scheduled(
                target.program(),
                Transcript.of(timeline, timeline.length()),
                timeline.input(),
                Optional.empty());
    file.write(ScheduleFile.of(execution).text());
    String command = target.program().replayCommand("debug", name);
    String saved = "saved " + Text.count(timeline.lastStep(), "step") + "; to open them:";
    target.out().command(saved, target.session().asTyped(command));
  }
}

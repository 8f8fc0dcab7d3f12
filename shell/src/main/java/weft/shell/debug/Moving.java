package weft.shell.debug;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import weft.checker.explain.Insides;
import weft.kernel.Job;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.run.WaitGraph;
import weft.shell.host.Interrupt;
import weft.shell.host.UserError;
import weft.userland.asm.Disassembler;
import weft.views.report.Situation;
import weft.views.report.WaitReport;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.text.Utf8Stream;
import weft.views.time.Act;
import weft.views.time.Halt;
import weft.views.time.Halt.Reason;
import weft.views.time.Step;
import weft.views.time.StopPoint;
import weft.views.time.Timeline;
import weft.views.time.Travel;
import weft.views.value.Memory;

/** The commands that move through time, and the report of where that ended. */
final class Moving {
  private final Target target;

  Moving(Target target) {
    this.target = target;
  }

  void step(Operands operands) {
    repeat(operands.repetition(), false, thread -> Step::endsLine);
  }

  void stepInstruction(Operands operands) {
    repeat(operands.repetition(), true, thread -> step -> !step.leadsToRule());
    UserThread thread = target.current();
    if (thread != null && !Insides.isRule(thread.image().executable(), thread.position())) {
      Disassembler disassembler = new Disassembler(thread.image().executable());
      int address = thread.position();
      target
          .out()
          .paragraph("  " + Memory.hex(address) + "  " + disassembler.instructionAt(address));
    }
  }

  void next(Operands operands) {
    repeat(operands.repetition(), false, thread -> new CallDepth(thread, 0));
  }

  void finish(Operands operands) {
    repeat(new Operands.Repetition(operands.word(), 1), false, thread -> new CallDepth(thread, -1));
  }

  private void repeat(
      Operands.Repetition repetition,
      boolean eachInstruction,
      Function<UserThread, Predicate<Step>> goals) {
    UserThread named = target.thread(repetition.thread());
    ThreadLabel label = named.label();
    ThreadLabel only = repetition.thread().isEmpty() ? null : label;
    if (only != null && !target.kernel().director().allows(Move.Kind.STEP, named)) {
      throw new UserError(Why.cannotStep(target.kernel(), named));
    }
    long recorded = target.timeline().recordedLength();
    Narrator narrator = new Narrator(target, target.showsKernel());
    Halt halt;
    long left = repetition.times();
    do {
      Predicate<Step> goal =
          goals.apply(Objects.requireNonNullElse(target.timeline().find(label), target.thread("")));
      // What a single line does is told anyway, so only the longer journeys heed stop points.
      Collection<StopPoint> stops = goal instanceof CallDepth ? target.stops().values() : List.of();
      Predicate<Step> told =
          step -> {
            narrator.note(step, eachInstruction);
            return goal.test(step);
          };
      halt = target.travel().forward(new Travel.Plan(only, stops, true, told));
    } while (--left > 0 && halt.reason() == Reason.ARRIVED && target.current() != null);
    noteDeparture(recorded);
    narrator.print();
    report(halt);
  }

  void proceed(Operands operands) {
    operands.words(0);
    target.thread("");
    Utf8Stream decoder = new Utf8Stream();
    Predicate<Step> printing =
        step -> {
          for (Event event : step.events()) {
            if (event.detail() instanceof Detail.Output output) {
              target.out().print(decoder.decode(output.bytes())).flush();
            }
          }
          return false;
        };
    Halt halt =
        target.travel().forward(new Travel.Plan(null, target.stops().values(), false, printing));
    Optional<Step> caught = target.travel().caughtStep();
    if (caught.isPresent()) {
      Narrator narrator = new Narrator(target, true);
      narrator.note(caught.get(), true);
      target.out().endLine();
      narrator.print();
    }
    report(halt);
  }

  void back(Operands operands) {
    repeatBack(operands.times(), target.travel()::backOneLine);
  }

  void backInstruction(Operands operands) {
    repeatBack(operands.times(), target.travel()::backOneStep);
  }

  private void repeatBack(long times, Supplier<Halt> once) {
    Halt halt = once.get();
    Interrupt interrupt = target.session().host().interrupt();
    for (long done = 1; done < times && halt.reason() == Reason.ARRIVED; done++) {
      halt = interrupt.isRaised() ? Halt.BY_CTRL_C : once.get();
    }
    report(halt);
  }

  void reverse(Operands operands) {
    operands.words(0);
    report(target.travel().backToStop(target.stops().values()));
  }

  void go(Operands operands) {
    operands.required("the number of a step, or 'end'");
    Timeline timeline = target.timeline();
    long step =
        operands.word().equals("end") ? timeline.lastStep() : Operands.number(operands.word(), 0);
    target.travel().jumpToStep(step);
    Halt halt = new Halt(Reason.ARRIVED, "", null);
    if (timeline.step() < step) {
      Predicate<Step> reached = taken -> timeline.step() == step;
      halt = target.travel().forward(new Travel.Plan(null, List.of(), false, reached));
    } else if (step > 0 && timeline.position() == timeline.recordedLength()) {
      halt = new Halt(Reason.END_OF_RECORDING, "", null);
    }
    report(halt);
  }

  /** Does something that is no instruction. */
  void make(Act act) {
    long recorded = target.timeline().recordedLength();
    Narrator narrator = new Narrator(target, target.showsKernel());
    target.travel().make(act, step -> narrator.note(step, true));
    noteDeparture(recorded);
    narrator.print();
  }

  private void noteDeparture(long recordedBefore) {
    if (recordedBefore != target.timeline().recordedLength()) {
      target.out().paragraph("this leaves the recorded execution, and starts a new future");
    }
  }

  private void report(Halt halt) {
    Printer out = target.out();
    out.endLine();
    target.select(halt.thread());
    String standstill = Situation.standstill(target.timeline().job());
    if (!halt.message().isEmpty()) {
      Style style = halt.reason() == Reason.FAILURE ? Style.BAD : Style.WARNING;
      out.paragraph(0, style, Text.oneLine(halt.message()));
    } else if (halt.reason() == Reason.START) {
      out.paragraph("this is the start");
    }
    boolean atEnd =
        target.timeline().position() == target.timeline().recordedLength()
            && target.timeline().position() > 0;
    if (atEnd && standstill.isEmpty() && halt.reason() != Reason.FAILURE) {
      out.paragraph(0, Style.WARNING, Situation.endOfRecording(target.timeline()));
      new WaitReport(WaitGraph.of(target.timeline().job())).print(out, false);
    }
    where();
  }

  /** Prints the step, and the current thread's next line or why nothing can move. */
  void where() {
    Printer out = target.out();
    Timeline timeline = target.timeline();
    Job job = timeline.job();
    UserThread thread = target.current();
    out.print(Style.STRONG, "step " + Text.number(timeline.step()));
    if (timeline.position() < timeline.length()) {
      out.print(" of " + Text.number(timeline.lastStep()));
    }
    if (thread == null || job.status() != Job.Status.RUNNING) {
      out.paragraph(": " + Text.oneLine(Situation.standstill(job)));
      new WaitReport(WaitGraph.of(job)).print(out, false);
      if (job.status() == Job.Status.WAITING_FOR_INPUT) {
        out.paragraph("'input TEXT' types a line, and 'input' alone ends the input");
      }
      return;
    }
    boolean blocked = thread.state() == ThreadState.BLOCKED;
    String doing = blocked ? Situation.state(target.kernel(), thread) : "is";
    String place = thread.line().library() ? "" : " at " + thread.line() + " ";
    String position = Text.oneLine(": " + thread + " " + doing + place);
    String code = Situation.code(thread);
    boolean fits = Text.width(position + " " + code) <= out.room();
    out.paragraph(fits ? position + " " + code : position + "\n  " + code);
  }
}

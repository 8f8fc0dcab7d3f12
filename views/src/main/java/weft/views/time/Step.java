package weft.views.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.checker.explain.Insides;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;
import weft.kernel.fault.Failure;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;

/** What was heard of the latest step. It knows of the instruction only at the deepest level. */
public final class Step {
  private final Timeline timeline;
  private final List<Event> events = new ArrayList<>();
  private final List<CoreEvent> coreEvents = new ArrayList<>();
  private int kernelFirst;
  private @Nullable Event executed;
  private @Nullable Executable program;
  private int pc;
  private Insides insides = Insides.NONE;
  private int[] registersBefore = {};
  private @Nullable Failure failure;

  Step(Timeline timeline) {
    this.timeline = timeline;
  }

  void clear() {
    events.clear();
    coreEvents.clear();
    executed = null;
    insides = Insides.NONE;
    failure = null;
  }

  void hear(Event event) {
    events.add(event);
    if (event.detail() instanceof Detail.Executed instruction) {
      UserThread thread = timeline.kernel().threads().get(event.thread().slot());
      executed = event;
      kernelFirst = coreEvents.size();
      program = thread.image().executable();
      pc = instruction.pc();
      insides = Insides.of(thread, pc);
      registersBefore = Arrays.copyOf(thread.context().registers(), Registers.A0);
    } else if (event.detail() instanceof Detail.Failed failed) {
      failure = failed.failure();
    }
  }

  void hear(CoreEvent event) {
    coreEvents.add(event);
    // What a fault's step did, it did in the kernel.
    if (event.what() instanceof CoreEvent.Trapped trap && trap.cause() == CoreEvent.Cause.FAULT) {
      kernelFirst = coreEvents.size();
    }
  }

  /** Returns what the kernel did on the way to its instruction, or in a step without one, all. */
  public List<CoreEvent> kernelBefore() {
    return executed == null ? coreEvents : coreEvents.subList(0, kernelFirst);
  }

  /** Returns what the kernel did in its instruction and after it. */
  public List<CoreEvent> kernelAfter() {
    return coreEvents.subList(kernelBefore().size(), coreEvents.size());
  }

  public List<Event> events() {
    return events;
  }

  /** Returns the event with which its instruction began, or null if it had none. */
  public @Nullable Event executed() {
    return executed;
  }

  public Insides insides() {
    return insides;
  }

  /** Returns whether its instruction only watches a rule. */
  public boolean isRule() {
    return executed != null && program != null && Insides.isRule(program, pc);
  }

  /** Returns whether its thread goes on with such an instruction. */
  public boolean leadsToRule() {
    UserThread thread = thread();
    return thread != null && Insides.isRule(thread.image().executable(), thread.position());
  }

  /** Returns whether this thread executed an instruction. */
  public boolean isBy(ThreadLabel thread) {
    return executed != null && executed.thread().equals(thread);
  }

  /** Returns the thread that executed, unless it has ended. */
  public @Nullable UserThread thread() {
    return executed == null ? null : timeline.find(executed.thread());
  }

  /** Returns r0 to r7 as they were before the instruction. */
  public int[] registersBefore() {
    return registersBefore;
  }

  @Nullable Failure failure() {
    return failure;
  }

  /** Returns 1 for a call, -1 for a return, and otherwise 0. */
  public int depthChange() {
    Instruction instruction =
        executed == null || program == null ? null : program.instructionAt(pc);
    if (instruction == null) {
      return 0;
    }
    Form form = instruction.form();
    return form == Form.CALL || form == Form.CALL_REGISTER
        ? 1
        : instruction.opcode() == Opcode.RET ? -1 : 0;
  }

  /**
   * Returns whether its thread has done all it can of a source line: it is at another, starts this
   * one again, is blocked or has ended. The C library is a part of the line that called it. A step
   * that is no instruction is a line by itself.
   */
  public boolean endsLine() {
    UserThread thread = thread();
    if (executed == null
        || program == null
        || thread == null
        || thread.state() == ThreadState.BLOCKED) {
      return true;
    }
    int next = thread.context().pc();
    SourceLine line = thread.image().executable().lineAt(next);
    if (line.number() == 0 && program.debug().files().isEmpty()) {
      return true;
    }
    if (line.library() || executed.line().library()) {
      return false;
    }
    return !line.equals(executed.line()) || (next <= pc && !insides.added());
  }
}

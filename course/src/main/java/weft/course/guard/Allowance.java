package weft.course.guard;

import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import weft.checker.analysis.Code;
import weft.course.exercise.Primitive;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.kernel.Kernel;
import weft.kernel.Supervisor;
import weft.kernel.exe.Executable;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.views.text.Text;

/** Fails a thread that synchronizes by a means which the exercise does not allow. */
public final class Allowance implements Supervisor {
  private final Set<Primitive> allowed;

  /**
   * The swaps that pass for stores. Each is made to give 0, so that it can be no more than that.
   */
  private final BitSet stores = new BitSet();

  private final Executable program;

  public Allowance(Executable program, Set<Primitive> allowed) {
    this.program = program;
    this.allowed = allowed;
    if (!allowed.contains(Primitive.ATOMICS)) {
      Code code = new Code(program, SystemCalls.STANDARD);
      IntStream.range(0, code.size()).filter(code::onlyStoresAt).forEach(stores::set);
    }
  }

  /** Returns the primitive that a call uses. Making an object, or signalling, is no use yet. */
  static Optional<Primitive> primitiveOf(SystemCall call) {
    return Optional.ofNullable(
        switch (call.name()) {
          case "p", "v", "try_p", "sem_apply" -> Primitive.SEMAPHORES;
          case "lock", "unlock", "try_lock", "lock_file" -> Primitive.MUTEXES;
          case "cond_wait", "strict_wait" -> Primitive.CONDITIONS;
          case "menter", "mleave", "wait", "wait_priority", "wait_timed" -> Primitive.MONITORS;
          case "read_lock", "write_lock", "rw_unlock", "rw_try_lock" -> Primitive.RWLOCKS;
          case "barrier_wait" -> Primitive.BARRIERS;
          case "event_wait", "event_set", "event_reset" -> Primitive.EVENTS;
          case "send", "receive", "message_send", "message_receive", "pipe" -> Primitive.MAILBOXES;
          case "sleep_on", "sleep_release", "wakeup" -> Primitive.SLEEP_AND_WAKEUP;
          case "sem_value", "waiters" -> Primitive.PEEKING;
          default -> null;
        });
  }

  @Override
  public void direct(Kernel kernel, UserThread thread, Runnable step) {
    int pc = thread.context().pc();
    Optional<Misuse> objection = run(thread, step);
    objection.ifPresent(misuse -> fail(kernel, thread, pc, misuse));
  }

  /** Runs a step, and returns what is wrong with its instruction. */
  Optional<Misuse> run(UserThread thread, Runnable step) {
    int pc = thread.context().pc();
    Instruction next = program.instructionAt(pc);
    step.run();
    if (next != null && stores.get(program.indexOf(pc))) {
      thread.context().registers()[next.rd()] = 0;
      return Optional.empty();
    }
    if (next != null && next.opcode() == Opcode.CLI) {
      return Optional.of(
          new Misuse(Problem.NOT_ALLOWED, "turns interrupts off, which a solution may not"));
    }
    return next != null && next.form().isAtomic() && next.form().writesMemory()
        ? objectionTo(Primitive.ATOMICS)
        : Optional.empty();
  }

  /** Fails a thread at the instruction that it has just executed, unless that has ended it. */
  static void fail(Kernel kernel, UserThread thread, int pc, Misuse misuse) {
    if (thread.state() != ThreadState.TERMINATED) {
      thread.context().setPc(pc);
      kernel.processManager().fail(thread, misuse);
    }
  }

  @Override
  public void admit(UserThread thread, SystemCall call) {
    Optional<Misuse> objection = primitiveOf(call).flatMap(this::objectionTo);
    if (objection.isPresent()) {
      throw objection.get();
    }
  }

  @Override
  public void admit(UserThread thread, int address) {}

  private Optional<Misuse> objectionTo(Primitive used) {
    if (allowed.contains(used)) {
      return Optional.empty();
    }
    String others =
        allowed.isEmpty()
            ? "plain loads and stores"
            : Text.list(allowed.stream().sorted().map(Primitive::key).toList());
    return Optional.of(
        new Misuse(
            Problem.NOT_ALLOWED,
            "uses " + used.phrase() + ", but the exercise allows only " + others));
  }
}

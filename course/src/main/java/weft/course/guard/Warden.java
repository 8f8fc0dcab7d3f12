package weft.course.guard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.course.exercise.Primitive;
import weft.course.exercise.Prototype;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Pair;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.Supervisor;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.SystemCall;
import weft.userland.c.Driver;

/**
 * Keeps a submission out of its driver. The two share one process, so the machine would let either
 * do anything; the warden plays the part of a protection ring.
 *
 * <p>From the driver's call until its return, with any function of the C library that it calls, a
 * submission cannot touch the driver's variables, objects or stack frames, cannot get into the
 * driver's code but by a function that the driver offers, and cannot start or end a thread. A check
 * tries every execution, so a submission that passes one does none of this, ever.
 */
public final class Warden implements Supervisor {
  /** The most words that a submission may have in variables, and again on the heap. */
  public static final int MOST_WORDS = 1 << 16;

  private final Driver.Linked linked;
  private final Executable program;
  private final Allowance allowance;

  /** For each function that the driver offers, its address and how many parameters it has. */
  private final Map<Integer, Integer> offers = new HashMap<>();

  public Warden(Driver.Linked linked, List<Prototype> offered, Set<Primitive> allowed) {
    this.linked = linked;
    this.program = linked.program();
    this.allowance = new Allowance(program, allowed);
    for (Prototype offer : offered) {
      for (Label label : program.debug().labels()) {
        if (label.name().equals(offer.name()) && isDrivers(label.address())) {
          offers.putIfAbsent(label.address(), offer.parameters().size());
        }
      }
    }
  }

  private boolean isDrivers(int address) {
    int index = program.indexOf(address);
    return index >= 0 && program.debug().fileOf()[index] == 0;
  }

  private boolean isSubmitted(int address) {
    int index = program.indexOf(address);
    return index >= 0
        && !isDrivers(address)
        && !program.debug().files().get(program.debug().fileOf()[index]).library();
  }

  @Override
  public void direct(Kernel kernel, UserThread thread, Runnable step) {
    int pc = thread.context().pc();
    Instruction next = program.instructionAt(pc);
    boolean watched = Crossing.isInSubmission(thread);
    Optional<Misuse> objection =
        watched && next != null ? objectionToAccess(thread, next) : Optional.empty();
    if (watched) {
      Optional<Misuse> forbidden = allowance.run(thread, step);
      objection = objection.or(() -> forbidden);
    } else {
      step.run();
    }
    if (next == null || thread.state() == ThreadState.TERMINATED) {
      return;
    }
    boolean returned =
        next.form() == Form.RETURN
            && Crossing.latestOf(thread)
                .filter(crossing -> crossing.endIfReturned(thread))
                .isPresent();
    int target = thread.context().pc();
    if (objection.isEmpty() && !returned && watched && isDrivers(target)) {
      objection = callBack(thread, next, pc);
    } else if (!returned && !watched && isSubmitted(target)) {
      int after = pc + Encoding.WORDS;
      new Crossing(after, Crossing.depthOf(thread), wordsPoppedAt(after)).begin(thread);
    }
    objection.ifPresent(misuse -> Allowance.fail(kernel, thread, pc, misuse));
  }

  /** Compiled code takes a call's arguments off the stack right after it. */
  private int wordsPoppedAt(int address) {
    Instruction next = program.instructionAt(address);
    return next != null && next.opcode() == Opcode.ADD && next.rd() == Registers.SP
        ? next.immediate()
        : 0;
  }

  private Optional<Misuse> callBack(UserThread thread, Instruction done, int pc) {
    Integer parameters = offers.get(thread.context().pc());
    int sp = thread.context().registers()[Registers.SP];
    Crossing outer = Crossing.latestOf(thread).orElseThrow();
    boolean calls = done.form() == Form.CALL || done.form() == Form.CALL_REGISTER;
    if (calls
        && parameters != null
        && outer.owns(thread, sp)
        && outer.owns(thread, sp + parameters)) {
      new Crossing(pc + Encoding.WORDS, Crossing.depthOf(thread), parameters).begin(thread);
      return Optional.empty();
    }
    return refuse(
        done.form() == Form.RETURN
            ? "does not return to where the driver called it from, with the stack as it was"
            : "jumps into the driver's code");
  }

  private Optional<Misuse> objectionToAccess(UserThread thread, Instruction next) {
    int[] registers = thread.context().registers();
    int sp = registers[Registers.SP];
    if (next.form().has(Operand.MEMORY)) {
      int address = next.effectiveAddress(registers);
      return objectionTo(thread, address)
          .or(
              () ->
                  next.opcode().movesPair()
                      ? objectionTo(thread, address + Pair.HIGH)
                      : Optional.empty());
    }
    return switch (next.form()) {
      case PUSH, CALL, CALL_REGISTER -> objectionTo(thread, sp - 1);
      case POP, RETURN -> objectionTo(thread, sp);
      default -> Optional.empty();
    };
  }

  private Optional<Misuse> objectionTo(UserThread thread, int address) {
    if (Layout.isStack(address)) {
      // Below its own stack lies nothing, and the machine calls that an overflow.
      boolean overflows = address == thread.context().stack().start() - 1;
      return overflows || Crossing.latestOf(thread).orElseThrow().owns(thread, address)
          ? Optional.empty()
          : refuse("touches a part of a stack that is not its own");
    }
    return address >= Layout.DATA && linked.words().get(address - Layout.DATA)
        ? refuse("goes past its own variables, into the driver's")
        : Optional.empty();
  }

  @Override
  public void admit(UserThread thread, int address) {
    if (Crossing.isInSubmission(thread)) {
      raise(objectionTo(thread, address));
    }
  }

  @Override
  public void admit(UserThread thread, SystemCall call) {
    if (!Crossing.isInSubmission(thread)) {
      return;
    }
    allowance.admit(thread, call);
    raise(CallRules.objection(thread, call, linked.handles()).flatMap(Warden::refuse));
  }

  private static Optional<Misuse> refuse(String deed) {
    return Optional.of(new Misuse(Problem.NOT_ALLOWED, deed));
  }

  private static void raise(Optional<Misuse> objection) {
    if (objection.isPresent()) {
      throw objection.get();
    }
  }
}

package weft.runtime.rule;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import weft.cpu.Context;
import weft.cpu.CpuFault;
import weft.cpu.isa.Registers;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.sync.Region;
import weft.kernel.sync.Visits;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.Printf;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/**
 * The calls that flags such as {@code --exclusive} add to a program. Unlike the markers, they were
 * not placed by the program's author, so it is no fault if they do not come in pairs.
 */
public final class RuleCalls {
  public static final SystemCall ENTER_PLACE =
      SystemCall.of(
          65,
          "enter_place place group key",
          Role.MARKER,
          "added by --exclusive and --shared: this thread is now in the place, also on this key",
          RuleCalls::enter);

  public static final SystemCall LEAVE_PLACE =
      SystemCall.of(
          66,
          "leave_place place",
          Role.MARKER,
          "added by --exclusive and --shared: this thread is not in the place from now on",
          RuleCalls::leave);

  public static final SystemCall INVARIANT =
      SystemCall.of(
          67,
          "invariant address",
          Role.MARKER,
          "added by --invariant: the condition at this address is true now, and after every step",
          RuleCalls::invariant);

  public static final SystemCall PEEK =
      SystemCall.of(
          68,
          "peek address -> word missing",
          Role.MARKER,
          "added by a place's by and on: a load that neither races nor faults; missing is 1 if there is no such word",
          RuleCalls::peek);

  public static final SystemCall SAYS =
      SystemCall.of(
          69,
          "says format count words -> found",
          Role.MARKER,
          "added by a place's /words/: whether the format holds the words once each %s is filled in; its values lie under two saved registers",
          RuleCalls::says);

  public static final List<SystemCall> ALL =
      List.of(ENTER_PLACE, LEAVE_PLACE, INVARIANT, PEEK, SAYS);

  /** How many words lie on top of the values of the output call that {@link #SAYS} asks about. */
  private static final int SAVED_REGISTERS = 2;

  private RuleCalls() {}

  private static void enter(Call call) {
    UserThread thread = call.thread();
    int handle = call.argument(0);
    Region place = call.object(0, Region.class);
    Places places = Places.around(call.kernel(), thread, handle);
    Visits.Visit visit = new Visits.Visit(call.argument(2), call.argument(1), thread.slot());
    if (!place.visits().add(visit)) {
      return;
    }
    if (!thread.inside().contains(handle)) {
      place.enter(thread, handle, visit.group());
    }
    Optional<String> objection = places.objectionTo(visit);
    if (objection.isPresent()) {
      Misuse broken = new Misuse(Problem.BROKEN_REGION, objection.get());
      if (call.kernel().stopsAtBrokenRegion()) {
        throw broken;
      }
      call.kernel().processManager().report(thread, broken);
    }
  }

  private static void leave(Call call) {
    if (call.thread().inside().contains(call.argument(0))) {
      call.object(0, Region.class).leave(call.thread(), call.argument(0));
    }
  }

  private static void invariant(Call call) {
    Optional<Invariant> found = Invariant.at(call.thread().image().executable(), call.argument(0));
    call.require(found.isPresent(), "names an invariant where there is none");
    ((InvariantWatch) call.kernel().stepWatch()).testAtStart(call.thread(), found.orElseThrow());
  }

  private static void peek(Call call) {
    boolean found = look(call, () -> call.load(call.argument(0)));
    call.thread().context().registers()[Registers.A1] = found ? 0 : 1;
  }

  /** The checker keeps the values on the stack alive, since the output call itself comes next. */
  private static void says(Call call) {
    int count =
        Math.max(0, Math.min(ConsoleCalls.countIn(call.argument(1)), ConsoleCalls.MOST_VALUES));
    look(
        call,
        () -> {
          int[] stack = IntStream.range(0, SAVED_REGISTERS + count).map(call::stackWord).toArray();
          int[] values = Arrays.copyOfRange(stack, SAVED_REGISTERS, stack.length);
          byte[] text = Printf.stringsOnly(call, call.argument(0), values);
          return new String(text, StandardCharsets.UTF_8).contains(call.text(call.argument(2)))
              ? 1
              : 0;
        });
  }

  /** Gives the caller a result, or 0 where reading would fault. Returns whether it could read. */
  private static boolean look(Call call, IntSupplier result) {
    Context context = call.thread().context();
    context.setSealed(false);
    try {
      call.returns(result.getAsInt());
      return true;
    } catch (CpuFault noMemory) {
      call.process(); // The checker must learn that this depends on which blocks there are.
      call.returns(0);
      return false;
    } finally {
      context.setSealed(call.thread().leftBySignal() != Table.NONE);
    }
  }
}

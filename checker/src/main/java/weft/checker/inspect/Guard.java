package weft.checker.inspect;

import org.jspecify.annotations.Nullable;
import weft.kernel.Blueprint;
import weft.kernel.Kernel;
import weft.kernel.fault.Slip;
import weft.kernel.sched.Scheduler;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.SystemCall;

/**
 * Stands round the handler of an added call while programs run. After each call it throws a {@link
 * Slip} if the call has left state where a snapshot would not find it. Even a plain run needs
 * snapshots, to tell an endless spin from work.
 */
public final class Guard implements SystemCall.Handler {
  public static final String HOME = "a field of a kernel object, and list that in transferFields";

  private final SystemCall.Handler handler;
  private @Nullable AddedCode code;

  private Guard(SystemCall.Handler handler) {
    this.handler = handler;
  }

  /** Returns the same blueprint, with a guard round each added call. */
  public static Blueprint around(Blueprint blueprint) {
    return new Blueprint(
        blueprint.calls().replacingAdded(call -> call.handledBy(new Guard(ownHandler(call)))),
        blueprint.schedulers());
  }

  /** Returns the handler that a call's author wrote. */
  public static SystemCall.Handler ownHandler(SystemCall call) {
    return call.handler() instanceof Guard guard ? guard.handler : call.handler();
  }

  /** Returns a test, to be run at any time, that snapshots hold all of this kernel's scheduler. */
  public static Runnable ofScheduler(Kernel kernel) {
    Scheduler scheduler = kernel.dispatcher().scheduler();
    if (!AddedCode.isAdded(scheduler.getClass())) {
      return () -> {};
    }
    AddedCode code = AddedCode.of(scheduler);
    return () -> {
      SavedFields.requireInSnapshot(kernel);
      code.requireNothingKept(
          "the scheduler " + kernel.settings().scheduler(),
          "a field that is not static, and list that in transfer");
    };
  }

  @Override
  public void handle(Call call) {
    if (code == null) {
      code = AddedCode.of(handler);
    }
    Uses uses = new Uses(call.kernel(), null);
    uses.serve(handler, call);
    uses.addedObjects().forEach(object -> SavedFields.requireInSnapshot(object, call.kernel()));
    code.requireNothingKept("the system call " + call, HOME);
  }
}

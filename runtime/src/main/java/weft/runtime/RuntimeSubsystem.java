package weft.runtime;

import java.util.ArrayList;
import java.util.List;
import weft.kernel.Kernel;
import weft.kernel.StepWatch;
import weft.kernel.Subsystem;
import weft.kernel.process.ProcessAttachment;
import weft.kernel.process.ThreadAttachment;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.SystemCall;
import weft.runtime.rule.InvariantWatch;
import weft.runtime.rule.RuleCalls;
import weft.runtime.syscall.FileCalls;
import weft.runtime.syscall.LibraryCalls;
import weft.runtime.syscall.OutputCalls;
import weft.runtime.syscall.SignalCalls;
import weft.runtime.syscall.SystemVCalls;
import weft.runtime.unix.UnixProcess;
import weft.runtime.unix.UnixThread;

/** Plugs this module into every kernel. The kernel finds it through the list of services. */
public final class RuntimeSubsystem extends Subsystem {
  private final List<SystemCall> calls;

  public RuntimeSubsystem() {
    List<SystemCall> all = new ArrayList<>(SignalCalls.ALL);
    all.addAll(LibraryCalls.ALL);
    all.addAll(FileCalls.ALL);
    all.addAll(OutputCalls.ALL);
    all.addAll(SystemVCalls.ALL);
    all.addAll(RuleCalls.ALL);
    calls = List.copyOf(all);
  }

  @Override
  public List<SystemCall> calls() {
    return calls;
  }

  @Override
  public ProcessAttachment attachTo(Kernel kernel, UserProcess process) {
    return new UnixProcess(kernel, process);
  }

  @Override
  public ThreadAttachment attachTo(UserThread thread) {
    return new UnixThread(thread);
  }

  @Override
  public StepWatch watch(Kernel kernel) {
    return new InvariantWatch(kernel);
  }
}

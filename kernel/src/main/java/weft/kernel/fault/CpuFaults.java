package weft.kernel.fault;

import weft.cpu.CpuFault;
import weft.kernel.process.FaultWords;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;

/** The released name of {@link FaultWords}, which has moved to the processes that it knows. */
public final class CpuFaults {
  private CpuFaults() {}

  public static Misuse explain(CpuFault fault, UserThread thread, UserProcess process) {
    return FaultWords.explain(fault, thread, process);
  }
}

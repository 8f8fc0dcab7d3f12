package weft.kernel;

import weft.cpu.memory.Segment;
import weft.cpu.state.Archive;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.UserProcess;
import weft.kernel.state.Part;
import weft.kernel.state.PartKind;
import weft.kernel.state.Snapshot;
import weft.kernel.sync.KernelObject;

/** What a {@link Snapshot} of a kernel holds, in the order in which it must be restored. */
public final class KernelState {
  private KernelState() {}

  /** Saves or restores all that decides what happens next. */
  public static void transferState(Kernel kernel, Archive archive) {
    kernel.machine().transferState(archive);
    transferPrograms(kernel, archive);
    kernel.dispatcher().transfer(archive);
    kernel.gate().transferState(archive);
  }

  /** Saves or restores what decides what the programs can do, and nothing of when they will. */
  public static void transferPrograms(Kernel kernel, Archive archive) {
    for (PartKind kind : PartKind.values()) {
      kernel.table(kind).transfer(archive);
    }
    for (UserProcess process : kernel.processes().peekAll()) {
      for (Segment segment : process.privateSegments()) {
        segment.transfer(archive);
      }
    }
    for (KernelObject object : kernel.objects().peekAll()) {
      if (object instanceof SharedSegment shared) {
        shared.segment().transfer(archive);
      }
    }
  }

  /** Saves or restores the counters and names of the kernel, which decide nothing. */
  public static void transferNotes(Kernel kernel, Archive archive) {
    kernel.gate().transferCounters(archive);
    kernel.dispatcher().transferCounters(archive);
    kernel.threadManager().transferCounters(archive);
    for (PartKind kind : PartKind.values()) {
      for (Part part : kernel.table(kind).peekAll()) {
        part.transferNotes(archive);
      }
    }
  }
}

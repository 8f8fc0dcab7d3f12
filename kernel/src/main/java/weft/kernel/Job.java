package weft.kernel;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import weft.cpu.memory.Segment;
import weft.kernel.exe.Variable;
import weft.kernel.fault.Failure;
import weft.kernel.ipc.Keyboard;
import weft.kernel.process.ProcessManager;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;

/**
 * A process that the user started, with all its descendants. It is a view of the kernel's tables
 * and has no state of its own, so it stays valid when a snapshot is restored.
 *
 * @param pid the pid of the first process
 */
public record Job(Kernel kernel, int pid) {
  /** Whether a job can go on. */
  public enum Status {
    RUNNING,
    /** Only console input can wake it. */
    WAITING_FOR_INPUT,
    /** Only another job can wake it, through a published object or shared memory. */
    WAITING_FOR_OTHERS,
    /** Every thread is blocked, and nothing can wake any of them. */
    STUCK,
    ENDED;

    /** Returns whether none of its own threads, and no input, can wake it. */
    public boolean isStuck() {
      return this == STUCK || this == WAITING_FOR_OTHERS;
    }
  }

  /** Returns the first process, which stays in the table until {@link #reap}. */
  public UserProcess process() {
    return Objects.requireNonNull(kernel.processes().peek(pid - 1), "the job was reaped");
  }

  /** Returns the live threads of all its processes. */
  public List<UserThread> threads() {
    List<UserThread> threads = kernel.threads().peekAll();
    threads.removeIf(thread -> thread.label().job() != pid);
    return threads;
  }

  public Status status() {
    Status status = Status.ENDED;
    for (UserThread thread : threads()) {
      KernelObject awaited = kernel.objects().peek(thread.waitingOn());
      if (awaited == null || thread.isTimed() || kernel.dispatcher().hasAlarm(thread)) {
        return Status.RUNNING;
      }
      Status own =
          awaited instanceof Keyboard
              ? Status.WAITING_FOR_INPUT
              : awaited.isOpenToOtherJobs(thread) ? Status.WAITING_FOR_OTHERS : Status.STUCK;
      status = own.compareTo(status) < 0 ? own : status;
    }
    return status;
  }

  /** Returns the first fault, failed assertion or broken region in any of its processes. */
  public Optional<Failure> failure() {
    return process().failure();
  }

  /** Returns the words of a global variable of the first process, even after it has ended. */
  public int[] words(Variable variable) {
    Segment data = process().space().data();
    int[] words = new int[variable.shape().size()];
    for (int offset = 0; offset < words.length; offset++) {
      int address = variable.address() + offset;
      words[offset] = data.contains(address) ? data.read(address) : 0;
    }
    return words;
  }

  /** Ends all its processes, even one that has interrupts off. */
  public void kill() {
    for (UserProcess process : kernel.processes().peekAll()) {
      if (process.job() == pid && !process.hasEnded()) {
        kernel.processManager().end(process, ProcessManager.STATUS_KILLED, null);
      }
    }
    kernel.dispatcher().rouseCores();
  }

  /** Kills what is left of the job and frees its pid. The job must not be used afterwards. */
  public void reap() {
    kill();
    kernel.processManager().reap(process());
  }
}

package weft.kernel;

import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import weft.kernel.process.ProcessAttachment;
import weft.kernel.process.ThreadAttachment;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.SystemCall;

/**
 * The socket for what is no part of the textbook, such as the files and signals that C programs
 * expect. Weft's module {@code runtime} plugs into it. This class itself adds nothing, and you can
 * read the kernel as if that were all.
 *
 * <p>Every kernel has the one subsystem that the class path names in {@code
 * META-INF/services/weft.kernel.Subsystem}. For additions of your own, write an {@link Extension}.
 */
public class Subsystem {
  /** Apart, so that loading a subclass does not start the search for it. */
  private static final class Found {
    static final Subsystem ONE = find();

    private static Subsystem find() {
      Iterator<Subsystem> found =
          ServiceLoader.load(Subsystem.class, Subsystem.class.getClassLoader()).iterator();
      return found.hasNext() ? found.next() : new Subsystem();
    }
  }

  protected Subsystem() {}

  public static Subsystem installed() {
    return Found.ONE;
  }

  /** Returns whether a number is one of those kept for a subsystem's calls. */
  public static boolean owns(int call) {
    return (call >= 65 && call <= 69) || (call >= 200 && call <= 299);
  }

  /** Returns its system calls, which join the standard table. */
  public List<SystemCall> calls() {
    return List.of();
  }

  /** Returns what it keeps in a process control block, which is still blank. */
  public ProcessAttachment attachTo(Kernel kernel, UserProcess process) {
    return ProcessAttachment.NONE;
  }

  /** Returns what it keeps in a thread control block, which is still blank. */
  public ThreadAttachment attachTo(UserThread thread) {
    return ThreadAttachment.NONE;
  }

  /** Returns what watches the steps of a kernel that is booting. */
  public StepWatch watch(Kernel kernel) {
    return new StepWatch(kernel);
  }
}

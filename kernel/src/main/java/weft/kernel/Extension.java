package weft.kernel;

import java.util.List;
import weft.kernel.sched.Schedulers;
import weft.kernel.syscall.SystemCall;

/**
 * Your additions to the kernel. A kernel object needs no entry: it arrives with the call that makes
 * it.
 *
 * <p>{@code weft --extension} finds a public class that implements this by its name in the file
 * {@code META-INF/services/weft.kernel.Extension}. A test passes one to {@code Rig.boot}.
 */
public interface Extension {
  /** Returns the new system calls. Their numbers are from 500 to 1023. */
  default List<SystemCall> calls() {
    return List.of();
  }

  /** Returns the new scheduling policies. */
  default List<Schedulers.Entry> schedulers() {
    return List.of();
  }
}

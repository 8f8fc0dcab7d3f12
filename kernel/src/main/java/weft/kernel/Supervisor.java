package weft.kernel;

import weft.kernel.fault.Misuse;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.SystemCall;

/**
 * Watches over a part of a program that the rest does not trust, such as a student's functions
 * under a teacher's driver. That part is the <em>guest</em>, and the rest is its <em>host</em>.
 *
 * <p>It sees only the steps that a {@link Director} makes. What it must remember about a thread it
 * keeps in {@link UserThread#crossings}, which is saved with the thread.
 */
public interface Supervisor {
  /** Makes one step of a thread by running {@code step}, and may then fail the thread. */
  void direct(Kernel kernel, UserThread thread, Runnable step);

  /** Throws {@link Misuse} if a thread may not make this call. */
  void admit(UserThread thread, SystemCall call);

  /** Throws {@link Misuse} if a thread's system call may not touch this word. */
  void admit(UserThread thread, int address);
}

package weft.views.page;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One moment of an execution: the step that led to it, and what that step changed. In each map, a
 * null value says that the thing is gone. {@code data.js} declares the same shapes for the script.
 *
 * @param step how many instructions have been executed
 * @param action what led here; null in the first frame, whose maps hold the whole state
 * @param deeds what the cores and the kernel did, in order
 * @param cores by number
 * @param threads by serial number
 * @param objects by index in the kernel's table
 * @param words by process and address
 */
record Frame(
    long step,
    @Nullable Action action,
    String output,
    List<Deed> deeds,
    Map<Integer, @Nullable CoreShot> cores,
    Map<Integer, @Nullable ThreadShot> threads,
    Map<Integer, @Nullable ObjectShot> objects,
    Map<Long, @Nullable WordShot> words) {

  /**
   * What one thread did, or the kernel between two instructions.
   *
   * @param thread its serial number, or -1 for the kernel
   * @param core where, or -1
   * @param place null for what happens between instructions, such as a store reaching memory
   * @param failure the message of a fault, failed assertion or broken region, or empty
   */
  record Action(
      int thread, int core, @Nullable Place place, List<String> effects, String failure) {}

  /**
   * One thing that a core or the kernel did.
   *
   * @param core where, or -1 for what is done from outside
   * @param sign how the core's lane marks it: expired, timer, sent, woken, or empty
   */
  record Deed(int core, String words, String sign) {}

  /**
   * A core.
   *
   * @param mode running, spinning (its thread busy-waits), kernel, contending (for the kernel lock)
   *     or halted
   * @param thread the name of its thread, or empty
   * @param cause why it is in the kernel, or empty
   * @param call the name of the system call that is the cause, or empty
   * @param masked whether its interrupts are off
   * @param pending the interrupt that has come and is not yet taken, or empty
   */
  record CoreShot(
      String mode, String thread, String cause, String call, boolean masked, String pending) {}

  /** A line, counted from 1, of the n-th of the execution's files. */
  record Place(int file, int line) {}

  /**
   * A thread.
   *
   * @param state running, spinning, ready, blocked, sleeping or ended
   * @param registers r0 to r7, for a thread in assembly source
   * @param buffered its stores that have not reached memory, oldest first
   */
  record ThreadShot(
      String name,
      String state,
      int core,
      @Nullable Place place,
      String awaited,
      List<String> wants,
      List<String> inside,
      List<Integer> registers,
      List<String> buffered) {
    static final String ENDED = "ended";

    static ThreadShot ended(String name) {
      return new ThreadShot(name, ENDED, -1, null, "", List.of(), List.of(), List.of(), List.of());
    }
  }

  /**
   * A semaphore, lock or other thing to wait on. Threads are given by serial number.
   *
   * @param kind empty for a thing that the program did not make, such as the end of a thread
   * @param waiters the head of its queue
   * @param waiting the length of its queue
   */
  record ObjectShot(
      String name,
      String kind,
      String state,
      List<Integer> holders,
      List<Integer> waiters,
      int waiting) {}

  /** One value in memory. It is text because a script's numbers cannot hold 64 bits. */
  record WordShot(String name, String value) {}
}

package weft.checker;

import java.util.Optional;
import weft.checker.inspect.AddedCode;
import weft.checker.inspect.Reach;

/** Finds the mistakes in an extension that show without running it. A check finds the others. */
public final class Slips {
  private Slips() {}

  /**
   * Says where an extension's code uses the host's chance, clock or threads, and what to use
   * instead. Weft refuses to load such an extension.
   */
  public static Optional<String> useOfHost(Class<?> extension) {
    return AddedCode.ofExtension(extension)
        .reaching(Reach.HOST)
        .map(
            mention ->
                mention
                    + ", but a seed must give the same run every time, and one host thread drives the kernel. Take chance from kernel.pick(thread, Choice.CHOOSE, n), or in a scheduler from kernel.chooser().pick(Choice.THREAD, n); take the time from kernel.machine().now(); and wait in a WaitQueue");
  }
}

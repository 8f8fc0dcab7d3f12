package weft.shell.extension;

import java.lang.management.ManagementFactory;
import java.util.function.Consumer;

/**
 * Notices that an extension's code does not return. Java cannot stop such a thread, so all that is
 * left is to say where it is, and to end Weft.
 */
public final class Watchdog extends Thread {
  private static final int SECONDS = 5;
  private static final int LOOKS_PER_SECOND = 50;

  private final Consumer<String> giveUp;

  public Watchdog(Consumer<String> giveUp) {
    super("watchdog");
    this.giveUp = giveUp;
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      while (true) {
        sleep(1000);
        for (Thread thread : getAllStackTraces().keySet()) {
          if (staysInExtension(thread) && !isDebugged()) {
            giveUp.accept(
                "an extension's code has not returned for "
                    + SECONDS
                    + " seconds. The kernel runs on one thread, so a loop in it cannot wait for another call; to wait, block in a queue."
                    + Blame.placesIn(thread.getStackTrace()));
          }
        }
      }
    } catch (InterruptedException ending) {
      interrupt();
    }
  }

  private static boolean staysInExtension(Thread thread) throws InterruptedException {
    for (int look = 0; look < SECONDS * LOOKS_PER_SECOND; look++) {
      if (Blame.placesIn(thread.getStackTrace()).isEmpty()) {
        return false;
      }
      sleep(1000 / LOOKS_PER_SECOND);
    }
    return true;
  }

  /** A thread may stand at a breakpoint for as long as its owner likes. */
  private static boolean isDebugged() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .anyMatch(option -> option.contains("jdwp"));
  }
}

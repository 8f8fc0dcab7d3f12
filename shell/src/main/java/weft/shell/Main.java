package weft.shell;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import weft.shell.command.Commands;
import weft.shell.extension.Watchdog;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.Interrupt;
import weft.shell.host.Relaunch;
import weft.shell.host.Terminals;
import weft.views.text.Printer;
import weft.views.text.Style;

/** The {@code weft} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    OptionalInt relaunched =
        Relaunch.isNeeded(List.of(arguments))
            ? Relaunch.run(List.of(arguments))
            : OptionalInt.empty();
    if (relaunched.isPresent()) {
      System.exit(relaunched.getAsInt());
    }
    Host host =
        new Host(
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Terminals.detect(),
            System.getenv(),
            Path.of(""));
    Farewell farewell = new Farewell(host);
    Runtime.getRuntime().addShutdownHook(farewell);
    new Watchdog(
            message -> {
              host.divertTo(null);
              host.err().paragraph(0, Style.WARNING, "weft: " + message);
              host.flush();
              host.close();
              Runtime.getRuntime().halt(ExitCode.BAD_INPUT.number());
            })
        .start();
    int code = run(host, List.of(arguments)).number();
    farewell.finished(code);
    System.exit(code);
  }

  /** Carries out one command line, and closes the host. */
  public static ExitCode run(Host host, List<String> words) {
    try (host) {
      Session session = new Session(host);
      ExitCode code = Commands.execute(session, words, false);
      host.flush();
      return code;
    } catch (Printer.Broken broken) {
      try {
        host.divertTo(null);
        host.err().println("weft: " + broken.getMessage());
        host.flush();
      } catch (Printer.Broken bothBroken) {
        // There is nowhere left to say it; the exit code does.
      }
      return ExitCode.BAD_INPUT;
    }
  }

  /**
   * Turns Ctrl-C into the host's {@link Interrupt}. Java has no portable signal handlers, but the
   * signal starts a shutdown, and this hook holds that up until the command has ended tidily.
   */
  private static final class Farewell extends Thread {
    private static final int PATIENCE_SECONDS = 10;

    private final Host host;
    private final CountDownLatch done = new CountDownLatch(1);
    private volatile int code;

    Farewell(Host host) {
      this.host = host;
    }

    void finished(int exitCode) {
      code = exitCode;
      done.countDown();
    }

    @Override
    public void run() {
      if (done.getCount() == 0 || host.isWaitingForUser()) {
        return;
      }
      host.interrupt().raiseForGood();
      try {
        if (done.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          Runtime.getRuntime().halt(code);
        }
      } catch (InterruptedException impatient) {
        Thread.currentThread().interrupt();
      }
    }
  }
}

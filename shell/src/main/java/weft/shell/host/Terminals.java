package weft.shell.host;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Which of the standard streams are terminals.
 *
 * @param input whether a person is typing
 */
public record Terminals(boolean input, boolean output, boolean error) {
  public static final Terminals NONE = new Terminals(false, false, false);

  /** Looks at this process's streams. Only Linux tells them apart without loading native code. */
  public static Terminals detect() {
    try {
      return new Terminals(isTerminal(0), isTerminal(1), isTerminal(2));
    } catch (IOException | InvalidPathException notLinux) {
      return detectAnywhere();
    }
  }

  /** Java's console stands for input and output together, and says nothing of standard error. */
  static Terminals detectAnywhere() {
    return hasConsole() ? new Terminals(true, true, Screen.showsErrors()) : NONE;
  }

  private static boolean isTerminal(int descriptor) throws IOException {
    String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    return device.startsWith("/dev/pts/")
        || device.startsWith("/dev/tty")
        || device.equals("/dev/console");
  }

  @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 always have a console, so it is asked too
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}

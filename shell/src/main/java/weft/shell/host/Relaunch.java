package weft.shell.host;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jline.utils.Signals;

/**
 * Starts the jar again in a UTF-8 locale. In Linux's C locale, Java can neither read an argument
 * nor name a file outside ASCII, and nothing changes that once it has started. The launcher avoids
 * the matter; this is for the bare jar.
 */
public final class Relaunch {
  private static final String LOCALE = "C.UTF-8";
  private static final Path COMMAND_LINE = Path.of("/proc/self/cmdline");

  private Relaunch() {}

  /** Returns whether this command line may name a file that this Java cannot. */
  public static boolean isNeeded(List<String> words) {
    if (!"ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"))
        || LOCALE.equals(System.getenv("LC_ALL"))) {
      return false;
    }
    String all = String.join("", words) + System.getProperty("user.dir");
    return (startsShell(words) || !isAscii(all) || leadToOtherNames(words))
        && Files.isReadable(COMMAND_LINE);
  }

  private static boolean startsShell(List<String> words) {
    return words.isEmpty()
        || (words.get(0).startsWith("-") && (words.size() > 1 || words.get(0).contains("=")));
  }

  /** A folder may hold any name, and a source file may include what lies beside it. */
  private static boolean leadToOtherNames(List<String> words) {
    for (String word : words) {
      File file = new File(word.startsWith("-I") ? word.substring(2) : word);
      String[] beside = file.isFile() ? file.getAbsoluteFile().getParentFile().list() : null;
      if (file.isDirectory() || (beside != null && !isAscii(String.join("", beside)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAscii(String text) {
    return StandardCharsets.US_ASCII.newEncoder().canEncode(text);
  }

  /** Returns the exit code of the second Java, or nothing if it could not be started. */
  public static OptionalInt run(List<String> words) {
    Terminals terminals = Terminals.detect();
    if (startsShell(words) && terminals.input() && terminals.output()) {
      // Ctrl-Z is meant for a job of the second Java. If this one stopped, both would lose the
      // keys.
      Signals.register("TSTP", () -> {});
    }
    try {
      ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-c", script()).inheritIO();
      builder.environment().put("LC_ALL", LOCALE);
      Process child = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> follow(child)));
      return OptionalInt.of(child.onExit().join().exitValue());
    } catch (IOException failure) {
      return OptionalInt.empty();
    }
  }

  /** Repeats the command line in octal escapes, since this Java could not pass its bytes on. */
  private static String script() throws IOException {
    StringBuilder script = new StringBuilder("exec");
    StringBuilder word = new StringBuilder();
    for (byte next : Files.readAllBytes(COMMAND_LINE)) {
      if (next == 0) {
        script.append(" \"$(printf '").append(word).append("')\"");
        word.setLength(0);
      } else {
        word.append('\\').append(Integer.toOctalString(Byte.toUnsignedInt(next)));
      }
    }
    return script.toString();
  }

  /** Passes a signal on. A terminal's Ctrl-C reaches the child by itself, and it may live on. */
  private static void follow(Process child) {
    if (!Terminals.detect().input()) {
      child.destroy();
    }
    Runtime.getRuntime().halt(child.onExit().join().exitValue());
  }
}

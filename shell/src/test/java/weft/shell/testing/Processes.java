package weft.shell.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import weft.views.text.Words;

/** Real processes, for the tests named {@code *IT}, which run once the jar is built. */
public final class Processes {
  public static final Path JAR = Weft.CHECKOUT.resolve("shell/target/weft.jar");
  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  /** Only a guard against a hang: no test depends on how long something takes. */
  static final Duration PATIENCE = Duration.ofMinutes(4);

  private Processes() {}

  /** Returns the command that starts the built jar with these arguments. */
  public static List<String> jar(String... arguments) {
    List<String> command =
        new ArrayList<>(List.of(JAVA.toString(), "-Xmx256m", "-jar", JAR.toString()));
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs a line of sh in a folder, in which {@code weft} stands for the built jar. */
  public static Result sh(Path folder, String script) {
    try {
      // Through a file, so that the script's bytes do not depend on this JVM's locale.
      Path file = Files.createTempFile(folder, ".script", ".sh");
      Files.writeString(file, "weft() { " + quoted(jar()) + " \"$@\"; }\n" + script + "\n");
      return run(folder, List.of("sh", file.toString()));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static String quoted(List<String> words) {
    return words.stream().map(Words::quote).collect(Collectors.joining(" "));
  }

  /** Runs a command in a folder, with no input. */
  public static Result run(Path folder, List<String> command) {
    try {
      Path out = Files.createTempFile(folder, ".out", ".txt");
      Path err = Files.createTempFile(folder, ".err", ".txt");
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      builder
          .environment()
          .keySet()
          .removeAll(
              List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "WEFT_JAVA_OPTS"));
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError(command + " did not end");
      }
      String output = take(out);
      String errors = take(err);
      return new Result(process.exitValue(), output, errors, output + errors);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
  }

  private static String take(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    Files.delete(file);
    return text;
  }
}

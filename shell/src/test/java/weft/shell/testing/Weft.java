package weft.shell.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import weft.shell.Main;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.Terminals;
import weft.views.text.Words;

/** Runs Weft's command line in this JVM, in a folder of the test's own. */
public record Weft(Path folder, Map<String, String> environment) {
  /** The root of the checkout. Maven runs these tests in the shell module. */
  public static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  public Weft(Path folder) {
    this(folder, Map.of());
  }

  /** Returns a Weft in the same folder whose text must fit so many columns. */
  public Weft columns(int columns) {
    return new Weft(folder, Map.of("COLUMNS", Integer.toString(columns)));
  }

  /** Writes a file into the folder. */
  public Weft file(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return this;
  }

  /** Runs a command line such as {@code "run barber --seed 1"}, with no input. */
  public Result run(String line) {
    return run(line, "");
  }

  public Result run(String line, String input) {
    return run(
        Words.split(line).list(), new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
  }

  /** Pipes these lines to a shell that has the seed 1. */
  public Result shell(String... lines) {
    return run("--seed 1", String.join("\n", lines) + "\n");
  }

  /** Runs a command line. The folder's own path is taken out of what it prints. */
  public Result run(List<String> words, InputStream input) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    ByteArrayOutputStream out = copyingTo(all);
    ByteArrayOutputStream err = copyingTo(all);
    ExitCode code = Main.run(new Host(input, out, err, Terminals.NONE, environment, folder), words);
    return new Result(code.number(), text(out), text(err), text(all));
  }

  private static ByteArrayOutputStream copyingTo(ByteArrayOutputStream copy) {
    return new ByteArrayOutputStream() {
      @Override
      public synchronized void write(byte[] bytes, int offset, int length) {
        super.write(bytes, offset, length);
        copy.write(bytes, offset, length);
      }
    };
  }

  private String text(ByteArrayOutputStream bytes) {
    return bytes
        .toString(StandardCharsets.UTF_8)
        .replace(folder + folder.getFileSystem().getSeparator(), "");
  }
}

package weft.shell.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The code blocks of one page of the manual. */
public record Manual(String text) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```([^\\n]*)\\n(.*?)^```$");

  public static Manual page(String name) {
    try {
      return new Manual(Files.readString(Weft.CHECKOUT.resolve("docs").resolve(name)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the blocks whose fence names a file, by that name. */
  public Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    BLOCK
        .matcher(text)
        .results()
        .filter(block -> block.group(1).contains("file="))
        .forEach(block -> files.put(block.group(1).replaceAll(".*file=", ""), block.group(2)));
    return files;
  }

  /** Returns the lines of all the blocks that have this fence. */
  public List<String> lines(String fence) {
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> block.group(1).equals(fence))
        .flatMap(block -> block.group(2).lines())
        .toList();
  }
}

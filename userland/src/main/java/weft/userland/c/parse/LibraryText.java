package weft.userland.c.parse;

import java.util.function.Supplier;
import weft.userland.c.lex.LibraryFiles;
import weft.userland.source.Edition;

/** The text of the C library without the dialect's words, where {@code #if} finds its constants. */
public record LibraryText(Edition edition) implements Supplier<String> {
  @Override
  public String get() {
    StringBuilder text = new StringBuilder("\n");
    for (String file : Library.files()) {
      text.append(file.equals(Library.DIALECT) ? "" : LibraryFiles.read(file, edition).text());
    }
    return text.toString();
  }
}

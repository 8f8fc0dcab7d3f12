package weft.userland.c.preprocess;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import weft.kernel.Blueprint;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo.Size;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.source.Edition;
import weft.userland.source.Source;

/**
 * One file after the preprocessor.
 *
 * @param shown the file that its reader knows, which line markers may have named
 * @param headers the standard headers that it includes
 * @param missingHeaders those that it includes and Weft does not have
 * @param options what {@code #pragma weft} chose
 * @param sizes the macros that are just a number, and are used
 * @param constants the macros that are one value, used or not
 * @param included the user's own files that it includes
 * @param onlyShared the only names that it shares with other files, if it is sealed off from them
 * @param companion the program that exec starts and this file is a part of; empty for the first
 */
public record Preprocessed(
    Source source,
    Source shown,
    List<Token> tokens,
    Set<String> headers,
    List<String> missingHeaders,
    Settings options,
    List<Size> sizes,
    List<Size> constants,
    List<Source> included,
    Edition edition,
    Blueprint blueprint,
    Optional<Set<String>> onlyShared,
    String companion) {
  /** Returns the same file, sharing no names with others but these. */
  public Preprocessed sealedBut(Set<String> names) {
    return new Preprocessed(
        source,
        shown,
        tokens,
        headers,
        missingHeaders,
        options,
        sizes,
        constants,
        included,
        edition,
        blueprint,
        Optional.of(names),
        companion);
  }

  /** Returns the same file, as a part of the companion with this name. */
  public Preprocessed partOf(String name) {
    return new Preprocessed(
        source,
        shown,
        tokens,
        headers,
        missingHeaders,
        options,
        sizes,
        constants,
        included,
        edition,
        blueprint,
        onlyShared,
        name);
  }

  /** Returns whether a function or a global of this name can be one for several files. */
  public boolean mayShare(String name) {
    return onlyShared.isEmpty() || onlyShared.get().contains(name);
  }

  /** Returns a cursor at its first token. */
  public Tokens cursor() {
    return new Tokens(tokens, new Place(source, 0, 0, false));
  }
}

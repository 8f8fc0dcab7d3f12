package weft.fuzz;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.kernel.Blueprint;
import weft.userland.Toolchain;
import weft.userland.source.CodePages;
import weft.userland.source.Edition;
import weft.userland.source.Reading;
import weft.userland.source.Source;

/**
 * Any bytes are decoded or refused, as a C file's are. The first byte stands for {@code
 * --encoding}: it picks a code page if it is small, and else leaves that to be guessed.
 */
public final class EncodingTarget {
  static final List<Charset> PAGES =
      CodePages.titles().stream().flatMap(title -> CodePages.named(title).stream()).toList();

  /** The files are only named, and this folder does not exist, so nothing can be included. */
  private static final Path NOWHERE = Path.of("nowhere");

  private EncodingTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    if (data.length == 0) {
      return;
    }
    int page = Byte.toUnsignedInt(data[0]);
    Optional<Charset> given = page < PAGES.size() ? Optional.of(PAGES.get(page)) : Optional.empty();
    Reading reading = new Reading(NOWHERE, List.of(), given, Edition.CURRENT, Blueprint.STANDARD);
    byte[] bytes = Arrays.copyOfRange(data, 1, data.length);
    Exercise.built(
        () ->
            Toolchain.build(
                Source.of(Path.of("fuzz.c"), bytes, reading, Exercise::show),
                Map.of(),
                Exercise::show));
  }
}

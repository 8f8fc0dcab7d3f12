package weft.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import weft.kernel.Blueprint;
import weft.userland.c.CCompiler;
import weft.userland.source.BuildException;
import weft.userland.source.Edition;
import weft.userland.source.Source;
import weft.userland.source.TextFiles;

/**
 * Any C files are refused, or link into a program that loads and runs. Form feeds cut the input
 * into a header, {@code shared.h}, and the files.
 */
public final class LinkerTarget {
  private static final int MOST_PARTS = 5;

  private LinkerTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    Exercise.built(
        () ->
            CCompiler.compile(
                files(TextFiles.decode(data).split("\f", MOST_PARTS)),
                Map.of(),
                Exercise::show,
                Edition.CURRENT,
                Blueprint.STANDARD));
  }

  private static List<Source> files(String[] parts) {
    Source.Includes header =
        (from, name) -> {
          if (!name.equals("shared.h")) {
            throw BuildException.about(name, "there is no such file", "");
          }
          return Source.of(name, parts[0]);
        };
    List<Source> files = new ArrayList<>();
    for (int part = Math.min(1, parts.length - 1); part < parts.length; part++) {
      files.add(Source.of("part" + part + ".c", parts[part], header));
    }
    return files;
  }
}

package weft.views.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceFile;
import weft.kernel.exe.SourceLine;
import weft.views.text.Text;

/** The user's source files of one execution, numbered as they are met. */
final class Sources {
  private final List<SourceFile> files = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Adds the files of a program that is being run. */
  void add(Executable program) {
    for (SourceFile file : program.debug().files()) {
      if (!file.library() && numbers.putIfAbsent(file.name(), files.size()) == null) {
        List<String> lines = file.lines().stream().map(Text::safe).toList();
        files.add(new SourceFile(Text.oneLine(file.name()), lines, false));
      }
    }
  }

  /** Returns where the page shows this line, or null if it is none of the user's. */
  Frame.@Nullable Place placeOf(SourceLine line) {
    Integer file = numbers.get(line.file());
    return file == null || line.library() ? null : new Frame.Place(file, line.number());
  }

  List<SourceFile> files() {
    return files;
  }
}

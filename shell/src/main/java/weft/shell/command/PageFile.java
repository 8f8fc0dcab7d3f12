package weft.shell.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weft.shell.host.Host;
import weft.shell.host.OutputFile;
import weft.views.run.Program;

/** The file that {@code --html} names. */
final class PageFile {
  private PageFile() {}

  /** Returns the file, unless it is one of the program's or is named by one of the other flags. */
  static OutputFile named(Host host, Arguments arguments, Program program, Flag... others) {
    String name = arguments.value(Flag.HTML).orElseThrow();
    Path path = host.path(name).normalize();
    List<String> taken = new ArrayList<>(program.sources());
    for (Flag other : others) {
      for (String file : arguments.values(other)) {
        if (host.path(file).normalize().equals(path)) {
          throw arguments.misuse("--html and " + other.name() + " name the same file");
        }
        taken.add(file);
      }
    }
    return new OutputFile(host, name, taken);
  }

  /** Returns the words that chose what a check asks, which its page must repeat to be honest. */
  static List<String> searchFlags(Arguments arguments) {
    List<String> words = new ArrayList<>();
    for (Flag flag : List.of(SearchFlags.ONLY, SearchFlags.REQUIRE, SearchFlags.INPUT)) {
      arguments.values(flag).forEach(value -> words.addAll(List.of(flag.name(), value)));
    }
    return words;
  }
}

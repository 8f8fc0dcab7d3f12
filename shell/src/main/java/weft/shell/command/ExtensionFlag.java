package weft.shell.command;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.views.run.Extensions;
import weft.views.text.Words;

/** {@code --extension}, which every command takes, before its name or after it. */
final class ExtensionFlag {
  static final Flag FLAG =
      new Flag(
          Extensions.FLAG,
          "FILE",
          "add the system calls and schedulers of a jar, or of a folder of classes");

  private ExtensionFlag() {}

  /** Loads the extensions that a command line names, and returns its other words. */
  static List<String> take(Session session, List<String> words) {
    int dashes = words.contains("--") ? words.indexOf("--") : words.size();
    List<String> names = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Iterator<String> left = words.subList(0, dashes).iterator(); left.hasNext(); ) {
      String word = left.next();
      String[] parts = Words.withPlainDashes(word).split("=", 2);
      if (!parts[0].equals(FLAG.name())) {
        others.add(word);
        continue;
      }
      String name = parts.length == 2 ? parts[1] : left.hasNext() ? left.next() : "";
      if (name.isEmpty() || name.startsWith("--")) {
        throw new UserError(FLAG.name() + " needs a jar, or a folder of classes");
      }
      names.add(name);
    }
    others.addAll(words.subList(dashes, words.size()));
    session.extensionFiles().beginCommand(names);
    return others;
  }
}

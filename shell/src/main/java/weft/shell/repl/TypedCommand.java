package weft.shell.repl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.shell.host.Host;
import weft.shell.host.Redirection;
import weft.shell.host.UserError;
import weft.userland.rules.Rules;
import weft.views.text.Words;

/**
 * One line of the shell: the words of a command, and the files that its output goes into.
 *
 * <p>Only a word that begins with an unquoted {@code >} redirects. So {@code 'n > 0'}, {@code n>0}
 * and {@code p->next} are all text.
 */
record TypedCommand(
    List<String> words,
    boolean background,
    Redirection.@Nullable Target output,
    Redirection.@Nullable Target errors) {

  /** The arrow, with the stream before it: 1 is output, 2 is errors, and an ampersand both. */
  static final Pattern ARROW = Pattern.compile("([12&]?)(>>?+)(?!=)");

  private static final String JOIN = "2>&1";

  private static final Set<String> WRITING_FLAGS = Set.of("--html", "--save-schedule", "-o");

  static TypedCommand parse(Host host, String line) {
    Words split = Words.split(line);
    if (split.unclosed()) {
      throw new UserError("a quote is not closed");
    }
    List<String> words = new ArrayList<>();
    Redirection.Target output = null;
    Redirection.Target errors = null;
    boolean joined = false;
    for (int at = 0; at < split.list().size(); at++) {
      Matcher arrow = ARROW.matcher(split.typed().get(at));
      if (split.typed().get(at).equals(JOIN)) {
        joined = true;
      } else if (!arrow.lookingAt()) {
        String word = split.list().get(at);
        words.add(words.contains("--") ? word : host.expandHome(word));
      } else {
        boolean apart = arrow.end() == split.typed().get(at).length();
        String name = apart ? nameAt(split, ++at) : split.list().get(at).substring(arrow.end());
        requireFileName(name, arrow.group(), words);
        Redirection.Target target =
            new Redirection.Target(host.expandHome(name), arrow.group(2).length() == 2);
        boolean ofErrors = arrow.group(1).equals("2");
        if ((ofErrors ? errors : output) != null) {
          throw new UserError(
              "one stream cannot go into two files; leave out one " + arrow.group());
        }
        output = ofErrors ? output : target;
        errors = ofErrors ? target : errors;
        joined |= arrow.group(1).equals("&");
      }
    }
    // A line pasted from the manual may begin with the launcher's name.
    if (words.size() > 1 && (words.get(0).equals("weft") || words.get(0).equals("./weft"))) {
      words.remove(0);
    }
    if (words.isEmpty() && !split.list().isEmpty()) {
      throw new UserError("a command must come first, as in 'run barber > out.txt'");
    }
    // As in a Unix shell, %1 alone brings that job to the foreground, and %1 & lets it run behind.
    if (words.size() == 1 && words.get(0).startsWith("%")) {
      return new TypedCommand(
          List.of(split.background() ? "bg" : "fg", words.get(0)), false, output, errors);
    }
    return new TypedCommand(
        words, split.background(), output, joined && output != null ? output : errors);
  }

  private static String nameAt(Words split, int at) {
    boolean missing = at == split.list().size() || ARROW.matcher(split.typed().get(at)).lookingAt();
    return missing ? "" : split.list().get(at);
  }

  private static void requireFileName(String name, String arrow, List<String> before) {
    if (name.isEmpty() || name.startsWith("&") || name.startsWith(">")) {
      throw new UserError(arrow + " needs the name of a file after it");
    }
    // Half of a comparison would be checked in place of the whole, and might hold.
    int flag = before.size() - 2;
    if (flag >= 0
        && Words.withPlainDashes(before.get(flag)).equals(Rules.INVARIANT)
        && !name.matches(".*[./\\\\].*")) {
      throw new UserError(
          "this would write to a file named "
              + name
              + "; put a comparison in quotes, as in "
              + Rules.INVARIANT
              + " 'n > 0', or write ./"
              + name
              + " for the file");
    }
  }

  /** Returns the files that the output goes into, or null if it goes into none. */
  @Nullable Redirection redirection(Host host) {
    if (output == null && errors == null) {
      return null;
    }
    List<String> named = new ArrayList<>();
    for (String word : words.subList(1, words.size())) {
      named.add(word.startsWith("--") ? word.substring(word.indexOf('=') + 1) : word);
    }
    for (int at = 1; at < words.size(); at++) {
      requireNotWrittenBy(host, words.get(at), at + 1 < words.size() ? words.get(at + 1) : "");
    }
    return new Redirection(host, output, errors, named);
  }

  /** Refuses to print into the very file that a flag has the command write. */
  private void requireNotWrittenBy(Host host, String word, String next) {
    String[] flag = word.split("=", 2);
    if (!WRITING_FLAGS.contains(flag[0])) {
      return;
    }
    Path written = host.path(flag.length == 2 ? flag[1] : next).normalize();
    for (Redirection.Target target : Stream.of(output, errors).filter(Objects::nonNull).toList()) {
      if (host.path(target.name()).normalize().equals(written) && !written.startsWith("/dev")) {
        throw new UserError(flag[0] + " and > name the same file; leave out one of them");
      }
    }
  }
}

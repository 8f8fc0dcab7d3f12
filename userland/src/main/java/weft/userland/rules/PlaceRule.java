package weft.userland.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One {@code --exclusive} or {@code --shared}, read and found in the code.
 *
 * <pre>
 * place = point [ ".." point ] { "by" expression | "on" expression { "," expression } }
 * point = [ file ":" ] line | function | "/" words "/"
 * </pre>
 *
 * @param text as the user wrote it
 * @param by the value that threads must have in common to share it
 * @param on the values for each of which the rule holds separately
 */
record PlaceRule(
    String text, boolean shared, Stretch stretch, @Nullable Syntax by, List<Syntax> on) {
  private static final String NAME = "[$\\p{L}_][$\\p{L}\\p{N}_]*";

  /** A file's name may hold almost anything, so the other kinds of point are tried first. */
  private static final String POINT =
      String.join("|", "/.+?/", "\\d+", NAME + "(?:\\." + NAME + ")?", ".+?:\\d+");

  private static final Pattern WORDS = Pattern.compile("(?s)/(.+)/");
  private static final Pattern LINE = Pattern.compile("(?:(.+):)?(\\d+)");
  private static final Pattern NEXT =
      Pattern.compile("(?s)\\s*(" + POINT + ")(?=\\s*\\.\\.|\\s*$|\\s+(?:by|on)\\b)");

  static PlaceRule read(String text, boolean shared, Flow flow) {
    List<String> ends = new ArrayList<>();
    String rest = takePoint(text, ends);
    if (rest.startsWith("..")) {
      rest = takePoint(rest.substring(2), ends);
    }
    SyntaxReader reader = new SyntaxReader(rest);
    Syntax by = reader.accept("by") ? reader.expression() : null;
    List<Syntax> on = new ArrayList<>();
    if (reader.accept("on")) {
      do {
        on.add(reader.expression());
      } while (reader.accept(","));
    }
    if (by == null && reader.accept("by")) {
      by = reader.expression();
    }
    reader.expectEnd(rest.startsWith("..") ? "'by' or 'on'" : "an operator");
    Stretch stretch = find(flow, ends.get(0), ends.get(ends.size() - 1));
    if (!stretch.isPassable()) {
      throw new Refusal(
          "no thread that reaches " + ends.get(0) + " can go on to " + ends.get(ends.size() - 1),
          "one thread must pass both, in that order");
    }
    return new PlaceRule(text.strip(), shared || by != null, stretch, by, on);
  }

  /** Returns what stories call it, as in "enters line 14". */
  String name() {
    if (text.matches("(?s)\\d+\\s*\\.\\.\\s*\\d+(\\s.*)?")) {
      return "lines " + text;
    }
    return text.matches("(?s)\\d+((\\s|\\.\\.).*)?") ? "line " + text : text;
  }

  /** Adds the point at the start of a text to a list, and returns what follows it. */
  private static String takePoint(String text, List<String> points) {
    Matcher point = NEXT.matcher(text);
    if (!point.lookingAt()) {
      throw new Refusal(
          "this is no place",
          "give a line (14), a function (eat), printed words (/is reading/), or two of these"
              + " with .. between them (14..20)");
    }
    points.add(point.group(1));
    return text.substring(point.end()).strip();
  }

  private static Stretch find(Flow flow, String from, String to) {
    Points points = new Points(flow);
    Matcher start = LINE.matcher(from);
    Matcher end = LINE.matcher(to);
    if (!start.matches() || !end.matches() || from.equals(to)) {
      return new Stretch(flow, point(points, from), point(points, to), new BitSet());
    }
    int file = fileOf(points, start);
    int endFile = end.group(1) == null ? file : fileOf(points, end);
    int first = numberOf(start);
    int last = numberOf(end);
    if (endFile != file || last < first) {
      return new Stretch(flow, points.line(file, first), points.line(endFile, last), new BitSet());
    }
    // The ends of a range of lines may be comments or braces.
    NavigableSet<Integer> lines = points.linesWithCode(file).subSet(first, true, last, true);
    if (lines.isEmpty()) {
      throw points.noCode(file, first, "lines " + first + " to " + last);
    }
    return new Stretch(
        flow,
        points.line(file, lines.first()),
        points.line(file, lines.last()),
        points.instructions(file, first, last));
  }

  private static Point point(Points points, String text) {
    Matcher words = WORDS.matcher(text);
    Matcher line = LINE.matcher(text);
    if (words.matches()) {
      return points.words(words.group(1));
    }
    return line.matches()
        ? points.line(fileOf(points, line), numberOf(line))
        : points.function(text);
  }

  private static int fileOf(Points points, Matcher line) {
    return points.file(line.group(1) == null ? "" : line.group(1));
  }

  private static int numberOf(Matcher line) {
    if (line.group(2).length() > 9) {
      throw new Refusal("no file has a line " + Refusal.quoted(line.group(2)));
    }
    return Integer.parseInt(line.group(2));
  }
}

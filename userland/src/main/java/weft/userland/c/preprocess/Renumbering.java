package weft.userland.c.preprocess;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.source.Source;

/**
 * Carries out one file's {@code #line} and the line markers that {@code gcc -E} writes. From such a
 * line on, tokens stand in the file that it names. That file is never opened: it is put together
 * from the lines that claim to be its own.
 *
 * <p>The text of the system's headers is left out, since Weft's library takes its place.
 */
final class Renumbering {
  /** A file that a marker names, with its lines so far. */
  private record Named(Source source, List<String> lines) {}

  private final Source file;
  private final Map<String, Named> named = new LinkedHashMap<>();
  private final Set<String> systemHeaders = new HashSet<>();
  private @Nullable Named current;

  /** What to add to a line's number. */
  private int shift;

  private boolean inSystemHeader;
  private boolean inSystemMacro;
  private int copiedLine;
  private int columnShift;
  private long lines;

  Renumbering(Source file) {
    this.file = file;
  }

  /**
   * Carries out a marker, and returns the path of the system header that it enters, if it does.
   *
   * @param words the number, and perhaps a name and gcc's flags
   * @param last the line on which the marker ends
   */
  Optional<String> mark(Tokens words, Place last) {
    Token number = words.next();
    if (!number.text().chars().allMatch(Character::isDigit)
        || number.kind() != Token.Kind.NUMBER
        || number.text().length() > 9) {
      throw last.error("this needs a line number, as in #line 12 \"other.c\"");
    }
    String name = current == null ? file.name() : current.source().name();
    if (words.peek().kind() == Token.Kind.STRING) {
      byte[] bytes = Literals.bytes(words.next()).getBytes(StandardCharsets.ISO_8859_1);
      name = new String(bytes, StandardCharsets.UTF_8);
    }
    boolean enters = words.accept("1");
    words.accept("2");
    inSystemMacro = words.accept("3");
    if (enters && inSystemMacro) {
      systemHeaders.add(name);
    }
    inSystemHeader = systemHeaders.contains(name);
    shift = Integer.parseInt(number.text()) - last.line() - 1;
    if (!inSystemHeader) {
      open(name, last);
    }
    return enters && inSystemHeader ? Optional.of(name) : Optional.empty();
  }

  private void open(String name, Place marker) {
    if (!named.containsKey(name)) {
      Limit.INCLUDES.check(named.size(), marker);
      boolean goesOn = name.equals(file.name());
      List<String> text = new ArrayList<>();
      if (goesOn && current == null) {
        text.addAll(file.lines().subList(0, marker.line() - 1));
      }
      named.put(name, new Named(file.renumbered(name, text), text));
    }
    current = named.get(name);
  }

  boolean isInSystemHeader() {
    return inSystemHeader;
  }

  /** Returns whether the present tokens are what a macro of the system's headers became. */
  boolean isInSystemMacro() {
    return inSystemMacro;
  }

  /** Returns the token at the place that the markers give it. */
  Token placed(Token token) {
    if (current == null || inSystemHeader) {
      return token;
    }
    Place place = token.place();
    int line = Math.max(1, place.line() + shift);
    if (place.line() != copiedLine) {
      copiedLine = place.line();
      copy(place, current.lines(), line);
    }
    Place moved = new Place(current.source(), line, place.column() + columnShift, false);
    return new Token(token.kind(), token.text(), moved, token.spaced(), token.startsLine());
  }

  /** gcc breaks a line at each macro of the system's; the pieces are joined again. */
  private void copy(Place from, List<String> text, int line) {
    Limit.RENUMBERED_LINES.check(lines += Math.max(0, line - text.size()), from);
    while (text.size() < line) {
      text.add("");
    }
    String before = text.get(line - 1);
    String piece = before.isEmpty() ? from.text() : from.text().stripLeading();
    columnShift = before.length() - (from.text().length() - piece.length());
    if (before.length() < Limit.TOKEN_LENGTH.most()) {
      text.set(line - 1, before + piece);
    }
  }

  /** Returns the files that have got any line, the first that was named first. */
  List<Source> files() {
    List<Source> files = new ArrayList<>();
    for (Named each : named.values()) {
      if (!each.lines().isEmpty()) {
        files.add(each.source());
      }
    }
    return files;
  }
}

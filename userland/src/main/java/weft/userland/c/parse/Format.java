package weft.userland.c.parse;

/** A cursor in a printf or scanf format. */
final class Format {
  private final String text;
  private int at;

  Format(String text) {
    int end = text.indexOf('\0');
    this.text = end < 0 ? text : text.substring(0, end);
  }

  boolean atEnd() {
    return at >= text.length();
  }

  /** Takes one character; 0 at the end. */
  char next() {
    return atEnd() ? 0 : text.charAt(at++);
  }

  /** Takes as many of these characters as come next. */
  String span(String allowed) {
    int start = at;
    while (!atEnd() && allowed.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Takes letters such as the ll of %lld. */
  String length() {
    return span("hlLzjt");
  }
}

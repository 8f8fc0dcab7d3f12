package weft.views.text;

/** How a piece of text stands out where there is colour. It never carries meaning alone. */
public enum Style {
  PLAIN(""),
  STRONG("1"),
  FAINT("2"),
  GOOD("32"),
  BAD("1;31"),
  WARNING("33");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  /** Puts the escape codes of this style around some text. */
  String around(String text) {
    return this == PLAIN || text.isEmpty() ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}

package weft.userland.rules;

/** An expression or a place makes no sense. Whoever catches it says where the text came from. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final String hint;

  Refusal(String reason, String hint) {
    super(reason, null, false, false);
    this.reason = reason;
    this.hint = hint;
  }

  Refusal(String reason) {
    this(reason, "");
  }

  public String reason() {
    return reason;
  }

  /** Returns what to try, or an empty string. */
  public String hint() {
    return hint;
  }

  /** Returns a user's text in quotes, cut short if it is long. */
  static String quoted(String text) {
    int most = 60;
    boolean fits = text.codePointCount(0, text.length()) <= most;
    return "'" + (fits ? text : text.substring(0, text.offsetByCodePoints(0, most)) + "...") + "'";
  }
}

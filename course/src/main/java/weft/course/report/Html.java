package weft.course.report;

import weft.course.Resources;
import weft.views.text.Text;

/** A page in the making. Tags come only from this program, and all else is escaped. */
final class Html {
  /** How every page begins, by which Weft knows one that it may write again. */
  static final String OPENING =
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta name=\"generator\" content=\"weft grade\">\n";

  private final StringBuilder page = new StringBuilder(OPENING);

  Html(String title) {
    markup(
        """
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        """);
    element("title", title);
    markup("<style>\n" + Resources.text("course/report/marks.css") + "</style>\n");
    element("h1", title);
  }

  Html markup(String tags) {
    page.append(tags);
    return this;
  }

  Html text(String text) {
    return markup(escaped(text));
  }

  /** Adds an element of text. The tag may have attributes, as in {@code td class=number}. */
  Html element(String tag, String text) {
    return markup("<" + tag + ">").text(text).markup("</" + tag.split(" ", 2)[0] + ">\n");
  }

  Html link(String target, String text) {
    return markup("<a href=\"" + escaped(target) + "\">").text(text).markup("</a>");
  }

  private static String escaped(String text) {
    return Text.safe(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  @Override
  public String toString() {
    return page + "</html>\n";
  }
}

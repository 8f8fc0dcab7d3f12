package weft.views.page;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.views.text.Grid;

/**
 * All that a page says. None of it becomes markup: it travels as JSON, and the script sets it as
 * text.
 *
 * @param command the command line that gives this result
 * @param remarks what was assumed, and what kept the answer from being complete
 * @param scenes the one to show first comes first
 */
record Page(
    String program,
    String command,
    Verdict verdict,
    List<Verdict> properties,
    List<String> remarks,
    List<Scene> scenes) {
  /** Each comes after those that it imports. */
  private static final List<String> MODULES =
      List.of(
          "dom",
          "film",
          "looks",
          "source",
          "heading",
          "lanes",
          "columns",
          "timeline",
          "graph",
          "panels",
          "cores",
          "player",
          "controls",
          "main");

  /** Where two say different things, the later wins. */
  private static final List<String> STYLES =
      List.of("base", "states", "heading", "timeline", "source", "panels", "graph", "modes");

  /**
   * A result, of the whole or of one property.
   *
   * @param tone good, bad, warning or faint
   * @param remark a few words to stand beside the result
   * @param detail what to tell a reader who points at it
   */
  record Verdict(String name, String result, String tone, String remark, String detail) {
    Verdict(String name, Grid.Cell cell, String remark, String detail) {
      this(name, cell.text(), cell.style().name().toLowerCase(Locale.ROOT), remark, detail);
    }
  }

  /**
   * Returns the page as one file. Its policy lets this script and these styles run, and no more.
   */
  String html() {
    StringBuilder style = new StringBuilder();
    for (String sheet : STYLES) {
      style.append('\n').append(resource(sheet + ".css"));
    }
    StringBuilder script = new StringBuilder("\n");
    for (String module : MODULES) {
      // The modules become one, so what they import is already there.
      script.append(resource(module + ".js").replaceAll("(?m)^import [^;]*;\n", ""));
    }
    // Gson escapes <, > and &, so that no text can end the element that it is in.
    String data = new GsonBuilder().serializeNulls().create().toJson(this);
    Map<String, String> parts =
        Map.of(
            "style-hash", hash(style.toString()),
            "script-hash", hash(script.toString()),
            "style", "<style>" + style + "</style>",
            "data", "<script id=\"data\" type=\"application/json\">" + data + "</script>",
            "script", "<script type=\"module\">" + script + "</script>");
    return Pattern.compile("\\{\\{([a-z-]+)}}")
        .matcher(resource("page.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
  }

  private static String resource(String name) {
    try (InputStream stream = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // A browser drops carriage returns before it takes the hash.
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static String hash(String text) {
    try {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return "sha256-"
          + Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java has SHA-256", impossible);
    }
  }
}

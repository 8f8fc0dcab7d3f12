package weft.views.text;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import weft.kernel.exe.Decimals;

/** Prints one JSON document on one line, piece by piece. */
public final class Json {
  /** Writes the document's one value. */
  @FunctionalInterface
  public interface Content {
    void writeTo(JsonWriter json) throws IOException;
  }

  private Json() {}

  public static void print(Printer out, Content content) {
    write(new PrinterWriter(out), content);
    out.println();
  }

  /** Returns a document as text. */
  public static String text(Content content) {
    Writer text = new StringWriter();
    write(text, content);
    return text.toString();
  }

  public static void writeStrings(JsonWriter json, List<String> strings) throws IOException {
    json.beginArray();
    for (String string : strings) {
      json.value(string);
    }
    json.endArray();
  }

  private static void write(Writer target, Content content) {
    try (JsonWriter json = new JsonWriter(target)) {
      content.writeTo(json);
    } catch (IOException incomplete) {
      throw new UncheckedIOException(incomplete);
    }
  }

  private static final class PrinterWriter extends Writer {
    private final Printer out;

    PrinterWriter(Printer out) {
      this.out = out;
    }

    @Override
    public void write(char[] characters, int offset, int length) {
      out.print(new String(characters, offset, length));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  /** Writes a number. JSON has none for infinity or NaN, so those become strings. */
  public static void number(JsonWriter json, Number number) throws IOException {
    if (Double.isFinite(number.doubleValue())) {
      json.jsonValue(Decimals.shortest(number));
    } else {
      json.value(Decimals.shortest(number));
    }
  }
}

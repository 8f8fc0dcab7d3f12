package weft.shell.testing;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;

/**
 * What a command did.
 *
 * @param all both streams in the order they were written, or for a process one after the other
 */
public record Result(int code, String out, String err, String all) {
  /** Returns standard output, which must be one JSON object. */
  public JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }
}

package weft.views.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Decodes a program's output, in which one character may be split between two writes. */
public final class Utf8Stream {
  private final CharsetDecoder decoder =
      StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  private ByteBuffer unfinished = ByteBuffer.allocate(0);

  /** Returns the characters that these bytes complete. */
  public String decode(byte[] bytes) {
    unfinished =
        ByteBuffer.allocate(unfinished.remaining() + bytes.length)
            .put(unfinished)
            .put(bytes)
            .flip();
    CharBuffer text = CharBuffer.allocate(unfinished.remaining());
    decoder.decode(unfinished, text, false);
    return text.flip().toString();
  }

  /** Returns a replacement character if the output ended in the middle of one, or else nothing. */
  public String finish() {
    return unfinished.hasRemaining() ? decoder.replacement() : "";
  }
}

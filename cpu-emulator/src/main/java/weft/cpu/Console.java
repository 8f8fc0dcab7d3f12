package weft.cpu;

import java.util.Arrays;
import java.util.Objects;

/**
 * The keyboard side of the console: every byte typed so far, which never changes once typed. How
 * far programs have read is the kernel's state. Output has no buffer; it leaves as events.
 */
public final class Console {
  private byte[] typed = {};
  private int length;
  private boolean closed;

  public void type(byte[] bytes) {
    if (length + bytes.length > typed.length) {
      typed = Arrays.copyOf(typed, 2 * length + bytes.length);
    }
    System.arraycopy(bytes, 0, typed, length, bytes.length);
    length += bytes.length;
  }

  /** Says whether more input can come. */
  public void setClosed(boolean closed) {
    this.closed = closed;
  }

  public boolean isClosed() {
    return closed;
  }

  public int length() {
    return length;
  }

  /** Returns the byte typed at this position, from 0 to 255. */
  public int byteAt(int position) {
    return Byte.toUnsignedInt(typed[Objects.checkIndex(position, length)]);
  }

  /** Returns everything typed so far. */
  public byte[] typed() {
    return Arrays.copyOf(typed, length);
  }
}

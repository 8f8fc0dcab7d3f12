package weft.runtime.unix;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/** The memory-only file system: how much it holds, and how it spells paths and bytes. */
public final class Storage {
  /** The most bytes in all files, pipes and message queues together. */
  public static final int MOST_BYTES = 4 << 20;

  /** The most files, folders and System V objects. */
  public static final int MOST_NAMES = 1024;

  public static final int LONGEST_PATH = 1024;

  private Storage() {}

  /** Returns the one spelling of a path: no dots that can go, and no slash at the end. */
  public static String plain(String path) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : path.split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    String plain = (path.startsWith("/") ? "/" : "") + String.join("/", parts);
    return plain.isEmpty() ? "." : plain;
  }

  /** Returns the folder in which a plain path lies. */
  public static String folderOf(String path) {
    int slash = path.lastIndexOf('/');
    return slash < 0 ? "." : path.substring(0, Math.max(1, slash));
  }

  /** Returns bytes as memory holds them, one to a word. */
  public static int[] wordsOf(byte[] text) {
    return IntStream.range(0, text.length).map(at -> Byte.toUnsignedInt(text[at])).toArray();
  }

  /**
   * Returns the bytes that words stand for. A number too large for a byte lives whole in the first
   * of its addresses, and is spread over the zeroes that follow it, the lowest byte first.
   */
  public static byte[] bytesOf(int[] words) {
    byte[] bytes = new byte[words.length];
    int rest = 0;
    for (int at = 0; at < words.length; at++) {
      int word = words[at] == 0 ? rest : words[at];
      bytes[at] = (byte) word;
      rest = words[at] != 0 && word >= Byte.MIN_VALUE && word < 0 ? 0 : word >>> Byte.SIZE;
    }
    return bytes;
  }
}

package weft.userland.asm;

import java.util.HashMap;
import java.util.Map;

/** The read-only segment: the declared strings, then the texts that instructions use. */
final class Strings {
  private final StringBuilder bytes = new StringBuilder();
  private final Map<String, Integer> addresses = new HashMap<>();
  private final Mistakes mistakes;
  private final int start;
  private int spent;

  Strings(Mistakes mistakes, int start) {
    this.start = start;
    this.mistakes = mistakes;
  }

  /** Adds a string, given as a byte in each char, and returns its address. */
  int add(String text, Token at) {
    spend(text.length() + 1, at);
    int address = start + bytes.length();
    bytes.append(text).append('\0');
    addresses.putIfAbsent(text, address);
    return address;
  }

  /** Like {@link #add}, but an equal string is shared. */
  int intern(String text, Token at) {
    Integer known = addresses.get(text);
    return known != null ? known : add(text, at);
  }

  /**
   * Returns the text from an address up to the next 0; empty if no string lies there. The copy
   * counts against the limit, or a short line could cost as much as a long string, over and over.
   */
  String textAt(int address, Token at) {
    int from = address - start;
    String text =
        from < 0 || from >= bytes.length() ? "" : bytes.substring(from, bytes.indexOf("\0", from));
    spend(text.length(), at);
    return text;
  }

  private void spend(int count, Token at) {
    spent += count;
    if (spent > AssemblyLimits.STRING_BYTES) {
      throw mistakes.fatal(
          at.mistake(
              "the strings take more than the limit of " + AssemblyLimits.STRING_BYTES + " bytes"));
    }
  }

  Strings copy() {
    Strings copy = new Strings(mistakes, start);
    copy.bytes.append(bytes);
    copy.addresses.putAll(addresses);
    copy.spent = spent;
    return copy;
  }

  int[] words() {
    int[] words = new int[bytes.length()];
    for (int at = 0; at < words.length; at++) {
      words[at] = bytes.charAt(at);
    }
    return words;
  }
}

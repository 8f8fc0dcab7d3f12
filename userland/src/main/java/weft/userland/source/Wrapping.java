package weft.userland.source;

import java.util.ArrayList;
import java.util.List;

/** Breaks a line of text between its words, so that it fits a terminal. */
public final class Wrapping {
  private Wrapping() {}

  /**
   * Returns the pieces of a line, at least one. Only the spaces at a break are lost. A word that is
   * wider than a whole line is cut, as a sentence in Chinese must be.
   *
   * @param first how many columns the first piece may take; it is empty if its word fits only below
   * @param rest how many each of the others may take
   */
  public static List<String> wrap(String line, int first, int rest) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    int room = first;
    do {
      int end = endOfPiece(line, start, room, rest);
      pieces.add(line.substring(start, end).stripTrailing());
      start = end;
      while (start < line.length() && line.charAt(start) == ' ') {
        start++;
      }
      room = rest;
    } while (start < line.length());
    return pieces;
  }

  private static int endOfPiece(String line, int start, int room, int roomBelow) {
    int full = endOfFit(line, start, room);
    if (full == line.length()) {
      return full;
    }
    int wordStart = full;
    while (wordStart > start && line.charAt(wordStart) != ' ') {
      wordStart--;
    }
    wordStart += line.charAt(wordStart) == ' ' ? 1 : 0;
    int belowEnd = endOfFit(line, wordStart, roomBelow);
    int space = line.indexOf(' ', wordStart);
    boolean fitsBelow = belowEnd >= (space < 0 ? line.length() : space);
    if (fitsBelow || wordStart > full) {
      return wordStart;
    }
    return full > start ? full : line.offsetByCodePoints(start, 1);
  }

  /** Returns where the longest stretch from {@code start} ends that takes so many columns. */
  static int endOfFit(String line, int start, int columns) {
    int end = start;
    for (int room = columns; end < line.length(); ) {
      int next = line.offsetByCodePoints(end, 1);
      room -= TerminalText.width(line.substring(end, next));
      if (room < 0) {
        break;
      }
      end = next;
    }
    return end;
  }
}

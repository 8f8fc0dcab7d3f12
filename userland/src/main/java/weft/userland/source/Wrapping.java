package weft.userland.source;

import java.util.ArrayList;
import java.util.List;

/** Breaks a line of text between its words, so that it fits a terminal. */
public final class Wrapping {
  private Wrapping() {}

  /**
   * Returns the pieces of a line, at least one. Only the spaces at a break are lost. A word that is
   * wider than a whole line is cut, as a sentence in Chinese must be. Words in single quotes are
   * something to type, and stay together if they can.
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
    int quote = startOfQuoteAround(line, start, full, roomBelow);
    if (quote > start) {
      return quote;
    }
    int wordStart = full;
    while (wordStart > start && line.charAt(wordStart) != ' ') {
      wordStart--;
    }
    wordStart += line.charAt(wordStart) == ' ' ? 1 : 0;
    boolean fitsBelow = endOfWord(line, wordStart) <= endOfFit(line, wordStart, roomBelow);
    if (fitsBelow || wordStart > full) {
      return wordStart;
    }
    return full > start ? full : line.offsetByCodePoints(start, 1);
  }

  /** Finds the 'quoted words' that a break here would part, if they fit the next line; else -1. */
  private static int startOfQuoteAround(String line, int start, int at, int roomBelow) {
    int open = line.lastIndexOf(" '", at) + 1;
    int close = line.indexOf('\'', open + 1);
    if (open <= start || close < at) {
      return -1;
    }
    return endOfWord(line, close) <= endOfFit(line, open, roomBelow) ? open : -1;
  }

  private static int endOfWord(String line, int from) {
    int space = line.indexOf(' ', from);
    return space < 0 ? line.length() : space;
  }

  /** Returns where the longest stretch from {@code start} ends that takes so many columns. */
  private static int endOfFit(String line, int start, int columns) {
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

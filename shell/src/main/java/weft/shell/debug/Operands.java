package weft.shell.debug;

import java.util.List;
import weft.shell.host.UserError;
import weft.views.text.Text;
import weft.views.text.Words;

/** The text after a command's name. */
record Operands(String text) {
  /** A thread's name, or empty for none, and how many times to do something. */
  record Repetition(String thread, long times) {}

  /** Returns the words, of which there may be at most so many. */
  List<String> words(int most) {
    List<String> words = Words.split(text).list();
    if (words.size() > most) {
      throw new UserError("did not expect '" + Text.clip(words.get(most), 60) + "'");
    }
    return words;
  }

  /** Returns the one word, or empty if there is none. */
  String word() {
    return String.join("", words(1));
  }

  /** Returns the text, which must not be empty. */
  String required(String what) {
    if (words(Integer.MAX_VALUE).isEmpty()) {
      throw new UserError("this needs " + what);
    }
    return text;
  }

  /** Reads {@code [N]}. */
  long times() {
    return word().isEmpty() ? 1 : number(word(), 1);
  }

  /** Reads {@code [THREAD] [N]}. */
  Repetition repetition() {
    List<String> words = words(2);
    if (words.size() == 2) {
      return new Repetition(words.get(0), number(words.get(1), 1));
    }
    return isNumber(word()) ? new Repetition("", times()) : new Repetition(word(), 1);
  }

  static boolean isNumber(String word) {
    return word.matches("-?[0-9][0-9,]*");
  }

  /** Reads a number, which may have commas, as the debugger prints it. */
  static long number(String word, long least) {
    String digits = word.replace(",", "");
    if (!isNumber(word) || digits.length() > 18 || Long.parseLong(digits) < least) {
      throw new UserError(
          "expected a whole number from " + least + " up, not '" + Text.clip(word, 40) + "'");
    }
    return Long.parseLong(digits);
  }
}

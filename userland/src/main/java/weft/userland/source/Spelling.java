package weft.userland.source;

import java.util.Locale;
import java.util.Optional;

/** Finds the word that somebody probably meant. */
public final class Spelling {
  private static final int LONGEST_WORD = 64;

  /** Keeps a hundred errors quick to report even among very many names. */
  private static final int MOST_COMPARISONS = 5000;

  private Spelling() {}

  /** Returns "did you mean 'x'?", or an empty string if no candidate is close. */
  public static String hint(String word, Iterable<String> candidates) {
    return hint(word, candidates, "");
  }

  /** Returns "did you mean 'x'?", or the other hint if no candidate is close. */
  public static String hint(String word, Iterable<String> candidates, String otherwise) {
    Optional<String> closest = closest(word, candidates);
    return closest.isPresent() ? "did you mean '" + closest.get() + "'?" : otherwise;
  }

  /** Returns the first of the closest candidates, if it is few enough slips away. */
  public static Optional<String> closest(String word, Iterable<String> candidates) {
    if (word.length() > LONGEST_WORD) {
      return Optional.empty();
    }
    String typed = word.toLowerCase(Locale.ROOT);
    int allowed = Math.min(3, (word.length() + 1) / 3);
    String best = null;
    int comparisons = 0;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) <= allowed
          && !candidate.equals(word)
          && comparisons++ < MOST_COMPARISONS) {
        int slips = slips(typed, candidate.toLowerCase(Locale.ROOT));
        if (slips <= allowed) {
          best = candidate;
          allowed = slips - 1;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * Counts the letters to add, drop, change or swap with a neighbour to make one word the other.
   */
  public static int slips(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}

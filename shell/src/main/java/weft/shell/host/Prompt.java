package weft.shell.host;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source of typed lines. {@link Host#prompt} makes one. */
@FunctionalInterface
public interface Prompt {
  /** Offers words for the Tab key. */
  @FunctionalInterface
  interface Completion {
    Completion NONE = (before, begun) -> List.of();

    /** Returns what could follow the words before; those that don't fit are dropped later. */
    List<String> candidates(List<String> before, String begun);
  }

  /**
   * Returns the next line, or null at the end of input. The text is shown on a terminal only.
   * Ctrl-C there gives an empty line and raises the host's {@link Interrupt}.
   */
  @Nullable String read(String text);

  /** Shows lines above the one being typed. Another thread may call this during {@link #read}. */
  default void printAbove(String lines) {
    throw new UnsupportedOperationException("only a terminal has a line being typed");
  }
}

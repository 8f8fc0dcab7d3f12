package weft.userland.c.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;

/** {@code #pragma pack}. The parser learns of it from an attribute after each struct or union. */
public final class Packing {
  public static final String ATTRIBUTE = "pragma_pack";

  private final Deque<String> pushed = new ArrayDeque<>();

  /** The greatest alignment of a member, or empty. */
  private String most = "";

  // pack = "(" { "push" | "pop" | number | "," } ")"
  void read(List<Token> words, Place place) {
    most = words.size() == 2 ? "" : most;
    for (Token word : words) {
      if (word.is("push")) {
        pushed.push(most);
      } else if (word.is("pop")) {
        most = pushed.isEmpty() ? most : pushed.pop();
      } else if (List.of("0", "1", "2", "4", "8", "16").contains(word.text())) {
        most = word.text();
      } else if (word.kind() != Token.Kind.PUNCTUATION) {
        throw place.error(
            "#pragma pack takes push, pop, 1, 2, 4, 8 or 16, and not " + word.describe());
      }
    }
  }

  /** Returns the tokens that are to follow this one. */
  List<Token> after(Token token) {
    return most.isEmpty() || !(token.is("struct") || token.is("union"))
        ? List.of()
        : Lexer.tokens("__attribute__((" + ATTRIBUTE + "(" + most + ")))", token.place());
  }
}

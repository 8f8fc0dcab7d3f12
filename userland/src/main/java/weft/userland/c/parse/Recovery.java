package weft.userland.c.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Stmt;
import weft.userland.source.BuildException;

/**
 * Goes on after an error, so that one build reports many. The statement or declaration that failed
 * is skipped. The names that it lacked or would have declared are spoiled: a later error where one
 * of them stands is only its echo, and is left out. If the file's brackets do not match, nobody can
 * tell where a statement ends, so the first error is the last.
 */
final class Recovery {
  private static final Set<String> TAGS = Set.of("struct", "union", "enum");

  /** Echoes are not shown, but they too take time. */
  private static final int MOST_FAILURES = 300;

  private final Parser parser;
  private final Set<String> spoiled = new HashSet<>();
  private int failures;
  private boolean balanced;
  private boolean stopped;

  Recovery(Parser parser) {
    this.parser = parser;
  }

  /** Starts a file, and reports its characters that are not C. */
  void beginFile(List<Token> tokens) {
    spoiled.clear();
    StringBuilder open = new StringBuilder();
    balanced = true;
    for (Token token : tokens) {
      if (token.kind() == Token.Kind.INVALID) {
        parser.mistakes.add(token.place().error(Lexer.complaint(token)));
      } else if (token.nesting() > 0) {
        open.append(")]}".charAt("([{".indexOf(token.text())));
      } else if (token.nesting() < 0) {
        balanced &= !open.isEmpty() && open.charAt(open.length() - 1) == token.text().charAt(0);
        open.setLength(Math.max(0, open.length() - 1));
      }
    }
    balanced &= open.isEmpty();
    if (!balanced) {
      parser.mistakes.throwIfAny();
    }
  }

  boolean isBalanced() {
    return balanced;
  }

  /** Reads what comes next in a file or a monitor. */
  void external() {
    attempt(null);
  }

  /** Reads what comes next in a block. */
  void item(List<Stmt> statements) {
    attempt(statements);
  }

  private void attempt(@Nullable List<Stmt> statements) {
    Parser.Position before = parser.position();
    try {
      if (statements == null) {
        parser.declarations.external();
      } else {
        parser.statements.item(statements);
      }
    } catch (BuildException failure) {
      boolean refusesFunction = statements != null && parser.refusesFunction();
      int failedAt =
          parser.tokens.equals(before.tokens()) ? parser.tokens.position() : before.token();
      parser.goBackTo(before);
      if (stopped || parser.mistakes.isFull() || refusesFunction || parser.inLibrary()) {
        throw failure;
      }
      parser.refusing = false;
      if (++failures > MOST_FAILURES) {
        stopped = true;
        parser.mistakes.throwIfAny();
      }
      if (Limit.wasPassed(failure)) {
        throw lastly(failure);
      }
      BuildException explained =
          parser.pseudocode.explain(failure, parser.tokens.peek(failedAt - before.token()));
      if (!balanced) {
        throw lastly(explained);
      }
      boolean lacksSemicolon =
          explained.diagnostics().get(0).message().startsWith("expected ';' after");
      note(explained, skip(lacksSemicolon ? failedAt : -1));
    }
  }

  /** Returns this error with those before it, to be thrown; no more are looked for. */
  BuildException lastly(BuildException last) {
    stopped = true;
    parser.mistakes.add(last);
    return parser.mistakes.all();
  }

  /** Takes the tokens of one statement or declaration, which may be known to end at a position. */
  private List<Token> skip(int end) {
    Tokens tokens = parser.tokens;
    int start = tokens.position();
    boolean isDo = tokens.sees("do");
    boolean tagged = false;
    for (boolean ended = false; !ended && !tokens.atEnd() && !tokens.sees("}"); ) {
      Token last = tokens.peek(-1);
      Token next = tokens.peek();
      tokens.skipGroup();
      tagged |= TAGS.contains(next.text());
      boolean block = next.is("{") && (last.is(")") || !(tagged || last.is("=")));
      ended =
          (block || next.is(";") || tokens.position() == end)
              && !tokens.sees("else")
              && !(isDo && tokens.sees("while"));
    }
    if (tokens.position() == start) {
      tokens.next();
    }
    return tokens.since(start);
  }

  private void note(BuildException failure, List<Token> skipped) {
    boolean echo = false;
    for (Token token : skipped) {
      echo |=
          token.kind() == Token.Kind.INVALID || (token.isName() && spoiled.contains(token.text()));
    }
    if (!echo) {
      parser.mistakes.add(failure);
    }
    boolean declares =
        !skipped.isEmpty()
            && (parser.body.function == null || parser.specifiers.startsWith(skipped.get(0)));
    int depth = 0;
    boolean inValue = false;
    for (int at = 0; at < skipped.size(); at++) {
      Token token = skipped.get(at);
      Token last = skipped.get(Math.max(0, at - 1));
      depth += token.nesting();
      inValue = depth == 0 && (token.is("=") || token.is(",")) ? token.is("=") : inValue;
      if (token.isName() && !Expressions.isReserved(token) && !last.is(".") && !last.is("->")) {
        boolean afterType =
            at > 0
                && last.isName()
                && (!Expressions.isReserved(last) || Specifiers.isKeyword(last));
        boolean declared =
            depth == 0
                && !inValue
                && (declares || afterType)
                && !parser.specifiers.startsWith(token);
        if (declared || isUnknown(token.text())) {
          spoiled.add(token.text());
        }
      }
    }
  }

  private boolean isUnknown(String name) {
    return parser.scope.find(name) == null
        && !parser.library.has(name)
        && !Builtins.PUBLIC.contains(name);
  }
}

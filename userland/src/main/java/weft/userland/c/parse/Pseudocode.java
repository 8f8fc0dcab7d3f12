package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;

/** Says what to write in place of a line that a book prints as pseudocode. */
final class Pseudocode {
  /** What is wrong with a line that has these tokens in a row, and what to write. */
  private record Habit(String tokens, String message, String hint) {}

  private static final String LEFT_OUT = "... stands for something that the book leaves out";

  private static final List<Habit> HABITS =
      List.of(
          new Habit(": =", "C has no :=", "write = to assign, and == to compare"),
          new Habit(
              "entry section",
              "the entry section is still to be written",
              "put here what a thread does before its critical section"),
          new Habit(
              "exit section",
              "the exit section is still to be written",
              "put here what a thread does after its critical section"),
          new Habit("test & set", "a name cannot have & in it", "write TestAndSet(&lock)"),
          new Habit(
              "compare & swap",
              "a name cannot have & in it",
              "write CompareAndSwap(&word, old, new)"),
          new Habit("binary - semaphore", "a name cannot have - in it", "write binary_semaphore"),
          new Habit(
              "synchronized",
              "C has no synchronized",
              "leave it out: a monitor's procedures exclude each other anyway"),
          new Habit("^ ...", LEFT_OUT, "write it out, or remove the line"),
          new Habit("{ ... }", LEFT_OUT, "write it out"),
          new Habit(", ... ,", LEFT_OUT, "write out each one, or use a for loop"),
          new Habit("= ;", "the value is missing here", "write a number after the ="),
          new Habit(") then", "C has no then", "leave it out"),
          new Habit("then $", "C has no then", "write if (condition) { ... }"),
          new Habit(") do", "a while has no do in C", "leave it out"),
          new Habit("no - op", "no-op is not C", "a ; alone does nothing"),
          new Habit(
              "^ Lock",
              "there is no type Lock",
              "write semaphore lock = 1; it has acquire() and release()"),
          new Habit("and", "C has no word and", "write &&"),
          new Habit("or", "C has no word or", "write ||"),
          new Habit("not", "C has no word not", "write !"),
          new Habit("mod", "C has no word mod", "write %"));

  private final Parser parser;

  Pseudocode(Parser parser) {
    this.parser = parser;
  }

  /** Returns a better error if the failure's line is pseudocode, and else the failure itself. */
  BuildException explain(BuildException failure, Token stoppedAt) {
    if (!parser.listings.isSlides()) {
      return failure;
    }
    // The line before is blamed for what is missing at a line's start, but dots are their own
    // fault.
    boolean dots = stoppedAt.is("...") || stoppedAt.is(".");
    Diagnostic error = (dots ? stoppedAt.place().error("") : failure).diagnostics().get(0);
    List<Token> line = new ArrayList<>();
    for (Token token : parser.input.tokens()) {
      if (token.place().line() == error.line()
          && token.place().source().name().equals(error.file())) {
        line.add(token);
      }
    }
    if (line.isEmpty()) {
      return failure;
    }
    Place place = line.get(0).place();
    String text =
        line.stream()
            .map(Token::text)
            .collect(Collectors.joining(" ", " ^ ", " $ "))
            .replace(" . . . ", " ... ");
    boolean inWords = isInWords(line);
    for (Habit habit : HABITS) {
      boolean oneWord = !habit.tokens().contains(" ");
      if (text.contains(" " + habit.tokens() + " ")
          && !(oneWord && (inWords || parser.scope.find(habit.tokens()) != null))) {
        return place.error(habit.message(), habit.hint());
      }
    }
    return inWords
        ? place.error(
            "this line is in words, and not in C",
            "if other threads do not depend on it, make it a comment; else write it as code")
        : failure;
  }

  /** No statement starts with three plain words, and no declaration with two that are not types. */
  private boolean isInWords(List<Token> line) {
    int words = 0;
    for (Token token : line) {
      if (token.isName()
          && !(words == 0
              && (parser.specifiers.startsWith(token) || Expressions.isReserved(token)))) {
        words++;
      } else if (words > 0 || !(token.is("<") || token.is("{"))) {
        break;
      }
    }
    return words >= 3 || (words > 0 && words == line.size());
  }
}

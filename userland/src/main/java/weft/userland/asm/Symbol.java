package weft.userland.asm;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A name that the program declares. Its value is filled in when it has been given its place. */
final class Symbol {
  private final Token name;
  private final @Nullable Directive directive;
  private int value;
  private int length = 1;
  private boolean array;

  /** Makes a symbol; a label has no directive. */
  Symbol(Token name, @Nullable Directive directive) {
    this.name = name;
    this.directive = directive;
  }

  Token token() {
    return name;
  }

  String name() {
    return name.text();
  }

  /** Returns a cursor just after the name in its declaration. */
  Cursor declaration() {
    return Cursor.after(name, directive == null ? "" : directive.syntax());
  }

  Directive directive() {
    return Objects.requireNonNull(directive, "a label has no directive");
  }

  boolean is(Directive other) {
    return directive == other;
  }

  boolean isLabel() {
    return directive == null;
  }

  boolean isObject() {
    return directive != null && directive.kind() != null;
  }

  /** Sets the address, or for an object the handle. */
  void place(int where) {
    value = where;
  }

  void makeArray(int elements) {
    array = true;
    length = elements;
  }

  int value() {
    return value;
  }

  int length() {
    return length;
  }

  boolean isArray() {
    return array;
  }

  /** Says what the name is, for a message: "'full' is a semaphore". */
  String describe() {
    String noun =
        directive == null
            ? "a label"
            : switch (directive) {
              case CONST -> "a constant";
              case WORD -> array ? "an array of words" : "a word of memory";
              case STRING -> "a string";
              default -> directive.noun();
            };
    return "'" + name() + "' is " + noun;
  }
}

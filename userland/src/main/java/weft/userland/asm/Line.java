package weft.userland.asm;

import weft.userland.source.Diagnostic;
import weft.userland.source.Source;

/**
 * One line of the program.
 *
 * @param file the index of its source among the program's files
 * @param order its position among all lines, once the includes are in place
 */
record Line(Source source, int file, int number, int order, String text) {
  /** Makes an error that points at the char with this offset. */
  Mistake mistake(int offset, String message, String hint) {
    int column = text.codePointCount(0, offset) + 1;
    return new Mistake(
        order, source.diagnostic(Diagnostic.Severity.ERROR, number, column, message, hint));
  }
}

package weft.userland.asm;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;

/**
 * The advice for the commonest slip of all: using a variable as if it were a register. Only {@code
 * ld}, {@code st} and the atomic instructions reach memory, and the advice spells out the line.
 */
final class Loading {
  /** The general registers, in the order in which they are suggested. */
  private static final List<String> SUGGESTED =
      List.of("r1", "r2", "r3", "r4", "r5", "r6", "r7", "r0");

  /** The mnemonic and first operand of an instruction that only writes that operand. */
  private static final Pattern RESULT =
      Pattern.compile(
          Stream.of(Opcode.values())
              .filter(opcode -> opcode.form().operands().indexOf(Operand.RESULT) == 0)
              .map(Opcode::mnemonic)
              .collect(Collectors.joining("|", "(?i)\\b(", ")\\s+r\\d\\s*,")));

  private Loading() {}

  /** Says how to get the word that is written at this token, by name or in square brackets. */
  static String before(Token at, String word) {
    return "load it into a register first: " + line(at, word);
  }

  static String line(Token at, String word) {
    return "ld " + spareRegister(at) + ", " + word;
  }

  /** Says how to put an instruction's result into a word. */
  static String after(Token at, String word) {
    String register = spareRegister(at);
    return "work in a register: load it first with 'ld %s, %s', and store it with 'st %s, %s'"
        .formatted(register, word, word, register);
  }

  /** Returns the operand of an ld for the variable at this token: {@code [buffer + r2]}. */
  static String wordAt(Token name) {
    Cursor cursor = Cursor.after(name, "");
    return "[" + name.text() + (cursor.peek().is("[") ? " + " + inside(cursor.peek()) : "") + "]";
  }

  /** Returns what stands between this opening bracket and the next closing one. */
  static String inside(Token bracket) {
    String rest = bracket.line().text().substring(bracket.end());
    int close = rest.indexOf(']');
    return close < 0 ? "..." : rest.substring(0, close).strip();
  }

  /** Returns a register that the line does not read, so that loading it spoils no operand. */
  private static String spareRegister(Token at) {
    String code = RESULT.matcher(at.line().text()).replaceFirst("");
    return SUGGESTED.stream()
        .filter(name -> !Pattern.compile("(?i)\\b" + name + "\\b").matcher(code).find())
        .findFirst()
        .orElse(SUGGESTED.get(0));
  }
}

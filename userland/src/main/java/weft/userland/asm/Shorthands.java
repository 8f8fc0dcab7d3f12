package weft.userland.asm;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.kernel.Limits;
import weft.kernel.sync.Region;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.SystemCalls;

/** Expands each {@link Shorthand} into real instructions. */
final class Shorthands {
  private final Expressions expressions;
  private final Code code;
  private final Strings strings;
  private final Calls calls;

  Shorthands(Expressions expressions, Code code, Strings strings) {
    this.expressions = expressions;
    this.code = code;
    this.strings = strings;
    this.calls = new Calls(code);
  }

  void expand(Shorthand shorthand, Cursor cursor) {
    Operands operands = new Operands(expressions, cursor);
    switch (shorthand) {
      case PRINT -> print(cursor, operands, "");
      case PRINTLN -> print(cursor, operands, "\n");
      case ASSERT -> assertion(cursor, operands);
      case POSSIBLE -> possibility(cursor, operands);
      case WANT, ENTER -> {
        Value region = operands.object(shorthand.objects());
        call(
            shorthand, region, cursor.accept(",") ? operands.number() : Value.of(Region.EXCLUSIVE));
      }
      case WAITERS, CHOOSE -> {
        int rd = operands.result();
        cursor.expect(",");
        call(shorthand, argument(shorthand, operands));
        calls.move(rd, Value.in(Registers.A0));
      }
      case EXIT, YIELD, REST -> call(shorthand);
      default -> call(shorthand, argument(shorthand, operands));
    }
  }

  private static Value argument(Shorthand shorthand, Operands operands) {
    return shorthand.objects().isEmpty() ? operands.number() : operands.object(shorthand.objects());
  }

  /** Emits the system call that has the shorthand's name. */
  private void call(Shorthand shorthand, Value... arguments) {
    calls.emit(
        SystemCalls.STANDARD.named(shorthand.mnemonic()).orElseThrow().number(),
        List.of(arguments));
  }

  // print = [(text | x) {"," (text | x)}]
  private void print(Cursor cursor, Operands operands, String ending) {
    Token first = cursor.peek();
    StringBuilder format = new StringBuilder();
    List<Integer> registers = new ArrayList<>();
    for (boolean more = !cursor.at(Token.Kind.END); more; more = cursor.accept(",")) {
      format.append(
          cursor.at(Token.Kind.STRING)
              ? literal(cursor.take())
              : item(cursor.peek(), operands.number(), registers));
      if (registers.size() > AssemblyLimits.PRINTED_REGISTERS
          || format.length() + ending.length() > Limits.TEXT_BYTES) {
        throw first.mistake(
            "one print takes at most "
                + AssemblyLimits.PRINTED_REGISTERS
                + " registers and "
                + Limits.TEXT_BYTES
                + " bytes",
            "split it into several");
      }
    }
    int count = registers.size();
    for (int pushed = 0; pushed < count; pushed++) {
      int register = registers.get(count - 1 - pushed);
      // Each push has lowered sp, and what is to be printed is sp as it was before the line.
      code.emit(
          Opcode.PUSH,
          0,
          Registers.ZERO,
          new Value(register == Registers.SP ? pushed : 0, register, null));
    }
    call(Shorthand.PRINT, Value.of(strings.intern(format + ending, first)), Value.of(count));
    if (count > 0) {
      code.emit(Opcode.ADD, Registers.SP, Registers.SP, Value.of(count));
    }
  }

  /** Returns the piece of a format that prints a value. A constant needs no register. */
  private String item(Token at, Value value, List<Integer> registers) {
    if (value.hasRegister()) {
      registers.add(value.register());
      return "%d";
    }
    Symbol base = value.base();
    boolean isText = base != null && base.is(Directive.STRING);
    return isText ? escaped(strings.textAt(value.number(), at)) : Integer.toString(value.number());
  }

  // assert = x comparison x ["," text]
  private void assertion(Cursor cursor, Operands operands) {
    Token first = cursor.peek();
    Value left = operands.number();
    Token comparison = comparison(cursor);
    Value right = operands.number();
    String condition =
        new String(
            cursor.textFrom(first).getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    String message =
        cursor.accept(",")
            ? literal(cursor.expect(Token.Kind.STRING, "a message in double quotes"))
            : escaped(condition);

    List<Value> arguments = new ArrayList<>();
    StringJoiner shown = new StringJoiner(", ", " (", ")").setEmptyValue("");
    for (Value side : List.of(left, right)) {
      if (side.hasRegister() && !arguments.contains(side)) {
        arguments.add(side);
        shown.add(Registers.NAMES.get(side.register()) + " = %d");
      }
    }
    arguments.add(0, Value.of(strings.intern(message + shown, first)));

    int branch = branchIf(left, comparison, right);
    calls.emit(MarkerCalls.FAIL.number(), arguments);
    code.aimHere(branch);
  }

  // possible = x comparison x
  private void possibility(Cursor cursor, Operands operands) {
    Value left = operands.number();
    Token comparison = comparison(cursor);
    int whenTrue = branchIf(left, comparison, operands.number());
    int whenFalse = branch(Opcode.JMP, 0, Value.of(0));
    code.aimHere(whenTrue);
    call(Shorthand.POSSIBLE, Value.of(1));
    code.aimHere(whenFalse);
  }

  private static Token comparison(Cursor cursor) {
    branchFor(cursor.peek(), /* mirrored= */ false);
    return cursor.take();
  }

  private int branchIf(Value left, Token comparison, Value right) {
    if (left.hasRegister()) {
      return branch(branchFor(comparison, /* mirrored= */ false), left.register(), right);
    }
    if (right.hasRegister()) {
      return branch(branchFor(comparison, /* mirrored= */ true), right.register(), left);
    }
    calls.move(Registers.A0, left);
    return branch(branchFor(comparison, /* mirrored= */ false), Registers.A0, right);
  }

  /** Emits a branch that has no target yet, and returns its address. */
  private int branch(Opcode opcode, int ra, Value x) {
    int address = code.here();
    code.emit(opcode, 0, ra, x);
    return address;
  }

  private static Opcode branchFor(Token comparison, boolean mirrored) {
    return switch (comparison.kind() == Token.Kind.SIGN ? comparison.text() : "") {
      case "==" -> Opcode.BEQ;
      case "!=" -> Opcode.BNE;
      case "<" -> mirrored ? Opcode.BGT : Opcode.BLT;
      case "<=" -> mirrored ? Opcode.BGE : Opcode.BLE;
      case ">" -> mirrored ? Opcode.BLT : Opcode.BGT;
      case ">=" -> mirrored ? Opcode.BLE : Opcode.BGE;
      default ->
          throw comparison.mistake(
              "expected a comparison, but found " + comparison.quoted(),
              "the comparisons are == != < <= > >=");
    };
  }

  private static String literal(Token text) {
    if (text.text().indexOf('\0') >= 0) {
      throw text.mistake("\\0 ends a string, so it cannot be printed");
    }
    return escaped(text.text());
  }

  private static String escaped(String text) {
    return text.replace("%", "%%");
  }
}

package weft.userland.asm;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;

/** Reads the operands of one statement. */
final class Operands {
  private final Expressions expressions;
  private final Cursor cursor;

  Operands(Expressions expressions, Cursor cursor) {
    this.expressions = expressions;
    this.cursor = cursor;
  }

  /** Reads a register that is only read. */
  int register() {
    return register(Loading::before);
  }

  /** Reads a register that is written. */
  int result() {
    return register(Loading::after);
  }

  private int register(BiFunction<Token, String, String> advice) {
    Token first = cursor.peek();
    Symbol variable = expressions.variableAt(first);
    if (variable != null) {
      throw first.mistake(
          "a register is needed here, but " + variable.describe(),
          advice.apply(first, Loading.wordAt(first)));
    }
    if (first.is("[")) {
      throw first.mistake(
          "a register is needed here, but this is a word of memory",
          advice.apply(first, "[" + Loading.inside(first) + "]"));
    }
    if (cursor.at(Token.Kind.NAME) && Symbols.looksLikeRegister(first.text())) {
      throw Symbols.noSuchRegister(first);
    }
    return cursor.expect(Token.Kind.REGISTER, "a register").value();
  }

  // x = register | constant
  Value value() {
    Token first = cursor.peek();
    return requireSimple(first, expressions.any(cursor));
  }

  /** Reads an x that cannot sensibly be the address of a word. */
  Value number() {
    Token first = cursor.peek();
    Value value = value();
    Expressions.rejectAddress(first, value);
    return value;
  }

  // argument = x | object
  Value argument() {
    Token first = cursor.peek();
    Value value = expressions.any(cursor);
    return isElement(first, value) ? value : requireSimple(first, value);
  }

  // object = name | name "[" x "]" | register
  Value object(List<Directive> kinds) {
    Token first = cursor.peek();
    String wanted = kinds.get(0).noun();
    if (cursor.at(Token.Kind.REGISTER)) {
      return Value.in(register());
    }
    if (!cursor.at(Token.Kind.NAME)) {
      throw cursor.expected(wanted);
    }
    Value value = argument();
    Symbol base = value.base();
    if (base == null || !base.isObject() || !kinds.contains(base.directive())) {
      throw first.mistake(
          wanted + " is needed here, but " + (base == null ? "this is a number" : base.describe()),
          base != null && base.isObject()
              ? usesOf(base.directive())
              : "declare one with " + kinds.get(0).syntax());
    }
    if (base.isArray() && cursor.textFrom(first).equals(base.name())) {
      throw first.mistake(
          first.quoted() + " is an array, so it needs an index",
          "write " + base.name() + "[0] or " + base.name() + "[r1]");
    }
    if (!value.hasRegister() && !cursor.textFrom(first).endsWith("]")) {
      expressions.checkIndex(first, base, value.number() - base.value());
    }
    return value;
  }

  // label = constant
  int target() {
    Token first = cursor.peek();
    if (cursor.at(Token.Kind.REGISTER) || cursor.at(Token.Kind.END)) {
      throw cursor.expected("a label");
    }
    Value value = expressions.constant(cursor);
    Symbol base = value.base();
    if (base != null && !base.isLabel()) {
      throw first.mistake("a label is needed here, but " + base.describe());
    }
    return value.number();
  }

  // memory = "[" expression "]"
  Memory memory() {
    Token name = cursor.peek();
    if (expressions.variableAt(name) != null) {
      throw name.mistake(
          "expected an address in square brackets, but found " + name.quoted(),
          "write " + Loading.wordAt(name));
    }
    if (!cursor.accept("[")) {
      throw cursor.expected("an address in square brackets");
    }
    Token first = cursor.peek();
    Value value = expressions.any(cursor);
    cursor.expect("]");
    Symbol base = value.base();
    if (base != null && base.isObject()) {
      throw first.mistake(
          base.describe() + ", which lives in the kernel and not in memory",
          usesOf(base.directive()));
    }
    if (base == null || !value.isInData()) {
      return new Memory(value.number(), value.register(), 0, 0);
    }
    int offset = value.number() - base.value();
    if (!value.hasRegister()) {
      expressions.checkIndex(first, base, offset);
      return new Memory(value.number(), Registers.ZERO, 0, 0);
    }
    if (offset < Encoding.MIN_BIAS || offset > Encoding.MAX_BIAS) {
      expressions.objectTo(
          first,
          "beside a register, an offset goes from "
              + Encoding.MIN_BIAS
              + " to "
              + Encoding.MAX_BIAS
              + ", but this is "
              + offset,
          "add it to the register first");
      offset = 0;
    }
    return new Memory(base.value(), value.register(), offset, base.length());
  }

  /** The fields of an {@link Instruction} that name a word of memory. */
  record Memory(int address, int register, int bias, int bound) {}

  private Value requireSimple(Token first, Value value) {
    if (value.hasRegister() && !Expressions.isLoneRegister(first, cursor)) {
      throw Expressions.registerArithmetic(first);
    }
    return value;
  }

  /** Returns whether the value was written {@code object[register]}. */
  private boolean isElement(Token first, Value value) {
    Symbol base = value.base();
    return base != null
        && base.isObject()
        && value.number() == base.value()
        && first.text().equals(base.name())
        && Cursor.after(first, "").peek().is("[");
  }

  private static String usesOf(Directive kind) {
    StringJoiner uses = new StringJoiner(", ", kind.noun() + " takes: ", "");
    uses.setEmptyValue(kind.noun() + " is used with sys; see docs/system-calls.md");
    for (Shorthand shorthand : Shorthand.values()) {
      if (shorthand.objects().contains(kind)) {
        uses.add(shorthand.mnemonic());
      }
    }
    return uses.toString();
  }
}

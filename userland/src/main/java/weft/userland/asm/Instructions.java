package weft.userland.asm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Form;
import weft.cpu.isa.Fpu;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.userland.source.Spelling;

/** One pass over the code. A real instruction is read by its {@link Form} alone. */
final class Instructions {
  private static final Map<String, Opcode> OPCODES = opcodes();

  private final Expressions expressions;
  private final SystemCalls table;
  private final Strings strings;
  private final Mistakes mistakes;
  private final Code code;
  private final Calls calls;
  private final Shorthands shorthands;

  Instructions(
      Expressions expressions,
      SystemCalls table,
      Strings strings,
      Mistakes mistakes,
      Offsets offsets) {
    this.expressions = expressions;
    this.table = table;
    this.strings = strings;
    this.mistakes = mistakes;
    this.code = new Code(mistakes, offsets.instructions());
    this.calls = new Calls(code);
    this.shorthands = new Shorthands(expressions, code, strings);
  }

  private static Map<String, Opcode> opcodes() {
    Map<String, Opcode> byMnemonic = new HashMap<>();
    for (Opcode opcode : Opcode.values()) {
      byMnemonic.put(opcode.mnemonic(), opcode);
    }
    return Map.copyOf(byMnemonic);
  }

  static boolean isMnemonic(String word) {
    return OPCODES.containsKey(word.toLowerCase(Locale.ROOT)) || Shorthand.named(word).isPresent();
  }

  /** Emits the statements, and gives each label the address at which it stands. */
  Code emit(List<Statement> statements) {
    for (Statement statement : statements) {
      Symbol label = statement.label();
      if (label != null) {
        label.place(code.here());
        continue;
      }
      try {
        code.startStatement(statement.head());
        statement(statement.head()).expectEnd();
      } catch (Mistake mistake) {
        mistakes.add(mistake);
      }
    }
    return code;
  }

  /** Emits one statement, and returns the cursor after its last operand. */
  private Cursor statement(Token head) {
    if (head.kind() == Token.Kind.DIRECTIVE) {
      return raw(Cursor.after(head, Directive.RAW.syntax()));
    }
    Opcode opcode = OPCODES.get(head.text().toLowerCase(Locale.ROOT));
    if (opcode != null) {
      Cursor cursor = Cursor.after(head, opcode.syntax());
      return opcode.form().has(Operand.SERVICE) ? systemCall(cursor) : instruction(opcode, cursor);
    }
    Shorthand shorthand = Shorthand.named(head.text()).orElse(null);
    if (shorthand == null) {
      throw head.mistake("there is no instruction " + head.quoted(), advice(head));
    }
    Cursor cursor = Cursor.after(head, shorthand.syntax());
    shorthands.expand(shorthand, cursor);
    return cursor;
  }

  private Cursor instruction(Opcode opcode, Cursor cursor) {
    Operands operands = new Operands(expressions, cursor);
    int rd = 0;
    Value x = Value.of(0);
    Operands.Memory place = new Operands.Memory(0, Registers.ZERO, 0, 0);
    int ra = Registers.ZERO;
    int address = 0;
    int function = 0;
    Token first = cursor.peek();
    List<Operand> wanted = opcode.form().operands();
    for (int index = 0; index < wanted.size(); index++) {
      if (index > 0) {
        cursor.expect(",");
      }
      switch (wanted.get(index)) {
        case RESULT, UPDATED -> rd = operands.result();
        case SOURCE -> ra = operands.register();
        case VALUE, SERVICE -> x = operands.value();
        case SECOND -> x = Value.in(operands.register());
        case FUNCTION ->
            function =
                function(cursor.expect(Token.Kind.NAME, "a function such as add or sqrt")).code();
        case TARGET -> address = operands.target();
        case MEMORY -> {
          place = operands.memory();
          ra = place.register();
          address = place.address();
        }
      }
    }
    Instruction made =
        new Instruction(
            opcode,
            rd,
            ra,
            x.register(),
            x.number() + function,
            address,
            place.bias(),
            place.bound());
    if (!made.isLegal()) {
      throw first.mistake(
          "a pair cannot start at fp or sp",
          "a pair is the register that is named and the next one");
    }
    code.emit(made);
    return cursor;
  }

  private static Fpu function(Token name) {
    List<String> names = new ArrayList<>();
    for (Fpu function : Fpu.values()) {
      if (function.mnemonic().equalsIgnoreCase(name.text())) {
        return function;
      }
      names.add(function.mnemonic());
    }
    throw name.mistake(
        "fpu has no function " + name.quoted(),
        Spelling.hint(name.text(), names, "the functions are listed in docs/machine.md"));
  }

  // sys = (name | number) {"," (argument | text)}
  private Cursor systemCall(Cursor cursor) {
    SystemCall call =
        cursor.at(Token.Kind.NUMBER)
            ? null
            : named(cursor.expect(Token.Kind.NAME, "the name of a system call"));
    int number = call == null ? cursor.take().value() : call.number();
    List<String> parameters = call == null ? List.of("a0", "a1", "a2") : call.parameters();
    List<Value> arguments = new ArrayList<>();
    while (cursor.accept(",")) {
      Token first = cursor.peek();
      if (arguments.size() == parameters.size()) {
        throw first.mistake(
            "this is one argument too many",
            "the call takes " + (parameters.isEmpty() ? "none" : String.join(", ", parameters)));
      }
      arguments.add(
          cursor.at(Token.Kind.STRING)
              ? Value.of(strings.intern(cursor.take().text(), first))
              : new Operands(expressions, cursor).argument());
    }
    if (!cursor.at(Token.Kind.END)) {
      throw cursor
          .peek()
          .mistake(
              "expected ',' before " + cursor.peek().quoted(), "it is written: sys NAME, x, y, z");
    }
    calls.emit(number, arguments);
    return cursor;
  }

  private SystemCall named(Token name) {
    SystemCall call = table.named(name.text()).orElse(null);
    if (call == null) {
      List<String> names = new ArrayList<>();
      for (SystemCall known : table.all()) {
        names.add(known.name());
      }
      throw name.mistake(
          "there is no system call " + name.quoted(),
          Spelling.hint(
              name.text(),
              names,
              "the calls are listed in docs/system-calls.md; one of your own needs --extension"));
    }
    return call;
  }

  private Cursor raw(Cursor cursor) {
    int[] words = new int[Encoding.WORDS];
    for (int index = 0; index < words.length; index++) {
      if (index > 0) {
        cursor.expect(",");
      }
      words[index] = expressions.constant(cursor).number();
    }
    code.emit(words);
    return cursor;
  }

  private String advice(Token head) {
    String word = head.text().toLowerCase(Locale.ROOT);
    if (Directive.named("." + word).isPresent()) {
      return "did you mean '." + word + "'?";
    }
    if (table.named(word).isPresent()) {
      return "it is a system call: write 'sys " + word + "', then its arguments after commas";
    }
    List<String> mnemonics = new ArrayList<>();
    for (Opcode opcode : Opcode.values()) {
      mnemonics.add(opcode.mnemonic());
    }
    for (Shorthand shorthand : Shorthand.values()) {
      mnemonics.add(shorthand.mnemonic());
    }
    Token next = Cursor.after(head, "").peek();
    boolean likeLabel =
        next.kind() == Token.Kind.END
            || (next.kind() == Token.Kind.NAME && isMnemonic(next.text()));
    String otherwise =
        likeLabel
            ? "if it is a label, write '" + head.text() + ":'"
            : "the instructions are listed in docs/assembly.md";
    return switch (word) {
      case "load", "lw" -> "did you mean 'ld'?";
      case "store", "sw" -> "did you mean 'st'?";
      case "down" -> "did you mean 'p'?";
      case "up" -> "did you mean 'v'?";
      case "inc", "dec" -> "use add or sub, as in: add r1, r1, 1";
      case "cmp", "je", "jne", "jz", "jnz" ->
          "a branch compares by itself, as in: beq r1, 0, label";
      default ->
          likeLabel && next.kind() != Token.Kind.END
              ? otherwise
              : Spelling.hint(word, mnemonics, otherwise);
    };
  }
}

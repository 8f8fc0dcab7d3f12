package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Fpu;
import weft.cpu.isa.Opcode;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/**
 * The functions that C itself cannot express. Programs use the formatted input and output and
 * {@code assert}; the others, whose names start with two underscores, serve the library.
 */
final class Builtins {
  static final List<String> PUBLIC =
      List.of(
          "printf",
          "fprintf",
          "dprintf",
          "sprintf",
          "snprintf",
          "scanf",
          "fscanf",
          "sscanf",
          "assert",
          "cout",
          "cin",
          "errno");

  /** The strongest memory order. As in gcc, an order that is no constant counts as this. */
  private static final int SEQUENTIALLY_CONSISTENT = 5;

  private final Parser parser;

  Builtins(Parser parser) {
    this.parser = parser;
  }

  /** Reads the rest of a builtin's use, or returns null if this name does not start one. */
  @Nullable Expr parse(Token name) {
    Place place = name.place();
    boolean called = parser.tokens.sees("(");
    return switch (name.text()) {
      case "printf", "fprintf", "dprintf", "sprintf", "snprintf" ->
          called ? new Printing(parser, place).call(name.text()) : null;
      case "scanf", "fscanf", "sscanf" ->
          called ? new Scanning(parser, place).call(name.text()) : null;
      case "cout", "cerr" -> new Printing(parser, place).cout();
      case "cin" -> new Scanning(parser, place).cin();
      case "assert" -> called ? assertion(place) : null;
      case "execl", "execlp", "execle", "execv", "execvp", "execve" -> {
        if (called && parser.isCurrent() && !parser.inLibrary()) {
          parser.otherPrograms.requireCompanion(name);
        }
        yield null;
      }
      case "system" -> called && parser.isCurrent() ? parser.otherPrograms.system(place) : null;
      case "syscall" -> called && parser.isCurrent() ? threadId(place) : null;
      case "_Generic" -> parser.expressions.generic(place);
      case "errno" -> errno();
      case "__func__" ->
          new Expr.Text(
              parser.body.function == null ? "" : Literals.bytes(parser.body.function.plainName()));
      case "__extra_arguments" -> {
        if (parser.body.extraArguments == null) {
          throw place.error("va_start needs a function whose parameters end with ...");
        }
        yield new Expr.Name(parser.body.extraArguments);
      }
      default ->
          called && name.text().startsWith("__") && parser.inLibrary() ? primitive(name) : null;
    };
  }

  /** Returns the running thread's own errno. Each address holds a word, so the stride is 1. */
  Expr errno() {
    Meaning.Value all = (Meaning.Value) Objects.requireNonNull(parser.library.find("__errnos"));
    Expr thread = new Expr.Sys(Types.INT, "thread_self", List.of());
    return new Expr.Element(Types.INT, all.expression(), thread, Expr.ZERO, Expr.ONE);
  }

  /** Reads the argument of {@code syscall} if it asks for gettid, which glibc long lacked. */
  private @Nullable Expr threadId(Place place) {
    Token number = parser.tokens.peek(1);
    if (!number.is("SYS_gettid") && !number.is("__NR_gettid")) {
      return null;
    }
    parser.tokens.skipGroup();
    return parser.library.call("gettid", place);
  }

  // assertion = "assert" "(" assignment [ "," string ] ")"
  private Expr assertion(Place place) {
    Tokens tokens = parser.tokens;
    tokens.expect("(");
    Place opening = tokens.peek(-1).place();
    int start = tokens.position();
    Expr condition = parser.conversions.truth(parser.expressions.assignment(), place);
    String text = Literals.bytes(asWritten(tokens.since(start), opening, tokens.place()));
    if (tokens.accept(",")) {
      text = Trees.literal(parser.conversions.value(parser.expressions.assignment()));
      if (text == null) {
        throw place.error("an assertion's message must be a string in quotes");
      }
    }
    tokens.expect(")");
    // The assert(0) in abort tests nothing: the program itself asks to fail there.
    return new Expr.Assert(condition, text, parser.inLibrary() && !Trees.isConstant(condition, 0));
  }

  /** Returns the text between two marks as the programmer wrote it, with its macros' names. */
  private static String asWritten(List<Token> tokens, Place before, Place after) {
    if (!before.source().equals(after.source())
        || before.line() != after.line()
        || before.column() >= after.column()
        || before.text().length() > Limit.NESTING.most()) {
      return Token.spell(tokens);
    }
    int[] line = before.text().codePoints().toArray();
    boolean inSource =
        after.column() <= line.length && before.column() > 0 && line[before.column() - 1] == '(';
    return inSource
        ? new String(line, before.column(), after.column() - before.column() - 1).strip()
        : Token.spell(tokens);
  }

  private @Nullable Expr primitive(Token name) {
    Place place = name.place();
    return switch (name.text()) {
      case "__sys" -> new Expr.Sys(Types.INT, word(), rest());
      case "__sys_pair" -> new Expr.Sys(Types.LONG_LONG, word(), rest());
      case "__calls" -> fact(parser.outline.calls(word()));
      case "__mentions" -> fact(parser.streams.mentions(word()));
      case "__program" -> fact(parser.streams.holds(word()));
      case "__write" -> new Printing(parser, place).words();
      case "__first_word" -> {
        Expr value = parser.calls.arguments().get(0);
        yield value.type().isAggregate()
            ? new Expr.Part(Types.INT, value, 0)
            : Conversions.convert(value, Types.INT);
      }
      case "__atomic" -> {
        Opcode opcode = Opcode.valueOf(word().toUpperCase(Locale.ROOT));
        List<Expr> operands = remaining();
        yield operands.isEmpty()
            ? new Expr.Atomic(opcode, Expr.NOTHING, operands)
            : Atomics.instruction(
                parser, opcode, operands.get(0), operands.subList(1, operands.size()), place);
      }
      case "__fetch" -> {
        Operator operator = Objects.requireNonNull(Operator.written(word()));
        List<Expr> operands = remaining();
        yield Atomics.fetch(parser, operands.get(0), operator, operands.get(1), place);
      }
      case "__fpu" -> {
        Fpu function = Fpu.valueOf(word().toUpperCase(Locale.ROOT));
        yield Reals.apply(function, Types.DOUBLE, rest());
      }
      case "__is_weak" ->
          Expr.of(
              parser.conversions.value(parser.calls.arguments().get(0))
                          instanceof Expr.Constant order
                      && order.value() < SEQUENTIALLY_CONSISTENT
                  ? 1
                  : 0);
      case "__bits" -> bits(parser.conversions.value(parser.calls.arguments().get(0)));
      case "__swap" -> {
        List<Expr> operands = parser.calls.arguments();
        yield Atomics.swap(parser, operands.get(0), operands.get(1), place);
      }
      case "__create" -> {
        List<Expr> operands = parser.calls.arguments();
        Expr object =
            new Expr.NewObject(
                operands.get(0).type().plain(), parser.conversions.value(operands.get(1)));
        yield new Expr.Assign(operands.get(0), object);
      }
      case "__handle_of" -> new Expr.Part(Types.INT, parser.calls.arguments().get(0), 0);
      case "__kind_of" -> new Expr.Part(Types.INT, parser.calls.arguments().get(0), Sync.KIND);
      case "__depth_of" -> new Expr.Part(Types.INT, parser.calls.arguments().get(0), Sync.DEPTH);
      case "__warn" -> warning(parser.calls.arguments(), place);
      case "__allocate", "__allocate_unset" ->
          new Expr.Allocate(
              Types.VOID_POINTER,
              parser.conversions.value(parser.calls.arguments().get(0)),
              null,
              name.is("__allocate_unset"));
      case "__holds_bytes", "__holds_words" -> {
        Type pointer = parser.calls.arguments().get(0).type();
        Type element = pointer.isPointer() ? pointer.target().innermost() : Types.VOID;
        boolean holds =
            name.is("__holds_bytes")
                ? element.isWhole() && element.size() == 1
                : (element.isArithmetic() || element.isPointer()) && element.size() >= Type.WORD;
        yield Expr.of(holds ? 1 : 0);
      }

      case "__companions" -> {
        parser.calls.arguments();
        yield parser.otherPrograms.table();
      }
      case "__call_main" -> parser.otherPrograms.callMain(parser.calls.arguments(), place);
      case "__start_thread" -> {
        List<Expr> operands = parser.calls.arguments();
        yield parser.threads.create(operands.get(0), operands.get(1), place);
      }
      default -> null;
    };
  }

  /**
   * Returns a floating-point value as the whole number that has its bits, and any other as it is.
   */
  static Expr bits(Expr value) {
    Type whole = value.type().isWide() ? Types.LONG_LONG : Types.INT;
    return value.type().isFloating() ? new Expr.Cast(whole, value) : value;
  }

  /**
   * Warns on the caller's line, with a message and perhaps a hint, if a test is known to be true.
   */
  private Expr warning(List<Expr> arguments, Place place) {
    List<String> texts = new ArrayList<>();
    for (Expr text : arguments.subList(1, arguments.size())) {
      texts.add(Objects.requireNonNull(Trees.literal(parser.conversions.value(text))));
    }
    if (parser.conversions.value(arguments.get(0)) instanceof Expr.Constant test
        && test.value() != 0) {
      parser.warnings.add(place, texts.get(0), texts.size() > 1 ? texts.get(1) : "");
    }
    return Expr.NOTHING;
  }

  /** Reads the opening bracket and the bare word that is a primitive's first argument. */
  private String word() {
    parser.tokens.expect("(");
    return parser.tokens.next().text();
  }

  private Expr fact(boolean holds) {
    parser.tokens.expect(")");
    return holds ? Expr.ONE : Expr.ZERO;
  }

  private List<Expr> remaining() {
    List<Expr> arguments = new ArrayList<>();
    while (parser.tokens.accept(",")) {
      arguments.add(parser.expressions.assignment());
    }
    parser.tokens.expect(")");
    return arguments;
  }

  private List<Expr> rest() {
    List<Expr> values = new ArrayList<>();
    for (Expr argument : remaining()) {
      values.add(parser.conversions.value(argument));
    }
    return values;
  }
}

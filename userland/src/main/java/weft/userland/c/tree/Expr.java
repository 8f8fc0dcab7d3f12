package weft.userland.c.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Fpu;
import weft.cpu.isa.Opcode;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;

/** An expression, with its type. */
public sealed interface Expr extends Node {
  Expr ZERO = new Constant(Types.INT, 0);
  Expr ONE = new Constant(Types.INT, 1);
  Expr NOTHING = new Constant(Types.VOID, 0);

  Type type();

  static Expr of(int value) {
    return new Constant(Types.INT, value);
  }

  /** A number that is in its type's range. */
  record Constant(Type type, long value) implements Expr {}

  /** A floating-point constant. */
  record Real(Type type, double value) implements Expr {}

  /** One function of the floating-point unit. {@link Reals} makes these. */
  record Calculation(Type type, Fpu function, List<Expr> children) implements Expr {}

  /** A string literal, as bytes and without the closing 0. */
  record Text(String bytes) implements Expr {
    @Override
    public Type type() {
      return new Type.Array(Types.CHAR, bytes.length() + 1, null);
    }
  }

  /**
   * A variable.
   *
   * @param qualifiers those that this use adds to its type, as {@code *(volatile int *) &x} does
   */
  record Name(Var variable, int qualifiers) implements Expr {
    public Name(Var variable) {
      this(variable, 0);
    }

    @Override
    public Type type() {
      return variable.type().with(qualifiers);
    }
  }

  /** A function, by its name. */
  record Code(Func function, Place place) implements Expr {
    @Override
    public Type type() {
      return function.type();
    }
  }

  /** An expression with one operand. */
  sealed interface Unary extends Expr {
    Expr operand();

    @Override
    default List<Expr> children() {
      return List.of(operand());
    }
  }

  /** What a pointer points to. */
  record Deref(Type type, Expr operand) implements Unary {}

  /** A member of a struct, or any other part of a variable at a known offset. */
  record Part(Type type, Expr operand, int offset) implements Unary {}

  /** The address of a variable, of a part of one, or of a function. */
  record Address(Type type, Expr operand) implements Unary {}

  /** A conversion. */
  record Cast(Type type, Expr operand) implements Unary {}

  /**
   * The program's conversion of a long long to a long or a pointer, which on Linux loses nothing.
   */
  record Narrowed(Type type, Expr operand) implements Unary {}

  /**
   * A bit-field. A store to it is made into a load and a store of its operand, which holds its
   * neighbours too.
   */
  record Bits(Type.BitField field, Expr.Part operand) implements Unary {
    @Override
    public Type type() {
      return field.promoted();
    }
  }

  /**
   * An element of an array whose length is known, so that the index can be checked.
   *
   * @param length 0 if it is not known after all
   * @param stride the size of an element
   */
  record Element(Type type, Expr array, Expr index, Expr length, Expr stride) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(array, index, length, stride);
    }
  }

  /**
   * Arithmetic or a comparison. The left operand's type decides width and signedness.
   *
   * @param watched whether the program wrote it, and so is to be warned if the result does not fit
   */
  record Binary(Type type, Operator operator, Expr left, Expr right, boolean watched)
      implements Expr {
    public Binary(Type type, Operator operator, Expr left, Expr right) {
      this(type, operator, left, right, false);
    }

    @Override
    public List<Expr> children() {
      return List.of(left, right);
    }
  }

  /** The ?: operator, which also stands for && and ||. */
  record Conditional(Type type, Expr condition, Expr whenTrue, Expr whenFalse) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(condition, whenTrue, whenFalse);
    }
  }

  /** A plain store, whose value is the value stored. */
  record Assign(Expr target, Expr value) implements Expr {
    @Override
    public Type type() {
      return target.type().plain();
    }

    @Override
    public List<Expr> children() {
      return List.of(target, value);
    }
  }

  /** Statements and then a value: the comma operator, or a library function put in line. */
  record Sequence(List<Stmt> statements, Expr result) implements Expr {
    @Override
    public Type type() {
      return result.type();
    }

    @Override
    public List<Node> children() {
      List<Node> children = new ArrayList<>(statements);
      children.add(result);
      return children;
    }
  }

  /** A call. No argument is a struct: the parser passes those by address. */
  record Call(Type type, Expr callee, List<Expr> arguments, Place place) implements Expr {
    @Override
    public List<Expr> children() {
      List<Expr> children = new ArrayList<>(arguments);
      children.add(callee);
      return children;
    }
  }

  /** A system call with up to three arguments. A wide type takes its results from a0 and a1. */
  record Sys(Type type, String call, List<Expr> children) implements Expr {}

  /** One of the atomic instructions. Its value is what the target held before. */
  record Atomic(Opcode opcode, Expr target, List<Expr> operands) implements Expr {
    @Override
    public Type type() {
      return opcode == Opcode.FENCE || opcode == Opcode.STA ? Types.VOID : target.type().plain();
    }

    @Override
    public List<Expr> children() {
      List<Expr> children = new ArrayList<>(operands);
      children.add(target);
      return children;
    }
  }

  /**
   * One printf or snprintf.
   *
   * @param buffer empty for the console, or a target as OutputCalls has it, or a buffer and its
   *     size
   * @param numbersOnly whether the format is known to follow no pointer
   */
  record Print(List<Expr> buffer, Expr format, List<Expr> values, boolean numbersOnly)
      implements Expr {
    /** The format of write. It differs from printf's %.*s by a blank, which means nothing there. */
    public static final String WHOLE_WORDS = "% .*s";

    @Override
    public Type type() {
      return Types.INT;
    }

    @Override
    public List<Expr> children() {
      List<Expr> children = new ArrayList<>(buffer);
      children.add(format);
      children.addAll(values);
      return children;
    }
  }

  /** {@code rand() % operand}. */
  record Draw(Type type, Expr operand) implements Unary {}

  /** Says that scanf has found no value for this variable. It only words a warning. */
  record Unread(Var variable) implements Expr {
    @Override
    public Type type() {
      return Types.VOID;
    }
  }

  /** A new kernel object, whose first value is the operand. Its value is the handle. */
  record NewObject(Type type, Expr operand) implements Unary {}

  /**
   * A new heap block of {@code operand} bytes.
   *
   * @param contents what reports should take it for, if that is known
   * @param unset whether C leaves its contents open, as it does for malloc
   */
  record Allocate(Type type, Expr operand, @Nullable Var contents, boolean unset) implements Unary {
    public Allocate(Type type, Expr operand, @Nullable Var contents) {
      this(type, operand, contents, false);
    }
  }

  /**
   * An assertion, with the text that reports show.
   *
   * @param builtIn whether the compiler or its library added it, so that it is no rule of the
   *     user's
   */
  record Assert(Expr operand, String text, boolean builtIn) implements Unary {
    @Override
    public Type type() {
      return Types.VOID;
    }
  }
}

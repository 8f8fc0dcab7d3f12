package weft.userland.asm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import weft.cpu.memory.Layout;
import weft.kernel.Limits;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.sync.ObjectMaker;

/**
 * Words, strings and kernel objects. They get their places before the code is measured and their
 * values after it, because a value may be the address of a label.
 */
final class Declarations {
  private final Symbols symbols;
  private final Expressions expressions;
  private final Mistakes mistakes;
  private final Strings strings;
  private final Map<Symbol, Cursor> unfilled = new LinkedHashMap<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<DeclaredObject> objects = new ArrayList<>();
  private final int firstAddress;
  private int words;
  private int handles;
  private int[] data = new int[0];

  Declarations(Symbols symbols, Expressions expressions, Mistakes mistakes, Offsets offsets) {
    this.firstAddress = Layout.DATA + offsets.words();
    this.handles = offsets.handles();
    this.symbols = symbols;
    this.expressions = expressions;
    this.mistakes = mistakes;
    this.strings = new Strings(mistakes, Layout.CONSTANTS + offsets.constants());
  }

  Strings strings() {
    return strings;
  }

  int[] data() {
    return data;
  }

  List<Variable> variables() {
    return variables;
  }

  List<DeclaredObject> objects() {
    return objects;
  }

  /** Gives each declaration its address or its handle. */
  void place() {
    for (Symbol symbol : symbols.all()) {
      try {
        if (symbol.is(Directive.STRING)) {
          placeString(symbol, symbol.declaration());
        } else if (symbol.is(Directive.WORD) || symbol.isObject()) {
          placeArray(symbol, symbol.declaration());
        }
      } catch (Mistake mistake) {
        mistakes.add(mistake);
        symbols.excuse(symbol.name());
      }
    }
  }

  // string = name "=" text
  private void placeString(Symbol symbol, Cursor cursor) {
    cursor.expect("=");
    Token text = cursor.expect(Token.Kind.STRING, "text in double quotes");
    cursor.expectEnd();
    symbol.place(strings.add(text.text(), text));
  }

  // declaration = name ["[" [constant] "]"] ...
  private void placeArray(Symbol symbol, Cursor cursor) {
    if (cursor.accept("[")) {
      symbol.makeArray(length(symbol, cursor));
      cursor.expect("]");
    }
    if (symbol.isObject()) {
      requireRoom(symbol, Limits.HANDLES_PER_PROCESS, handles, "kernel objects");
      symbol.place(handles + 1);
      handles += symbol.length();
    } else {
      requireRoom(symbol, AssemblyLimits.DATA_WORDS, words, "words of data");
      symbol.place(firstAddress + words);
      words += symbol.length();
      Shape shape = symbol.isArray() ? new Shape.Array(Shape.WORD, symbol.length()) : Shape.WORD;
      variables.add(new Variable(symbol.name(), symbol.value(), shape, false));
    }
    unfilled.put(symbol, cursor);
  }

  private int length(Symbol symbol, Cursor cursor) {
    Token first = cursor.peek();
    if (first.is("]")) {
      return countValues(Cursor.after(first, symbol.directive().syntax()));
    }
    int length = expressions.constant(cursor).number();
    if (length < 1) {
      throw first.mistake("an array needs at least 1 element, but this size is " + length);
    }
    return length;
  }

  private static int countValues(Cursor cursor) {
    cursor.expect("=");
    int count = 1;
    while (!cursor.at(Token.Kind.END)) {
      count += cursor.take().is(",") ? 1 : 0;
    }
    return count;
  }

  private static void requireRoom(Symbol symbol, int limit, int used, String what) {
    if (symbol.length() > limit - used) {
      throw symbol
          .token()
          .mistake(
              "with '"
                  + symbol.name()
                  + "' the program has more than the limit of "
                  + limit
                  + " "
                  + what);
    }
  }

  /** Works out the first values. */
  void fill() {
    data = new int[words];
    for (Map.Entry<Symbol, Cursor> entry : unfilled.entrySet()) {
      Symbol symbol = entry.getKey();
      Cursor cursor = entry.getValue();
      try {
        if (symbol.isObject()) {
          fillObjects(symbol, cursor);
        } else if (cursor.accept("=")) {
          System.arraycopy(
              values(symbol, cursor), 0, data, symbol.value() - firstAddress, symbol.length());
        }
        cursor.expectEnd();
      } catch (Mistake mistake) {
        mistakes.add(mistake);
      }
    }
  }

  /** Reads one value for all elements, or one for each. */
  private int[] values(Symbol symbol, Cursor cursor) {
    int[] values = new int[symbol.length()];
    int count = 0;
    do {
      if (count == values.length) {
        throw cursor
            .peek()
            .mistake(
                "'" + symbol.name() + "' has no room for this value",
                "to list an array, write "
                    + symbol.directive().keyword()
                    + " "
                    + symbol.name()
                    + "[] = 1, 2, 3");
      }
      values[count++] = value(symbol, cursor);
    } while (cursor.accept(","));
    if (count > 1 && count < values.length && cursor.at(Token.Kind.END)) {
      throw cursor
          .peek()
          .mistake(
              "'"
                  + symbol.name()
                  + "' has "
                  + values.length
                  + " elements, but "
                  + count
                  + " values",
              "give one value for all, or one for each");
    }
    Arrays.fill(values, count, values.length, values[0]);
    return values;
  }

  private int value(Symbol symbol, Cursor cursor) {
    Token first = cursor.peek();
    Value value = expressions.constant(cursor);
    DeclaredObject.Kind kind = symbol.directive().kind();
    if (kind != null) {
      Expressions.rejectAddress(first, value);
      Optional<String> objection = ObjectMaker.objection(kind, value.number());
      if (objection.isPresent()) {
        throw first.mistake(objection.get() + ", but this is " + value.number());
      }
    }
    return value.number();
  }

  private void fillObjects(Symbol symbol, Cursor cursor) {
    Directive directive = symbol.directive();
    int[] values = new int[symbol.length()];
    if (directive == Directive.COND && cursor.accept(",")) {
      Arrays.fill(values, monitor(cursor));
    } else if (directive.takesValue() && (directive != Directive.EVENT || cursor.peek().is("="))) {
      cursor.expect("=");
      values = values(symbol, cursor);
    }
    for (int index = 0; index < values.length; index++) {
      String name = symbol.isArray() ? symbol.name() + "[" + index + "]" : symbol.name();
      objects.add(
          new DeclaredObject(Objects.requireNonNull(directive.kind()), name, values[index]));
    }
  }

  private int monitor(Cursor cursor) {
    Token first = cursor.peek();
    Value monitor = new Operands(expressions, cursor).object(List.of(Directive.MONITOR));
    if (monitor.hasRegister()) {
      throw first.mistake("a declaration cannot use a register", cursor.hint());
    }
    return monitor.number();
  }
}

package weft.userland.c;

import java.util.Random;

/**
 * Writes a random sequential program whose output C defines, given that signed numbers wrap round.
 * Expressions have no side effects, divisors are never 0 or -1, and shifts and indexes are masked.
 */
final class RandomProgram {
  private static final String[] TYPES = {
    "_Bool",
    "signed char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "unsigned",
    "long long",
    "unsigned long long"
  };
  private static final String[] CONSTANTS = {
    "0",
    "1",
    "2",
    "7",
    "(-1)",
    "127",
    "128",
    "255",
    "65535",
    "(-32768)",
    "2147483647",
    "0x80000000",
    "4294967295U",
    "4294967296LL",
    "(-9000000000LL)",
    "0xFFFFFFFFFFFFFFFFULL",
    "0x123456789ABCDEFLL",
    "'a'"
  };
  private static final String[] OPERATORS = {
    "+", "-", "*", "&", "|", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||"
  };
  private static final int FUNCTIONS = 4;

  private final Random random;
  private final StringBuilder text = new StringBuilder("#include <stdio.h>\n");
  private int functions;
  private int loops;

  RandomProgram(int seed) {
    random = new Random(seed * 7919L + 1);
  }

  String text() {
    text.append("struct record { " + type() + " a; " + type() + " b[4]; " + type() + " c; };\n");
    text.append("struct record table[4] = {{1, {2, 3}, 4}, [2] = {.c = " + constant() + "}};\n");
    text.append(
        type()
            + " g0 = "
            + constant()
            + "; "
            + type()
            + " g1; "
            + type()
            + " grid[4][4] = {{"
            + constant()
            + "}};\n");
    for (; functions < FUNCTIONS; functions++) {
      text.append(
          type()
              + " f"
              + functions
              + "("
              + type()
              + " x0, struct record own, "
              + type()
              + " x1) {\n");
      locals();
      text.append(
          "  x0 "
              + pick("+", "^", "-")
              + "= "
              + expression(2)
              + "; own.a = "
              + expression(2)
              + ";\n");
      text.append("  return " + expression(3) + ";\n}\n");
    }
    text.append(
        "int main(void) {\n  "
            + type()
            + " x0 = 3; "
            + type()
            + " x1 = -4; struct record own = table[0];\n");
    locals();
    for (int count = 0; count < 30; count++) {
      statement(2);
      print(expression(4));
    }
    return text.append("  return 0;\n}\n").toString();
  }

  private void locals() {
    String pointed = type();
    text.append(
        "  "
            + type()
            + " x2 = "
            + constant()
            + "; "
            + pointed
            + " x3 = "
            + constant()
            + ", *p = &x3;\n");
  }

  private void print(String value) {
    text.append("  printf(\"%lld\\n\", (long long) " + value + ");\n");
  }

  private void statement(int depth) {
    switch (random.nextInt(depth == 0 ? 6 : 9)) {
      case 0, 1 -> print("(" + variable(1) + " = " + expression(3) + ")");
      case 2 ->
          print(
              "("
                  + variable(1)
                  + " "
                  + pick("+", "-", "*", "&", "|", "^")
                  + "= "
                  + expression(2)
                  + ")");
      case 3 ->
          print(
              random.nextBoolean()
                  ? variable(1) + pick("++", "--")
                  : pick("++", "--") + variable(1));
      case 4 ->
          text.append(
              "  "
                  + variable(1)
                  + pick(" /= " + divisor(1), " %= " + divisor(1), " >>= " + masked(1, 31))
                  + ";\n");
      case 5 ->
          text.append(
              "  "
                  + pick("own = table[" + masked(1, 3) + "]", "table[" + masked(1, 3) + "] = own")
                  + ";\n");
      case 6 -> {
        block("if (" + expression(3) + ")", depth);
        block("else", depth);
      }
      case 7 -> {
        String counter = "i" + loops++;
        block(
            "for (int "
                + counter
                + " = 0; "
                + counter
                + " < 3 && "
                + expression(1)
                + "; "
                + counter
                + "++)",
            depth);
      }
      default -> {
        text.append("  switch (" + masked(2, 3) + ") {\n");
        block("case 0:", depth);
        block("case 2:", depth);
        block("break; default:", depth);
        text.append("  }\n");
      }
    }
  }

  private void block(String head, int depth) {
    text.append("  " + head + " {\n");
    statement(depth - 1);
    statement(depth - 1);
    text.append("  }\n");
  }

  private String expression(int depth) {
    if (depth <= 0) {
      return random.nextInt(4) == 0 ? constant() : variable(0);
    }
    int less = depth - 1;
    return "("
        + switch (random.nextInt(functions > 0 ? 12 : 11)) {
          case 0 -> pick("-", "~", "!", "(" + type() + ")") + expression(less);
          case 1 -> expression(less) + pick(" / ", " % ") + divisor(less);
          case 2 -> expression(less) + pick(" << ", " >> ") + masked(less, 31);
          case 3 ->
              "("
                  + pick("", "unsigned ")
                  + "long long) "
                  + expression(less)
                  + pick(" << ", " >> ")
                  + masked(less, 63);
          case 4 -> expression(less) + " ? " + expression(less) + " : " + expression(less);
          case 5 -> variable(less);
          case 11 ->
              "f"
                  + random.nextInt(functions)
                  + "("
                  + expression(less)
                  + ", own, "
                  + expression(less)
                  + ")";
          default -> expression(less) + " " + pick(OPERATORS) + " " + expression(less);
        }
        + ")";
  }

  private String divisor(int depth) {
    return "((" + expression(depth) + " | 2) & ~1)";
  }

  private String masked(int depth, int mask) {
    return "(" + expression(depth) + " & " + mask + ")";
  }

  private String variable(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      return pick("g0", "g1", "x0", "x1", "x2", "x3", "(*p)", "own.a", "own.c", "table[1].a");
    }
    String first = "[" + masked(depth - 1, 3) + "]";
    String second = "[" + masked(depth - 1, 3) + "]";
    return pick(
        "grid" + first + second,
        "table" + first + ".b" + second,
        "own.b" + first,
        "table" + first + ".c");
  }

  private String type() {
    return pick(TYPES);
  }

  private String constant() {
    return pick(CONSTANTS);
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}

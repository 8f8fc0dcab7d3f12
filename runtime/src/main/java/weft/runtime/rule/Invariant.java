package weft.runtime.rule;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import weft.cpu.memory.Layout;
import weft.cpu.state.IntList;
import weft.kernel.exe.Executable;

/**
 * A condition on a program's global variables that must be true after every step.
 *
 * <p>It lies among the executable's constants: its text as a string, and then each term as its
 * operation, its value and its operands.
 */
public record Invariant(String text, Term condition) {
  private static final int DEEPEST = 1000;

  /** Returns the invariants that an executable's {@code invariant} calls name. */
  public static List<Invariant> allOf(Executable program) {
    return Site.allOf(program, RuleCalls.INVARIANT).stream()
        .flatMap(site -> at(program, site.argument()).stream())
        .distinct()
        .toList();
  }

  /** Returns the invariant at this address, if what lies there is one. */
  public static Optional<Invariant> at(Executable program, int address) {
    try {
      IntBuffer words = IntBuffer.wrap(program.constants()).position(address - Layout.CONSTANTS);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      for (int word = words.get(); word != 0; word = words.get()) {
        text.write(word);
      }
      return Optional.of(new Invariant(text.toString(StandardCharsets.UTF_8), read(words, 0)));
    } catch (IllegalArgumentException | BufferUnderflowException malformed) {
      return Optional.empty();
    }
  }

  private static Term read(IntBuffer words, int depth) {
    int code = words.get();
    if (code < 0 || code >= Term.Operation.values().length || depth > DEEPEST) {
      throw new IllegalArgumentException("this is no term");
    }
    Term.Operation operation = Term.Operation.values()[code];
    int value = words.get();
    List<Term> operands = new ArrayList<>();
    while (operands.size() < operation.operands) {
      operands.add(read(words, depth + 1));
    }
    return new Term(operation, value, operands);
  }

  /** Appends the words that {@link #at} reads. */
  public void writeTo(IntList constants) {
    for (byte letter : text.getBytes(StandardCharsets.UTF_8)) {
      constants.add(Byte.toUnsignedInt(letter));
    }
    constants.add(0);
    write(condition, constants);
  }

  @SuppressWarnings("EnumOrdinal")
  private static void write(Term term, IntList constants) {
    constants.add(term.operation().ordinal());
    constants.add(term.value());
    term.operands().forEach(operand -> write(operand, constants));
  }
}

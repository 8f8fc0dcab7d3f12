package weft.userland.c.emit;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Place;
import weft.userland.source.TerminalText;

/** The text so far. It leaves out instructions that nothing can reach, and unused labels. */
final class Assembly {
  /** How much of a C line is repeated as a comment. */
  private static final int COMMENT_LENGTH = 100;

  /** How many labels at one place are looked past for a needless jump. */
  private static final int NEIGHBOURS = 8;

  /** One line. A label's text is its name. */
  private record Line(String text, Translation.Origin origin, boolean isLabel) {}

  private final List<Line> lines = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private final Map<String, Integer> jumpsTo = new HashMap<>();
  private Place place;
  private @Nullable Place commented;
  private boolean reachable;
  private long stringBytes;
  private int serial;
  private int depth;
  private int released;

  Assembly(Place start) {
    place = start;
  }

  /** Says which C line the next lines come from. */
  void at(Place source) {
    place = source;
  }

  Place place() {
    return place;
  }

  /** Returns a number for the next line. Unlike its index, it stays when lines are left out. */
  int serial() {
    return serial;
  }

  /** Says that from here on the stack holds so many words more. */
  void deepen(int words) {
    depth += words;
  }

  /** Says that it holds so many fewer, but only on the path that ends at the next stop. */
  void releaseUntilStop(int words) {
    released += words;
  }

  /** Returns an unused name that the assembler accepts, as near as can be to the wanted one. */
  String newName(String wanted) {
    StringBuilder name = new StringBuilder();
    for (char character :
        wanted.substring(0, Math.min(wanted.length(), COMMENT_LENGTH)).toCharArray()) {
      boolean fits =
          character < 0x80
              && (Character.isLetter(character)
                  || (!name.isEmpty() && (Character.isDigit(character) || character == '.')));
      name.append(fits ? character : '_');
    }
    String stem = name + (looksLikeRegister(name.toString()) ? "$" : "");
    String unique = stem;
    while (!names.add(unique)) {
      int count = repeats.getOrDefault(stem, 1) + 1;
      repeats.put(stem, count);
      unique = stem + "$" + count;
    }
    return unique;
  }

  private static boolean looksLikeRegister(String name) {
    return name.length() <= 3
        && (Registers.named(name).isPresent()
            || (name.length() > 1 && Character.isDigit(name.charAt(1))));
  }

  /** Returns the assembler's literal for a string of bytes. */
  String quoted(String bytes) {
    Limit.STRINGS.check(stringBytes += bytes.length() + 1, place);
    String decoded =
        new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    boolean readable =
        Literals.bytes(decoded).equals(bytes)
            && TerminalText.harmless(decoded.replace('\n', ' ')).equals(decoded.replace('\n', ' '));
    StringBuilder literal = new StringBuilder("\"");
    for (char character : (readable ? decoded : bytes).toCharArray()) {
      int escape = "\n\t\\\"".indexOf(character);
      if (escape >= 0) {
        literal.append('\\').append("nt\\\"".charAt(escape));
      } else if (readable || (character >= ' ' && character < 0x7F)) {
        literal.append(character);
      } else {
        literal.append("\\x").append(HexFormat.of().toHexDigits((byte) character));
      }
    }
    return literal.append('"').toString();
  }

  /** Adds a directive, a comment or an empty line. */
  void line(String text) {
    add(text, false, Marks.NONE);
  }

  private void add(String text, boolean isLabel, int marks) {
    lines.add(
        new Line(text, new Translation.Origin(place, serial++, depth - released, marks), isLabel));
    Limit.ASSEMBLY_LINES.check(lines.size(), place);
  }

  void instruction(String mnemonic, String... operands) {
    marked(Marks.NONE, mnemonic, operands);
  }

  /** Emits an instruction that has these bits of {@link Marks}. */
  void marked(int marks, String mnemonic, String... operands) {
    if (!reachable) {
      return;
    }
    if (commented == null
        || commented.line() != place.line()
        || !commented.source().equals(place.source())) {
      String text = place.text();
      String shown = text.substring(0, Math.min(text.length(), 2 * COMMENT_LENGTH)).strip();
      line(
          "; "
              + place.line()
              + ": "
              + TerminalText.harmless(
                  shown.substring(0, Math.min(shown.length(), COMMENT_LENGTH))));
      commented = place;
    }
    add(
        "    "
            + mnemonic
            + (operands.length == 0
                ? ""
                : " ".repeat(Math.max(1, 6 - mnemonic.length())) + String.join(", ", operands)),
        false,
        marks);
  }

  /** Emits a branch, whose last operand is its label. */
  void branch(String mnemonic, String... operands) {
    if (reachable) {
      String label = operands[operands.length - 1];
      jumpsTo.put(label, jumpsTo.getOrDefault(label, 0) + 1);
    }
    instruction(mnemonic, operands);
  }

  void jump(String label) {
    branch("jmp", label);
    stop();
  }

  /** Says that the last instruction does not go on to the next. */
  void stop() {
    reachable = false;
    released = 0;
  }

  /** Places a label that is jumped to from above only, or from code that it leads to. */
  void label(String name) {
    // A jump to the very next instruction is dropped.
    int last = lines.size() - 1;
    for (int looked = 0; looked < NEIGHBOURS && lines.get(last).isLabel(); looked++) {
      last--;
    }
    if (lines.get(last).text().equals("    jmp   " + name)) {
      lines.remove(last);
      jumpsTo.put(name, jumpsTo.getOrDefault(name, 0) - 1);
      reachable = true;
    }
    reachable |= jumpsTo.getOrDefault(name, 0) > 0;
    add(name, true, Marks.NONE);
  }

  /** Places a label that may be reached from anywhere. */
  void entry(String name) {
    label(name);
    jumpsTo.put(name, jumpsTo.getOrDefault(name, 0) + 1);
    reachable = true;
    commented = null;
  }

  /** Returns the text, and adds to the list the origin of each of its lines. */
  String render(List<Translation.Origin> origins) {
    StringBuilder text = new StringBuilder();
    for (Line line : lines) {
      if (!line.isLabel() || jumpsTo.getOrDefault(line.text(), 0) > 0) {
        text.append(line.text()).append(line.isLabel() ? ":\n" : "\n");
        origins.add(line.origin());
      }
    }
    return text.toString();
  }
}

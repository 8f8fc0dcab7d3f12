package weft.userland.asm;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Zone;
import weft.kernel.config.Setting;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;
import weft.userland.source.TerminalText;

/** Writes a whole executable as source: the declarations, then the code beside its source lines. */
final class Listing {
  private static final String INDENT = "        ";
  private static final int COMMENT_COLUMN = 40;
  private static final int LONGEST_COMMENT = 100;

  private final Executable program;
  private final Names names;
  private final Disassembler disassembler;
  private final StringBuilder text = new StringBuilder();

  Listing(Executable program, Names names, Disassembler disassembler) {
    this.program = program;
    this.names = names;
    this.disassembler = disassembler;
  }

  String text() {
    line("; " + TerminalText.harmless(program.name()) + ", disassembled");
    options();
    data();
    strings();
    objects();
    threads();
    line("");
    code();
    return text.toString();
  }

  private void options() {
    for (Setting setting : Setting.values()) {
      if (program.options().isChosen(setting)) {
        declare(Directive.OPTION, setting.key() + " " + program.options().text(setting));
      }
    }
    if (program.privileged()) {
      declare(Directive.PRIVILEGED, "");
    }
    if (program.racesAreErrors()) {
      line("; A data race fails a check of the original. For this text, add --require data-race.");
    }
  }

  private void data() {
    for (Names.Run run : names.data()) {
      int start = run.start() - Layout.DATA;
      String values = values(Arrays.copyOfRange(program.data(), start, start + run.length()));
      declare(Directive.WORD, run.declared() + (values.equals("0") ? "" : " = " + values));
    }
    for (Zone zone : program.zones()) {
      declare(
          zone.readable() ? Directive.READONLY : Directive.GUARD,
          disassembler.constant(zone.start()) + ", " + zone.length());
    }
  }

  /** Returns one value if all are equal, and otherwise the list. */
  private String values(int[] words) {
    boolean equal = Arrays.equals(words, 0, words.length - 1, words, 1, words.length);
    StringBuilder list = new StringBuilder(disassembler.constant(words[0]));
    for (int index = 1; !equal && index < words.length; index++) {
      list.append(", ").append(disassembler.constant(words[index]));
    }
    return list.toString();
  }

  private void strings() {
    StringBuilder bytes = new StringBuilder();
    int[] constants = program.constants();
    for (int at = 0; at < constants.length; at++) {
      if (constants[at] != 0) {
        bytes.append((char) (constants[at] & 0xFF));
      } else {
        declare(
            Directive.STRING,
            names.labelAt(Layout.CONSTANTS + at - bytes.length())
                + " = "
                + Lexer.literal(bytes.toString()));
        bytes.setLength(0);
      }
    }
  }

  private void objects() {
    for (Names.Run run : names.objects()) {
      StringJoiner values = new StringJoiner(", ");
      DeclaredObject first = program.objects().get(run.start() - 1);
      boolean equal = true;
      for (DeclaredObject object :
          program.objects().subList(run.start() - 1, run.start() - 1 + run.length())) {
        values.add(Integer.toString(object.value()));
        equal &= object.value() == first.value();
      }
      Directive directive = Directive.declaring(first.kind());
      String rest = "";
      if (directive.takesValue()) {
        rest = " = " + (equal ? Integer.toString(first.value()) : values.toString());
      } else if (directive == Directive.COND && first.value() != 0) {
        rest = ", " + names.object(first.value());
      }
      declare(directive, run.declared() + rest);
    }
  }

  private void threads() {
    List<DeclaredThread> threads = program.threads();
    for (int first = 0; first < threads.size(); ) {
      DeclaredThread head = threads.get(first);
      int count = 1;
      while (first + count < threads.size() && isNumber(count, head, threads.get(first + count))) {
        count++;
      }
      boolean numbered = count > 1 || head.name().endsWith("[0]");
      declare(
          head.daemon() ? Directive.DAEMON : Directive.THREAD,
          disassembler.target(head.entry()) + (numbered ? ", " + count : ""));
      first += count;
    }
  }

  private static boolean isNumber(int index, DeclaredThread head, DeclaredThread thread) {
    return thread.argument() == index
        && thread.entry() == head.entry()
        && thread.daemon() == head.daemon();
  }

  private void code() {
    SourceLine previous = SourceLine.UNKNOWN;
    for (int index = 0; index < program.instructionCount(); index++) {
      label(Executable.addressOf(index));
      String statement = INDENT + statement(index);
      SourceLine source = program.debug().line(index);
      if (!source.equals(previous)) {
        statement +=
            " ".repeat(Math.max(1, COMMENT_COLUMN - TerminalText.width(statement)))
                + comment(source);
      }
      line(statement);
      previous = source;
    }
    label(Executable.addressOf(program.instructionCount()));
  }

  private static String comment(SourceLine source) {
    String file = source.file().substring(source.file().lastIndexOf('/') + 1);
    String shown = source.text().substring(0, Math.min(source.text().length(), LONGEST_COMMENT));
    return TerminalText.harmless(
        "; " + file + ":" + source.number() + "  " + shown.replace('\t', ' ').strip());
  }

  private String statement(int index) {
    int address = Executable.addressOf(index);
    Instruction instruction = program.instructionAt(address);
    String plain = disassembler.instructionAt(address);
    if (instruction != null && disassembler.isExact(instruction)) {
      return plain;
    }
    StringJoiner words = new StringJoiner(", ", Directive.RAW.keyword() + " ", " ; " + plain);
    for (int word = 0; word < Encoding.WORDS; word++) {
      words.add("0x" + Integer.toHexString(program.code()[index * Encoding.WORDS + word]));
    }
    return words.toString();
  }

  private void label(int address) {
    String label = names.labelAt(address);
    if (label != null) {
      line(label + ":");
    }
  }

  private void declare(Directive directive, String operands) {
    line((directive.keyword() + " " + operands).strip());
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}

package weft.userland.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Local;
import weft.kernel.exe.Mark;

/**
 * A program's code with more appended to it. Each new instruction borrows its line, its function
 * and its locals from old ones, so that reports and the debugger still speak of the source.
 */
final class Appendix {
  /**
   * An instruction, with the old ones that it borrows from.
   *
   * @param pushed how many words are on the stack beyond those at {@code scope}
   */
  private record Entry(Instruction instruction, int line, int scope, int pushed, int marks) {}

  private final Flow flow;
  private final DebugInfo debug;
  private final int[] code;
  private final int[] marks;
  private final List<Entry> entries = new ArrayList<>();
  private int line;
  private int scope;
  private int pushed;

  Appendix(Flow flow) {
    this.flow = flow;
    debug = flow.program().debug();
    code = flow.program().code().clone();
    marks = Arrays.copyOf(debug.marksOf(), flow.size());
  }

  /** Says whose line the next instructions have, and whose stack they find. */
  void borrow(int lineOf, int scopeOf) {
    line = lineOf;
    scope = scopeOf;
  }

  /** Returns the index that the next instruction will have. */
  int next() {
    return flow.size() + entries.size();
  }

  /** Returns how many words the instructions since {@link #borrow} have left on the stack. */
  int pushed() {
    return pushed;
  }

  /** Appends an instruction whose last operand is a register plus a constant; returns its index. */
  int add(Opcode opcode, int rd, int ra, int rx, int constant) {
    int index = add(new Instruction(opcode, rd, ra, rx, constant, 0, 0, 0));
    pushed += opcode == Opcode.PUSH ? 1 : opcode == Opcode.POP ? -1 : 0;
    return index;
  }

  int add(Instruction instruction) {
    entries.add(new Entry(instruction, line, scope, pushed, Mark.RULE.bit()));
    return next() - 1;
  }

  /** Appends a jump, whose target {@link #aim} sets. */
  int jump() {
    return add(Opcode.JMP, 0, Registers.ZERO, Registers.ZERO, 0);
  }

  /** Appends an old instruction as it was, and returns its new index. */
  int copy(int old) {
    entries.add(new Entry(flow.at(old), old, old, 0, marks[old]));
    return next() - 1;
  }

  /** Replaces an old instruction by a jump. */
  void divert(int old, int target) {
    int zero = Registers.ZERO;
    new Instruction(Opcode.JMP, 0, zero, zero, 0, Executable.addressOf(target), 0, 0)
        .encode(code, old * Encoding.WORDS);
    marks[old] = Mark.RULE.bit();
  }

  /** Sets where a jump or a branch goes, be it old or new. */
  void aim(int jump, int target) {
    int address = Executable.addressOf(target);
    if (jump < flow.size()) {
      code[jump * Encoding.WORDS + Encoding.ADDRESS] = address;
      return;
    }
    Entry entry = entries.get(jump - flow.size());
    Instruction old = entry.instruction;
    Instruction aimed =
        new Instruction(old.opcode(), old.rd(), old.ra(), old.rx(), old.immediate(), address, 0, 0);
    entries.set(
        jump - flow.size(), new Entry(aimed, entry.line, entry.scope, entry.pushed, entry.marks));
  }

  int[] code() {
    int[] all = Arrays.copyOf(code, next() * Encoding.WORDS);
    for (int index = flow.size(); index < next(); index++) {
      entries.get(index - flow.size()).instruction.encode(all, index * Encoding.WORDS);
    }
    return all;
  }

  DebugInfo debug() {
    int[] marksOf = Arrays.copyOf(marks, next());
    int[] fileOf = extended(debug.fileOf());
    int[] lineOf = extended(debug.lineOf());
    int[] depthOf = extended(debug.depthOf());
    for (int index = flow.size(); index < next(); index++) {
      Entry entry = entries.get(index - flow.size());
      marksOf[index] = entry.marks;
      if (lineOf.length > 0) {
        fileOf[index] = fileOf[entry.line];
        lineOf[index] = lineOf[entry.line];
      }
      if (depthOf.length > 0) {
        depthOf[index] = depthOf[entry.scope] + entry.pushed;
      }
    }
    List<Label> labels = new ArrayList<>(debug.labels());
    List<Local> locals = new ArrayList<>(debug.locals());
    for (int first = 0, end = 0; first < entries.size(); first = end) {
      int old = entries.get(first).scope;
      while (end < entries.size() && entries.get(end).scope == old) {
        end++;
      }
      if (!flow.functionAt(old).isEmpty()) {
        labels.add(new Label(flow.functionAt(old), Executable.addressOf(flow.size() + first)));
      }
      for (Local local : debug.locals()) {
        if (local.isInScopeAt(old) && local.offset() >= -depthOf[old]) {
          locals.add(local.during(flow.size() + first, flow.size() + end));
        }
      }
    }
    return new DebugInfo(
        debug.files(),
        fileOf,
        lineOf,
        labels,
        debug.variables(),
        debug.blocks(),
        debug.sizes(),
        depthOf,
        locals,
        marksOf,
        debug.definitions());
  }

  /** A table that is empty stays so. */
  private int[] extended(int[] table) {
    return Arrays.copyOf(table, table.length == 0 ? 0 : next());
  }
}

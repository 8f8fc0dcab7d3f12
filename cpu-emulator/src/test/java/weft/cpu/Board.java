package weft.cpu;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.chance.SeededChooser;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.memory.AddressSpace;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;

/** One core and one thread with no kernel, so that a test sees what the hardware alone does. */
final class Board implements TrapHandler {
  static final int DATA_WORDS = 5;
  static final int STACK_WORDS = 8;

  final Machine machine = new Machine(1, new SeededChooser(1), this);
  final Core core = machine.core(0);
  final Segment data = Segment.writable(Layout.DATA, new int[DATA_WORDS]);
  final Context context;
  final int[] registers;

  /** Each trap, with the number of the instruction at which it came. */
  final List<String> traps = new ArrayList<>();

  CpuFault.Kind fault;

  Board(Instruction... program) {
    this(encode(program));
  }

  Board(int[] code) {
    AddressSpace space = new AddressSpace(code, new int[] {7}, data, address -> null);
    context = new Context(0, space, Segment.stack(Layout.stackTop(1), STACK_WORDS));
    context.setPc(Layout.CODE);
    registers = context.registers();
    core.setContext(context);
  }

  private static int[] encode(Instruction[] program) {
    int[] code = new int[program.length * Encoding.WORDS];
    for (int index = 0; index < program.length; index++) {
      program[index].encode(code, index * Encoding.WORDS);
    }
    return code;
  }

  /** Returns an instruction with r0 as rd, r1 as ra and r2 as x. */
  static Instruction op(Opcode opcode, int address) {
    return new Instruction(opcode, 0, 1, 2, 0, address, 0, 0);
  }

  static Instruction op(Opcode opcode) {
    return op(opcode, 0);
  }

  static int addressOf(int index) {
    return Layout.CODE + index * Encoding.WORDS;
  }

  Board step(int times) {
    for (int done = 0; done < times; done++) {
      core.step();
    }
    return this;
  }

  @Override
  public int serve(Core trapped, int cycles) {
    traps.add(trapped.trap() + " at " + (context.pc() - Layout.CODE) / Encoding.WORDS);
    if (trapped.trap() == Trap.SYSTEM_CALL) {
      trapped.setContext(null);
    }
    trapped.timer().start(Timer.STOPPED);
    trapped.returnFromTrap();
    return 1;
  }

  @Override
  public void fault(Core trapped, CpuFault cause) {
    fault = cause.kind();
    trapped.setContext(null);
  }

  @Override
  public void tick(long now) {}

  @Override
  public long nextAlarm() {
    return NEVER;
  }
}

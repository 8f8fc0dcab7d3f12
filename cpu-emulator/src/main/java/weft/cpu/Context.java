package weft.cpu;

import weft.cpu.isa.Registers;
import weft.cpu.memory.AddressSpace;
import weft.cpu.memory.Segment;
import weft.cpu.memory.StoreBuffer;
import weft.cpu.state.Archive;

/**
 * Everything a core needs to run one thread. A real context switch copies these in and out of the
 * core; here the core is simply pointed at another context.
 */
public final class Context {
  private final int owner;
  final int[] registers = new int[Registers.FILE_SIZE];
  final StoreBuffer storeBuffer = new StoreBuffer();
  int pc;
  boolean interruptsMasked;
  boolean privileged;
  boolean buffersStores;
  boolean sealed;
  AddressSpace space;
  Segment stack;

  /**
   * Makes a context with an empty stack, and every other register 0.
   *
   * @param owner a number that tells the kernel whose context this is
   */
  public Context(int owner, AddressSpace space, Segment stack) {
    this.owner = owner;
    this.space = space;
    this.stack = stack;
    registers[Registers.SP] = stack.end();
  }

  public int owner() {
    return owner;
  }

  /** Returns the register file itself, indexed by the numbers in {@link Registers}. */
  public int[] registers() {
    return registers;
  }

  public int pc() {
    return pc;
  }

  public void setPc(int pc) {
    this.pc = pc;
  }

  public boolean interruptsMasked() {
    return interruptsMasked;
  }

  /** Allows or forbids {@code cli} and {@code sti}. */
  public void setPrivileged(boolean privileged) {
    this.privileged = privileged;
  }

  /** Chooses total store order (true) or sequential consistency (false). */
  public void setBuffersStores(boolean buffersStores) {
    this.buffersStores = buffersStores;
  }

  /** While sealed, the thread faults on any writable memory but its own stack. */
  public void setSealed(boolean sealed) {
    this.sealed = sealed;
  }

  public StoreBuffer storeBuffer() {
    return storeBuffer;
  }

  public AddressSpace space() {
    return space;
  }

  public void setSpace(AddressSpace space) {
    this.space = space;
  }

  public Segment stack() {
    return stack;
  }

  /**
   * Saves or restores what instructions change. The stack pointer is kept as a depth, so threads
   * that differ only in where their stacks lie save the same ints.
   */
  public void transfer(Archive archive) {
    pc = archive.word(pc);
    interruptsMasked = archive.flag(interruptsMasked);
    archive.words(registers, 0, Registers.SP);
    registers[Registers.SP] = stack.end() - archive.word(stack.end() - registers[Registers.SP]);
    storeBuffer.transfer(archive);
    stack.transfer(archive);
  }
}

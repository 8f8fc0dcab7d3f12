package weft.cpu;

/** An instruction could not be carried out. It changed nothing, and pc still points at it. */
public final class CpuFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What the hardware objected to. */
  public enum Kind {
    BAD_ADDRESS,
    READ_ONLY,
    SEALED,
    BAD_INDEX,
    STACK_OVERFLOW,
    STACK_UNDERFLOW,
    DIVISION_BY_ZERO,
    BAD_JUMP,
    ILLEGAL_INSTRUCTION,
    PRIVILEGED_INSTRUCTION
  }

  private final Kind kind;
  private final int address;
  private final int index;
  private final int length;

  private CpuFault(Kind kind, int address, int index, int length) {
    super(kind.name(), null, false, false);
    this.kind = kind;
    this.address = address;
    this.index = index;
    this.length = length;
  }

  static CpuFault at(Kind kind, int address) {
    return new CpuFault(kind, address, 0, 0);
  }

  static CpuFault badIndex(int array, int index, int length) {
    return new CpuFault(Kind.BAD_INDEX, array, index, length);
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the address at fault; for a bad index, that of the array, or 0 if it is not known. */
  public int address() {
    return address;
  }

  public int index() {
    return index;
  }

  public int length() {
    return length;
  }
}

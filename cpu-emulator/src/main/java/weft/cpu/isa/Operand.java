package weft.cpu.isa;

/** What an instruction takes, and which fields of the {@link Instruction} hold it. */
public enum Operand {
  /** A register that is written: {@code rd}. */
  RESULT("rd"),
  /** A register that is read, then written: {@code rd}. */
  UPDATED("rd"),
  /** A register that is read: {@code ra}. */
  SOURCE("ra"),
  /** A register or a constant: {@code rx} plus {@code immediate}. */
  VALUE("x"),
  /** A word of memory: {@code address} plus {@code ra} plus {@code bias}, within {@code bound}. */
  MEMORY("[a]"),
  /** A place in the code: {@code address}. */
  TARGET("label"),
  /** The number of a system call: {@code immediate}. */
  SERVICE("NAME"),
  /** A second register that is read: {@code rx}. */
  SECOND("rb"),
  /** A function of the {@link Fpu}: {@code immediate}. */
  FUNCTION("f");

  private final String syntax;

  Operand(String syntax) {
    this.syntax = syntax;
  }

  /** Returns how the manual writes this operand. */
  public String syntax() {
    return syntax;
  }
}

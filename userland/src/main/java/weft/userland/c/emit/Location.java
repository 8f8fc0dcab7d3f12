package weft.userland.c.emit;

/**
 * An address as an instruction can name it: a symbol, plus a register, plus a number.
 *
 * @param symbol empty if there is none
 * @param register empty if there is none. With sp, the offset is from the bottom of the frame
 */
record Location(String symbol, String register, int offset) {
  static Location at(String symbol) {
    return new Location(symbol, "", 0);
  }

  static Location in(String register) {
    return new Location("", register, 0);
  }

  boolean isOnStack() {
    return register.equals("sp");
  }

  Location plus(int more) {
    return new Location(symbol, register, offset + more);
  }

  /** Returns it as the assembler writes it, without brackets. */
  String sum() {
    String start = symbol + (symbol.isEmpty() || register.isEmpty() ? "" : " + ") + register;
    if (start.isEmpty() || offset == 0) {
      return start.isEmpty() ? Integer.toString(offset) : start;
    }
    return start + " + " + offset;
  }
}

package weft.kernel.exe;

/**
 * A local variable or a parameter of a compiled function, over one stretch of its code.
 *
 * @param offset where its word is, counted from where sp stood at the function's first instruction
 * @param indirect whether that word holds only the address of the variable
 * @param first the index of the first instruction at which it is in scope
 * @param end the index after the last
 */
public record Local(
    String name, Shape shape, boolean parameter, int offset, boolean indirect, int first, int end) {
  public boolean isInScopeAt(int instruction) {
    return instruction >= first && instruction < end;
  }

  /** Returns the same local over another stretch. */
  public Local during(int from, int until) {
    return new Local(name, shape, parameter, offset, indirect, from, until);
  }
}

package weft.checker.inspect;

/**
 * A field or method that compiled code uses.
 *
 * @param by the class that uses it
 * @param owner the class that has it
 */
public record Mention(Class<?> by, String owner, String member) {
  /** Returns the owner without its package. */
  String shortOwner() {
    return owner.substring(owner.lastIndexOf('.') + 1);
  }

  /** Returns, for example, "Lottery uses Math.random". */
  @Override
  public String toString() {
    return by.getName() + " uses " + shortOwner() + (member.startsWith("<") ? "" : "." + member);
  }
}

package weft.views.value;

import weft.kernel.exe.Shape;

/** What an expression stands for. */
public sealed interface Value {
  /** A number that is nowhere in memory. */
  record Plain(long number) implements Value {}

  /** A floating-point number that is nowhere in memory. */
  record Real(double number) implements Value {}

  /** An address, which is shown in hexadecimal and by name. */
  record Address(int address) implements Value {}

  /** A variable, or a part of one. */
  record Place(int address, Shape shape) implements Value {}

  /** The kernel object of this name, such as {@code fork[1]}, or all those of an array. */
  record Objects(String name) implements Value {}
}

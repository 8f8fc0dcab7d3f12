package weft.checker.model;

import weft.cpu.memory.StoreBuffer;

/** Something that the search bounded or abstracted, and that a verdict therefore rests on. */
public enum Assumption {
  RANDOM("a random number that steers the program has one of a few sample values"),
  TIME("the clock moves only by what threads sleep, or by a leap of ten minutes"),
  SPURIOUS("the bound leaves out the overtakes that spurious wake-ups add"),
  INPUT("console input is exactly what was given on standard input"),
  STORE_BUFFER("a store buffer holds " + StoreBuffer.CAPACITY + " stores, and one filled up");

  private final String text;

  Assumption(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }
}

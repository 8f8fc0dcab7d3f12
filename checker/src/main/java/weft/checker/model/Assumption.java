package weft.checker.model;

import weft.cpu.memory.StoreBuffer;

/** Something that the search bounded or abstracted, and that a verdict therefore rests on. */
public enum Assumption {
  RANDOM("a random number with many values (rand, random) is always " + Branching.FIXED_RANDOM),
  TIME("the clock (time) always reads 0"),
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

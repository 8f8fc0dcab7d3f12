package weft.checker.model;

import weft.checker.observe.Sightings;

/**
 * What a check has learned about its program. It outlives any one search, so that the next can
 * start wiser.
 */
public record Knowledge(Guesses guesses, Chances chances, Sightings sightings) {
  public Knowledge() {
    this(new Guesses(), new Chances(), new Sightings());
  }
}

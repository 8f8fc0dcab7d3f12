package weft.checker.search;

import weft.checker.analysis.Code;
import weft.checker.model.Origin;
import weft.checker.observe.BadValues;
import weft.checker.observe.Sightings;
import weft.checker.observe.ValueWatch;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Kernel;

/**
 * One plain run, for the warnings about values. The search forgets the values that are only
 * printed, and does not know which words of a block have been set.
 */
public final class Sample {

  private static final int SHORT = 5_000;
  private static final int LONG = 5_000_000;

  private Sample() {}

  /** Plays the run, and adds what it shows to the sightings. */
  public static void take(Origin origin, Sightings seen) {
    Code code = origin.code();
    if (!BadValues.mayBeIn(code)) {
      return;
    }
    Kernel kernel = origin.start(new SeededChooser(1), unused -> {}).kernel();
    ValueWatch watch = new ValueWatch(kernel, code, seen.badValues(), SHORT);
    kernel.run(seen.wantsLongSample ? LONG : SHORT);
    watch.close();
  }
}

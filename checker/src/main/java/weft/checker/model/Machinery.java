package weft.checker.model;

import weft.checker.analysis.Code;
import weft.checker.analysis.Tallies;
import weft.checker.observe.Sightings;
import weft.kernel.Kernel;

/** The pieces that one search's model is made of, wired together. */
final class Machinery {
  final Code code;
  final Guesses guesses;
  final Chances chances;
  final Sightings sightings;
  final Reductions reductions;
  final Tallies tallies;
  final Programs programs;
  final Columns columns = new Columns();
  final SavedThreads threads;
  final SavedParts parts = new SavedParts();
  final Branching chance = new Branching();
  final Additions additions = new Additions(this);
  final Workbench bench;

  Machinery(Origin origin, Reductions reductions, Knowledge knowledge) {
    this.code = origin.code();
    this.guesses = knowledge.guesses();
    this.chances = knowledge.chances();
    this.sightings = knowledge.sightings();
    this.reductions = reductions;
    tallies = guesses.forgetsTallies() ? findTallies() : Tallies.none();
    programs =
        new Programs(
            code,
            origin.subject().systemCalls(),
            reductions.forgetsStackPlace(),
            tallies,
            chances.clockRuns());
    threads = new SavedThreads(programs, reductions, guesses);
    Origin watched =
        reductions.addedCalls()
            ? new Origin(additions.watching(origin.subject()), code, origin.lead())
            : origin;
    Kernel kernel = watched.start(chance, booted -> {}).kernel();
    bench = new Workbench(kernel, columns, threads, parts, tallies, reductions.addedCalls());
  }

  /** Returns the variables whose values could be forgotten, on the present guesses. */
  Tallies findTallies() {
    if (!reductions.forgetsDead() || !reductions.privateWords()) {
      return Tallies.none();
    }
    Tallies found = Tallies.candidates(code, guesses.neededWords());
    return found.strikeOutNeeded(code, reductions.forgetsStackPlace(), chances.clockRuns());
  }
}

package weft.checker.model;

import weft.checker.analysis.Code;

/** The pieces that one search's model is made of, wired together. */
final class Machinery {
  final Code code;
  final Guesses guesses;
  final Reductions reductions;
  final Programs programs;
  final Columns columns = new Columns();
  final SavedThreads threads;
  final SavedParts parts = new SavedParts();
  final Branching chance = new Branching();
  final Workbench bench;

  Machinery(Origin origin, Reductions reductions, Guesses guesses) {
    this.code = origin.code();
    this.guesses = guesses;
    this.reductions = reductions;
    programs = new Programs(code, origin.subject().systemCalls(), reductions.forgetsStackPlace());
    threads = new SavedThreads(programs, reductions, guesses);
    bench = new Workbench(origin.start(chance, kernel -> {}).kernel(), columns, threads, parts);
  }
}

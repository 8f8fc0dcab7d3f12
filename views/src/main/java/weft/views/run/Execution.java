package weft.views.run;

import java.util.Optional;
import weft.checker.Counterexample;
import weft.kernel.replay.Schedule;

/** One execution of a program on a freshly booted machine, in a form that can be played again. */
public sealed interface Execution {
  Program program();

  /** Returns the same execution, of the same program under another name. */
  Execution with(Program renamed);

  /**
   * What a run did.
   *
   * @param input all that the program was given to read; it came a line at a time, on demand
   * @param instructions how many the run took
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Seeded(Program program, long seed, byte[] input, long instructions) implements Execution {
    @Override
    public Execution with(Program renamed) {
      return new Seeded(renamed, seed, input, instructions);
    }
  }

  /**
   * What a check found, or a replay played.
   *
   * @param input all that the program can read; it is there from the start, and then ends
   * @param shows the violation that the execution ends in, if it is a counterexample
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Scheduled(Program program, Schedule schedule, byte[] input, Optional<Counterexample> shows)
      implements Execution {
    @Override
    public Execution with(Program renamed) {
      return new Scheduled(renamed, schedule, input, shows);
    }
  }
}

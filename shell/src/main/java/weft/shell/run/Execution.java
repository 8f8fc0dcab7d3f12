package weft.shell.run;

import weft.kernel.replay.Schedule;

/** One execution of a program on a freshly booted machine, in a form that can be played again. */
public sealed interface Execution {
  Program program();

  /**
   * What a run did.
   *
   * @param input all that the program was given to read; it came a line at a time, on demand
   * @param instructions how many the run took
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Seeded(Program program, long seed, byte[] input, long instructions) implements Execution {}

  /** What a check found, or a replay played. */
  record Scheduled(Program program, Schedule schedule) implements Execution {}
}

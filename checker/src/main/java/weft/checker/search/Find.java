package weft.checker.search;

import java.util.List;
import weft.checker.Flaw;
import weft.kernel.replay.Schedule;

/**
 * An execution that the real machine has been seen to follow, all the way to a flaw.
 *
 * @param threads the serials of the threads that race, wait for ever or are deadlocked
 */
public record Find(Flaw flaw, Schedule schedule, List<Integer> threads) {}

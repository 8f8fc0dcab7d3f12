package weft.checker.search;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import weft.checker.Flaw;
import weft.checker.model.Access;
import weft.checker.model.Meter;
import weft.checker.model.Origin;
import weft.checker.model.Stop;
import weft.checker.observe.Sightings;
import weft.kernel.Director;
import weft.kernel.Job;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.run.Runner;

/**
 * Looks for bugs in a program that is too large to search, by running it. It proves nothing, but a
 * breadth-first search never gets far into a long program, and this does.
 *
 * <p>First come plain runs, as {@code weft run} makes them. The others have random schedules, each
 * with its own typical burst length, from one instruction to thousands, because some bugs need fine
 * interleaving and others need one thread to get far ahead.
 */
public final class RandomRuns {
  private static final int SHORTEST_RUN = 1 << 12;
  private static final int BOOT_COST = 2000;

  /** A run is recorded, so it may switch threads only so often. */
  private static final int MOST_BURSTS = 1 << 17;

  private static final int PLAIN_RUNS = 16;
  private static final long PLAIN_INSTRUCTIONS = 50_000_000;
  private static final int PLAIN_SLICE = 1 << 16;

  /** How much of an endless spin is recorded as its loop. */
  private static final int SPIN_SHOWN = 200;

  private final Origin origin;
  private final Budget budget;
  private final Sightings seen;
  private final boolean findsRaces;
  private final Map<Flaw, Find> finds = new EnumMap<>(Flaw.class);

  private int runs;

  public RandomRuns(Origin origin, Budget budget, Sightings seen, boolean findsRaces) {
    this.origin = origin;
    this.budget = budget;
    this.seen = seen;
    this.findsRaces = findsRaces;
  }

  public Map<Flaw, Find> finds() {
    return finds;
  }

  /** Returns how many random schedules were tried. */
  public int runs() {
    return runs;
  }

  /** Runs the program under its own scheduler, with the seeds from 1 on, for at most so long. */
  public void runPlainly(long nanos) {
    long deadline = budget.elapsedNanos() + nanos;
    long left = PLAIN_INSTRUCTIONS;
    for (int seed = 1; seed <= PLAIN_RUNS && left > 0 && budget.elapsedNanos() < deadline; seed++) {
      Trial trial = new Trial(origin, seen, finds, seed, false, false);
      long most = left;
      long done = playPlainly(trial, count -> count < most && budget.elapsedNanos() < deadline);
      if (trial.foundSomethingNew()) {
        playPlainly(new Trial(origin, seen, finds, seed, false, true), count -> count < done);
        return;
      }
      left -= done;
    }
  }

  private long playPlainly(Trial trial, LongPredicate mayGoOn) {
    Runner runner = new Runner(trial.job);
    Runner.Result result = Runner.Result.UNFINISHED;
    long done = 0;
    for (;
        result == Runner.Result.UNFINISHED && !trial.hasEnded() && mayGoOn.test(done);
        done += PLAIN_SLICE) {
      result = runner.run(PLAIN_SLICE);
      budget.charge(PLAIN_SLICE * Meter.INSTRUCTION);
    }
    if (result == Runner.Result.ENDLESS_SPIN) {
      trial.startLoop();
      trial.job.kernel().run(SPIN_SHOWN);
      trial.note(Flaw.ENDLESS_SPIN, List.of());
    } else if (trial.job.status() != Job.Status.RUNNING && !trial.job.threads().isEmpty()) {
      trial.noteStandstill();
    }
    return done;
  }

  /**
   * Makes one more run under a random schedule, of at most so many instructions, and returns about
   * how many it cost. Throws {@link Stop} at a limit.
   */
  public long runOnce(long longest) {
    // Lengths follow the ruler sequence 1, 8, 1, 64, 1, 8, ..., so that short and long take turns.
    int doublings = 3 * Integer.numberOfTrailingZeros(++runs) + runs / 64;
    long length = Math.min(longest, (long) SHORTEST_RUN << Math.min(doublings, 24));
    Trial trial = new Trial(origin, seen, finds, runs, true, false);
    long cost = BOOT_COST + play(trial, length);
    budget.charge(BOOT_COST * Meter.INSTRUCTION);
    if (trial.foundSomethingNew()) {
      play(new Trial(origin, seen, finds, runs, true, true), length);
    }
    return cost;
  }

  private long play(Trial trial, long length) {
    int burst = (int) Math.max(1 << 2 * trial.roll(6), 4 * length / MOST_BURSTS);
    long done = 0;
    for (int bursts = 0; done < length && bursts < MOST_BURSTS && !trial.hasEnded(); bursts++) {
      if (!trial.isRecorded()) {
        budget.pulse();
      }
      List<UserThread> threads = trial.job.threads();
      if (threads.stream()
          .allMatch(
              thread ->
                  trial.isQuitting(thread)
                      || (thread.state() == ThreadState.BLOCKED && !thread.isTimed()))) {
        if (!threads.isEmpty()) {
          trial.noteStandstill();
        }
        break;
      }
      UserThread thread = threads.get(trial.roll(threads.size()));
      int cost = 1 + threads.size() / 8 + move(trial, thread, 1 + trial.roll(burst));
      done += cost;
      budget.charge((long) cost * Meter.INSTRUCTION);
      if (findsRaces) {
        findRace(trial, thread, threads);
      }
    }
    return done;
  }

  /** Moves a thread in some way that is open to it, and returns the instructions executed. */
  private static int move(Trial trial, UserThread thread, int burst) {
    Director director = trial.job.kernel().director();
    Move.Kind kind = Move.Kind.values()[trial.roll(2) * trial.roll(Move.Kind.values().length)];
    if (kind != Move.Kind.STEP && director.allows(kind, thread)) {
      director.make(kind, thread);
      return 0;
    }
    int done = 0;
    // A burst ends just before a variable is touched, since that is where a race can be seen.
    while ((done < burst || (done < burst + 16 && Access.of(thread) == null))
        && !trial.hasEnded()
        && director.allows(Move.Kind.STEP, thread)
        && !trial.isQuitting(thread)) {
      director.step(thread);
      done++;
    }
    return done;
  }

  private void findRace(Trial trial, UserThread thread, List<UserThread> threads) {
    Access access = isLive(thread) ? Access.of(thread) : null;
    for (int index = 0; access != null && index < threads.size(); index++) {
      UserThread other = threads.get(index);
      Access rival = other.slot() != thread.slot() && isLive(other) ? Access.of(other) : null;
      if (rival != null && access.racesWith(rival)) {
        trial.note(
            access.judgeRace(rival, thread.process(), origin.code()), List.of(other, thread));
        return;
      }
    }
  }

  private static boolean isLive(UserThread thread) {
    return thread.state() != ThreadState.TERMINATED;
  }
}

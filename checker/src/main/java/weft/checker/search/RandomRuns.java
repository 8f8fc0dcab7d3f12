package weft.checker.search;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.checker.Property;
import weft.checker.model.Access;
import weft.checker.model.Origin;
import weft.checker.model.Stop;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Director;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.fault.Problem;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.replay.Recorder;
import weft.kernel.replay.Schedule;

/**
 * Looks for bugs in a program that is too large to search, by running it under random schedules. It
 * proves nothing, but a breadth-first search never gets far into a long program, and this does.
 *
 * <p>Each run has its own typical burst length, from one instruction to thousands, because some
 * bugs need fine interleaving and others need one thread to get far ahead.
 */
public final class RandomRuns {
  /** A violation, and the serials of the threads that it is about. */
  public record Find(Schedule schedule, List<Integer> threads, boolean raceIsError) {}

  private static final int SHORTEST_RUN = 1 << 12;
  private static final int BOOT_COST = 2000;

  /** A run is recorded, so it may switch threads only so often. */
  private static final int MOST_BURSTS = 1 << 17;

  private final Origin origin;
  private final Budget budget;
  private final boolean findsRaces;
  private final Map<Property, Find> finds = new EnumMap<>(Property.class);
  private int runs;

  public RandomRuns(Origin origin, Budget budget, boolean findsRaces) {
    this.origin = origin;
    this.budget = budget;
    this.findsRaces = findsRaces;
  }

  public Map<Property, Find> finds() {
    return finds;
  }

  public int runs() {
    return runs;
  }

  /**
   * Makes one more run, of at most so many instructions, and returns about how many it cost. Throws
   * {@link Stop} at a limit.
   */
  public long runOnce(long longest) {
    // Lengths follow the ruler sequence 1, 8, 1, 64, 1, 8, ..., so that short and long take turns.
    int doublings = 3 * Integer.numberOfTrailingZeros(++runs) + runs / 64;
    long length = Math.min(longest, (long) SHORTEST_RUN << Math.min(doublings, 24));
    // Recording is slow, so only a run that has found something is made again with it.
    Run trial = new Run(runs, null);
    long cost = BOOT_COST + trial.play(length);
    if (trial.foundSomethingNew) {
      new Run(runs, new Recorder()).play(length);
    }
    return cost;
  }

  private final class Run implements Chooser {
    private final Chooser dice;
    private final @Nullable Recorder recorder;
    private boolean foundSomethingNew;
    private final List<Problem> problems = new ArrayList<>();

    Run(long seed, @Nullable Recorder recorder) {
      this.recorder = recorder;
      dice = new SeededChooser(seed);
    }

    @Override
    public int pick(Choice choice, int options) {
      return dice.pick(choice, options);
    }

    @Override
    public int confirm(Choice choice, int proposal) {
      return choice == Choice.REST ? roll(8) / 7 : proposal;
    }

    private int roll(int options) {
      return dice.pick(Choice.THREAD, options);
    }

    long play(long length) {
      Job job = origin.start(this, this::listen);
      Kernel kernel = job.kernel();
      kernel.events().listen(Level.OUTPUT, this::hear);
      int burst = (int) Math.max(1 << 2 * roll(6), 4 * length / MOST_BURSTS);
      long done = 0;
      for (int bursts = 0; done < length && bursts < MOST_BURSTS && problems.isEmpty(); bursts++) {
        if (recorder == null) {
          budget.run();
        }
        List<UserThread> threads = job.threads();
        if (job.status() != Job.Status.RUNNING) {
          if (!threads.isEmpty()) {
            note(Property.DEADLOCK, List.of(), false);
          }
          break;
        }
        UserThread thread = threads.get(roll(threads.size()));
        done += 1 + threads.size() / 8 + move(kernel.director(), thread, 1 + roll(burst));
        findRace(thread, threads);
      }
      for (Problem problem : problems) {
        note(Property.brokenBy(problem), List.of(), false);
      }
      return done;
    }

    private void listen(Kernel kernel) {
      if (recorder != null) {
        kernel.events().listen(Level.INSTRUCTION, recorder);
      }
    }

    private void hear(Event event) {
      if (event.detail() instanceof Detail.Failed failed) {
        problems.add(failed.failure().problem());
      }
    }

    /** Moves a thread in some way that is open to it, and returns the instructions executed. */
    private int move(Director director, UserThread thread, int burst) {
      Move.Kind kind = Move.Kind.values()[roll(2) * roll(Move.Kind.values().length)];
      if (kind != Move.Kind.STEP && director.allows(kind, thread)) {
        director.make(kind, thread);
        return 0;
      }
      int done = 0;
      // A burst ends just before a variable is touched, since that is where a race can be seen.
      while ((done < burst || (done < burst + 16 && Access.of(thread) == null))
          && problems.isEmpty()
          && thread.state() != ThreadState.TERMINATED
          && director.allows(Move.Kind.STEP, thread)) {
        director.step(thread);
        done++;
      }
      return done;
    }

    private void findRace(UserThread thread, List<UserThread> threads) {
      Find known = finds.get(Property.DATA_RACE);
      boolean wanted =
          known == null || (!known.raceIsError() && thread.image().executable().racesAreErrors());
      Access access = findsRaces && wanted && isLive(thread) ? Access.of(thread) : null;
      for (int index = 0; access != null && index < threads.size(); index++) {
        UserThread other = threads.get(index);
        Access rival = other.slot() != thread.slot() && isLive(other) ? Access.of(other) : null;
        if (rival != null && access.racesWith(rival)) {
          boolean error = access.mustNotRace(thread.process());
          if (known == null || error) {

            note(
                Property.DATA_RACE,
                List.of(other.label().serial(), thread.label().serial()),
                error);
          }
          return;
        }
      }
    }

    private static boolean isLive(UserThread thread) {
      return thread.state() != ThreadState.TERMINATED;
    }

    private void note(Property property, List<Integer> threads, boolean raceIsError) {
      Find known = finds.get(property);
      if (known == null || (raceIsError && !known.raceIsError())) {
        foundSomethingNew = true;
        if (recorder != null) {
          finds.put(property, new Find(recorder.schedule(), threads, raceIsError));
        }
      }
    }
  }
}

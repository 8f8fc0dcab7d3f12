package weft.checker.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import weft.checker.Flaw;
import weft.checker.Property;
import weft.checker.model.Access;
import weft.checker.model.Origin;
import weft.checker.search.Find;
import weft.checker.search.Graph;
import weft.checker.search.Witness;
import weft.checker.store.State;
import weft.cpu.state.IntList;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Failure;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.run.WaitGraph;

/**
 * Turns a witness into a schedule that the real machine has been seen to follow, all the way to the
 * violation. So a counterexample is true even if a reduction were wrong.
 */
public final class Staging {

  /** The real machine would not follow a witness. */
  public static final class NotReproduced extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotReproduced(Flaw flaw) {
      super("the machine would not follow the counterexample for " + flaw.property().key());
    }
  }

  /** How many rounds of a loop may be spent on letting dead registers settle. */
  private static final int SETTLING_ROUNDS = 4;

  private final Origin origin;
  private final Graph graph;

  public Staging(Origin origin, Graph graph) {
    this.origin = origin;
    this.graph = graph;
  }

  /** Returns the threads in a witness's slots. */
  public List<ThreadLabel> threadsOf(Witness witness) {
    Walker walker = new Walker(graph);
    walker.walk(witness.path(), false);
    Rehearsal rehearsal = rehearse(Flaw.STARVATION, walker.acts(), false);
    return labels(rehearsal, realSlots(walker, witness));
  }

  /** Returns whether some of the threads in a witness's slots wait for each other in a circle. */
  public boolean endsInCircle(Witness witness) {
    Walker walker = new Walker(graph);
    walker.walk(witness.path(), false);
    walker.blockParked();
    Rehearsal rehearsal = rehearse(Flaw.DEADLOCK, walker.acts(), false);
    List<ThreadLabel> stuck = labels(rehearsal, realSlots(walker, witness));
    List<WaitGraph.Node> circle = WaitGraph.of(rehearsal.job()).circle();
    return !circle.isEmpty() && circle.stream().allMatch(node -> stuck.contains(node.thread()));
  }

  public Find stage(Flaw flaw, Witness witness) {
    Walker walker = new Walker(graph);
    walker.walk(witness.path(), false);
    if (!flaw.property().isOneStep()) {
      walker.blockParked();
    }
    int[] slots = realSlots(walker, witness);
    List<Act> lead = new ArrayList<>(walker.acts());
    List<Act> loop = witness.loop().isEmpty() ? List.of() : closeLoop(walker, witness, lead);
    Predicate<Rehearsal> shows = test(flaw, rehearse(flaw, lead, false), slots);
    lead =
        Polisher.polish(
            origin, () -> boot(flaw, false), List.of(), lead, flaw.property().isOneStep(), shows);
    // A reordering could take away the one moment at which a thread is blocked, or a buffer empty.
    if (!loop.isEmpty()
        && loop.stream().noneMatch(act -> act.onlyBlocks() || act.kind() != Move.Kind.STEP)) {
      List<Act> once = new ArrayList<>(lead);
      once.addAll(loop);
      loop =
          Polisher.polish(
              origin,
              () -> boot(flaw, false),
              lead,
              loop,
              false,
              test(flaw, rehearse(flaw, once, false), slots));
    }

    lead = new ArrayList<>(lead);
    loop = new ArrayList<>(loop);
    for (int moved = settlingActs(lead, loop); moved > 0; moved--) {
      lead.add(loop.get(0));
      Collections.rotate(loop, -1);
    }
    Rehearsal rehearsal = rehearse(flaw, lead, true);
    List<Integer> serials = labels(rehearsal, slots).stream().map(ThreadLabel::serial).toList();
    if (!loop.isEmpty()) {
      rehearsal.recorder().startLoop();
    }
    if (!rehearsal.play(loop)) {
      throw new NotReproduced(flaw);
    }
    return new Find(flaw, rehearsal.recorder().schedule(), serials);
  }

  private static int[] realSlots(Walker walker, Witness witness) {
    return Arrays.stream(witness.slots()).map(walker::realSlot).toArray();
  }

  private static List<ThreadLabel> labels(Rehearsal rehearsal, int[] slots) {
    return Arrays.stream(slots)
        .mapToObj(rehearsal::thread)
        .filter(Objects::nonNull)
        .map(UserThread::label)
        .toList();
  }

  /**
   * A loop of the graph can leave like threads in each other's places. Goes round until the real
   * threads are back where they once were, adds what came before that to the lead, and returns the
   * rest.
   */
  private static List<Act> closeLoop(Walker walker, Witness witness, List<Act> lead) {
    List<State> states = new ArrayList<>();
    IntList positions = new IntList();
    while (true) {
      State now = walker.realState();
      for (int round = 0; round < states.size(); round++) {
        if (states.get(round).sameAs(now)) {
          List<Act> acts = walker.acts();
          lead.addAll(acts.subList(lead.size(), positions.get(round)));
          return List.copyOf(acts.subList(positions.get(round), acts.size()));
        }
      }
      states.add(now);
      positions.add(walker.acts().size());
      walker.walk(witness.loop(), true);
    }
  }

  /**
   * The search forgets dead registers, and the real ones take a while to become periodic. Returns
   * how many acts into the loop the real machine first is in a state that it comes back to exactly.
   */
  private int settlingActs(List<Act> lead, List<Act> loop) {
    Rehearsal behind = new Rehearsal(origin, false);
    Rehearsal ahead = new Rehearsal(origin, false);
    boolean played = !loop.isEmpty() && behind.play(lead) && ahead.play(lead) && ahead.play(loop);
    for (int count = 0; played && count < SETTLING_ROUNDS * loop.size(); count++) {
      if (Arrays.equals(behind.state(), ahead.state())) {
        return count;
      }
      List<Act> next = List.of(loop.get(count % loop.size()));
      played = behind.play(next) && ahead.play(next);
    }
    return 0;
  }

  private Rehearsal boot(Flaw flaw, boolean recorded) {
    Rehearsal rehearsal = new Rehearsal(origin, recorded);
    return flaw == Flaw.LOST_UPDATE ? rehearsal.watched(origin.code()) : rehearsal;
  }

  private Rehearsal rehearse(Flaw flaw, List<Act> acts, boolean recorded) {
    Rehearsal rehearsal = boot(flaw, recorded);
    if (!rehearsal.play(acts)) {
      throw new NotReproduced(flaw);
    }
    return rehearsal;
  }

  /** Returns a test of whether another execution ends in the same violation as this one. */
  private static Predicate<Rehearsal> test(Flaw flaw, Rehearsal original, int[] slots) {
    Predicate<Rehearsal> test;
    if (flaw == Flaw.LOST_UPDATE) {
      test = Rehearsal::hasJustLostUpdate;
    } else if (flaw.property() == Property.DATA_RACE) {
      test =
          trial ->
              Access.race(trial.thread(slots[0]), trial.thread(slots[1]))
                  && sitesOf(trial, slots).equals(sitesOf(original, slots));
    } else if (flaw.property().isOneStep()) {
      Failure failure = original.failures().isEmpty() ? Failure.BLANK : last(original.failures());
      test =
          trial ->
              !trial.failures().isEmpty()
                  && trial.failures().size() <= original.failures().size()
                  && Property.brokenBy(last(trial.failures()).problem()) == flaw.property()
                  && last(trial.failures()).problem() == failure.problem()
                  && last(trial.failures()).line().equals(failure.line());
    } else {
      int[] state = original.state();
      test =
          trial ->
              Arrays.equals(trial.state(), state)
                  && trial.failures().size() <= original.failures().size();
    }
    if (!test.test(original)) {
      throw new NotReproduced(flaw);
    }
    return test;
  }

  private static Failure last(List<Failure> failures) {
    return failures.get(failures.size() - 1);
  }

  /** Another race of the same two threads may be a harmless one. */
  private static List<Integer> sitesOf(Rehearsal rehearsal, int[] slots) {
    return Arrays.stream(slots)
        .mapToObj(rehearsal::thread)
        .filter(Objects::nonNull)
        .map(thread -> thread.context().pc())
        .toList();
  }
}

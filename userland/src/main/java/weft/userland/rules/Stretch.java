package weft.userland.rules;

import static weft.userland.rules.Flow.CALLER;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import weft.userland.rules.Flow.Edge;

/**
 * The code from one point to another, and the edges on which a thread enters and leaves it.
 *
 * <p>A thread leaves when it leaves the last point. It also leaves as soon as it can no longer get
 * there without entering anew, as after {@code if (empty)} in {@code if (empty) { unlock(); return;
 * }}. Otherwise it would count as inside long after it gave its lock back.
 *
 * <p>An output call that only may print a point's words is no edge of either kind, but a way may
 * begin or end there. {@link Weaver} has it decide as the program runs.
 */
final class Stretch {
  private final Flow flow;
  private final Point first;
  private final Point last;
  private final BitSet between;

  /** Whether both ends are the same point, so that a thread never stays after an output call. */
  private final boolean single;

  /** The instructions that a thread can run without having passed the first point. */
  private final BitSet outside = new BitSet();

  /** Those from which it can get to a return without entering. */
  private final BitSet returning = new BitSet();

  /** Those from which it can get to the last point without entering. */
  private final BitSet onTheWay = new BitSet();

  /** Those from which it may get to the last point before their function returns. */
  private final BitSet ending = new BitSet();

  /** Those after which it may have left, though no edge of their function says so. */
  private final BitSet mayHaveLeft = new BitSet();

  /** Those after which it may be inside. */
  private final BitSet inside = new BitSet();

  /**
   * Works out a stretch.
   *
   * @param between if both points are lines, all the lines from one to the other; a loop that stays
   *     within them does not leave
   */
  Stretch(Flow flow, Point first, Point last, BitSet between) {
    this.flow = flow;
    single = first.equals(last);
    this.first = single ? first.widened() : first;
    this.last = single ? this.first : last;
    this.between = between;
    flow.grow(outside, this::mayBeOutside);
    flow.grow(returning, at -> flow.isReturn(at) || leadsInto(returning, at));
    onTheWay.or(last.widened().body());
    flow.grow(onTheWay, at -> leadsInto(onTheWay, at) || callsInto(onTheWay, at));
    // Returns come second, so that no way goes into a function from one call and out to another.
    flow.grow(onTheWay, at -> leadsInto(onTheWay, at) || returnsInto(onTheWay, at));
    inside.or(first.widened().starts());
    flow.grow(inside, this::mayBeInside);
    ending.or(last.widened().body());
    flow.grow(ending, at -> anyIn(ending, flow.next(at)) || anyIn(ending, flow.callees(at)));
    mayHaveLeft.or(last.maybe());
    flow.grow(
        mayHaveLeft,
        at -> anyIn(ending, flow.callees(at)) || anyIn(mayHaveLeft, flow.previous(at)));
  }

  private static boolean anyIn(BitSet set, List<Integer> instructions) {
    return instructions.stream().anyMatch(set::get);
  }

  /** Returns the words that an output call must print for a thread to enter there, if any. */
  Optional<String> wordsToEnter(int at) {
    return Optional.of(first.words()).filter(words -> first.maybe().get(at));
  }

  /** Returns the words that an output call must print for a thread to leave there, if any. */
  Optional<String> wordsToLeave(int at) {
    return Optional.of(last.words()).filter(words -> !single && last.maybe().get(at));
  }

  private boolean mayBeOutside(int at) {
    return !first.starts().get(at)
        && (flow.isEntry(at)
            || flow.previous(at).stream().anyMatch(from -> outside.get(from) || ends(from, at)));
  }

  private boolean leadsInto(BitSet set, int at) {
    return flow.next(at).stream().anyMatch(to -> set.get(to) && !reaches(at, to))
        && (flow.callees(at).isEmpty() || callsInto(returning, at));
  }

  private boolean callsInto(BitSet set, int at) {
    return flow.callees(at).stream().anyMatch(entry -> set.get(entry) && !reaches(CALLER, entry));
  }

  private boolean returnsInto(BitSet set, int at) {
    return flow.returnedTo(at).stream()
        .anyMatch(call -> set.get(call + 1) && !reaches(call, call + 1));
  }

  private boolean mayBeInside(int at) {
    return flow.previous(at).stream().anyMatch(from -> staysInside(from, at))
        || flow.returnsOfCallees(at).stream().anyMatch(end -> staysInside(end, CALLER));
  }

  private boolean staysInside(int from, int to) {
    return inside.get(from) && !leaves(new Edge(from, to));
  }

  private boolean reaches(int from, int to) {
    return to != CALLER
        && first.starts().get(to)
        && (from == CALLER || outside.get(from) || ends(from, to));
  }

  private boolean ends(int from, int to) {
    return last.body().get(from) && (to == CALLER || !(last.body().get(to) || between.get(to)));
  }

  /** Returns whether a thread that has reached the first point can get to the last. */
  boolean isPassable() {
    return first.widened().starts().intersects(onTheWay);
  }

  boolean enters(Edge edge) {
    // A function that called itself was left by the inner call's return.
    boolean resumes =
        edge.from() != CALLER
            && edge.to() != CALLER
            && single
            && first.body().get(edge.from())
            && first.body().get(edge.to())
            && flow.callees(edge.from()).stream().anyMatch(first.starts()::get);
    boolean comesBack =
        edge.from() != CALLER
            && edge.to() != CALLER
            && mayHaveLeft.get(edge.from())
            && !first.body().get(edge.from())
            && first.starts().get(edge.to());
    return (resumes || comesBack || reaches(edge.from(), edge.to()))
        && !first.maybe().get(edge.to());
  }

  boolean leaves(Edge edge) {
    int from = edge.from();
    int to = edge.to();
    if (from == CALLER) {
      return false;
    }
    boolean goesOn = to == CALLER ? onTheWay.get(from) : onTheWay.get(to) || first.body().get(to);
    return ends(from, to) || (inside.get(from) && (!goesOn || reaches(from, to)));
  }
}

package weft.userland.rules;

import static weft.userland.rules.Flow.CALLER;

import java.util.BitSet;
import weft.userland.rules.Flow.Edge;

/**
 * The code from one point to another, and the edges on which a thread enters and leaves it.
 *
 * <p>A thread leaves when it leaves the last point. It also leaves as soon as it can no longer get
 * there without entering anew, as after {@code if (empty)} in {@code if (empty) { unlock(); return;
 * }}. Otherwise it would count as inside long after it gave its lock back.
 */
final class Stretch {
  private final Flow flow;
  private final Point first;
  private final Point last;
  private final BitSet between;

  /** The instructions that a thread can run without having passed the first point. */
  private final BitSet outside = new BitSet();

  /** Those from which it can get to a return without entering. */
  private final BitSet returning = new BitSet();

  /** Those from which it can get to the last point without entering. */
  private final BitSet onTheWay = new BitSet();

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
    this.first = first;
    this.last = last;
    this.between = between;
    flow.grow(outside, this::mayBeOutside);
    flow.grow(returning, at -> flow.isReturn(at) || leadsInto(returning, at));
    onTheWay.or(last.body());
    flow.grow(onTheWay, at -> leadsInto(onTheWay, at) || callsInto(onTheWay, at));
    // Returns come second, so that no way goes into a function from one call and out to another.
    flow.grow(onTheWay, at -> leadsInto(onTheWay, at) || returnsInto(onTheWay, at));
    inside.or(first.starts());
    flow.grow(inside, this::mayBeInside);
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
    return first.starts().intersects(onTheWay);
  }

  boolean enters(Edge edge) {
    // A function that called itself was left by the inner call's return.
    boolean resumes =
        edge.from() != CALLER
            && edge.to() != CALLER
            && first.equals(last)
            && first.body().get(edge.from())
            && first.body().get(edge.to())
            && flow.callees(edge.from()).stream().anyMatch(first.starts()::get);
    return resumes || reaches(edge.from(), edge.to());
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

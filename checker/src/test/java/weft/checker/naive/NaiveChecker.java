package weft.checker.naive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import weft.checker.Property;
import weft.checker.Subject;
import weft.checker.naive.NaiveGraph.Actor;
import weft.checker.naive.NaiveGraph.Edge;
import weft.checker.naive.NaiveGraph.Node;
import weft.kernel.replay.Move;
import weft.kernel.sync.Region;
import weft.kernel.syscall.ProcessCalls;

/** Decides each property on a {@link NaiveGraph}, as directly from its definition as possible. */
public final class NaiveChecker {
  public final Set<Property> violated = EnumSet.noneOf(Property.class);
  public final Set<String> starvers = new TreeSet<>();

  /** The values of all variables, for each way of ending. */
  public final Set<List<Integer>> outcomes = new HashSet<>();

  public int bound;
  public boolean mayQuit;

  /** Whether a failure ends some execution. */
  public boolean isCut;

  private final List<Node> nodes;

  private NaiveChecker(List<Node> nodes) {
    this.nodes = nodes;
    Set<String> names = new TreeSet<>();
    Set<Integer> regions = new TreeSet<>();
    for (Node node : nodes) {
      names.addAll(node.actors.keySet());
      node.actors.values().forEach(actor -> regions.addAll(actor.wants().keySet()));
      node.edges.forEach(
          edge -> edge.problems.forEach(problem -> violated.add(Property.brokenBy(problem))));
      isCut |= node.edges.stream().anyMatch(edge -> edge.target < 0);
      if (node.race) {
        violated.add(Property.DATA_RACE);
      }
      if (node.actors.isEmpty()) {
        outcomes.add(node.memory);
      }
    }
    findSpin();
    for (String name : names) {
      findDeadlock(name);
      for (int region : regions) {
        findFairWaits(name, region);
        countOvertakes(name, region);
      }
    }
  }

  public static Optional<NaiveChecker> check(Subject subject, int mostStates) {
    Optional<NaiveChecker> checker =
        NaiveGraph.of(subject, mostStates).map(graph -> new NaiveChecker(graph.nodes));
    checker.ifPresent(
        found -> found.mayQuit = subject.image().executable().uses(ProcessCalls.EXIT_PROCESS));
    return checker;
  }

  private static boolean isReal(Edge edge) {
    return edge.kind != Move.Kind.SPURIOUS;
  }

  /** Returns the states from which one of these can be reached, with no spurious wake-up. */
  private BitSet reaching(Predicate<Node> goal) {
    BitSet found = new BitSet();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int number = nodes.size() - 1; number >= 0; number--) {
        Node node = nodes.get(number);
        if (!found.get(number)
            && (goal.test(node)
                || node.edges.stream()
                    .anyMatch(
                        edge -> isReal(edge) && edge.target >= 0 && found.get(edge.target)))) {
          found.set(number);
          changed = true;
        }
      }
    }
    return found;
  }

  private static boolean ends(Node node) {
    return node.actors.isEmpty() || node.edges.stream().anyMatch(edge -> edge.target < 0);
  }

  private void findDeadlock(String name) {
    BitSet hopeful =
        reaching(
            node ->
                ends(node) || !node.actors.containsKey(name) || !node.actors.get(name).blocked());
    for (int number = hopeful.nextClearBit(0);
        number < nodes.size();
        number = hopeful.nextClearBit(number + 1)) {
      Actor actor = nodes.get(number).actors.get(name);
      boolean othersMove = nodes.get(number).edges.stream().anyMatch(NaiveChecker::isReal);
      if (!actor.daemon() && !(actor.joining() && othersMove)) {
        violated.add(Property.DEADLOCK);
      }
    }
  }

  private void findSpin() {
    for (Set<Integer> part : components(node -> true, (node, edge) -> isReal(edge))) {
      List<Edge> edges =
          part.stream()
              .flatMap(number -> nodes.get(number).edges.stream())
              .filter(NaiveChecker::isReal)
              .toList();
      boolean trapped =
          !edges.isEmpty() && edges.stream().allMatch(edge -> part.contains(edge.target));
      boolean polls =
          edges.stream().anyMatch(edge -> edge.reads)
              && edges.stream().anyMatch(edge -> edge.branches);
      if (trapped
          && edges.stream().noneMatch(edge -> edge.works || (edge.synchronizes && !polls))) {
        violated.add(Property.ENDLESS_SPIN);
      }
    }
  }

  private void findFairWaits(String name, int region) {
    Predicate<Node> waits =
        node -> node.actors.containsKey(name) && node.actors.get(name).wants().containsKey(region);
    for (boolean masked : new boolean[] {false, true}) {
      Predicate<Node> keep = waits.and(node -> !masked || !node.uninterruptible.isEmpty());
      if (hasFairPart(keep, (node, edge) -> isReal(edge), masked)) {
        violated.add(Property.STARVATION);
        starvers.add(name);
      }
      if (hasFairPart(keep, (node, edge) -> isReal(edge) && edge.entered == 0, masked)) {
        violated.add(Property.PROGRESS);
      }
    }
  }

  private boolean hasFairPart(Predicate<Node> keep, BiPredicate<Node, Edge> allow, boolean masked) {
    for (Set<Integer> part : components(keep, allow)) {
      Set<String> mustRun = new HashSet<>(nodes.get(part.iterator().next()).actors.keySet());
      Set<String> mustDrain = new HashSet<>(mustRun);
      for (int number : part) {
        Node node = nodes.get(number);
        mustRun.removeIf(
            name ->
                !node.actors.containsKey(name)
                    || node.actors.get(name).blocked()
                    || (masked
                        && !node.uninterruptible.equals(name)
                        && !node.actors.get(name).timed()));
        mustDrain.removeIf(
            name -> !node.actors.containsKey(name) || !node.actors.get(name).buffered());
        for (Edge edge : node.edges) {
          if (part.contains(edge.target) && allow.test(node, edge)) {
            mustRun.removeIf(
                name ->
                    name.equals(edge.mover)
                        && (edge.kind == Move.Kind.STEP || edge.kind == Move.Kind.TIMEOUT));
            mustDrain.removeIf(name -> name.equals(edge.mover) && edge.drains);
          }
        }
      }
      if (mustRun.isEmpty() && mustDrain.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void countOvertakes(String name, int region) {
    Predicate<Node> counts =
        node -> node.actors.containsKey(name) && node.actors.get(name).counting().contains(region);
    BiPredicate<Node, Edge> overtakes =
        (node, edge) ->
            edge.entered == region
                && !edge.mover.equals(name)
                && Region.conflict(node.actors.get(name).wants().get(region), edge.group);
    if (overtakesInLoop(counts, NaiveChecker::isReal, overtakes)) {
      violated.add(Property.BOUNDED_WAITING);
      return;
    }
    Predicate<Edge> allow =
        overtakesInLoop(counts, edge -> true, overtakes) ? NaiveChecker::isReal : edge -> true;
    int[] most = new int[nodes.size()];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int number = nodes.size() - 1; number >= 0; number--) {
        Node node = nodes.get(number);
        for (Edge edge : counts.test(node) ? node.edges : List.<Edge>of()) {
          int length =
              edge.target < 0 || !allow.test(edge)
                  ? 0
                  : most[edge.target] + (overtakes.test(node, edge) ? 1 : 0);
          changed |= length > most[number];
          most[number] = Math.max(most[number], length);
          bound = Math.max(bound, length);
        }
      }
    }
  }

  private boolean overtakesInLoop(
      Predicate<Node> counts, Predicate<Edge> allow, BiPredicate<Node, Edge> overtakes) {
    return components(counts, (node, edge) -> allow.test(edge)).stream()
        .anyMatch(
            part ->
                part.stream()
                    .map(nodes::get)
                    .anyMatch(
                        node ->
                            node.edges.stream()
                                .anyMatch(
                                    edge ->
                                        allow.test(edge)
                                            && part.contains(edge.target)
                                            && overtakes.test(node, edge))));
  }

  /** Kosaraju's algorithm, on the states and edges that pass the tests. */
  private List<Set<Integer>> components(Predicate<Node> keep, BiPredicate<Node, Edge> allow) {
    Map<Integer, List<Integer>> forwards = new TreeMap<>();
    Map<Integer, List<Integer>> backwards = new HashMap<>();
    for (int number = 0; number < nodes.size(); number++) {
      if (keep.test(nodes.get(number))) {
        forwards.put(number, new ArrayList<>());
        backwards.put(number, new ArrayList<>());
      }
    }
    forwards.forEach(
        (number, targets) -> {
          for (Edge edge : nodes.get(number).edges) {
            if (forwards.containsKey(edge.target) && allow.test(nodes.get(number), edge)) {
              targets.add(edge.target);
              backwards.get(edge.target).add(number);
            }
          }
        });
    Set<Integer> seen = new HashSet<>();
    List<Integer> finished = new ArrayList<>();
    forwards.keySet().forEach(number -> finished.addAll(postOrder(number, forwards, seen)));
    Collections.reverse(finished);
    seen.clear();
    List<Set<Integer>> parts = new ArrayList<>();
    finished.forEach(number -> parts.add(new HashSet<>(postOrder(number, backwards, seen))));
    parts.removeIf(Set::isEmpty);
    return parts;
  }

  private static List<Integer> postOrder(
      int start, Map<Integer, List<Integer>> links, Set<Integer> seen) {
    List<Integer> order = new ArrayList<>();
    Deque<Map.Entry<Integer, Iterator<Integer>>> path = new ArrayDeque<>();
    if (seen.add(start)) {
      path.push(Map.entry(start, links.get(start).iterator()));
    }
    while (!path.isEmpty()) {
      if (!path.peek().getValue().hasNext()) {
        order.add(path.pop().getKey());
        continue;
      }
      int next = path.peek().getValue().next();
      if (seen.add(next)) {
        path.push(Map.entry(next, links.get(next).iterator()));
      }
    }
    return order;
  }
}

package weft.checker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import weft.checker.Finding.Result;
import weft.checker.Report.Cut;
import weft.checker.analysis.Code;
import weft.checker.explain.Explainer;
import weft.checker.explain.Staging;
import weft.checker.model.Assumption;
import weft.checker.model.Origin;
import weft.checker.search.Budget;
import weft.checker.search.Explorer;
import weft.checker.search.Graph;
import weft.checker.search.RandomRuns;
import weft.checker.search.Witness;
import weft.kernel.LaunchException;
import weft.kernel.event.ThreadLabel;
import weft.kernel.syscall.MarkerCalls;

/**
 * Checks a program: search its states, decide each property on the graph, then replay and explain
 * each violation on the real machine.
 */
public final class Checker {
  /** The most states spent on finding the very shortest form of a violation. */
  private static final int STATES_FOR_SHORTEST = 60_000;

  /**
   * A search with more states than this starts over without the values of tallies, if it has any.
   */
  private static final int EXACT_STATES = 10_000;

  private final Origin origin;
  private final Request request;
  private final Set<Property> applicable = EnumSet.noneOf(Property.class);
  private final Budget budget;
  private final Watch watch;
  private final Search search;
  private final Map<Property, Counterexample> violations = new EnumMap<>(Property.class);
  private final Set<Property> decided = EnumSet.noneOf(Property.class);
  private @Nullable Cut cut;
  private int bound;
  private List<String> starvers = List.of();

  private Checker(Subject subject, Request request, Progress progress, int exactStates) {
    this.origin = new Origin(subject, request.lead());
    this.request = request;
    for (Property property : request.properties()) {
      if (appliesTo(property, origin.code())) {
        applicable.add(property);
      }
    }
    budget = new Budget(request, progress);
    watch = new Watch(subject.image().executable(), request.outcomes());
    search = new Search(origin, request, applicable, budget, watch, exactStates);
  }

  /**
   * Checks a program.
   *
   * @throws UnknownVariable with a message for the user, if the request names a variable that the
   *     program lacks
   * @throws LaunchException if the program does not fit on the machine
   */
  public static Report check(Subject subject, Request request, Progress progress) {
    return check(subject, request, progress, EXACT_STATES);
  }

  /** Like the other, for tests that want tallies forgotten in small searches too. */
  static Report check(Subject subject, Request request, Progress progress, int exactStates) {
    return new Checker(subject, request, progress, exactStates).run();
  }

  private static boolean appliesTo(Property property, Code code) {
    return code.isOpen()
        || switch (property) {
          case ASSERTIONS -> code.makes(MarkerCalls.FAIL);
          case MUTUAL_EXCLUSION -> code.makes(MarkerCalls.ENTER);
          case PROGRESS, STARVATION, BOUNDED_WAITING -> code.makes(MarkerCalls.WANT);
          case FAULTS, DEADLOCK, ENDLESS_SPIN, DATA_RACE -> true;
        };
  }

  private Report run() {
    search.run();
    cut = search.cut();
    Explorer explorer = search.explorer();
    if (explorer != null) {
      Decisions decisions = new Decisions(origin, explorer, applicable, budget, cut);
      cut = decisions.cut;
      decided.addAll(decisions.decided);
      bound = decisions.bound;
      starvers = namesOf(explorer.graph(), decisions.starving);
      explain(explorer, decisions.witnesses);
    }
    search.randomRuns().finds().forEach(this::explainRandomFind);
    return report(explorer);
  }

  private List<String> namesOf(Graph graph, List<Witness> sightings) {
    budget.lift();
    List<ThreadLabel> labels = new ArrayList<>();
    for (Witness sighting : sightings) {
      labels.addAll(new Staging(origin, graph).threadsOf(sighting));
    }
    labels.sort(Comparator.comparingInt(ThreadLabel::serial));
    return labels.stream().map(ThreadLabel::name).distinct().toList();
  }

  private void explain(Explorer explorer, Map<Property, Witness> witnesses) {
    witnesses.keySet().retainAll(applicable);
    if (witnesses.isEmpty()) {
      return;
    }
    budget.lift();
    Set<Property> couldBeShorter = EnumSet.noneOf(Property.class);
    for (Map.Entry<Property, Witness> found : witnesses.entrySet()) {
      explainWitness(found.getKey(), explorer.graph(), found.getValue());
      Witness direct = explorer.witnesses().get(found.getKey());
      if (direct != null && direct.path().size() <= found.getValue().path().size()) {
        couldBeShorter.add(found.getKey());
      }
    }
    if (!couldBeShorter.isEmpty()
        && cut != Cut.MEMORY
        && cut != Cut.INTERRUPTED
        && explorer.graph().model().hasMergedShared()) {
      shorten(couldBeShorter);
    }
  }

  private void shorten(Set<Property> properties) {
    Explorer plain = search.searchForShortest(properties, STATES_FOR_SHORTEST);
    for (Property property : properties) {
      Witness witness = plain == null ? null : plain.witnesses().get(property);
      if (plain != null
          && witness != null
          && (property != Property.DATA_RACE
              || plain.raceIsError() == search.searchFoundRaceError())) {
        explainWitness(property, plain.graph(), witness);
      }
    }
  }

  private void explainWitness(Property property, Graph graph, Witness witness) {
    Staging.Staged staged = new Staging(origin, graph).stage(property, witness);
    violations.put(
        property,
        Explainer.explain(origin.subject(), property, staged.schedule(), staged.threads()));
  }

  private void explainRandomFind(Property property, RandomRuns.Find find) {
    boolean worseRace = find.raceIsError() && !search.searchFoundRaceError();
    if (applicable.contains(property) && (worseRace || !violations.containsKey(property))) {
      violations.put(
          property, Explainer.explain(origin.subject(), property, find.schedule(), find.threads()));
    }
  }

  private Report report(@Nullable Explorer explorer) {
    Map<Property, Finding> findings = new EnumMap<>(Property.class);
    boolean allAnswered = watch.isEmpty();
    for (Property property : request.properties()) {
      findings.put(property, finding(property));
      allAnswered &= violations.containsKey(property) || !applicable.contains(property);
    }
    Set<Outcome> outcomes = new TreeSet<>();
    List<String> assumptions = new ArrayList<>();
    int states = 0;
    int depth = 0;
    if (explorer != null) {
      Graph graph = explorer.graph();
      for (int state : watch.isEmpty() ? new int[0] : explorer.endStates().toArray()) {
        outcomes.add(watch.read(graph.model().process(graph.state(state), 1)));
      }
      for (Assumption assumption : graph.model().assumptions()) {
        assumptions.add(assumption.text());
      }
      states = graph.size();
      depth = graph.pathTo(Math.min(graph.expanded(), states - 1)).size();
    }
    return new Report(
        states,
        Collections.unmodifiableMap(findings),
        List.copyOf(outcomes),
        List.copyOf(assumptions),
        Optional.ofNullable(allAnswered && !applicable.isEmpty() ? null : cut),
        depth,
        search.randomRuns().runs());
  }

  private Finding finding(Property property) {
    Optional<Counterexample> counterexample = Optional.ofNullable(violations.get(property));
    Result result;
    if (!applicable.contains(property)) {
      result = Result.NOT_APPLICABLE;
    } else if (counterexample.isPresent()) {
      result = Result.VIOLATED;
    } else {
      result = decided.contains(property) ? Result.HOLDS : Result.UNKNOWN;
    }
    return new Finding(
        result,
        search.isRequired(property),
        property == Property.BOUNDED_WAITING && result == Result.HOLDS
            ? OptionalInt.of(bound)
            : OptionalInt.empty(),
        property == Property.STARVATION ? starvers : List.of(),
        counterexample);
  }
}

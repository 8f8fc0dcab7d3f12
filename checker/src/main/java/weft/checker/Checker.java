package weft.checker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.checker.Finding.Result;
import weft.checker.Report.Cut;
import weft.checker.analysis.Code;
import weft.checker.analysis.RuleSites;
import weft.checker.explain.Staging;
import weft.checker.model.Assumption;
import weft.checker.model.Origin;
import weft.checker.observe.Onlooker;
import weft.checker.observe.Sightings;
import weft.checker.observe.Warnings;
import weft.checker.search.Budget;
import weft.checker.search.Explorer;
import weft.checker.search.Graph;
import weft.checker.search.HastyMain;
import weft.checker.search.Sample;
import weft.checker.search.Witness;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Slip;
import weft.kernel.syscall.MarkerCalls;
import weft.runtime.rule.RuleCalls;

/**
 * Checks a program: search its states, decide each property on the graph, then replay and explain
 * each violation on the real machine.
 */
public final class Checker {
  /**
   * A search with more states than this starts over without the values of tallies, if it has any.
   */
  static final int EXACT_STATES = 10_000;

  private final Origin origin;
  private final Request request;
  private final Causes causes;

  /** The properties that were asked about, and that the code could possibly violate. */
  private final Set<Property> possible = EnumSet.noneOf(Property.class);

  private final Budget budget;
  private final Watch watch;
  private final Search search;
  private @Nullable Decisions decisions;

  private Checker(Subject subject, Request request, Progress progress, int exactStates) {
    this.origin = new Origin(subject, request.lead());
    this.request = request;
    causes = new Causes(origin, request, progress);
    for (Property property : request.properties()) {
      if (mayViolate(origin.code(), property)) {
        possible.add(property);
      }
    }
    budget = new Budget(request, progress);
    watch = new Watch(subject.image().executable(), request.outcomes());
    search = new Search(origin, request, possible, budget, watch, exactStates);
  }

  /**
   * Checks a program.
   *
   * @throws UnknownVariable with a message for the user, if the request names a variable that the
   *     program lacks
   * @throws weft.kernel.LaunchException if the program does not fit on the machine
   * @throws Slip if an added call or object keeps state or takes chance where a check cannot follow
   */
  public static Report check(Subject subject, Request request, Progress progress) {
    return check(subject, request, progress, EXACT_STATES);
  }

  /** Like the other, for tests that want tallies forgotten in small searches too. */
  static Report check(Subject subject, Request request, Progress progress, int exactStates) {
    return new Checker(subject, request, progress, exactStates).run();
  }

  private static boolean mayViolate(Code code, Property property) {
    return code.isOpen()
        || switch (property) {
          case ASSERTIONS ->
              code.makes(MarkerCalls.FAIL, RuleCalls.INVARIANT) || code.mayMakeAddedCall();
          case MUTUAL_EXCLUSION ->
              code.makes(MarkerCalls.ENTER, RuleCalls.ENTER_PLACE) || code.mayMakeAddedCall();
          case PROGRESS, STARVATION, BOUNDED_WAITING -> code.makes(MarkerCalls.WANT);
          case FAULTS, DEADLOCK, ENDLESS_SPIN, DATA_RACE -> true;
        };
  }

  private Report run() {
    search.run();
    Explorer explorer = search.explorer();
    if (explorer != null) {
      decisions = new Decisions(origin, search, explorer, possible, budget);
    }
    return budget.unlimited(() -> report(explorer));
  }

  private Report report(@Nullable Explorer explorer) {
    Evidence evidence = new Evidence(origin, search);
    Set<Outcome> outcomes = new TreeSet<>();
    Set<Assumption> assumptions = search.assumptions();
    List<String> starvers = List.of();
    int states = 0;
    int depth = 0;
    if (explorer != null && decisions != null) {
      Graph graph = explorer.graph();
      for (int state : watch.isEmpty() ? new int[0] : explorer.endStates().toArray()) {
        outcomes.add(watch.read(graph.model().process(graph.state(state), 1)));
      }
      assumptions.addAll(graph.model().assumptions());
      assumptions.addAll(decisions.assumptions);
      states = graph.size();
      depth = graph.pathTo(Math.min(graph.expanded(), states - 1)).size();
      starvers = namesOf(graph, decisions.starving);
      evidence.add(explorer, decisions);
    }
    Map<Property, Finding> findings = new EnumMap<>(Property.class);
    for (Property property : request.properties()) {
      findings.put(property, finding(property, evidence.against(property), starvers));
    }
    boolean asksPossible =
        request.properties().contains(Property.ASSERTIONS) && origin.lead().length() == 0;
    List<Possibility> possibilities =
        asksPossible
            ? Possibility.allOf(
                origin.code(), search.sightings(), decisions != null && decisions.whole)
            : List.of();
    return new Report(
        states,
        Collections.unmodifiableMap(findings),
        List.copyOf(outcomes),
        assumptions.stream().map(Assumption::text).toList(),
        cut(findings, possibilities),
        depth,
        search.randomRuns(),
        warnings(evidence),
        search.sightings().mostInside(),
        possibilities,
        explorer != null && !explorer.endStates().isEmpty());
  }

  private List<String> namesOf(Graph graph, List<Witness> sightings) {
    List<ThreadLabel> labels = new ArrayList<>();
    for (Witness sighting : sightings) {
      labels.addAll(new Staging(origin, graph).threadsOf(sighting));
    }
    labels.sort(Comparator.comparingInt(ThreadLabel::serial));
    return labels.stream().map(ThreadLabel::name).distinct().toList();
  }

  private Finding finding(
      Property property, Optional<Counterexample> found, List<String> starvers) {
    Result result = found.isPresent() ? Result.VIOLATED : resultWithoutViolation(property);
    boolean required =
        found
            .map(worst -> search.failsCheck(worst.flaw()))
            .orElse(property.isRequiredByDefault() || request.required().contains(property));
    boolean hasBound = property == Property.BOUNDED_WAITING && result == Result.HOLDS;
    // If this search was too large to finish, so would the others be.
    Cut cut = searchCut();
    boolean asksWhy = required && (cut == null || !cut.isLimit());
    return new Finding(
        result,
        required,
        hasBound && decisions != null ? OptionalInt.of(decisions.bound) : OptionalInt.empty(),
        property == Property.STARVATION ? starvers : List.of(),
        found.map(worst -> asksWhy ? worst.advised(causes.of(worst)) : worst));
  }

  /** A property holds only if the search was whole, and something happened that could break it. */
  private Result resultWithoutViolation(Property property) {
    Code code = origin.code();
    boolean ownAssertions =
        code.isOpen()
            || code.makes(RuleCalls.INVARIANT)
            || RuleSites.of(code).stream().anyMatch(RuleSites.Site::isAssertion);
    if (!possible.contains(property) || (property == Property.ASSERTIONS && !ownAssertions)) {
      return Result.NOT_APPLICABLE;
    }
    if (decisions == null || !decisions.decided.contains(property)) {
      return Result.UNKNOWN;
    }
    return search.sightings().exercised(property) ? Result.HOLDS : Result.NOT_APPLICABLE;
  }

  private @Nullable Cut searchCut() {
    return decisions == null ? search.cut() : decisions.cut;
  }

  private Optional<Cut> cut(Map<Property, Finding> findings, List<Possibility> possibilities) {
    Set<Result> results =
        Stream.concat(
                findings.values().stream().map(Finding::result),
                possibilities.stream().map(Possibility::result))
            .collect(Collectors.toSet());
    boolean allAnswered =
        watch.isEmpty()
            && results.contains(Result.VIOLATED)
            && Set.of(Result.VIOLATED, Result.NOT_APPLICABLE).containsAll(results);
    if (searchCut() != null && !allAnswered) {
      return Optional.ofNullable(searchCut());
    }
    boolean untested =
        (watch.isEmpty() && results.equals(Set.of(Result.NOT_APPLICABLE)))
            || request.required().stream()
                .anyMatch(
                    property ->
                        Objects.requireNonNull(findings.get(property)).result()
                            == Result.NOT_APPLICABLE);
    return untested ? Optional.of(Cut.NOT_EXERCISED) : Optional.empty();
  }

  private List<Warning> warnings(Evidence evidence) {
    Code code = origin.code();
    Sightings seen = search.sightings();

    if (origin.lead().length() == 0) {
      Sample.take(origin, seen);
    }
    List<Warning> warnings = new ArrayList<>(evidence.warnings());
    warnings.addAll(search.slips());
    warnings.addAll(Warnings.ofAnyExecution(code, seen));
    Warnings.noRules(code, seen, possible).ifPresent(warnings::add);
    // What is never seen proves nothing unless every execution was, from its very start.
    if (origin.lead().length() == 0) {
      Onlooker sample =
          HastyMain.watch(origin, decisions != null && decisions.whole && seen.mayTakeTurns());
      Warnings.cutOff(code, sample.sightings(), true)
          .or(() -> Warnings.cutOff(code, seen, true))
          .ifPresent(warnings::add);
      if (decisions != null && decisions.whole) {
        warnings.addAll(Warnings.unreached(code, seen));
        warnings.addAll(Warnings.neverTogether(code, seen, sample));
        Warnings.loneEnterer(code, seen, sample)
            .ifPresentOrElse(warnings::add, () -> warnings.addAll(Warnings.neverShared(seen)));
      }
    }
    warnings.sort(Comparator.comparing(Warning::kind));
    return List.copyOf(warnings);
  }
}

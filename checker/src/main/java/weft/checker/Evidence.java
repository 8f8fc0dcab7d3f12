package weft.checker;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import weft.checker.Report.Cut;
import weft.checker.explain.Explainer;
import weft.checker.explain.Staging;
import weft.checker.model.Origin;
import weft.checker.search.Explorer;
import weft.checker.search.Find;
import weft.checker.search.Witness;

/** The flaws that a check found, each as an execution of the real machine, with its explanation. */
final class Evidence {
  /** The most states spent on finding the very shortest form of a flaw. */
  private static final int STATES_FOR_SHORTEST = 60_000;

  private final Origin origin;
  private final Search search;
  private final Map<Flaw, Find> finds;
  private final Map<Flaw, Counterexample> explained = new EnumMap<>(Flaw.class);
  private boolean knowsAll;

  /** Starts with what was found outside the search's graph. */
  Evidence(Origin origin, Search search) {
    this.origin = origin;
    this.search = search;
    finds = search.otherFinds();
  }

  /** Adds what the graph shows. Its executions are shorter, so they replace the others. */
  void add(Explorer explorer, Decisions decisions) {
    knowsAll = decisions.whole;
    if (decisions.decided.contains(Property.DEADLOCK)) {
      // A single run knows less about who is only idle.
      finds.keySet().removeIf(flaw -> flaw.property() == Property.DEADLOCK);
    }
    Set<Flaw> all = EnumSet.noneOf(Flaw.class);
    all.addAll(finds.keySet());
    all.addAll(decisions.witnesses.keySet());
    Set<Flaw> couldBeShorter = EnumSet.noneOf(Flaw.class);
    decisions.witnesses.forEach(
        (flaw, witness) -> {
          if (isWorthTelling(flaw, all)) {
            finds.put(flaw, new Staging(origin, explorer.graph()).stage(flaw, witness));
            Witness direct = explorer.witnesses().get(flaw);
            if (direct != null
                && direct.path().size() <= witness.path().size()
                && search.violates(flaw)) {
              couldBeShorter.add(flaw);
            }
          }
        });
    if (!couldBeShorter.isEmpty()
        && decisions.cut != Cut.MEMORY
        && decisions.cut != Cut.INTERRUPTED
        && explorer.graph().model().hasMergedShared()) {
      shorten(couldBeShorter);
    }
  }

  /** Of a property's flaws the worst is told. A lost update and a race on a flag are told apart. */
  private boolean isWorthTelling(Flaw flaw, Set<Flaw> all) {
    boolean outdone =
        all.stream()
            .anyMatch(
                other ->
                    other.property() == flaw.property()
                        && other.isWorseThan(flaw)
                        && search.violates(other));
    return search.isAsked(flaw.property())
        && (!outdone || flaw == Flaw.LOST_UPDATE || flaw == Flaw.FLAG_RACE);
  }

  private void shorten(Set<Flaw> flaws) {
    Explorer plain = search.searchForShortest(flaws, STATES_FOR_SHORTEST, knowsAll);
    for (Flaw flaw : flaws) {
      Witness witness = plain == null ? null : plain.witnesses().get(flaw);
      if (plain != null && witness != null) {
        finds.put(flaw, new Staging(origin, plain.graph()).stage(flaw, witness));
      }
    }
  }

  /** Returns the worst violation of a property, if it has any. */
  Optional<Counterexample> against(Property property) {
    return finds.keySet().stream()
        .filter(flaw -> flaw.property() == property && search.violates(flaw))
        .findFirst()
        .map(this::explain);
  }

  private Counterexample explain(Flaw flaw) {
    return explained.computeIfAbsent(
        flaw,
        unused ->
            Explainer.explain(
                origin,
                Objects.requireNonNull(finds.get(flaw)),
                search.sightings().dealings(),
                knowsAll));
  }

  /** Returns a warning for idle servers, and for each flaw in data that no counterexample tells. */
  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    for (Flaw flaw : finds.keySet()) {
      Warning.Kind kind =
          switch (flaw) {
            case LOST_UPDATE -> Warning.Kind.LOST_UPDATE;
            case FLAG_RACE -> Warning.Kind.FLAG_RACE;
            case BUSY_WAIT -> Warning.Kind.BUSY_WAIT;
            case IDLE, IDLE_FOR_EVER -> Warning.Kind.IDLE;
            default -> null;
          };
      if (kind == null || !isWorthTelling(flaw, finds.keySet())) {
        continue;
      }
      Counterexample found = explain(flaw);
      boolean told = against(flaw.property()).filter(worst -> worst.flaw() == flaw).isPresent();
      if (!told || kind == Warning.Kind.IDLE) {
        String message =
            String.join(" ", found.summary() + ".", told ? "" : String.join(" ", found.advice()))
                .strip();
        warnings.add(
            new Warning(
                kind,
                message,
                found.standings().get(0).line(),
                Optional.of(found)
                    .filter(story -> flaw == Flaw.LOST_UPDATE || flaw == Flaw.BUSY_WAIT)));
      }
    }
    return warnings;
  }
}

package weft.checker.search;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.checker.Flaw;
import weft.checker.model.Access;
import weft.checker.model.Model;
import weft.checker.model.ThreadView;
import weft.checker.store.State;
import weft.cpu.memory.Layout;

/** Looks in each state for two threads that are about to touch one word, and judges the race. */
final class Races {

  private final Graph graph;
  private final Model model;
  private final Map<Flaw, Witness> witnesses;

  /**
   * For each race that was judged: the two instructions, the address, and the blocks there were.
   */
  private final Set<List<Integer>> judged = new HashSet<>();

  /** Makes a finder that adds the nearest race of each sort to these witnesses. */
  Races(Graph graph, Map<Flaw, Witness> witnesses) {
    this.graph = graph;
    this.model = graph.model();
    this.witnesses = witnesses;
  }

  void lookAt(int number, State state) {
    if (!model.mayMissLostUpdates() && hasFoundTheWorst()) {
      return;
    }
    for (int slot = 1; slot < model.slots(); slot++) {
      ThreadView view = model.view(model.threadAt(state, slot));
      Access access = view.access();
      for (int other = 0; access != null && other < slot; other++) {
        ThreadView rivalView = model.view(model.threadAt(state, other));
        Access rival = rivalView.access();
        if (rival == null || !access.racesWith(rival)) {
          continue;
        }
        if (model.mayMissLostUpdates()
            && access.write()
            && rival.write()
            && (view.ghost().isUpdating(access.address())
                || rivalView.ghost().isUpdating(access.address()))) {
          model.noteRacingUpdate(access.address());
        }
        int layout = Layout.isHeap(access.address()) ? model.layoutOf(state, view.pid()) : 0;
        if (!(access.meant() && rival.meant() && witnesses.containsKey(Flaw.ALLOWED_RACE))
            && judged.add(List.of(access.index(), rival.index(), access.address(), layout))) {
          Flaw flaw = access.judgeRace(rival, model.process(state, view.pid()), model.code());
          if (!witnesses.containsKey(flaw)) {
            witnesses.put(flaw, Witness.at(graph, number, other, slot));
          }
        }
      }
    }
  }

  private boolean hasFoundTheWorst() {
    return model.racesAreErrors()
        ? witnesses.containsKey(Flaw.DATA_RACE) && witnesses.containsKey(Flaw.FLAG_RACE)
        : witnesses.containsKey(Flaw.ALLOWED_RACE);
  }
}

package weft.userland.rules;

import static weft.userland.rules.Flow.CALLER;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.state.IntList;
import weft.kernel.Limits;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.Executable;
import weft.runtime.rule.Invariant;
import weft.runtime.rule.Term;
import weft.userland.rules.Flow.Edge;
import weft.userland.source.BuildException;

/**
 * Puts stubs on the edges where places begin and end, and where threads start.
 *
 * <p>No old instruction changes its address, since data may point to it. A jump onto such an edge
 * is aimed at the stub. Any other instruction before one is <em>displaced</em>: it moves into the
 * stub, and a jump to there takes its place.
 */
final class Weaver {
  /** An index into an empty array. */
  private static final Term NO_VALUE = Term.of(Term.Operation.INDEX, 0, Term.number(0));

  private final Flow flow;
  private final Executable program;
  private final List<PlaceRule> places;
  private final int atMost;
  private final Appendix out;
  private final Stubs stubs;
  private final IntList constants = new IntList();
  private final Map<Integer, Term> conditionAt = new LinkedHashMap<>();
  private final Map<String, Integer> wordsAt = new HashMap<>();

  /** The places whose expressions make sense at some entry, and why others' do not. */
  private final Set<PlaceRule> understood = new HashSet<>();

  private final Map<PlaceRule, Refusal> doubts = new LinkedHashMap<>();

  /** Where each displaced instruction went, and the jumps that must go straight to one. */
  private final Map<Integer, Integer> moved = new HashMap<>();

  private final Map<Integer, Integer> shortcuts = new LinkedHashMap<>();

  Weaver(Flow flow, List<PlaceRule> places, int atMost, List<Invariant> invariants) {
    this.flow = flow;
    this.program = flow.program();
    this.places = places;
    this.atMost = atMost;
    out = new Appendix(flow);
    stubs = new Stubs(out);
    for (int word : program.constants()) {
      constants.add(word);
    }
    for (Invariant invariant : invariants) {
      conditionAt.put(Layout.CONSTANTS + constants.size(), invariant.condition());
      invariant.writeTo(constants);
    }
  }

  Executable weave() {
    // A thread that runs off the end of the old code must still run off the end.
    int last = flow.size() - 1;
    out.borrow(last, last);
    int offTheEnd = out.jump();
    for (int index = 0; index < flow.size(); index++) {
      patch(index);
    }
    doubts.forEach(
        (place, refusal) -> {
          if (!understood.contains(place)) {
            throw Rules.refuse("the place", place.text(), refusal);
          }
        });
    shortcuts.forEach((jump, old) -> out.aim(jump, moved.getOrDefault(old, old)));
    out.borrow(last, last);
    int end = out.jump() + 1;
    out.aim(offTheEnd, end);
    out.aim(end - 1, end);
    return executable();
  }

  private void patch(int index) {
    Edge arrival = new Edge(CALLER, index);
    Edge onward = new Edge(index, flow.isReturn(index) ? CALLER : index + 1);
    boolean goesOn = flow.at(index).form() != Form.JUMP && flow.next(index).contains(index + 1);
    boolean startsThread =
        !conditionAt.isEmpty()
            && program.threads().stream().anyMatch(each -> program.indexOf(each.entry()) == index);
    int now = index;
    boolean listens =
        places.stream()
            .map(PlaceRule::stretch)
            .anyMatch(
                each -> each.wordsToEnter(index).or(() -> each.wordsToLeave(index)).isPresent());
    if (startsThread
        || listens
        || !entered(arrival).isEmpty()
        || ((goesOn || flow.isReturn(index)) && needsStub(onward))) {
      int stub = out.next();
      out.borrow(index, index);
      if (startsThread) {
        conditionAt.forEach(stubs::invariant);
      }
      entered(arrival).forEach(place -> enter(place, index));
      moved.put(index, out.next());
      listen(index);
      if (flow.isReturn(index)) {
        left(onward).forEach(place -> stubs.leave(handleOf(place)));
      }
      repeatCount(index);
      now = out.copy(index);
      out.divert(index, stub);
      if (goesOn) {
        cross(onward);
      } else if (index + 1 == flow.size()) {
        out.aim(out.jump(), index + 1); // off the end
      }
    }
    Edge jump = new Edge(index, flow.jumpTarget(index));
    if (jump.to() >= 0 && needsStub(jump)) {
      out.aim(now, out.next());
      cross(jump);
    }
  }

  /** Lets an output call decide by its text. */
  private void listen(int index) {
    for (PlaceRule place : places) {
      Optional<String> words = place.stretch().wordsToEnter(index);
      if (words.isPresent()) {
        stubs.ifSays(
            addressOf(words.get()),
            () -> {
              stubs.leave(handleOf(place));
              enter(place, index);
            });
      }
      place
          .stretch()
          .wordsToLeave(index)
          .ifPresent(last -> stubs.ifSays(addressOf(last), () -> stubs.leave(handleOf(place))));
    }
  }

  private int addressOf(String words) {
    if (!wordsAt.containsKey(words)) {
      wordsAt.put(words, Layout.CONSTANTS + constants.size());
      for (byte each : (words + "\0").getBytes(StandardCharsets.UTF_8)) {
        constants.add(Byte.toUnsignedInt(each));
      }
    }
    return wordsAt.getOrDefault(words, 0);
  }

  /** The checker reads how many values a printf takes from the move just before it. */
  private void repeatCount(int index) {
    if (flow.at(index).opcode() == Opcode.SYS
        && !flow.isEntry(index)
        && flow.previous(index).equals(List.of(index - 1))) {
      Instruction before = flow.at(index - 1);
      if (before.opcode() == Opcode.MOV
          && before.rd() == Registers.A1
          && before.rx() == Registers.ZERO) {
        out.add(before);
      }
    }
  }

  private boolean needsStub(Edge edge) {
    return !left(edge).isEmpty() || !entered(edge).equals(entered(new Edge(CALLER, edge.to())));
  }

  /** Writes what happens on an edge, and the jump to its end. */
  private void cross(Edge edge) {
    out.borrow(edge.from(), edge.to());
    left(edge).forEach(place -> stubs.leave(handleOf(place)));
    // A function's first instruction has a stub for its callers, which may suit this edge too.
    List<PlaceRule> byCallers = entered(new Edge(CALLER, edge.to()));
    if (entered(edge).equals(byCallers)) {
      out.aim(out.jump(), edge.to());
      return;
    }
    out.borrow(edge.to(), edge.to());
    entered(edge).forEach(place -> enter(place, edge.to()));
    int jump = out.jump();
    out.aim(jump, edge.to());
    if (!byCallers.isEmpty()) {
      shortcuts.put(jump, edge.to());
    }
  }

  private List<PlaceRule> entered(Edge edge) {
    boolean exists = edge.from() != CALLER || (edge.to() != CALLER && flow.isEntry(edge.to()));
    return places.stream().filter(place -> exists && place.stretch().enters(edge)).toList();
  }

  private List<PlaceRule> left(Edge edge) {
    return places.stream().filter(place -> place.stretch().leaves(edge)).toList();
  }

  private void enter(PlaceRule place, int at) {
    try {
      Meaning meaning = new Meaning(Names.at(flow, at));
      Term by = place.by() == null ? null : meaning.value(place.by());
      List<Term> on = place.on().stream().map(meaning::value).toList();
      stubs.enter(handleOf(place), place.shared(), by, on);
      understood.add(place);
    } catch (Refusal refusal) {
      if (place.stretch().wordsToEnter(at).isEmpty()) {
        throw Rules.refuse("the place", place.text(), refusal);
      }
      // This call may well never print the words. If it does, the thread clashes with every other.
      doubts.putIfAbsent(place, refusal);
      stubs.enter(handleOf(place), place.shared(), NO_VALUE, List.of());
    }
  }

  private int handleOf(PlaceRule place) {
    return program.objects().size() + places.indexOf(place) + 1;
  }

  private Executable executable() {
    List<DeclaredObject> objects = new ArrayList<>(program.objects());
    for (PlaceRule place : places) {
      objects.add(new DeclaredObject(DeclaredObject.Kind.REGION, place.name(), atMost));
    }
    int[] code = out.code();
    if (objects.size() > Limits.HANDLES_PER_PROCESS
        || code.length >= Layout.CONSTANTS - Layout.CODE
        || constants.size() >= Layout.DATA - Layout.CONSTANTS) {
      throw BuildException.about(program.name(), "there is no room in it for these rules", "");
    }
    return new Executable(
        program.name(),
        code,
        constants.toArray(),
        program.data(),
        objects,
        program.threads(),
        program.options(),
        program.privileged(),
        program.racesAreErrors(),
        out.debug(),
        program.addedCalls(),
        program.zones());
  }
}

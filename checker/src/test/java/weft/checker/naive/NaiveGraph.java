package weft.checker.naive;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import weft.checker.Subject;
import weft.checker.model.Access;
import weft.cpu.Probe;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.memory.Layout;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.Variable;
import weft.kernel.fault.Problem;
import weft.kernel.process.Ending;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.state.Snapshot;

/**
 * Every state of a program, found the slow and obvious way: one instruction is one step, a state is
 * a whole snapshot, and nothing is merged or forgotten. It shares no code with the real search.
 */
final class NaiveGraph {
  /** One thread in one state. */
  record Actor(
      String name,
      boolean blocked,
      boolean timed,
      boolean daemon,
      boolean buffered,
      boolean joining,
      Map<Integer, Integer> wants,
      Set<Integer> counting) {}

  static final class Edge {
    String mover;
    Move.Kind kind;
    int target = -1;
    int entered;
    int group;
    int survived;
    boolean works;
    boolean synchronizes;
    boolean reads;
    boolean branches;
    boolean drains;
    boolean sharedStep;
    final List<Problem> problems = new ArrayList<>();
  }

  static final class Node {
    Snapshot snapshot;
    final Map<String, Actor> actors = new TreeMap<>();
    final List<Edge> edges = new ArrayList<>();
    String uninterruptible;
    boolean race;
    List<Integer> memory;
  }

  /** Gives each combination of answers in turn. */
  private static final class Odometer implements Chooser {
    final List<int[]> digits = new ArrayList<>();
    int asked;

    @Override
    public int pick(Choice choice, int options) {
      if (!choice.shapesStep()) {
        return 0;
      }
      if (asked == digits.size()) {
        digits.add(new int[] {0, options});
      }
      return digits.get(asked++)[0];
    }

    @Override
    public int confirm(Choice choice, int proposal) {
      return choice == Choice.REST ? pick(choice, 2) : choice == Choice.GO_ON ? 1 : 0;
    }

    boolean next() {
      asked = 0;
      while (!digits.isEmpty()) {
        int[] last = digits.get(digits.size() - 1);
        if (++last[0] < last[1]) {
          return true;
        }
        digits.remove(digits.size() - 1);
      }
      return false;
    }
  }

  final List<Node> nodes = new ArrayList<>();
  private final Map<List<Object>, Integer> numbers = new HashMap<>();
  private final Odometer odometer = new Odometer();
  private final Job job;
  private final Kernel kernel;
  private Edge edge;

  private NaiveGraph(Subject subject) {
    job = subject.start(odometer);
    kernel = job.kernel();
    kernel.events().listen(Level.INSTRUCTION, this::hear);
  }

  /** Returns the whole graph, or nothing if it has more than so many states. */
  static Optional<NaiveGraph> of(Subject subject, int mostStates) {
    NaiveGraph graph = new NaiveGraph(subject);
    graph.number(new Node());
    for (int next = 0; next < graph.nodes.size(); next++) {
      if (graph.nodes.size() > mostStates) {
        return Optional.empty();
      }
      graph.expand(graph.nodes.get(next));
    }
    return Optional.of(graph);
  }

  private void expand(Node node) {
    node.snapshot.restoreInto(kernel);
    List<int[]> moves = new ArrayList<>();
    for (UserThread thread : job.threads()) {
      for (Move.Kind kind : Move.Kind.values()) {
        if (kernel.director().allows(kind, thread)) {
          moves.add(new int[] {thread.slot(), kind.ordinal()});
        }
      }
    }
    int[] objectsBefore = objects();
    for (int[] move : moves) {
      do {
        node.snapshot.restoreInto(kernel);
        UserThread thread = kernel.threads().get(move[0]);
        edge = new Edge();
        edge.mover = thread.name();
        edge.kind = Move.Kind.values()[move[1]];
        kernel.director().make(edge.kind, thread);
        edge.synchronizes = !Arrays.equals(objectsBefore, objects());
        if (edge.problems.size() == edge.survived) {
          edge.target = number(node);
        }
        node.edges.add(edge);
      } while (odometer.next());
    }
    node.snapshot = null;
  }

  private int[] objects() {
    ArchiveWriter archive = new ArchiveWriter();
    kernel.objects().transfer(archive);
    return archive.toArray();
  }

  private static boolean isVariable(int address) {
    return address >= Layout.DATA && !Layout.isStack(address);
  }

  private void hear(Event event) {
    Detail detail = event.detail();
    if (detail instanceof Detail.Executed executed) {
      Instruction instruction =
          kernel
              .threads()
              .get(event.thread().slot())
              .image()
              .executable()
              .instructionAt(executed.pc());
      edge.branches = instruction != null && instruction.form() == Form.BRANCH;
    } else if (detail instanceof Detail.Read read && isVariable(read.address())) {
      edge.reads = true;
      edge.sharedStep = true;
    } else if (detail instanceof Detail.Wrote wrote && isVariable(wrote.address())) {
      edge.sharedStep = true;
      edge.works |= wrote.before() != wrote.after() && wrote.access() != Probe.Access.BUFFERED;
      edge.drains |=
          wrote.access() == Probe.Access.DRAINED || wrote.access() == Probe.Access.FENCED;
    } else if (detail instanceof Detail.Called called) {
      edge.sharedStep |= called.call().role().synchronizes();
    } else if (detail instanceof Detail.Marked marked && marked.marker() != Detail.Marker.WANT) {
      edge.works = true;
      if (marked.marker() == Detail.Marker.ENTER) {
        edge.entered = marked.handle();
        edge.group = marked.group();
      }
    } else if (detail instanceof Detail.StateChanged changed) {
      edge.works |= changed.from() == ThreadState.NEW || changed.to() == ThreadState.TERMINATED;
    } else if (detail instanceof Detail.Chose chose && chose.choice() == Choice.GO_ON) {
      edge.survived++;
    } else if (detail instanceof Detail.Failed failed) {
      edge.problems.add(failed.failure().problem());
    } else {
      edge.works |= detail instanceof Detail.Output;
    }
  }

  /** Returns the number of the kernel's present state, which {@link #edge} led to from a node. */
  private int number(Node from) {
    Node node = new Node();
    for (UserThread thread : job.threads()) {
      node.actors.put(thread.name(), actor(thread, from.actors.get(thread.name())));
    }
    UserThread uninterruptible = kernel.director().uninterruptible();
    node.uninterruptible = uninterruptible == null ? "" : uninterruptible.name();
    List<Object> key =
        List.of(
            IntBuffer.wrap(Snapshot.programState(kernel)),
            node.uninterruptible,
            node.actors,
            job.threads().toString());
    return numbers.computeIfAbsent(
        key,
        unused -> {
          node.snapshot = Snapshot.of(kernel);
          node.race = hasRace();
          node.memory = new ArrayList<>();
          for (Variable variable : job.process().image().executable().debug().variables()) {
            Arrays.stream(job.words(variable)).forEach(node.memory::add);
          }
          nodes.add(node);
          return nodes.size() - 1;
        });
  }

  private Actor actor(UserThread thread, Actor before) {
    Map<Integer, Integer> wants = new TreeMap<>();
    for (int claim = 0; claim < thread.wanted().size(); claim++) {
      wants.put(thread.wanted().region(claim), thread.wanted().group(claim));
    }
    Set<Integer> counting = new TreeSet<>(wants.keySet());
    if (before == null
        || !(edge.sharedStep && edge.kind == Move.Kind.STEP && edge.mover.equals(thread.name()))) {
      counting.retainAll(before == null ? Set.of() : before.counting());
    }
    return new Actor(
        thread.name(),
        thread.state() == ThreadState.BLOCKED && !thread.isTimed(),
        thread.isTimed(),
        thread.isDaemon(),
        !thread.context().storeBuffer().isEmpty(),
        kernel.objects().peek(thread.waitingOn()) instanceof Ending,
        wants,
        counting);
  }

  private boolean hasRace() {
    List<Access> accesses =
        job.threads().stream().map(Access::of).filter(Objects::nonNull).toList();
    for (int one = 0; one < accesses.size(); one++) {
      for (int other = 0; other < one; other++) {
        if (accesses.get(one).racesWith(accesses.get(other))) {
          return true;
        }
      }
    }
    return false;
  }
}

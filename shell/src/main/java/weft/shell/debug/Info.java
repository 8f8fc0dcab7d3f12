package weft.shell.debug;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import weft.checker.explain.Insides;
import weft.cpu.isa.Registers;
import weft.kernel.exe.Local;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserThread;
import weft.kernel.sched.Dispatcher;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.sync.Monitor;
import weft.kernel.sync.Region;
import weft.shell.host.UserError;
import weft.views.report.Situation;
import weft.views.text.Grid;
import weft.views.text.Text;
import weft.views.value.Call;
import weft.views.value.Memory;
import weft.views.value.Scope;
import weft.views.value.Value;

/** The tables of {@code info}. */
final class Info {
  static final List<String> TOPICS =
      List.of(
          "threads",
          "registers",
          "sems",
          "monitors",
          "cores",
          "variables",
          "locals",
          "buffers",
          "breakpoints",
          "output");

  private final Target target;

  Info(Target target) {
    this.target = target;
  }

  void show(Operands operands) {
    operands.required("one of " + Text.list(TOPICS));
    List<String> words = operands.words(2);
    String word = words.get(0);
    String topic =
        switch (word) {
          case "b", "watchpoints", "catchpoints" -> "breakpoints";
          case "semaphores" -> "sems";
          default -> TOPICS.stream().filter(name -> name.startsWith(word)).findFirst().orElse("");
        };
    if (!topic.equals("registers")) {
      operands.words(1);
    }
    switch (topic) {
      case "threads" -> threads();
      case "registers" -> registers(target.thread(words.size() == 2 ? words.get(1) : ""));
      case "sems" -> objects(false);
      case "monitors" -> objects(true);
      case "cores" -> cores();
      case "variables" -> variables();
      case "locals" -> locals();
      case "buffers" -> buffers();
      case "breakpoints" -> lines(target.stops().values(), "there is no breakpoint or watchpoint");
      case "output" ->
          lines(target.timeline().recentOutput().lines().toList(), "nothing is printed yet");
      default ->
          throw new UserError(
              "there is no topic '" + Text.clip(word, 60) + "'; there are " + Text.list(TOPICS));
    }
  }

  private void threads() {
    UserThread current = target.thread("");
    Grid grid = new Grid("", "thread", "state", "", "line").alignRight(4);
    for (UserThread thread : target.threads()) {
      grid.row(
          thread.equals(current) ? "*" : "",
          thread,
          Situation.state(target.kernel(), thread),
          Situation.regions(target.kernel(), thread),
          thread.line().library() ? "" : thread.line().number(),
          Situation.code(thread));
    }
    grid.print(target.out());
  }

  private void registers(UserThread thread) {
    List<String> cells = new ArrayList<>();
    for (int number = 0; number < Registers.COUNT; number++) {
      int word = thread.context().registers()[number];
      cells.add(
          Registers.NAMES.get(number) + " = " + (number < Registers.FP ? word : Memory.hex(word)));
    }
    cells.add("pc = " + Memory.hex(thread.position()));
    target.out().paragraph(Text.oneLine(thread + ":"));
    new Grid()
        .indent(2)
        .row(cells.subList(0, 4).toArray())
        .row(cells.subList(4, Registers.A0).toArray())
        .row(cells.subList(Registers.A0, Registers.FP).toArray())
        .row(cells.subList(Registers.FP, cells.size()).toArray())
        .print(target.out());
  }

  /** Lists the monitors, mutexes and conditions, or else all the other objects but regions. */
  private void objects(boolean monitors) {
    List<KernelObject> objects = target.scope().memory().objects();
    objects.removeIf(
        object ->
            object instanceof Region
                || Insides.isLibrarys(object.name())
                || (monitors && !(object instanceof Lock || object instanceof Condition))
                || (!monitors && (object instanceof Monitor || object instanceof Condition)));
    if (objects.isEmpty()) {
      target
          .out()
          .paragraph("there is no " + (monitors ? "monitor" : "semaphore or lock") + " now");
      return;
    }
    Grid grid = new Grid("object", "kind", "state", "waiting");
    for (KernelObject object : objects) {
      grid.row(object.name(), object.type().noun(), object.describe(), Memory.queues(object));
    }
    grid.print(target.out());
  }

  private void cores() {
    Dispatcher dispatcher = target.kernel().dispatcher();
    for (int core = 0; core < target.kernel().machine().coreCount(); core++) {
      target
          .out()
          .paragraph(Text.oneLine("core " + core + ": " + Situation.core(target.kernel(), core)));
    }
    List<UserThread> ready = dispatcher.scheduler().ready();
    target
        .out()
        .paragraph(Text.oneLine("ready: " + (ready.isEmpty() ? "nobody" : Text.list(ready))));
  }

  private void locals() {
    Scope scope = Scope.of(target.kernel(), target.thread(""));
    Call call = scope.call();
    List<String> lines = new ArrayList<>();
    if (call != null) {
      for (Local local : call.locals()) {
        lines.add(local.name() + " = " + scope.memory().showIfThere(call.placeOf(local)));
      }
    }
    lines(lines, "there is no local or parameter in scope here");
  }

  private void variables() {
    Scope scope = target.scope();
    List<String> lines = new ArrayList<>();
    for (Variable variable : scope.debug().variables()) {
      Value value = new Value.Place(variable.address(), variable.shape());
      lines.add(variable.name() + " = " + scope.memory().show(value));
    }
    lines(lines, "there is no global variable");
  }

  private void buffers() {
    List<String> lines = new ArrayList<>();
    for (UserThread thread : target.threads()) {
      List<String> stores = Situation.bufferedStores(thread);
      if (!stores.isEmpty()) {
        lines.add(thread + ", oldest first: " + Text.list(stores));
      }
    }
    lines(lines, "every store buffer is empty");
  }

  private void lines(Collection<?> lines, String ifNone) {
    if (lines.isEmpty()) {
      target.out().paragraph(ifNone);
    }
    lines.forEach(line -> target.out().paragraph(Text.oneLine(line.toString())));
  }
}

package weft.shell.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Local;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.shell.host.UserError;
import weft.userland.source.Spelling;
import weft.views.text.Text;
import weft.views.value.Call;
import weft.views.value.Expression;
import weft.views.value.Memory;
import weft.views.value.Value;

/** The commands that set and remove breakpoints, watchpoints and catchpoints. */
final class Stopping {
  private final Target target;

  Stopping(Target target) {
    this.target = target;
  }

  // break [PLACE] [THREAD] [if CONDITION]
  void breakAt(Operands operands) {
    String[] halves = operands.text().split("(^|\\s)if\\b", 2);
    String condition =
        halves.length == 2 ? new Operands(halves[1].strip()).required("a condition") : "";
    List<String> words = new ArrayList<>(new Operands(halves[0]).words(3));
    if (words.size() == 3 && words.get(1).equals("thread")) {
      words.remove(1);
    } else if (words.size() == 3) {
      throw new UserError("did not expect '" + Text.clip(words.get(2), 60) + "'");
    }
    Executable program = target.scope().memory().process().image().executable();
    if (words.size() == 1 && condition.isEmpty() && meansKernel(program, words.get(0))) {
      catchAt(operands);
      return;
    }
    int address = words.isEmpty() ? target.thread("").position() : address(program, words.get(0));
    String thread = words.size() < 2 ? "" : threadName(program, words.get(1));
    add(new Breakpoint(target.nextStopNumber(), program, address, thread, condition));
  }

  /**
   * Returns whether a word such as "trap" names a kind of catchpoint, and nothing in the program.
   */
  private static boolean meansKernel(Executable program, String word) {
    return Catchpoint.Kind.words().contains(word)
        && program.debug().labels().stream().noneMatch(label -> label.name().equals(word));
  }

  // catch trap | interrupt | switch | syscall [NAME]
  void catchAt(Operands operands) {
    String kinds = "one of " + Text.list(Catchpoint.Kind.words());
    operands.required(kinds);
    String word = operands.words(2).get(0);
    List<Catchpoint.Kind> fitting =
        Stream.of(Catchpoint.Kind.values()).filter(kind -> kind.word().startsWith(word)).toList();
    if (fitting.size() != 1) {
      throw new UserError("cannot catch '" + Text.clip(word, 60) + "'; give " + kinds);
    }
    List<String> words = operands.words(fitting.get(0) == Catchpoint.Kind.SYSCALL ? 2 : 1);
    add(
        new Catchpoint(
            target.nextStopNumber(),
            fitting.get(0),
            words.size() == 1 ? "" : callNamed(words.get(1))));
  }

  private String callNamed(String word) {
    SystemCalls calls = target.kernel().systemCalls();
    Optional<SystemCall> call = calls.named(word);
    if (call.isEmpty()) {
      List<String> names = calls.all().stream().map(SystemCall::name).toList();
      throw new UserError(
          "there is no system call '"
              + Text.clip(word, 60)
              + "'; "
              + Spelling.hint(word, names, "'catch syscall' alone stops at each, and names it"));
    }
    return call.get().name();
  }

  /** A thread that has not been started yet can be named too, by the function that it will run. */
  private String threadName(Executable program, String name) {
    boolean mayCome =
        program.debug().labels().stream()
            .anyMatch(label -> name.equals(label.name()) || name.startsWith(label.name() + "["));
    return mayCome ? name : target.thread(name).name();
  }

  /** Returns the address of a label, or of the first instruction on or after a line. */
  static int address(Executable program, String place) {
    DebugInfo debug = program.debug();
    int colon = place.lastIndexOf(':');
    if (!Operands.isNumber(place.substring(colon + 1))) {
      List<Label> labels =
          debug.labels().stream().filter(label -> program.indexOf(label.address()) >= 0).toList();
      List<String> names = labels.stream().map(Label::name).toList();
      if (!names.contains(place)) {
        List<String> namesakes =
            names.stream().filter(name -> name.endsWith("." + place)).distinct().toList();
        String hint =
            namesakes.isEmpty()
                ? Spelling.hint(place, names, "give a line number, a label or a function")
                : "with their files' names, there are " + Text.list(namesakes);
        throw new UserError("there is no '" + Text.clip(place, 60) + "' in the code; " + hint);
      }
      return labels.get(names.indexOf(place)).address();
    }
    long number = Operands.number(place.substring(colon + 1), 1);
    int file = file(debug, place.substring(0, Math.max(0, colon)));
    int best = -1;
    for (int index = 0; index < debug.lineOf().length; index++) {
      int line = debug.lineOf()[index];
      if (debug.fileOf()[index] == file
          && line >= number
          && (best < 0 || line < debug.lineOf()[best])) {
        best = index;
      }
    }
    if (best < 0) {
      throw new UserError("there is no code on line " + number + " or after it");
    }
    return Executable.addressOf(best);
  }

  /** Finds a source file by the end of its name; an empty name is the program's own. */
  static int file(DebugInfo debug, String name) {
    for (int index = 0; index < debug.files().size(); index++) {
      String path = "/" + debug.files().get(index).name().replace('\\', '/');
      if (name.isEmpty() || path.equals(name) || path.endsWith("/" + name.replace('\\', '/'))) {
        return index;
      }
    }
    throw new UserError("the program has no source file " + Text.clip(name, 60));
  }

  void watch(Operands operands) {
    String text = operands.required("a variable or a semaphore");
    Memory memory = target.scope().memory();
    Value value = Expression.evaluate(target.scope(), text);
    int pid = memory.process().pid();
    if (value instanceof Value.Objects || !memory.objectsIn(value).isEmpty()) {
      add(new Watchpoints.OnObject(target.nextStopNumber(), text, pid, value));
    } else if (value instanceof Value.Place place) {
      memory.word(place.address());
      add(watchpoint(text, pid, place));
    } else {
      throw new UserError(
          "only memory and kernel objects can be watched; for a condition, use 'break LINE if ...'");
    }
  }

  private NumberedStop watchpoint(String text, int pid, Value.Place place) {
    Call call = target.scope().call();
    if (call != null) {
      for (Local local : call.locals()) {
        if (!local.indirect() && call.placeOf(local).equals(place)) {
          return new Watchpoints.OnLocal(target.nextStopNumber(), call, local);
        }
      }
    }
    return new Watchpoints.OnMemory(target.nextStopNumber(), text, pid, place);
  }

  private void add(NumberedStop stop) {
    target.stops().put(stop.number(), stop);
    target.out().paragraph(Text.oneLine(stop.toString()));
  }

  void delete(Operands operands) {
    List<Integer> numbers = new ArrayList<>();
    for (String word : operands.words(Integer.MAX_VALUE)) {
      long number = Operands.number(word, 1);
      if (number > Integer.MAX_VALUE || !target.stops().containsKey((int) number)) {
        throw new UserError("there is no number " + number + "; 'info breakpoints' lists them");
      }
      numbers.add((int) number);
    }
    target.stops().keySet().removeIf(number -> numbers.isEmpty() || numbers.contains(number));
  }
}

package weft.shell.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.Prompt;
import weft.shell.host.UserError;
import weft.userland.source.Spelling;
import weft.views.BadRequest;
import weft.views.report.ControlBlocks;
import weft.views.report.KernelTables;
import weft.views.run.Execution;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.time.Timeline;

/** Reads the debugger's commands, typed or piped, and carries them out. */
public final class Debugger {
  private static final String PROMPT = "(debug) ";
  private static final Pattern LINE = Pattern.compile("(?s)([^\\s/]*)(.*)");

  private final Host host;
  private final Target target;
  private final Moving moving;
  private final List<Verb> verbs = new ArrayList<>();
  private String repeated = "";
  private boolean open = true;

  public Debugger(Session session, Execution execution, boolean showsKernel) {
    host = session.host();
    target = new Target(session, execution);
    target.setShowsKernel(showsKernel);
    moving = new Moving(target);
    declareMoves(new Directing(target, moving));
    declareOthers(new Stopping(target), new Looking(target), new Directing(target, moving));
  }

  private void declareMoves(Directing directing) {
    move(
        "step s",
        "[THREAD] [N]",
        "run one source line of THREAD, or of whoever is next",
        moving::step);
    move("stepi si", "[THREAD] [N]", "the same for one instruction", moving::stepInstruction);
    move("next n", "[THREAD] [N]", "run the current thread's line, with its calls", moving::next);
    move("finish fin", "[THREAD]", "run until the present call returns", moving::finish);
    move("continue c co run r", "", "run to a breakpoint, a failure or the end", moving::proceed);
    move("back reverse-step rs", "[N]", "undo one source line", moving::back);
    move("backi reverse-stepi rsi", "[N]", "undo one step", moving::backInstruction);
    move("reverse-continue rc", "", "go back to a breakpoint or a watched change", moving::reverse);
    other("goto", "N|end", "go to step N, or to the last that is known", moving::go);
    move("interrupt", "[CORE|THREAD]", "fire the timer now", directing::interrupt);
    move("drain", "[THREAD]", "let the oldest buffered store reach memory", directing::drain);
    other("timeout", "[THREAD]", "let a timed wait run out", directing::timeout);
    other("spurious", "[THREAD]", "end a wait on a condition with no signal", directing::spurious);
    other("input", "[TEXT]", "type a line for the program, or end its input", directing::input);
  }

  private void declareOthers(Stopping stopping, Looking looking, Directing directing) {
    other(
        "break b",
        "[PLACE] [THREAD] [if EXPR]",
        "stop before a line or a label",
        stopping::breakAt);
    other("watch", "EXPR", "stop when a variable or an object changes", stopping::watch);
    other(
        "catch", "EVENT [CALL]", "stop at a trap, syscall, interrupt or switch", stopping::catchAt);
    other("delete d", "[N...]", "remove these stops, or all", stopping::delete);
    other("print p", "EXPR", "show a variable, an object or a register", looking::print);
    other("x", "[/COUNT[d|x|i]] EXPR", "show words of memory, or instructions", looking::examine);
    move("list l", "[PLACE]", "show the source, and who is where in it", looking::list);
    other("backtrace bt where", "[THREAD]", "show the open calls", looking::backtrace);
    other(
        "info i",
        "TOPIC",
        "show threads, registers, sems, monitors, cores...",
        new Info(target)::show);
    declareKernelViews();
    other("thread t", "[THREAD]", "make THREAD the current one", this::select);
    other(
        "why",
        "[THREAD]",
        "say what it waits for, and who could release it",
        new Why(target)::explain);
    other(
        "check",
        "[VARIABLE...]",
        "search all that can follow; list final values",
        directing::check);
    other("save", "FILE", "write the schedule, for --replay", directing::save);
    other("help h", "[COMMAND]", "show this list", this::help);
    other("quit q exit", "", "leave the debugger", operands -> open = false);
  }

  private void declareKernelViews() {
    table("ps", "show each thread, its state and its source line", KernelTables::threads);
    table("cores", "show what each core runs, and the ready queue", KernelTables::cores);
    table("sems", "show each object, with its waiters", KernelTables::objects);
    other(
        "pcb",
        "[THREAD]",
        "show its control block, and its process's",
        operands ->
            new ControlBlocks(target.kernel(), target.out()).print(target.thread(operands.word())));
    other("kernel", "[on|off]", "tell what the kernel does in each step, or not", this::showKernel);
  }

  private void table(String name, String summary, BiConsumer<Kernel, Printer> table) {
    other(
        name,
        "",
        summary,
        operands -> {
          operands.words(0);
          table.accept(target.kernel(), target.out());
        });
  }

  private void showKernel(Operands operands) {
    if (!List.of("", "on", "off").contains(operands.word())) {
      throw new UserError("say 'kernel on' or 'kernel off'");
    }
    target.setShowsKernel(!operands.word().equals("off"));
    target
        .out()
        .paragraph(
            "steps are told " + (target.showsKernel() ? "with" : "without") + " the kernel's rows");
  }

  private void move(String names, String operands, String summary, Consumer<Operands> action) {
    verbs.add(new Verb(List.of(names.split(" ")), operands, summary, true, action));
  }

  private void other(String names, String operands, String summary, Consumer<Operands> action) {
    verbs.add(new Verb(List.of(names.split(" ")), operands, summary, false, action));
  }

  /**
   * Works until {@code quit} or the end of input. A script in which a command was refused fails.
   */
  public ExitCode run() {
    greet();
    Prompt prompt = host.prompt("debug", this::candidates);
    boolean refused = false;
    while (open) {
      String line = prompt.read(PROMPT);
      if (line == null) {
        break;
      }
      if (!host.isInteractive()) {
        host.out().paragraph((PROMPT + Text.clip(Text.oneLine(line), 200)).stripTrailing());
      }
      if (!host.interrupt().isRaised()) {
        refused |= !execute(line.isBlank() ? repeated : line.strip());
      }
      if (host.isInteractive()) {
        host.interrupt().clear();
      }
      if (host.interrupt().isRaised()) {
        return ExitCode.LIMIT;
      }
      host.flush();
    }
    return refused && !host.isInteractive() ? ExitCode.BAD_INPUT : ExitCode.OK;
  }

  private void greet() {
    Timeline timeline = target.timeline();
    String source =
        timeline.origin() instanceof Execution.Seeded seeded
            ? "seed " + seeded.seed()
            : "a schedule";
    String advice = timeline.length() > 0 ? "'continue' goes to its end, and " : "";
    host.out()
        .paragraph(
            Text.oneLine("debugging " + target.program().name() + " (" + source + "); ")
                + advice
                + "'help' lists the commands");
    moving.where();
  }

  /** Returns false if the command was refused. */
  private boolean execute(String line) {
    Matcher parts = LINE.matcher(line);
    if (line.isEmpty() || line.startsWith("#") || !parts.matches()) {
      return true;
    }
    repeated = "";
    try {
      Verb verb = find(parts.group(1));
      verb.action().accept(new Operands(parts.group(2).strip()));
      // A repeated list goes on from where it was, and does not show the same place again.
      repeated = !verb.repeats() ? "" : verb.name().equals("list") ? "list" : line;
      return true;
    } catch (BadRequest error) {
      host.err().paragraph(0, Style.WARNING, String.valueOf(error.getMessage()));
      return false;
    }
  }

  /** Finds a command by any of its names, or by a beginning that only one has. */
  private Verb find(String word) {
    List<Verb> fitting = verbs.stream().filter(verb -> verb.names().contains(word)).toList();
    if (fitting.isEmpty()) {
      fitting = verbs.stream().filter(verb -> verb.name().startsWith(word)).toList();
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    String hint = Spelling.hint(word, names(), "'help' lists them, and 'quit' leaves the debugger");
    throw new UserError("the debugger has no command '" + Text.clip(word, 60) + "'; " + hint);
  }

  private List<String> names() {
    return verbs.stream().map(Verb::name).toList();
  }

  private void select(Operands operands) {
    target.select(target.thread(operands.word()).label());
    moving.where();
  }

  private void help(Operands operands) {
    if (operands.word().isEmpty()) {
      Grid grid = new Grid();
      verbs.forEach(verb -> grid.row(verb.usage(), verb.summary()));
      grid.print(host.out());
      host.out().paragraph("Enter repeats a command that moves. Ctrl-C stops one.");
      return;
    }
    Verb verb = find(operands.word());
    host.out().paragraph(verb.usage() + ": " + verb.summary());
    if (verb.name().equals("info")) {
      host.out().paragraph("topics: " + Text.list(Info.TOPICS));
    }
    if (verb.names().size() > 1) {
      host.out().paragraph("also: " + Text.list(verb.names().subList(1, verb.names().size())));
    }
  }

  private List<String> candidates(List<String> before, String begun) {
    if (before.isEmpty() || before.get(0).equals("help")) {
      return names();
    }
    return switch (before.get(0)) {
      case "info", "i" -> Info.TOPICS;
      case "catch" -> Catchpoint.Kind.words();
      case "kernel" -> List.of("on", "off");
      case "print", "p", "watch", "x", "break", "b", "list", "l", "check" ->
          List.copyOf(target.scope().known().keySet());
      default -> target.threads().stream().map(UserThread::name).toList();
    };
  }
}

package weft.views.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import weft.checker.explain.Insides;
import weft.cpu.Context;
import weft.cpu.Core;
import weft.cpu.Timer;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.views.text.Box;
import weft.views.text.Printer;
import weft.views.text.Text;
import weft.views.value.Memory;

/** Draws a process control block (PCB) and a thread's, and the queue in which the thread stands. */
public final class ControlBlocks {
  /** Of a longer list, only so many are named. */
  private static final int MOST_LISTED = 12;

  private final Kernel kernel;
  private final Printer out;

  public ControlBlocks(Kernel kernel, Printer out) {
    this.kernel = kernel;
    this.out = out;
  }

  /** Draws the blocks of a thread and of its process. */
  public void print(UserThread thread) {
    printProcess(thread.process());
    out.println("  |");
    Box box = new Box("thread control block (TCB) of " + thread);
    box.group()
        .field("thread id", thread.id())
        .field("state", state(thread))
        .field("daemon", thread.isDaemon() ? "yes: the process does not wait for it" : "");
    addContext(box.group(), thread);
    addScheduling(box.group(), thread);
    box.group()
        .field("holds", list(held(thread)))
        .field("will retake", nameOf(thread.lockToRetake()))
        .field("regions", Situation.regions(kernel, thread))
        .print(out);
    printQueue(thread);
  }

  /** Draws the block of a process, or if it has just one thread, that thread's too. */
  public void print(UserProcess process) {
    List<UserThread> threads = threadsOf(process);
    if (threads.size() == 1) {
      print(threads.get(0));
    } else {
      printProcess(process);
    }
  }

  private void printProcess(UserProcess process) {
    List<Integer> children =
        kernel.processes().peekAll().stream()
            .filter(other -> other.parent() == process.pid())
            .map(UserProcess::pid)
            .toList();
    Box box = new Box("process control block (PCB) of " + process.image().executable().name());
    box.group()
        .field("pid", process.pid())
        .field("state", process.hasEnded() ? "zombie, with status " + process.status() : "alive")
        .field("parent", parent(process))
        .field("children", list(children));
    if (!process.hasEnded()) {
      box.group()
          .field("code", extent(Layout.CODE, process.space().code().length))
          .field("globals", extent(Layout.DATA, process.space().data().length()))
          .field("heap", Text.count(process.heap().words(), "word"));
      box.group()
          .field("handles", list(handles(process)))
          .field("threads", list(threadsOf(process)));
    }
    box.print(out);
  }

  private static String parent(UserProcess process) {
    return switch (process.parent()) {
      case UserProcess.USER -> "none: the user started it";
      case UserProcess.ORPHANED -> "has ended";
      default -> "pid " + process.parent();
    };
  }

  private static String extent(int start, int words) {
    return Text.count(words, "word") + (words == 0 ? "" : " from " + Memory.hex(start));
  }

  private List<UserThread> threadsOf(UserProcess process) {
    return kernel.threads().peekAll().stream()
        .filter(thread -> thread.pid() == process.pid())
        .toList();
  }

  private List<String> handles(UserProcess process) {
    List<String> handles = new ArrayList<>();
    for (int handle = 1; handle <= process.handles().highest(); handle++) {
      String name = nameOf(process.handles().indexOf(handle));
      if (!name.isEmpty()) {
        handles.add(handle + ":" + name);
      }
    }
    return handles;
  }

  private String state(UserThread thread) {
    return switch (thread.state()) {
      case RUNNING -> "running on core " + thread.core();
      case BLOCKED ->
          "blocked: "
              + Situation.state(kernel, thread)
              + (thread.isTimed() ? ", or until its time is up" : "");
      default -> Situation.state(kernel, thread);
    };
  }

  private static void addContext(Box box, UserThread thread) {
    Context context = thread.context();
    int[] registers = context.registers();
    List<String> values = new ArrayList<>();
    for (int number = 0; number < Registers.FP; number++) {
      values.add(Registers.NAMES.get(number) + "=" + registers[number]);
    }
    SourceLine line = thread.line();
    box.field(
            "context",
            thread.core() < 0 ? "saved here" : "in the core; it is saved here at the next switch")
        .field("pc", Memory.hex(context.pc()))
        .field(
            "line",
            line.library() ? Situation.code(thread) : Lines.place(line) + "  " + Lines.code(line))
        .field("registers", String.join(" ", values))
        .field(
            "stack",
            "sp="
                + Memory.hex(registers[Registers.SP])
                + " fp="
                + Memory.hex(registers[Registers.FP])
                + ", "
                + Text.number(context.stack().end() - registers[Registers.SP])
                + " of "
                + Text.count(context.stack().length(), "word")
                + " used")
        .field("interrupts", context.interruptsMasked() ? "off" : "on")
        .field("store buffer", Text.list(Situation.bufferedStores(thread)));
  }

  private void addScheduling(Box box, UserThread thread) {
    int rank = kernel.dispatcher().scheduler().rank(thread);
    box.field(
        "priority", thread.priority() + (rank > thread.priority() ? ", lifted to " + rank : ""));
    box.field("level", thread.level() == 0 ? "" : thread.level());
    Core core = thread.core() < 0 ? null : kernel.machine().core(thread.core());
    if (core != null && Situation.holdsTimerBack(kernel, core)) {
      box.field("time slice", "used up; the timer's interrupt is pending");
    } else if (core != null
        && !kernel.dispatcher().isDirected()
        && core.timer().remaining() != Timer.STOPPED) {
      box.field("time slice", Text.count(core.timer().remaining(), "instruction") + " left");
    }
  }

  private List<String> held(UserThread thread) {
    return Arrays.stream(thread.held().toArray())
        .mapToObj(this::nameOf)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Returns the name of an object, unless there is none or the C library keeps it to itself. */
  private String nameOf(int index) {
    KernelObject object = kernel.objects().peek(index);
    return object == null || Insides.isLibrarys(object.name()) ? "" : object.name();
  }

  /** A queue is a list of control blocks. */
  private void printQueue(UserThread thread) {
    KernelObject awaited = kernel.objects().peek(thread.waitingOn());
    List<UserThread> queue =
        awaited != null ? Memory.inOrder(awaited) : kernel.dispatcher().scheduler().ready();
    int position = queue.indexOf(thread);
    if (position < 0) {
      return;
    }
    StringJoiner links = new StringJoiner(" -> ");
    links.add(
        awaited == null
            ? "ready queue"
            : "queue of " + Insides.of(thread, thread.position()).awaited(awaited.nameFor(thread)));
    int from = Math.max(0, position + 1 - MOST_LISTED);
    int to = Math.min(queue.size(), from + MOST_LISTED);
    if (from > 0) {
      links.add("(" + Text.number(from) + " more)");
    }
    queue
        .subList(from, to)
        .forEach(waiter -> links.add(waiter.equals(thread) ? "*" + waiter + "*" : waiter.name()));
    if (to < queue.size()) {
      links.add("(" + Text.number(queue.size() - to) + " more)");
    }
    out.paragraph(Text.oneLine(links.toString()));
  }

  private static String list(List<?> items) {
    int more = items.size() - MOST_LISTED;
    return more <= 0
        ? Text.list(items)
        : Text.list(items.subList(0, MOST_LISTED)) + " and " + Text.number(more) + " more";
  }
}

package weft.checker.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.checker.Story;
import weft.cpu.Probe;
import weft.cpu.chance.Choice;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Shape;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Semaphore;
import weft.kernel.syscall.MemoryCalls;
import weft.kernel.syscall.ObjectCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;

/**
 * Tells what each step of an execution did, in the program's own names. It keeps the steps that
 * another thread could notice, and gathers those of one source line.
 */
final class Narrator implements Consumer<Event> {
  private static final int FIRST_LINES_KEPT = 15;
  private static final int LAST_LINES_KEPT = 65;
  private static final int CLAUSES_PER_LINE = 4;

  /** The names that system calls give to a parameter which is the handle of an object. */
  private static final Set<String> OBJECTS =
      Set.of(
          "semaphore",
          "mutex",
          "rwlock",
          "monitor",
          "condition",
          "barrier",
          "event",
          "mailbox",
          "object");

  private final Kernel kernel;
  private final Set<Long> sharedWords;
  private final boolean tellsEveryFree;

  private final Map<String, Integer> serials = new HashMap<>();
  private final List<Story.Line> head = new ArrayList<>();
  private final Deque<Story.Line> tail = new ArrayDeque<>();
  private final List<String> clauses = new ArrayList<>();
  private @Nullable Event opening;
  private @Nullable KernelObject called;
  private int calledClause;
  private boolean inLoop;
  private int count;

  /** Makes a narrator that leaves out the words on the heap that are not among these. */
  Narrator(Kernel kernel, Set<Long> sharedWords, boolean tellsEveryFree) {
    this.tellsEveryFree = tellsEveryFree;
    this.kernel = kernel;
    this.sharedWords = sharedWords;
  }

  void startLoop() {
    endLine();
    inLoop = true;
  }

  @Override
  public void accept(Event event) {
    Detail detail = event.detail();
    if (detail instanceof Detail.Executed) {
      describeCalled();
      boolean sameLine =
          opening != null
              && opening.detail() instanceof Detail.Executed
              && opening.thread().equals(event.thread())
              && opening.line().equals(event.line());
      if (!sameLine || clauses.size() >= CLAUSES_PER_LINE) {
        startLine(event);
      }
    } else if (detail instanceof Detail.Read read) {
      if (read.access() != Probe.Access.KERNEL) {
        access(event, read.address(), "reads ", " = " + value(event, read.address(), read.value()));
      }
    } else if (detail instanceof Detail.Wrote wrote) {
      write(event, wrote);
    } else if (detail instanceof Detail.Called call) {
      call(event, call);
    } else if (detail instanceof Detail.StateChanged changed) {
      stateChange(event, changed);
    } else if (detail instanceof Detail.WaitEnded ended) {
      startLine(event);
      clauses.add(ended.spurious() ? "wakes spuriously" : "times out");
    } else if (detail instanceof Detail.Marked marked) {
      clauses.add(marked.marker().name().toLowerCase(Locale.ROOT) + "s " + marked.region());
    } else if (detail instanceof Detail.Chose chose && chose.choice() == Choice.CHOOSE) {
      clauses.add("chooses " + chose.answer());
    } else if (detail instanceof Detail.Chose chose
        && chose.choice() == Choice.REST
        && chose.answer() != 0) {
      clauses.add("stops for good");
    } else if (detail instanceof Detail.Failed failed) {
      clauses.add(failed.failure().problem().title().toUpperCase(Locale.ROOT));
      called = null;
    }
  }

  private void write(Event event, Detail.Wrote wrote) {
    String value = " = " + value(event, wrote.address(), wrote.after());
    if (kindOf(event, wrote.address()) == Shape.Scalar.Kind.HANDLE
        && wrote.before() > 0
        && wrote.after() > 0) {
      clauses.add("initializes " + process(event).nameOf(wrote.address()) + " again");
    }
    switch (wrote.access()) {
      case BUFFERED -> access(event, wrote.address(), "buffers ", value);
      case FENCED -> access(event, wrote.address(), "flushes ", value);
      case DRAINED -> {
        startLine(event);
        access(event, wrote.address(), "", value + " reaches memory");
      }
      case ATOMIC -> access(event, wrote.address(), "atomically sets ", value);
      case PLAIN, KERNEL -> access(event, wrote.address(), "writes ", value);
    }
  }

  private UserProcess process(Event event) {
    return Objects.requireNonNull(kernel.processes().peek(event.thread().pid() - 1));
  }

  private void access(Event event, int address, String verb, String rest) {
    boolean shared = sharedWords.contains(Cast.word(event, address));
    // A word of the data segment that has no name belongs to the C library.
    boolean shown =
        Layout.isHeap(address) || Layout.isStack(address)
            ? shared
            : Layout.isShared(address) || process(event).variableAt(address).isPresent();
    if (shown && kindOf(event, address) != Shape.Scalar.Kind.HANDLE) {
      clauses.add(verb + process(event).nameOf(address) + rest);
    }
  }

  private Shape.Scalar.Kind kindOf(Event event, int address) {
    return process(event)
        .variableAt(address)
        .map(variable -> variable.shape().kindAt(address - variable.address()))
        .orElse(Shape.Scalar.Kind.SIGNED);
  }

  private String value(Event event, int address, int value) {
    return switch (kindOf(event, address)) {
      case POINTER -> value == 0 ? "NULL" : "&" + process(event).nameOf(value);
      case UNSIGNED -> Integer.toUnsignedString(value);
      default -> Integer.toString(value);
    };
  }

  private void call(Event event, Detail.Called made) {
    SystemCall call = made.call();
    boolean onObject = !call.parameters().isEmpty() && OBJECTS.contains(call.parameters().get(0));
    KernelObject object =
        onObject ? kernel.objects().peek(process(event).handles().indexOf(made.a0())) : null;
    UserThread thread = Objects.requireNonNull(kernel.threads().peek(event.thread().slot()));
    KernelObject retaken = kernel.objects().peek(thread.lockToRetake());
    if (retaken != null) {
      clauses.add("asks for " + retaken.name() + " again");
    } else if (call.results().contains("handle") || call.is(ObjectCalls.MAKE_PRIVATE)) {
      return; // Setting up an object is rarely a part of the story.
    } else if (object != null) {
      String name = call.name().length() == 1 ? call.name().toUpperCase(Locale.ROOT) : call.name();
      called = object;
      calledClause = clauses.size();
      clauses.add(name + "(" + object.name() + ")");
    } else if (call.is(MemoryCalls.FREE)
        && made.a0() != 0
        && (tellsEveryFree || sharedWords.contains(Cast.word(event, made.a0())))) {
      clauses.add("frees " + process(event).blockName(made.a0()));
    } else if (call.parameters().contains("channel")) {
      clauses.add(call.name() + "(" + process(event).nameOf(made.a0()) + ")");
    } else if (call.role() == Role.GENERAL
        || call.is(ProcessCalls.KILL)
        || call.is(ThreadCalls.THREAD_JOIN)) {
      clauses.add(call.name());
    }
  }

  /** Adds a semaphore's new value to its call, once the call is over. */
  private void describeCalled() {
    if (called instanceof Semaphore semaphore) {
      clauses.set(calledClause, clauses.get(calledClause) + " -> " + semaphore.value());
    }
    called = null;
  }

  private void stateChange(Event event, Detail.StateChanged changed) {
    boolean own = opening != null && opening.thread().equals(event.thread());
    String name = event.thread().name();
    if (changed.to() == ThreadState.BLOCKED) {
      clauses.add(called != null ? "blocks" : "waits for " + changed.awaited());
    } else if (changed.from() == ThreadState.NEW && opening != null) {
      clauses.add("starts " + name);
    } else if (changed.from() == ThreadState.BLOCKED && changed.to() == ThreadState.READY && !own) {
      clauses.add("wakes " + name);
    } else if (changed.to() == ThreadState.TERMINATED && own && !endedInWords()) {
      clauses.add("ends");
    }
  }

  /** Returns whether the last clause already says that the thread is gone. */
  private boolean endedInWords() {
    String last = clauses.isEmpty() ? "?x" : clauses.get(clauses.size() - 1);
    return last.equals("stops for good") || last.equals(last.toUpperCase(Locale.ROOT));
  }

  private void startLine(Event event) {
    endLine();
    opening = event;
  }

  private void endLine() {
    describeCalled();
    if (opening != null && !clauses.isEmpty()) {
      ThreadLabel thread = opening.thread();
      serials.put(thread.name(), thread.serial());
      Story.Line line =
          new Story.Line(
              ++count, thread.name(), String.join(", ", clauses), opening.line(), inLoop);
      (head.size() < FIRST_LINES_KEPT ? head : tail).add(line);
      if (tail.size() > LAST_LINES_KEPT) {
        tail.removeFirst();
      }
    }
    clauses.clear();
    opening = null;
  }

  Story story() {
    endLine();
    List<Story.Line> lines = new ArrayList<>(head);
    lines.addAll(tail);
    Map<Integer, String> threads = new TreeMap<>();
    for (Story.Line line : lines) {
      threads.put(serials.get(line.thread()), line.thread());
    }
    return new Story(List.copyOf(threads.values()), List.copyOf(lines));
  }
}

package weft.checker.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.checker.Story;
import weft.checker.analysis.Draws;
import weft.cpu.Probe;
import weft.cpu.chance.Choice;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Shape;
import weft.kernel.exe.SourceLine;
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
import weft.runtime.syscall.SignalCalls;
import weft.runtime.unix.Counter;

/**
 * Tells what each step of an execution did, in the program's own names. It keeps the steps that
 * another thread could notice, and gathers those of one {@link Stretch} into a line of the story.
 */
final class Narrator implements Consumer<Event> {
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

  /** The functions of C that make several calls on their semaphore, and are told as one. */
  private static final Set<String> COMPOUND = Set.of("initialsem");

  /** A call on an object, and the clause that tells it. */
  private record Use(String name, KernelObject object, int clause) {}

  private final Kernel kernel;
  private final Set<Long> sharedWords;
  private final boolean tellsEveryFree;
  private final CallNames names = new CallNames();

  /** The words that hold handles in memory from mmap, which has no types to tell them by. */
  private final Set<Integer> sharedHandles = new HashSet<>();

  private final StartUp startUp = new StartUp();
  private final Draft draft = new Draft(startUp);

  /** The variables in which the program has made an object while it ran. */
  private final Set<Long> initialized = new HashSet<>();

  /** For each thread, its latest line outside the library. */
  private final Map<ThreadLabel, SourceLine> ownLines = new HashMap<>();

  private final List<String> clauses = new ArrayList<>();
  private @Nullable Stretch stretch;
  private Insides insides = Insides.NONE;
  private @Nullable Use latestUse;

  /** Whether {@link #latestUse} is the call of the present step. */
  private boolean using;

  /** Whether the next step begins another line, wherever it is. */
  private boolean closed;

  /**
   * Whether the present step's call was told by {@link UnixWords}, and the values it still owes.
   */
  private boolean inUnixCall;

  private List<Counter> counters = List.of();
  private int countersClause;

  private boolean inLoop;
  private int step;

  /** The step of the latest clause, which gives the line its number. */
  private int lastTold;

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
    if (detail instanceof Detail.Executed executed) {
      execute(event, executed.pc());
    } else if (detail instanceof Detail.Read read) {
      if (read.access() != Probe.Access.KERNEL) {
        value(event, read.address(), read.value(), Accessed.value(process(event), read))
            .ifPresent(value -> access(event, read.address(), "reads ", " = " + value));
      }
    } else if (detail instanceof Detail.Wrote wrote) {
      write(event, wrote);
    } else if (detail instanceof Detail.Called call) {
      call(event, call);
      unix(event);
    } else if (detail instanceof Detail.Delivered) {
      unix(event);
    } else if (detail instanceof Detail.StateChanged changed) {
      stateChange(event, changed);
    } else if (detail instanceof Detail.WaitEnded ended) {
      startBetweenSteps(event);
      if (!SignalWords.isAsleep(kernel, thread(event))) {
        tell(ended.spurious() ? "wakes spuriously" : "times out");
      }
    } else if (detail instanceof Detail.Marked marked) {
      // A thread that a failure has just killed leaves its regions, but not by its own doing.
      if (!closed) {
        tell(marked.marker().name().toLowerCase(Locale.ROOT) + "s " + marked.region());
      }
    } else if (detail instanceof Detail.Chose chose) {
      choice(chose);
    } else if (detail instanceof Detail.Failed failed) {
      tell(failed.failure().problem().title().toUpperCase(Locale.ROOT));
      using = false;
      closed = true;
    }
  }

  private void execute(Event event, int pc) {
    finishUse();
    insides = Insides.of(thread(event), pc);
    if (stretch == null
        || closed
        || clauses.size() >= CLAUSES_PER_LINE
        || !stretch.takes(event, pc, insides)) {
      startLine(event).takes(event, pc, insides);
    }
    startUp.noteStep(event.thread());
    step++;
  }

  private void add(String clause) {
    clauses.add(clause);
    lastTold = step;
  }

  /** Adds a clause that is more than start-up. */
  private void tell(String clause) {
    add(clause);
    startUp.keepLine();
  }

  private void choice(Detail.Chose chose) {
    int answer = chose.answer();
    String clause =
        switch (chose.choice()) {
          case CHOOSE -> "chooses " + answer;
          case REST -> answer == 0 ? "" : "stops for good";
          case RANDOM -> answer == Draws.FIXED ? "" : "rand() gives " + answer;
          case CLOCK -> answer == 0 ? "" : "the clock shows " + answer + " ms";
          default -> "";
        };
    if (!clause.isEmpty()) {
      tell(clause);
      closed |= chose.choice() == Choice.REST;
    }
  }

  private void write(Event event, Detail.Wrote wrote) {
    Optional<String> stored =
        value(event, wrote.address(), wrote.after(), Accessed.after(process(event), wrote));
    if (sharedHandles.contains(wrote.address()) || stored.isEmpty()) {
      return;
    }
    String value = " = " + stored.get();
    long word = Cast.word(event, wrote.address());
    startUp.noteWrite(word, sharedWords.contains(word));
    switch (wrote.access()) {
      case BUFFERED -> access(event, wrote.address(), "buffers ", value);
      case FENCED -> access(event, wrote.address(), "flushes ", value);
      case DRAINED -> {
        startBetweenSteps(event);
        access(event, wrote.address(), "", value + " reaches memory");
      }
      case ATOMIC -> access(event, wrote.address(), "atomically sets ", value);
      case PLAIN, KERNEL -> access(event, wrote.address(), "writes ", value);
    }
  }

  private UserThread thread(Event event) {
    return Objects.requireNonNull(kernel.threads().peek(event.thread().slot()));
  }

  private UserProcess process(Event event) {
    return Objects.requireNonNull(kernel.processes().peek(event.thread().pid() - 1));
  }

  private void access(Event event, int address, String verb, String rest) {
    long word = Cast.word(event, address);
    // A word of the data segment that has no name belongs to the C library.
    boolean shown =
        Layout.isHeap(address) || Layout.isStack(address)
            ? sharedWords.contains(word)
            : Layout.isShared(address) || process(event).variableAt(address).isPresent();
    if (shown && !insides.hides(process(event), address)) {
      add(verb + process(event).nameOf(address) + rest);
    }
  }

  private Optional<String> value(Event event, int address, int word, Optional<String> number) {
    return Insides.kindOf(process(event), address) == Shape.Scalar.Kind.POINTER
        ? Optional.of(word == 0 ? "NULL" : "&" + process(event).nameOf(word))
        : number;
  }

  private void call(Event event, Detail.Called made) {
    SystemCall call = made.call();
    Executable program = thread(event).image().executable();
    boolean onObject = !call.parameters().isEmpty() && OBJECTS.contains(call.parameters().get(0));
    KernelObject object =
        onObject ? kernel.objects().peek(process(event).handles().indexOf(made.a0())) : null;
    KernelObject retaken = kernel.objects().peek(thread(event).lockToRetake());
    if (retaken != null) {
      tell("asks for " + retaken.name() + " again");
    } else if (call.isAmong(SignalCalls.ALL)) {
      SignalWords.of(kernel, thread(event), made).ifPresent(this::tell);
    } else if (insides.bookkeeping()
        && !call.is(ThreadCalls.THREAD_JOIN)
        && (object == null || Insides.isLibrarys(object.name()) || !call.role().synchronizes())) {
      return; // The library's own locks stay out of sight, but not its calls on the user's objects.
    } else if (call.isAdded()) {
      addedCall(event, made);
    } else if (call.results().contains("handle") || call.is(ObjectCalls.MAKE_PRIVATE)) {
      setUp(event, made);
    } else if (object != null) {
      names.of(call, object, program, event.line()).ifPresent(name -> use(name, object));
    } else if (call.is(MemoryCalls.FREE)
        && made.a0() != 0
        && (tellsEveryFree || sharedWords.contains(Cast.word(event, made.a0())))) {
      tell("frees " + process(event).blockName(made.a0()));
    } else if (call.parameters().contains("channel") && !CallNames.isC(program)) {
      tell(call.name() + "(" + process(event).nameOf(made.a0()) + ")");
    } else if (call.role() == Role.GENERAL
        || call.parameters().contains("channel")
        || call.is(ProcessCalls.KILL)
        || call.is(ThreadCalls.THREAD_JOIN)) {
      names.of(call, null, program, event.line()).ifPresent(this::tell);
    }
  }

  /** An added call is on an object if its first parameter is named after that object's type. */
  private void addedCall(Event event, Detail.Called made) {
    SystemCall call = made.call();
    KernelObject object = kernel.objects().peek(process(event).handles().indexOf(made.a0()));
    String first = call.parameters().isEmpty() ? "" : call.parameters().get(0);
    if (object != null && (OBJECTS.contains(first) || object.type().noun().equals(first))) {
      use(call.name(), object);
    } else if (!call.results().contains("handle")) {
      tell(call.name());
    }
  }

  /**
   * Making an object is a part of the story only if the program has made one in that variable
   * before. A handle there is no proof of it, for the compiler gives every global one.
   */
  private void setUp(Event event, Detail.Called made) {
    int parameter = made.call().parameters().indexOf("name");
    int address = parameter == 0 ? made.a0() : made.a1();
    if (parameter >= 0 && Layout.isShared(address)) {
      sharedHandles.add(address);
    }
    UserProcess process = process(event);
    if (parameter >= 0
        && Insides.kindOf(process, address) == Shape.Scalar.Kind.HANDLE
        && !initialized.add(Cast.word(event, address))
        && Objects.requireNonNull(process.space().find(address)).read(address) > 0) {
      tell("initializes " + process.nameOf(address) + " again");
    }
  }

  /** Tells a call on a file, a pipe or a System V object. */
  private void unix(Event event) {
    UnixWords words = new UnixWords(kernel, process(event));
    String clause = words.of(event.detail());
    if (!clause.isEmpty()) {
      tell(clause);
      inUnixCall = event.detail() instanceof Detail.Called;
      counters = event.detail() instanceof Detail.Called made ? words.countersOf(made) : List.of();
      countersClause = clauses.size() - 1;
    }
  }

  private void use(String name, KernelObject object) {
    if (latestUse == null
        || !latestUse.object().equals(object)
        || !COMPOUND.contains(latestUse.name())) {
      latestUse = new Use(name, object, clauses.size());
      add(name + "(" + object.name() + ")");
    }
    if (!latestUse.name().equals("initialsem")) {
      startUp.keepLine();
    }
    using = true;
    lastTold = step;
  }

  /** Adds a semaphore's new value to its call, once the call is over. */
  private void finishUse() {
    if (using && latestUse != null && latestUse.object() instanceof Semaphore semaphore) {
      String call = latestUse.name() + "(" + semaphore.name() + ")";
      clauses.set(latestUse.clause(), call + " -> " + semaphore.value());
    }
    if (!counters.isEmpty()) {
      String values =
          counters.stream().map(each -> "" + each.value()).collect(Collectors.joining("; "));
      clauses.set(countersClause, clauses.get(countersClause) + " -> " + values);
    }
    counters = List.of();
    inUnixCall = false;
    using = false;
  }

  private void stateChange(Event event, Detail.StateChanged changed) {
    boolean own = stretch != null && stretch.thread().equals(event.thread());
    String name = event.thread().name();
    if (changed.to() == ThreadState.BLOCKED && SignalWords.isAsleep(kernel, thread(event))) {
      return; // A sleep orders nothing.
    }
    if (changed.to() == ThreadState.BLOCKED) {
      counters = List.of();
      tell(using || inUnixCall ? "blocks" : "waits for " + insides.awaited(changed.awaited()));
    } else if (changed.from() == ThreadState.NEW && stretch != null) {
      add("starts " + name);
      startUp.noteStart(name);
    } else if (changed.from() == ThreadState.BLOCKED && changed.to() == ThreadState.READY && !own) {
      tell("wakes " + name);
    } else if (changed.to() == ThreadState.TERMINATED && own && !closed) {
      // On a closed line, a failure or a rest has already said that the thread is gone.
      tell("ends");
    }
  }

  private void startBetweenSteps(Event event) {
    startLine(event);
    insides = Insides.NONE;
    closed = true;
  }

  private Stretch startLine(Event event) {
    endLine();
    if (!event.line().library()) {
      ownLines.put(event.thread(), event.line());
    }
    stretch = new Stretch(event);
    return stretch;
  }

  private void endLine() {
    finishUse();
    if (stretch != null && !clauses.isEmpty()) {
      ThreadLabel thread = stretch.thread();
      SourceLine line = ownLines.getOrDefault(thread, SourceLine.UNKNOWN);
      draft.add(
          thread,
          new Story.Line(lastTold, thread.name(), String.join(", ", clauses), line, inLoop));
      startUp.endLine();
    }
    clauses.clear();
    stretch = null;
    latestUse = null;
    closed = false;
  }

  Story story() {
    endLine();
    return draft.story();
  }
}

package weft.checker.explain;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.checker.observe.Kinds;
import weft.checker.observe.SystemV;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.SystemCall;
import weft.runtime.syscall.FileCalls;
import weft.runtime.syscall.SystemVCalls;
import weft.runtime.unix.Counter;
import weft.runtime.unix.Descriptors;
import weft.runtime.unix.MessageQueue;
import weft.runtime.unix.Node;
import weft.runtime.unix.OpenFile;
import weft.runtime.unix.Pipe;
import weft.runtime.unix.SemaphoreSet;
import weft.runtime.unix.Storage;

/** Tells the calls on files, pipes and System V objects by the program's own names for those. */
public final class UnixWords {
  private final Kernel kernel;
  private final UserProcess process;

  public UnixWords(Kernel kernel, UserProcess process) {
    this.kernel = kernel;
    this.process = process;
  }

  /** Returns a clause for an event, or nothing if it is no concern of a reader's. */
  public String of(Detail detail) {
    if (detail instanceof Detail.Delivered sent) {
      return delivery(sent);
    }
    if (!(detail instanceof Detail.Called made)) {
      return "";
    }
    SystemCall call = made.call();
    List<SystemV.Use> uses = SystemV.uses(kernel, process, made);
    if (!uses.isEmpty()) {
      return call.is(SystemVCalls.SEM_APPLY) ? operations(uses) : message(uses.get(0), made.a2());
    }
    if (call.is(SystemVCalls.IPC_CONTROL)) {
      return control(made);
    }
    if (call.is(FileCalls.OPEN)) {
      return ((made.a1() & OpenFile.ONLY_LOOK) == 0
              ? "opens "
              : (made.a1() & OpenFile.CREATE) == 0 ? "looks for " : "makes ")
          + text(made.a0());
    }
    if (call.is(FileCalls.RENAME)) {
      return made.a1() == 0
          ? "removes " + text(made.a0())
          : "renames " + text(made.a0()) + " to " + text(made.a1());
    }
    return call.is(FileCalls.DETACH) && Layout.isShared(made.a0())
        ? "detaches shared memory"
        : onDescriptor(made);
  }

  public static String delivery(Detail.Delivered sent) {
    return "writes " + sent.bytes() + (sent.bytes() == 1 ? " byte to " : " bytes to ") + sent.to();
  }

  private static String operations(List<SystemV.Use> uses) {
    return uses.stream()
        .map(
            use ->
                use.object().name()
                    + (use.amount() == 0
                        ? " == 0"
                        : use.amount() < 0 ? " -= " + -use.amount() : " += " + use.amount()))
        .collect(Collectors.joining("; ", "semop(", ")"));
  }

  private static String message(SystemV.Use use, int type) {
    MessageQueue queue = (MessageQueue) use.object();
    String message =
        "a message" + (type > 0 && queue.mostMessages() == 0 ? " of type " + type : "");
    return use.amount() > 0
        ? "sends " + message + " to " + queue.name()
        : "asks " + queue.name() + " for " + message;
  }

  /** Returns the semaphores that a call changes, whose values are worth telling after it. */
  public List<Counter> countersOf(Detail.Called made) {
    return SystemV.uses(kernel, process, made).stream()
        .flatMap(
            use -> use.object() instanceof Counter counter ? Stream.of(counter) : Stream.empty())
        .toList();
  }

  private String control(Detail.Called made) {
    Node node = SystemV.find(kernel, process, made.a0());
    SystemVCalls.Request request = SystemVCalls.Request.in(made.a1());
    if (node == null || request == null) {
      return "";
    }
    Counter member =
        node instanceof SemaphoreSet set
            ? set.peek(SystemVCalls.Request.memberIn(made.a1()))
            : null;
    return switch (request) {
      case REMOVE -> "removes " + node.name();
      case SET_ALL_VALUES -> "sets the values of " + node.name();
      case SET_VALUE -> member == null ? "" : "sets " + member.name() + " = " + made.a2();
      case VALUE -> member == null ? "" : "reads " + member.name() + " = " + member.value();
      default -> "";
    };
  }

  private String onDescriptor(Detail.Called made) {
    SystemCall call = made.call();
    boolean locks = call.is(FileCalls.LOCK_FILE);
    if (!locks && !call.is(FileCalls.READ_FROM) && !call.is(FileCalls.CLOSE)) {
      return "";
    }
    int descriptor = locks ? made.a0() >> FileCalls.LOCK_BITS : made.a0();
    List<Integer> files = Descriptors.of(process).peekAll();
    if (descriptor < 0
        || descriptor >= files.size()
        || !(kernel.objects().peek(files.get(descriptor)) instanceof OpenFile file)
        || (file.flags() & OpenFile.ONLY_LOOK) != 0) {
      return "";
    }
    if (locks) {
      return switch (FileCalls.lockModeIn(made.a0())) {
        case SHARED, EXCLUSIVE -> "locks " + file.name();
        case NONE -> "unlocks " + file.name();
        case ASK_SHARED, ASK_EXCLUSIVE -> "asks who has locked " + file.name();
      };
    }
    String end =
        file.peekNode() instanceof Pipe
            ? (file.writes() ? "the write end of " : "the read end of ")
            : "";
    return (call.is(FileCalls.CLOSE) ? "closes " + end : "reads ") + file.name();
  }

  private String text(int address) {
    int[] bytes =
        IntStream.range(0, Storage.LONGEST_PATH)
            .map(at -> SystemV.wordAt(process, address + at))
            .takeWhile(word -> word != 0)
            .toArray();
    return new String(Storage.bytesOf(bytes), StandardCharsets.UTF_8);
  }

  /**
   * Returns what to do about a thread that waits for ever to read a pipe, if the cause is clear.
   */
  static Optional<String> pipeAdvice(
      Pipe pipe, UserThread waiter, Predicate<ThreadLabel> neverWrites) {
    List<ThreadLabel> holders = pipe.holdersFor(waiter);
    if (!pipe.isTaker(waiter)
        || holders.isEmpty()
        || !holders.stream()
            .allMatch(holder -> holder.equals(waiter.label()) || neverWrites.test(holder))) {
      return Optional.empty();
    }
    return Optional.of(
        "A reader sees the end of "
            + pipe.name()
            + " only when its write end is closed in every process, and fork copies it. If nothing more is to be written, close it in "
            + Kinds.list(holders.stream().map(ThreadLabel::name).toList())
            + ".");
  }
}

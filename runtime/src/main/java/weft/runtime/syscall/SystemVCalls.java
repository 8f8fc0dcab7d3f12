package weft.runtime.syscall;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.kernel.Limits;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.ResultNames;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.SystemCall;
import weft.runtime.unix.Counter;
import weft.runtime.unix.DataFile;
import weft.runtime.unix.Directory;
import weft.runtime.unix.MessageQueue;
import weft.runtime.unix.Node;
import weft.runtime.unix.SemaphoreSet;
import weft.runtime.unix.UnixError;
import weft.runtime.unix.UserMemory;

/** System V's objects, which any process finds by a key and uses by an id. */
public final class SystemVCalls {
  public static final SystemCall IPC_GET =
      FileCalls.declare(
          234,
          "ipc_get request key size -> id",
          "find a set of semaphores (request 0), shared memory (1) or a message queue (2, or 3 for POSIX's); + 512 makes it if need be, + 1024 only makes it, and key 0 makes one that has no key",
          SystemVCalls::get);

  public static final SystemCall IPC_CONTROL =
      FileCalls.declare(
          235,
          "ipc_control id request value -> result",
          "do a SystemVCalls.Request; the request is its number, + 16 * the kind, + 64 * a semaphore's number",
          SystemVCalls::control);

  public static final SystemCall SEM_APPLY =
      FileCalls.declare(
          236,
          "sem_apply id operations count -> error",
          "do an array of C's struct sembuf in one step, waiting until all can be done",
          SystemVCalls::apply);

  public static final SystemCall MESSAGE_SEND =
      FileCalls.declare(
          237,
          "message_send request text type -> error",
          "add a message, waiting for room; the request is the id, + 8192 * the flags, + 65536 * the length",
          call ->
              onQueue(
                  call,
                  (queue, flags) ->
                      queue.send(
                          call.thread(),
                          call.argument(2),
                          UserMemory.of(call).words(call.argument(1), length(call)),
                          flags)));

  public static final SystemCall MESSAGE_RECEIVE =
      FileCalls.declare(
          238,
          "message_receive request text type -> length type",
          "take a message as msgrcv does, waiting for one; the flags are 1 not to wait, 2 for any other type and 4 to cut it short",
          call ->
              onQueue(
                  call,
                  (queue, flags) ->
                      queue.receive(
                          UserMemory.of(call),
                          call.argument(2),
                          call.argument(1),
                          length(call),
                          flags)));

  public static final List<SystemCall> ALL =
      List.of(IPC_GET, IPC_CONTROL, SEM_APPLY, MESSAGE_SEND, MESSAGE_RECEIVE);

  /** What {@link #IPC_CONTROL} can do. A program gives these by their numbers. */
  public enum Request {
    /** With the value 1, the program can tell a call that waited from one that came too late. */
    REMOVE,
    FORGET_KEY,
    SIZE,
    NOTE,
    VALUE,
    SET_VALUE,
    /** To and from an array of shorts. */
    ALL_VALUES,
    SET_ALL_VALUES,
    /** With the value 1, those who wait for 0. */
    WAITERS,
    ATTACH,
    /** A segment's attachments, a queue's bytes, or with the value 1 the most messages it takes. */
    USE;

    /** Returns the request that an argument of the call holds, or null. */
    public static @Nullable Request in(int argument) {
      return (argument & 15) < values().length ? values()[argument & 15] : null;
    }

    public static int memberIn(int argument) {
      return argument >> 6;
    }
  }

  private static final int SEMAPHORES = 0;
  private static final int MEMORY = 1;
  private static final int KINDS = 4;
  private static final int CREATE = 0x200;
  private static final int EXCLUSIVE = 0x400;

  private SystemVCalls() {}

  private static int get(Call call) {
    int request = call.argument(0);
    int kind = request & (KINDS - 1);
    int size = call.argument(2);
    String key = call.argument(1) == 0 ? "" : kind + " " + call.argument(1);
    Directory directory = FileCalls.directory(call);
    Node found = directory.find(directory.idOf(key));
    if (found != null) {
      if ((request & CREATE) != 0 && (request & EXCLUSIVE) != 0) {
        return UnixError.EXISTS;
      }
      return kind <= MEMORY && (size < 0 || size > found.size())
          ? UnixError.INVALID
          : directory.idOf(key);
    }
    if (!key.isEmpty() && (request & CREATE) == 0) {
      return UnixError.NO_SUCH_NAME;
    }
    if (kind <= MEMORY && (size < 1 || (kind == SEMAPHORES && size > SemaphoreSet.MOST_MEMBERS))) {
      return UnixError.INVALID;
    }
    if (kind == MEMORY && size > SharedSegment.MAX_WORDS) {
      throw new Misuse(
          Problem.BAD_ARGUMENT,
          "asks for "
              + size
              + " bytes of shared memory, and Weft's segments hold at most "
              + SharedSegment.MAX_WORDS);
    }
    if (directory.isFull()
        || call.kernel().objects().count() + SemaphoreSet.MOST_MEMBERS >= Limits.OBJECTS) {
      return UnixError.NO_SPACE;
    }
    String id = "id " + directory.nextId();
    String name =
        ResultNames.of(call.thread())
            .map(own -> own.contains("[") ? own + " (" + id + ")" : own)
            .orElse(id);
    Node node =
        switch (kind) {
          case SEMAPHORES -> SemaphoreSet.make(call.kernel(), name, size);
          case MEMORY -> DataFile.makeMemory(call.kernel(), name, size);
          default -> MessageQueue.make(call.kernel(), name, size);
        };
    return directory.add(key, node);
  }

  private static int control(Call call) {
    int id = call.argument(0);
    Request request = Request.in(call.argument(1));
    int kind = call.argument(1) >> 4 & (KINDS - 1);
    int value = call.argument(2);
    Directory directory = FileCalls.directory(call);
    Node node = directory.find(id);
    int own =
        node instanceof SemaphoreSet
            ? SEMAPHORES
            : node instanceof DataFile ? MEMORY : Math.max(2, kind);
    if (node == null || own != kind || request == null) {
      return UnixError.INVALID;
    }
    switch (request) {
      case REMOVE -> directory.remove(id, value == 1);
      case FORGET_KEY -> directory.forgetKey(id);
      default -> {
        return ask(call, node, request, value);
      }
    }
    return 0;
  }

  private static int ask(Call call, Node node, Request request, int value) {
    if (request == Request.SIZE || request == Request.NOTE) {
      return request == Request.SIZE ? node.size() : node.note();
    }
    if (node instanceof DataFile memory) {
      return request == Request.ATTACH ? memory.map(UserMemory.of(call), 0) : memory.attachments();
    }
    if (node instanceof MessageQueue queue) {
      return value == 1 ? queue.mostMessages() : queue.bytes();
    }
    SemaphoreSet set = (SemaphoreSet) node;
    if (request == Request.ALL_VALUES) {
      IntStream.range(0, set.size())
          .forEach(each -> call.store(value + Short.BYTES * each, set.member(each).value()));
      return 0;
    }
    if (request == Request.SET_ALL_VALUES) {
      return set(
          set,
          0,
          IntStream.range(0, set.size())
              .map(each -> (char) call.load(value + Short.BYTES * each))
              .toArray());
    }
    int member = Request.memberIn(call.argument(1));
    if (member < 0 || member >= set.size()) {
      return UnixError.INVALID;
    }
    return switch (request) {
      case VALUE -> set.member(member).value();
      case SET_VALUE -> set(set, member, value);
      case WAITERS -> set.member(member).queue(value == 1).size();
      default -> UnixError.INVALID;
    };
  }

  private static int set(SemaphoreSet set, int first, int... values) {
    if (Arrays.stream(values).anyMatch(value -> value < 0 || value > Counter.HIGHEST)) {
      return UnixError.OUT_OF_RANGE;
    }
    IntStream.range(0, values.length).forEach(each -> set.member(first + each).set(values[each]));
    return 0;
  }

  private static int apply(Call call) {
    int count = call.argument(2);
    if (count < 1 || count > SemaphoreSet.MOST_OPERATIONS) {
      return count == 0 ? UnixError.INVALID : UnixError.TOO_LONG;
    }
    List<SemaphoreSet.Operation> operations =
        IntStream.range(0, count)
            .mapToObj(n -> SemaphoreSet.Operation.at(call::load, call.argument(1), n))
            .toList();
    return FileCalls.directory(call).find(call.argument(0)) instanceof SemaphoreSet set
        ? set.apply(call.thread(), operations)
        : UnixError.INVALID;
  }

  private static int length(Call call) {
    return call.argument(0) >>> Short.SIZE;
  }

  private static int onQueue(Call call, ToIntBiFunction<MessageQueue, Integer> work) {
    int request = call.argument(0) & 0xFFFF;
    return FileCalls.directory(call).find(request % Directory.IDS) instanceof MessageQueue queue
        ? work.applyAsInt(queue, request / Directory.IDS)
        : UnixError.INVALID;
  }
}

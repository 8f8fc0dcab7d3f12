package weft.kernel.syscall;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.cpu.memory.Layout;
import weft.kernel.exe.DeclaredObject.Kind;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.Handles;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.sync.Monitor;
import weft.kernel.sync.ObjectMaker;
import weft.kernel.sync.Region;

/**
 * Making, sharing and destroying objects at run time. A call that makes one gives its handle, or
 * LIMIT. Its last argument is the address of the variable that reports should name it after, or of
 * a string constant, or 0.
 */
public final class ObjectCalls {
  public static final SystemCall SEM_CREATE =
      maker(80, "sem_create value", Kind.SEMAPHORE, "make a counting semaphore");

  public static final SystemCall BINSEM_CREATE =
      maker(81, "binsem_create value", Kind.BINARY_SEMAPHORE, "make a binary semaphore");

  public static final SystemCall MUTEX_CREATE =
      maker(82, "mutex_create", Kind.MUTEX, "make a mutex");

  public static final SystemCall ADAPTIVE_CREATE =
      maker(83, "adaptive_create", Kind.ADAPTIVE_MUTEX, "make an adaptive mutex");

  public static final SystemCall MONITOR_CREATE =
      maker(84, "monitor_create", Kind.MONITOR, "make a monitor");

  public static final SystemCall COND_CREATE =
      maker(
          85,
          "cond_create monitor",
          Kind.CONDITION,
          "make a condition of a monitor, or with 0 of none");

  public static final SystemCall RWLOCK_CREATE =
      maker(86, "rwlock_create", Kind.READ_WRITE_LOCK, "make a reader-writer lock");

  public static final SystemCall BARRIER_CREATE =
      maker(87, "barrier_create parties", Kind.BARRIER, "make a barrier for so many threads");

  public static final SystemCall EVENT_CREATE =
      maker(88, "event_create set", Kind.EVENT, "make an event that is set (1) or not (0)");

  public static final SystemCall MAILBOX_CREATE =
      maker(
          89,
          "mailbox_create capacity",
          Kind.MAILBOX,
          "make a mailbox; with capacity 0, sender and receiver meet");

  public static final SystemCall DESTROY =
      SystemCall.of(
          90,
          "destroy object",
          Role.SHARED,
          "close a handle; the object goes with its last one. Nobody may hold it or wait on it",
          ObjectCalls::destroy);

  public static final SystemCall PUBLISH =
      SystemCall.of(
          91,
          "publish object key -> error",
          Role.SHARED,
          "let any process find the object by a key that is not 0; gives 0 or TAKEN",
          ObjectCalls::publish);

  public static final SystemCall LOOKUP =
      SystemCall.of(
          92,
          "lookup key -> handle",
          Role.SHARED,
          "a handle for the object that was published under this key, or NOT_FOUND or LIMIT",
          ObjectCalls::lookup);

  public static final SystemCall MAKE_PRIVATE =
      SystemCall.of(
          93,
          "make_private object",
          Role.SHARED,
          "have fork give the child its own copy of the object, in place of sharing it",
          ObjectCalls::makePrivate);

  static final List<SystemCall> ALL =
      List.of(
          SEM_CREATE,
          BINSEM_CREATE,
          MUTEX_CREATE,
          ADAPTIVE_CREATE,
          MONITOR_CREATE,
          COND_CREATE,
          RWLOCK_CREATE,
          BARRIER_CREATE,
          EVENT_CREATE,
          MAILBOX_CREATE,
          DESTROY,
          PUBLISH,
          LOOKUP,
          MAKE_PRIVATE);

  private ObjectCalls() {}

  private static SystemCall maker(int number, String signature, Kind kind, String help) {
    boolean takesValue = signature.contains(" ");
    return SystemCall.of(
        number,
        signature + " name -> handle",
        Role.SHARED,
        help,
        call ->
            create(
                call, kind, takesValue ? call.argument(0) : 0, call.argument(takesValue ? 1 : 0)));
  }

  private static void create(Call call, Kind kind, int value, int nameAddress) {
    Optional<String> objection = ObjectMaker.objection(kind, value);
    call.require(objection.isEmpty(), "gives the value " + value + ", but " + objection.orElse(""));
    Monitor monitor = kind == Kind.CONDITION && value != 0 ? call.object(0, Monitor.class) : null;
    if (!call.hasRoomForObject()) {
      call.returns(ErrorCode.LIMIT);
      return;
    }
    KernelObject object = ObjectMaker.make(call.kernel(), kind, value, call.settings());
    if (monitor != null) {
      ((Condition) object).bindTo(monitor);
    }
    int handle = call.process().handles().open(object);
    name(call, object, handle, nameAddress);
    call.returns(handle);
  }

  /** Names a new object after the variable or the string at an address, or else its handle. */
  static void name(Call call, KernelObject object, int handle, int nameAddress) {
    object.setName(
        call.process()
            .variableAt(nameAddress)
            .map(variable -> variable.nameOf(nameAddress))
            .or(() -> call.process().sharedNameOf(nameAddress))
            .or(() -> textAt(call, nameAddress))
            .orElse(object.type().noun() + "#" + handle));
  }

  /** Returns the string constant at this address, if there is one that can serve as a name. */
  private static Optional<String> textAt(Call call, int address) {
    int[] constants = call.thread().image().executable().constants();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int at = address - Layout.CONSTANTS;
        at >= 0 && at < constants.length && constants[at] != 0;
        at++) {
      text.write(constants[at]);
    }
    return Optional.of(text.toString(StandardCharsets.UTF_8))
        .filter(name -> !name.isEmpty() && name.chars().noneMatch(Character::isISOControl));
  }

  private static void destroy(Call call) {
    KernelObject object =
        call.process().handles().get(call.argument(0), KernelObject.class, "object");
    call.require(
        !(object instanceof Region), "destroys a region, which lasts as long as the program");
    boolean inUse = object.isInUse() || willBeRetaken(call, object);
    if (inUse || hasConditions(call, object)) {
      String reason = inUse ? "a thread holds it or waits on it" : "it still has conditions";
      Misuse early =
          new Misuse(Problem.OBJECT_IN_USE, "destroys " + object.name() + " while " + reason);
      call.kernel().processManager().failOrGoOn(call.thread(), early);
    } else {
      call.process().handles().close(call.argument(0));
    }
  }

  /** A thread that waits on a condition is in no queue of its lock, but will come back for it. */
  private static boolean willBeRetaken(Call call, KernelObject object) {
    if (object instanceof Lock) {
      for (UserThread thread : call.kernel().threads().all()) {
        if (thread.lockToRetake() == object.index()) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasConditions(Call call, KernelObject object) {
    if (object instanceof Monitor) {
      Handles handles = call.process().handles();
      for (int handle = 1; handle <= handles.highest(); handle++) {
        if (call.kernel().objects().find(handles.indexOf(handle)) instanceof Condition condition
            && condition.belongsTo(object)) {
          return true;
        }
      }
    }
    return false;
  }

  private static void publish(Call call) {
    KernelObject object = call.object(0, KernelObject.class);
    int key = call.argument(1);
    call.require(key != 0, "publishes " + object.name() + " under the key 0, which means none");
    call.require(!(object instanceof Region), "publishes a region, which belongs to its program");
    if (published(call, key) != null) {
      call.returns(ErrorCode.TAKEN);
    } else {
      object.publish(key);
      call.returns(0);
    }
  }

  private static void lookup(Call call) {
    KernelObject object = published(call, call.argument(0));
    if (object == null) {
      call.returns(ErrorCode.NOT_FOUND);
    } else if (call.process().handles().isFull()) {
      call.returns(ErrorCode.LIMIT);
    } else {
      call.returns(call.process().handles().open(object));
    }
  }

  /** Returns the object that was published under a key, or null. */
  public static @Nullable KernelObject published(Call call, int key) {
    for (KernelObject object : call.kernel().objects().all()) {
      if (key != 0 && object.key() == key && !(object instanceof SharedSegment)) {
        return object;
      }
    }
    return null;
  }

  private static void makePrivate(Call call) {
    KernelObject object = call.object(0, KernelObject.class);
    requireUntied(call, object, "makes " + object.name() + " private");
    object.makePrivate();
  }

  /** Faults, saying what the caller does, for a region, a monitor or a monitor's condition. */
  public static void requireUntied(Call call, KernelObject object, String action) {
    boolean tied =
        object instanceof Region
            || object instanceof Monitor
            || (object instanceof Condition condition && condition.isBound());
    call.require(!tied, action + ", but regions and monitors are always shared");
  }
}

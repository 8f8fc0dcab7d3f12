package weft.checker.inspect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import weft.cpu.Machine;
import weft.kernel.Kernel;
import weft.kernel.fault.Slip;
import weft.kernel.ipc.Keyboard;
import weft.kernel.ipc.Mailbox;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.Ending;
import weft.kernel.process.ThreadEnd;
import weft.kernel.sched.Scheduler;
import weft.kernel.sync.AdaptiveMutex;
import weft.kernel.sync.Barrier;
import weft.kernel.sync.Condition;
import weft.kernel.sync.EventFlag;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.sync.Monitor;
import weft.kernel.sync.Mutex;
import weft.kernel.sync.ReadWriteLock;
import weft.kernel.sync.Region;
import weft.kernel.sync.Semaphore;
import weft.kernel.sync.Sleepers;
import weft.kernel.sync.WatchedSemaphore;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.SystemCall;
import weft.runtime.RuntimeSubsystem;

/**
 * The code behind an added system call or scheduler. It knows how far that {@linkplain Reach
 * reaches}, and whether it keeps state in a place that no save holds.
 */
public final class AddedCode {
  /** The kernel's own objects. Any other but the runtime's was added, if only in Weft's source. */
  private static final Set<Class<?>> OWN_OBJECTS =
      Set.of(
          KernelObject.class,
          AdaptiveMutex.class,
          Barrier.class,
          Condition.class,
          Ending.class,
          EventFlag.class,
          Keyboard.class,
          Lock.class,
          Mailbox.class,
          Monitor.class,
          Mutex.class,
          ReadWriteLock.class,
          Region.class,
          Semaphore.class,
          SharedSegment.class,
          Sleepers.class,
          ThreadEnd.class,
          WatchedSemaphore.class);

  /** A static field, or a variable that a handler has captured, and what it held at first. */
  private record Lasting(String name, Supplier<String> value, String first) {}

  private static final String CALL = Call.class.descriptorString();

  private final CallGraph graph;
  private final List<Lasting> lasting = new ArrayList<>();

  private AddedCode(boolean withSchedulers) {
    graph = new CallGraph(withSchedulers);
  }

  /**
   * Looks at the code behind a handler. Java does not say which method a lambda stands for, so this
   * starts from every method of its class that takes a {@link Call}.
   */
  public static AddedCode of(SystemCall.Handler handler) {
    AddedCode code = new AddedCode(false);
    Class<?> own = handler.getClass();
    for (Class<?> type :
        own.isHidden() ? own.getNestHost().getNestMembers() : new Class<?>[] {own}) {
      code.graph.enter(type, method -> method.descriptor().contains(CALL));
    }
    Values captured = new Values();
    captured.write(handler);
    for (Class<?> type : captured.classes) {
      if (!type.equals(own) && !type.equals(own.getNestHost())) {
        code.enterAll(type);
      }
    }
    Values.fields(own).forEach(field -> code.watchCaptured(field, handler));
    code.graph.classes().forEach(code::watchStatics);
    return code;
  }

  static AddedCode of(Scheduler scheduler) {
    AddedCode code = new AddedCode(true);
    code.enterAll(scheduler.getClass());
    code.graph.classes().forEach(code::watchStatics);
    return code;
  }

  /** Looks at all that can run of an extension's class, without running any of it. */
  public static AddedCode ofExtension(Class<?> type) {
    AddedCode code = new AddedCode(true);
    code.graph.enter(type, method -> Set.of("calls", "schedulers").contains(method.name()));
    return code;
  }

  private void enterAll(Class<?> type) {
    for (Class<?> each :
        type.isHidden() ? type.getNestHost().getNestMembers() : new Class<?>[] {type}) {
      graph.enter(each, method -> true);
    }
  }

  /** Returns whether a class is neither Java's nor one that Weft comes with. */
  public static boolean isAdded(Class<?> type) {
    Class<?> host = KernelObject.class.isAssignableFrom(type) ? type : type.getNestHost();
    return KernelObject.class.isAssignableFrom(host)
        ? !OWN_OBJECTS.contains(host) && !host.getName().startsWith("weft.runtime.")
        : isForeign(type);
  }

  static boolean isForeign(Class<?> type) {
    return !type.getModule().isNamed()
        && !isBeside(type, Kernel.class)
        && !isBeside(type, Machine.class)
        && !isBeside(type, RuntimeSubsystem.class)
        && !isBeside(type, AddedCode.class);
  }

  static boolean isBeside(Class<?> one, Class<?> other) {
    return one.getProtectionDomain().equals(other.getProtectionDomain());
  }

  private void watchStatics(Class<?> type) {
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
        Values.requireOpen(field, null);
        watch("The static field " + Values.nameOf(field), () -> new Values().write(field, null));
      }
    }
  }

  private void watchCaptured(Field field, Object handler) {
    Object value = Values.read(field, handler);
    if (value != null && !value.getClass().isHidden()) {
      for (Field member : Values.fields(value.getClass())) {
        Values.requireOpen(member, value);
        watch("The field " + Values.nameOf(member), () -> new Values().write(member, value));
      }
    }
    Values.requireOpen(field, handler);
    Class<?> type = handler.getClass();
    watch(
        type.isHidden()
            ? "A variable that a lambda in " + type.getNestHost().getName() + " has captured"
            : "The field " + Values.nameOf(field),
        () -> new Values().write(field, handler));
  }

  private void watch(String name, Supplier<String> value) {
    lasting.add(new Lasting(name, value, value.get()));
  }

  /** Returns whether the code keeps to what is written for added calls, as far as can be told. */
  public boolean isOrdinary() {
    return graph.isWhole
        && graph.mentions.stream().allMatch(mention -> Reach.of(mention) == Reach.ORDINARY);
  }

  /** Returns the first thing of this reach that the code mentions. */
  public Optional<Mention> reaching(Reach reach) {
    return graph.mentions.stream().filter(mention -> Reach.of(mention) == reach).findFirst();
  }

  /** Returns how the code may steer by a name, if it both fetches one and compares texts. */
  public Optional<String> steeringByName() {
    return Stream.concat(graph.mentions.stream(), graph.inherited.stream())
        .filter(Reach::readsName)
        .findFirst()
        .flatMap(
            name ->
                graph.mentions.stream()
                    .filter(Reach::comparesText)
                    .findFirst()
                    .map(comparison -> name + " and " + comparison));
  }

  /** Returns whether the code might use a member of this name, of any class of Weft's. */
  public boolean mayUse(String member) {
    return !graph.isWhole
        || graph.mentions.stream().anyMatch(mention -> mention.member().equals(member));
  }

  /**
   * Makes sure that the code has changed nothing that lies outside the machine.
   *
   * @param who has just run, such as "the system call ticket"
   * @param home where the value belongs
   */
  public void requireNothingKept(String who, String home) {
    for (Lasting each : lasting) {
      if (!each.value().get().equals(each.first())) {
        throw new Slip(
            each.name()
                + " was changed by "
                + who
                + ". It is shared by every machine that Weft boots, and stays as it is when a check or the debugger goes back. Keep the value in "
                + home
                + ".");
      }
    }
  }
}

package weft.checker.inspect;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import weft.checker.inspect.ClassFile.Method;
import weft.kernel.sched.Scheduler;
import weft.kernel.sync.KernelObject;

/**
 * The added methods that can run once some have been entered, and all that those mention. It errs
 * towards too many: a call reaches every method of that name in its class and the classes above it,
 * and making an object reaches all of that object's methods.
 */
final class CallGraph {
  private static final Set<String> MAKERS = Set.of("<init>", "<clinit>");

  private final boolean withSchedulers;
  private final Map<Class<?>, List<Method>> methods = new LinkedHashMap<>();
  private final Set<Method> reached = new HashSet<>();
  private final Deque<Method> unread = new ArrayDeque<>();

  /** What the methods use of Java's and of Weft's. */
  final List<Mention> mentions = new ArrayList<>();

  /** What they use of a kernel object's own, under the name of an added subclass. */
  final List<Mention> inherited = new ArrayList<>();

  /** Whether all the code could be read. Weft's own source never is, even where it was added to. */
  boolean isWhole = true;

  CallGraph(boolean withSchedulers) {
    this.withSchedulers = withSchedulers;
  }

  Set<Class<?>> classes() {
    return methods.keySet();
  }

  /** Follows some of a class's methods, with those that it inherits. */
  void enter(Class<?> type, Predicate<Method> which) {
    isWhole &= AddedCode.isForeign(type);
    reach(type, which);
    while (!unread.isEmpty()) {
      unread.remove().mentions().forEach(this::follow);
    }
  }

  private void follow(Mention mention) {
    Optional<Class<?>> own = beside(mention);
    if (own.isEmpty()) {
      mentions.add(mention);
      return;
    }
    if (KernelObject.class.isAssignableFrom(own.get())
        && declared(own.get()).noneMatch(method -> method.name().equals(mention.member()))) {
      inherited.add(new Mention(mention.by(), KernelObject.class.getName(), mention.member()));
    }
    boolean makes = mention.member().equals("<init>");
    reach(own.get(), method -> makes || method.name().equals(mention.member()));
    // A member that is no method is a field, and may hold whatever its class has put there.
    if (!makes && declared(own.get()).noneMatch(method -> method.name().equals(mention.member()))) {
      reach(own.get(), method -> MAKERS.contains(method.name()));
    }
  }

  private void reach(Class<?> type, Predicate<Method> which) {
    if (withSchedulers || !Scheduler.class.isAssignableFrom(type)) {
      declared(type).filter(which).filter(reached::add).forEach(unread::add);
    }
  }

  private Stream<Method> declared(Class<?> type) {
    if (!AddedCode.isForeign(type)) {
      return Stream.empty();
    }
    Stream<Class<?>> above =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(
        methods.computeIfAbsent(type, this::read).stream(), above.flatMap(this::declared));
  }

  private List<Method> read(Class<?> type) {
    try {
      return ClassFile.methodsOf(type);
    } catch (IOException unreadable) {
      isWhole = false;
      return List.of();
    }
  }

  /** Returns the class that is mentioned, if it comes from the same jar or folder. */
  private static Optional<Class<?>> beside(Mention mention) {
    try {
      Class<?> type = Class.forName(mention.owner(), false, mention.by().getClassLoader());
      return !type.isArray() && AddedCode.isBeside(type, mention.by())
          ? Optional.of(type)
          : Optional.empty();
    } catch (ClassNotFoundException | LinkageError missing) {
      return Optional.empty(); // If the code ever needs it, Java will say so.
    }
  }
}

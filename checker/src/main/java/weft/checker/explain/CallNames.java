package weft.checker.explain;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceFile;
import weft.kernel.exe.SourceLine;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.SystemCall;

/**
 * Finds what the user wrote to make a system call. In C, {@code sem_trywait} is put in line as
 * {@code sys try_p} and leaves no other trace, so the name is looked for in the source: on the
 * line, and for a call that hides in a macro, in the rest of the program.
 */
final class CallNames {
  private static final Pattern CALLED = Pattern.compile("\\b(\\w+)\\s*\\(");

  /** For each system call, the functions of C that make it. */
  private static final Map<String, String> FUNCTIONS =
      Map.ofEntries(
          entry("p", "sem_wait sem_timedwait sem_clockwait P p down Wait wait"),
          entry("v", "sem_post V v up Signal signal initialsem"),
          entry("try_p", "sem_trywait sem_timedwait initialsem"),
          entry("sem_value", "sem_getvalue"),
          entry(
              "lock",
              "pthread_mutex_lock pthread_mutex_timedlock pthread_mutex_clocklock mtx_lock mtx_timedlock"),
          entry("unlock", "pthread_mutex_unlock mtx_unlock"),
          entry("try_lock", "pthread_mutex_trylock mtx_trylock pthread_mutex_timedlock"),
          entry(
              "read_lock",
              "pthread_rwlock_rdlock pthread_rwlock_timedrdlock pthread_rwlock_clockrdlock"),
          entry(
              "write_lock",
              "pthread_rwlock_wrlock pthread_rwlock_timedwrlock pthread_rwlock_clockwrlock"),
          entry("rw_unlock", "pthread_rwlock_unlock"),
          entry("rw_try_lock", "pthread_rwlock_tryrdlock pthread_rwlock_trywrlock"),
          entry("wait", "waitc wait Wait"),
          entry("wait_priority", "waitc wait Wait"),
          entry("cond_wait", "pthread_cond_wait pthread_cond_timedwait"),
          entry(
              "strict_wait",
              "pthread_cond_wait pthread_cond_timedwait pthread_cond_clockwait cnd_wait cnd_timedwait"),
          entry("signal", "pthread_cond_signal cnd_signal signalc signal Signal notify"),
          entry("broadcast", "pthread_cond_broadcast cnd_broadcast broadcast notifyAll notifyall"),
          entry("waiters", "empty waiters"),
          entry("barrier_wait", "pthread_barrier_wait"),
          entry("destroy semaphore", "sem_destroy"),
          entry("destroy mutex", "pthread_mutex_destroy mtx_destroy"),
          entry("destroy condition", "pthread_cond_destroy cnd_destroy"),
          entry("destroy reader-writer lock", "pthread_rwlock_destroy"),
          entry("destroy barrier", "pthread_barrier_destroy"),
          entry("thread_join", "pthread_join thrd_join pthread_timedjoin_np pthread_tryjoin_np"),
          entry("sleep_on", "suspend"),
          entry("wakeup", "revive"),
          entry("fork", "fork"),
          entry("wait_process", "waitpid wait"));

  private final Map<SourceLine, Set<String>> calledOnLine = new HashMap<>();
  private final Map<String, Set<String>> calledInProgram = new HashMap<>();

  /** Returns whether a program was compiled from C, in which case it knows its stack's depths. */
  static boolean isC(Executable program) {
    return program.debug().depthOf().length > 0;
  }

  /** Returns the call's name in the user's words, or nothing if the user made no such call. */
  Optional<String> of(
      SystemCall call, @Nullable KernelObject object, Executable program, SourceLine line) {
    String name = call.name();
    if (!isC(program)) {
      return Optional.of(name.length() == 1 ? name.toUpperCase(Locale.ROOT) : name);
    }
    String onObject = object == null ? name : name + " " + object.type().noun();
    String functions = FUNCTIONS.getOrDefault(onObject, FUNCTIONS.getOrDefault(name, name));
    return first(functions, onLine(line))
        .or(() -> first(functions, inProgram(program)))
        .or(() -> Optional.ofNullable(unwritten(name)));
  }

  /** Names the calls that C makes without a function: for a monitor, or to assign a semaphore. */
  private static @Nullable String unwritten(String call) {
    return switch (call) {
      case "menter" -> "enter monitor";
      case "mleave" -> "leave monitor";
      case "try_p" -> "initialsem";
      case "p", "v" -> call.toUpperCase(Locale.ROOT);
      default -> null;
    };
  }

  private static Optional<String> first(String functions, Set<String> called) {
    return List.of(functions.split(" ")).stream().filter(called::contains).findFirst();
  }

  private Set<String> onLine(SourceLine line) {
    return calledOnLine.computeIfAbsent(line, key -> calledIn(key.text()));
  }

  private Set<String> inProgram(Executable program) {
    return calledInProgram.computeIfAbsent(
        program.name(),
        name -> {
          Set<String> called = new HashSet<>();
          for (SourceFile file : program.debug().files()) {
            called.addAll(file.library() ? Set.of() : calledIn(String.join("\n", file.lines())));
          }
          return called;
        });
  }

  private static Set<String> calledIn(String text) {
    return Set.copyOf(CALLED.matcher(text).results().map(match -> match.group(1)).toList());
  }
}

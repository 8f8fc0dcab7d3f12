package weft.userland.c.parse;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Trees;
import weft.userland.source.Edition;

/**
 * How much of stdio a program needs, judged from the names that it uses. One that only prints gets
 * the bare console, and pays nothing for buffers and descriptors.
 */
final class Streams {
  private static final int STDOUT = 2;
  private static final int STDERR = 3;
  private static final Set<String> STANDARD =
      Set.of(
          "0",
          "1",
          "2",
          "STDIN_FILENO",
          "STDOUT_FILENO",
          "STDERR_FILENO",
          "stdin",
          "stdout",
          "stderr");

  private final Outline outline;
  private final boolean current;
  private @Nullable Boolean showsErrno;

  Streams(Outline outline, Edition edition) {
    this.outline = outline;
    this.current = edition == Edition.CURRENT;
  }

  private boolean callsAny(String functions) {
    for (String function : functions.split(" ", -1)) {
      if (current && outline.calls(function)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the program can have a descriptor that is not the console. */
  boolean opens() {
    return redirects()
        || hasPipes()
        || callsAny("fopen fdopen open creat shm_open tmpfile mkstemp");
  }

  /** Returns whether it uses the IPC of UNIX, and so is homework for Linux. */
  boolean sharesLikeUnix() {
    return callsAny("semget shmget msgget shm_open");
  }

  boolean hasPipes() {
    return callsAny("pipe pipe2 mkfifo mknod");
  }

  /** Returns whether one of the first three descriptors can become something else. */
  private boolean redirects() {
    return callsAny("dup dup2 freopen")
        || (current
            && (outline.callsWith("close", STANDARD) || outline.callsWith("fclose", STANDARD)));
  }

  /** Returns whether it can show when standard output leaves its buffer. */
  boolean buffers() {
    return redirects() || callsAny("fork _exit _Exit write") || execs();
  }

  private boolean execs() {
    return callsAny("execl execlp execle execv execvp execve");
  }

  /** Returns whether {@code exit} has more to do than to end the process. */
  boolean tidiesUp() {
    return buffers() || opens() || callsAny("atexit");
  }

  /** Returns whether a plain print does for this stream, or with null for standard output. */
  boolean isConsole(@Nullable Expr stream) {
    if (redirects()) {
      return false;
    }
    return stream == null
        || Trees.isConstant(Trees.uncast(stream), STDOUT)
        || (!buffers() && (!opens() || Trees.isConstant(Trees.uncast(stream), STDERR)));
  }

  /** Answers the library's {@code __mentions(name)}. Some functions read errno unasked. */
  boolean mentions(String name) {
    if (name.equals("errno") && showsErrno == null) {
      showsErrno = callsAny("perror err warn") || (current && outline.hasText("%m"));
    }
    return outline.mentions(name) || (name.equals("errno") && Boolean.TRUE.equals(showsErrno));
  }

  /** Answers the library's {@code __program(fact)}. */
  boolean holds(String fact) {
    return switch (fact) {
      case "opens" -> opens();
      case "opens_streams" -> callsAny("fopen fdopen freopen tmpfile");
      case "execs" -> execs();
      case "buffers" -> buffers();
      case "redirects" -> redirects();
      case "has_pipes" -> hasPipes();
      case "has_threads" ->
          callsAny("pthread_create thrd_create")
              || outline.mentions("cobegin")
              || outline.mentions("parbegin");
      case "reads_console" -> readsConsole();
      case "reads_streams" ->
          readsConsole() || callsAny("fscanf fgets fgetc getc fread getline getdelim ungetc");
      default -> throw new IllegalArgumentException(fact);
    };
  }

  private boolean readsConsole() {
    return callsAny("scanf getchar gets")
        || outline.mentions("cin")
        || outline.mentions("stdin")
        || outline.mentions("STDIN_FILENO")
        || outline.callsWith("read", STANDARD)
        || outline.callsWith("fdopen", STANDARD);
  }
}

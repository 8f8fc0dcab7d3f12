package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Stmt;

/**
 * Which of the thread library's dearer parts a program uses: attributes, kinds of mutex,
 * cancellation and signals. A program pays, in compiling and in checking, only for those.
 *
 * <p>The kernel never calls a handler. So where one can run, or a thread can be cancelled at any
 * moment, the compiler has each statement begin by looking for a signal.
 */
final class ThreadFeatures {
  private static final List<String> SENDERS =
      List.of("kill", "killpg", "raise", "alarm", "ualarm", "setitimer", "pthread_kill");

  private static final List<String> SIGNAL_WORDS =
      List.of(
          "sigaction",
          "sigset_t",
          "siginfo_t",
          "sighandler_t",
          "__sighandler_t",
          "sig_t",
          "itimerval",
          "pthread_sigmask",
          "sigprocmask",
          "NSIG");

  /** What a program can mention of signals and still get the plain {@code signal}. */
  private static final Set<String> PLAIN_SIGNALS =
      Set.of("SIGINT", "SIGTERM", "SIG_DFL", "SIG_IGN", "SIG_ERR");

  /** On Linux these reach read or write, which are cancellation points. */
  private static final Set<String> INPUT_AND_OUTPUT =
      Set.of(
          "printf",
          "fprintf",
          "vprintf",
          "vfprintf",
          "puts",
          "fputs",
          "putchar",
          "putc",
          "fputc",
          "perror",
          "fflush",
          "fwrite",
          "write",
          "scanf",
          "fscanf",
          "getchar",
          "getc",
          "fgetc",
          "fgets",
          "fread",
          "read");

  private final Parser parser;
  private boolean attributes;
  private boolean kinds;
  private boolean endings;
  private boolean signals;
  private boolean c11;
  private final boolean cancels;
  private final boolean handles;
  private final boolean looksEverywhere;
  private int looks;

  ThreadFeatures(Parser parser) {
    this.parser = parser;
    Outline outline = parser.outline;
    boolean sends = outline.mentions("SIGCHLD") || outline.mentions("SIGPIPE");
    for (String sender : SENDERS) {
      sends |= outline.calls(sender);
    }
    for (String name : outline.mentioned()) {
      note(name);
    }
    attributes |= c11 || outline.calls("fork");
    endings |= outline.calls("atexit");
    signals |= sends || outline.calls("pause");
    cancels = parser.isCurrent() && outline.mentions("pthread_cancel");
    handles =
        parser.isCurrent() && sends && (outline.calls("signal") || outline.calls("sigaction"));
    looksEverywhere = handles || (cancels && outline.mentions("PTHREAD_CANCEL_ASYNCHRONOUS"));
  }

  private void note(String name) {
    boolean posix = name.startsWith("pthread_") || name.startsWith("PTHREAD_");
    attributes |=
        (posix && (name.contains("attr_") || name.endsWith("_atfork") || name.contains("sched")))
            || (name.startsWith("PTHREAD_") && !name.equals("PTHREAD_BARRIER_SERIAL_THREAD"))
            || (name.startsWith("sched_") && !name.equals("sched_yield"))
            || name.startsWith("SCHED_");
    kinds |=
        name.equals("pthread_mutexattr_settype")
            || name.equals("mtx_recursive")
            || (posix && (name.contains("RECURSIVE") || name.contains("ERRORCHECK")));
    endings |=
        (posix
                && (name.contains("cancel")
                    || name.contains("CANCEL")
                    || name.contains("_key_")
                    || name.endsWith("specific")))
            || name.startsWith("__cleanup_");
    signals |=
        (name.startsWith("SIG") && !PLAIN_SIGNALS.contains(name)) || SIGNAL_WORDS.contains(name);
    c11 |=
        name.startsWith("thrd_")
            || name.equals("mtx_t")
            || name.equals("cnd_t")
            || name.equals("tss_t")
            || name.equals("once_flag");
  }

  /** Returns the library's files for these features. Each may replace definitions before it. */
  List<String> files() {
    List<String> files = new ArrayList<>();
    boolean interruptible = cancels || handles;
    add(files, attributes || kinds, "attributes.c");
    add(files, kinds, "mutexkinds.c");
    add(files, endings || signals || c11, "cancel.c");
    add(files, signals || interruptible, "signal.c");
    add(files, interruptible, "interruptible.c");
    add(files, c11, "threads.c");
    return files;
  }

  private static void add(List<String> files, boolean needed, String file) {
    if (needed) {
      files.add(file);
    }
  }

  /** Where a statement starts, and how many looks for a signal there were before it. */
  record Start(int token, Token first, int looks) {}

  Start startStatement() {
    return new Start(parser.tokens.position(), parser.tokens.peek(), looks);
  }

  /** Returns a statement of the program's, after a look for signals if one is due there. */
  Stmt watched(Stmt statement, Start start) {
    if (!(cancels || handles) || parser.inLibrary() || parser.body.spawning) {
      return statement;
    }
    Place place = start.first().place();
    List<Stmt> statements = new ArrayList<>();
    if (!start.first().is("{") || looks == start.looks()) {
      look(statements, place);
    }
    if (cancels
        && statement instanceof Stmt.Evaluate
        && transfers(parser.tokens.since(start.token()))) {
      statements.add(new Stmt.Evaluate(parser.library.call("pthread_testcancel", place), place));
    }
    if (statements.isEmpty()) {
      return statement;
    }
    if (statement instanceof Stmt.Evaluate last) {
      // It may be the last of a statement expression, and must keep its value.
      return new Stmt.Evaluate(new Expr.Sequence(statements, last.expression()), last.place());
    }
    statements.add(statement);
    return new Stmt.Block(statements);
  }

  /** Adds a look for signals, if the program needs one before each statement and declaration. */
  void look(List<Stmt> statements, Place place) {
    if (looksEverywhere && !parser.inLibrary()) {
      looks++;
      statements.add(new Stmt.Evaluate(parser.library.call("__take_signals", place), place));
    }
  }

  private boolean transfers(List<Token> tokens) {
    for (Token token : tokens) {
      if (INPUT_AND_OUTPUT.contains(token.text()) && parser.outline.calls(token.text())) {
        return true;
      }
    }
    return false;
  }
}

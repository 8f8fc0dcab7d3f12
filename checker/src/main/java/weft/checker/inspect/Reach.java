package weft.checker.inspect;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How far into the kernel or the host added code reaches. Weft sees each use of a table or of a
 * program's memory as it happens. It cannot see a register or a clock being read, so it goes by
 * what the code {@linkplain Mention mentions}.
 */
public enum Reach {
  /** Only what is written for added calls to use: arguments, objects, queues, results. */
  ORDINARY,
  /** Other parts of the kernel, such as a thread's registers. */
  INSIDES,
  /**
   * What depends on timing, which a check leaves out of its states: the clock, cores, the ready
   * queue.
   */
  TIMING,
  /** What lies outside every saved state, though it may not change: files, and reflection. */
  OUTSIDE,
  /** The host's clock, chance or threads, which no seed decides. */
  HOST;

  private static final Pattern OF_HOST =
      Pattern.compile(
          """
          java\\.(lang\\.(System\\.(nanoTime|currentTimeMillis|identityHashCode|exit)
                        | (Strict)?Math\\.random | Object\\.wait | Thread\\.(sleep|start))
               | util\\.Collections\\.shuffle | util\\.UUID\\.randomUUID
               | (util|security)\\.[\\w.]*Random\\w*\\..+ | time\\.\\w+\\.now)
          """,
          Pattern.COMMENTS);

  private static final Pattern OF_OUTSIDE =
      Pattern.compile(
          """
          java\\.(io\\.(File|FileInputStream|FileReader|RandomAccessFile|Console)\\..+
               | (nio\\.(file|channels) | net | lang\\.reflect | util\\.prefs)\\..+
               | lang\\.(System\\.(in|console|getenv|[gs]etPropert\\w+) | ProcessBuilder\\..+ | Runtime\\..+
                        | (Class|ClassLoader)\\.getResource\\w*
                        | invoke\\.MethodHandles\\.(lookup|privateLookupIn)))
          """,
          Pattern.COMMENTS);

  /** What tells one text from another, as opposed to only putting it into a message. */
  private static final Pattern COMPARES_TEXT =
      Pattern.compile(
          """
          java\\.(lang\\.((String|CharSequence)\\.(?!(format|formatted|valueOf|join|concat|repeat|getBytes)$).+
                        | Object\\.(equals|hashCode) | Integer\\.parseInt)
               | util\\.(Objects\\.(equals|hash\\w*) | regex\\..+ | \\w*(Map|Set)\\..+
                        | \\w*(List|Deque|Collection)\\.(contains|indexOf)))
          """,
          Pattern.COMMENTS);

  private static final Set<String> OF_NAMES =
      Set.of("name", "nameFor", "nameOf", "toString", "describe");

  private static final Set<String> OF_TIMING =
      Set.of(
          "Kernel.machine",
          "Kernel.confirm",
          "Chooser.confirm",
          "Dispatcher.scheduler",
          "Dispatcher.runningOn",
          "Dispatcher.hasAlarm",
          "Dispatcher.nextAlarm",
          "UserThread.state",
          "UserThread.core",
          "UserThread.level",
          "ThreadLabel.serial");

  private static final Set<String> ORDINARY_CLASSES =
      Set.of(
          "Archive",
          "Barrier",
          "Call",
          "Choice",
          "Chooser",
          "Detail$Output",
          "ErrorCode",
          "EventFlag",
          "Events",
          "Extension",
          "Handles",
          "IntList",
          "KernelObject",
          "Lock",
          "Mailbox",
          "Misuse",
          "Mutex",
          "ObjectType",
          "Problem",
          "QueuePolicy",
          "Role",
          "Schedulers$Entry",
          "Semaphore",
          "Settings",
          "Table",
          "ThreadLabel",
          "WaitQueue");

  private static final Map<String, Set<String>> ORDINARY_MEMBERS =
      Map.of(
          "Kernel",
              Set.of("chooser", "events", "objects", "pick", "processes", "settings", "threads"),
          "SystemCall", Set.of("of", "<init>", "name", "number"),
          "UserProcess", Set.of("handles", "pid"),
          "UserThread",
              Set.of(
                  "id",
                  "isRetrying",
                  "label",
                  "name",
                  "pid",
                  "priority",
                  "process",
                  "repeatCall",
                  "setResult",
                  "setWaitKey",
                  "slot",
                  "toString",
                  "waitKey",
                  "waitingOn"));

  /** Returns whether it gives the name of a thread, a process or an object. */
  static boolean readsName(Mention mention) {
    return OF_NAMES.contains(mention.member())
        && Stream.of("process", "sync", "ipc", "event")
            .anyMatch(part -> mention.owner().startsWith("weft.kernel." + part));
  }

  static boolean comparesText(Mention mention) {
    return COMPARES_TEXT.matcher(mention.owner() + "." + mention.member()).matches();
  }

  static Reach of(Mention mention) {
    String owner = mention.shortOwner();
    if (OF_HOST.matcher(mention.owner() + "." + mention.member()).matches()) {
      return HOST;
    }
    if (OF_OUTSIDE.matcher(mention.owner() + "." + mention.member()).matches()) {
      return OUTSIDE;
    }
    boolean ofMachine =
        Stream.of("weft.cpu.", "weft.kernel.", "weft.runtime.")
            .anyMatch(mention.owner()::startsWith);
    if (!ofMachine) {
      return ORDINARY;
    }
    if (OF_TIMING.contains(owner + "." + mention.member())) {
      return TIMING;
    }
    boolean ordinary =
        ORDINARY_CLASSES.contains(owner)
            || owner.endsWith("Calls")
            || ORDINARY_MEMBERS.getOrDefault(owner, Set.of()).contains(mention.member());
    return ordinary ? ORDINARY : INSIDES;
  }
}

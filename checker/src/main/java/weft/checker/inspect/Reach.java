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

  static Reach of(Mention mention) {
    String owner = mention.shortOwner();
    if (OF_HOST.matcher(mention.owner() + "." + mention.member()).matches()) {
      return HOST;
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

package weft.checker.observe;

import java.util.Collection;
import java.util.List;
import weft.kernel.exe.Executable;

/**
 * A thread's <em>kind</em> is its name without its numbers: the label or function that it began at.
 */
public final class Kinds {
  /** The thread that the C library starts for an alarm. */
  public static final String ALARM = "alarm_timer";

  private static final String CHILD = " (child)";

  private Kinds() {}

  /** Returns "worker" for "worker[2]", and "worker (child)" for "worker[2]@3". */
  public static String of(String threadName) {
    int end = 0;
    while (end < threadName.length() && "[@".indexOf(threadName.charAt(end)) < 0) {
      end++;
    }
    String stem = threadName.substring(0, end);
    return threadName.contains("@") ? inChild(stem) : stem;
  }

  /** Returns the kind of the copy that fork makes of a thread. */
  public static String inChild(String kind) {
    return kind.endsWith(CHILD) ? kind : kind + CHILD;
  }

  /** Returns whether threads of this kind are a program's main thread. */
  public static boolean isMain(Executable program, String kind) {
    String main = program.threads().size() == 1 ? of(program.threads().get(0).name()) : "main";
    return kind.equals(main) || kind.equals(inChild(main));
  }

  /** Returns "a, b and c". */
  public static String list(Collection<String> names) {
    List<String> all = List.copyOf(names);
    int last = all.size() - 1;
    return last <= 0
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " and " + all.get(last);
  }
}

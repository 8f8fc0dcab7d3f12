package weft.checker.observe;

import java.util.Collection;
import java.util.List;
import weft.kernel.exe.Executable;

/**
 * A thread's <em>kind</em> is its name without its numbers: the label or function that it began at.
 */
public final class Kinds {
  private Kinds() {}

  /** Returns "worker" for "worker[2]@3". */
  public static String of(String threadName) {
    return threadName.split("[\\[@]", 2)[0];
  }

  /** Returns whether threads of this kind are a program's main thread. */
  public static boolean isMain(Executable program, String kind) {
    return kind.equals("main")
        || (program.threads().size() == 1 && kind.equals(of(program.threads().get(0).name())));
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

package weft.views.report;

import java.util.List;
import weft.kernel.process.UserThread;
import weft.views.BadRequest;
import weft.views.text.Text;

/** Finds a thread by what the user calls it. */
public final class ThreadNames {
  private ThreadNames() {}

  /**
   * Returns the one thread with this name, or whose name begins so. {@code 2:main} is the thread of
   * process 2.
   *
   * @throws BadRequest if there is none, or more than one
   */
  public static UserThread find(List<UserThread> threads, String word) {
    List<UserThread> fitting = fitting(threads, word);
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    String typed = "'" + Text.clip(word, 60) + "'";
    throw new BadRequest(
        fitting.isEmpty()
            ? "no thread is called "
                + typed
                + " now; there "
                + (threads.isEmpty() ? "is none" : "are " + names(threads))
            : typed + " could be " + names(fitting));
  }

  /** Returns the threads that a word may mean. */
  public static List<UserThread> fitting(List<UserThread> threads, String word) {
    List<UserThread> fitting =
        threads.stream()
            .filter(thread -> thread.name().equals(word) || withPid(thread).equals(word))
            .toList();
    if (fitting.isEmpty()) {
      fitting =
          threads.stream()
              .filter(
                  thread -> (word.contains(":") ? withPid(thread) : thread.name()).startsWith(word))
              .toList();
    }
    return fitting;
  }

  private static String withPid(UserThread thread) {
    return thread.pid() + ":" + thread.name();
  }

  private static String names(List<UserThread> threads) {
    boolean distinct = threads.stream().map(UserThread::name).distinct().count() == threads.size();
    return Text.clip(
        Text.list(distinct ? threads : threads.stream().map(ThreadNames::withPid).toList()), 200);
  }
}

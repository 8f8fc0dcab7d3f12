package weft.runtime.unix;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.WaitQueue;

/**
 * Something that a {@link Directory} can name, like a UNIX inode: a file, a pipe, a message queue
 * or a set of semaphores. Whoever waits on one tries again after each change.
 */
public abstract class Node extends KernelObject {
  /** The most words that all nodes together hold. */
  public static final int MOST_WORDS = Storage.MOST_BYTES;

  private static final int PAGE = 4096;

  /** For those who wait to take something out, and those who wait to put something in. */
  final WaitQueue takers = newQueue(QueuePolicy.WEAK);

  final WaitQueue givers = newQueue(QueuePolicy.WEAK);
  final IntList words = new IntList();
  private int note;
  private boolean findable;

  Node(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Returns a word that is only kept for the C library, such as a file's mode. */
  public final int note() {
    return note;
  }

  public final void setNote(int note) {
    this.note = note;
  }

  /** Is told that it has a path or a key, by which another job could come to use it. */
  void makeFindable() {
    findable = true;
  }

  @Override
  public final boolean isOpenToOtherJobs(UserThread waiter) {
    return findable;
  }

  /** Returns how much it holds: bytes, messages or semaphores. */
  public int size() {
    return words.size();
  }

  /** Returns whether it may hold so many words. The other nodes are counted once for each page. */
  final boolean mayGrowTo(long size) {
    long total = size - words.size();
    if (total <= 0 || size / PAGE == words.size() / PAGE) {
      return true;
    }
    for (KernelObject object : kernel.objects().peekAll()) {
      total += object instanceof Node node ? node.words.size() : 0;
    }
    return total <= MOST_WORDS;
  }

  /** Blocks the caller until the next change, if it is willing to wait. */
  static int await(WaitQueue queue, UserThread caller, boolean waits) {
    if (!waits) {
      return UnixError.WOULD_WAIT;
    }
    queue.blockAndRetry(caller);
    return UnixError.BLOCKED;
  }

  /** Returns whether this waiter wants to take something out, for reports. */
  public final boolean isTaker(UserThread waiter) {
    return takers.holds(waiter);
  }

  final void wakeAll() {
    takers.wakeAll();
    givers.wakeAll();
  }

  /** Returns the queues whose waiters fail if it is removed. */
  List<WaitQueue> queues() {
    return List.of(takers, givers);
  }

  /** Is told of each process that ends. */
  void processEnded(int pid) {}

  /** Returns the live threads of the processes that pass a test, for reports. */
  final List<ThreadLabel> threadsOf(Predicate<UserProcess> test) {
    return kernel.threads().peekAll().stream()
        .filter(
            thread -> test.test(Objects.requireNonNull(kernel.processes().peek(thread.pid() - 1))))
        .map(UserThread::label)
        .toList();
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.list(words);
    note = archive.word(note);
    findable = archive.flag(findable);
  }
}

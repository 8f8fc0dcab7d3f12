package weft.kernel.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;

/**
 * The list of control blocks behind a {@link WaitQueue}, kept as the threads' slots.
 *
 * <p>It is in order of arrival if the policy cares for that. Otherwise it is sorted, so that the
 * checker sees one state and not one for each order.
 */
final class Waiters {
  private final KernelObject owner;
  private final @Nullable QueuePolicy fixedPolicy;
  private final IntList slots = new IntList();

  Waiters(KernelObject owner, @Nullable QueuePolicy fixedPolicy) {
    this.owner = owner;
    this.fixedPolicy = fixedPolicy;
  }

  QueuePolicy policy() {
    return fixedPolicy == null ? owner.policy() : fixedPolicy;
  }

  private boolean keepsOrder() {
    return policy() == QueuePolicy.FIFO || policy() == QueuePolicy.LIFO;
  }

  int size() {
    return slots.size();
  }

  /** Returns the size for a caller that may show it to a program, which the checker must know. */
  int count() {
    if (policy() == QueuePolicy.WEAK) {
      owner.kernel.noteCountedRetryingWaiters();
    }
    return slots.size();
  }

  UserThread get(int position) {
    if (slots.isEmpty()) {
      throw new IllegalStateException("nobody waits in this queue: ask hasWaiter first");
    }
    return owner.kernel.threads().get(slots.get(position));
  }

  void add(UserThread thread) {
    if (thread.state() != ThreadState.RUNNING) {
      throw new IllegalStateException(
          "only the caller can block, and only once: block returns at once, so it goes under an if and not in a loop");
    }
    if (keepsOrder()) {
      slots.add(thread.slot());
    } else {
      slots.addSorted(thread.slot());
    }
  }

  void insert(int position, UserThread thread) {
    slots.insert(position, thread.slot());
  }

  /** Returns whether the thread was here. */
  boolean remove(UserThread thread) {
    return slots.removeValue(thread.slot());
  }

  void requireHas(UserThread thread) {
    if (!slots.contains(thread.slot())) {
      throw new IllegalStateException("the thread to wake does not wait in this queue");
    }
  }

  /** Returns the threads for a report, which the checker need not know of. */
  List<UserThread> peekAll() {
    List<UserThread> threads = new ArrayList<>();
    for (int position = 0; position < slots.size(); position++) {
      threads.add(Objects.requireNonNull(owner.kernel.threads().peek(slots.get(position))));
    }
    return threads;
  }

  void transfer(Archive archive) {
    if (keepsOrder()) {
      archive.threads(slots);
    } else {
      archive.threadSet(slots);
    }
  }
}

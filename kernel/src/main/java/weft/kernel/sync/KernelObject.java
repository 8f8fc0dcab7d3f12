package weft.kernel.sync;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Encoding;
import weft.cpu.state.Archive;
import weft.cpu.state.ArchiveReader;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.event.Detail;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.Patience;
import weft.kernel.process.UserThread;
import weft.kernel.state.Part;

/**
 * Something that a handle names, or that a thread can wait on. It lives for as long as a process
 * uses it.
 *
 * <p>A subclass makes its queues with {@link #newQueue} and lists every other field in {@link
 * #transferFields}. It names threads by slot and other objects by index, as {@link Part} explains.
 */
public abstract class KernelObject implements Part {
  private static final int ANY_PROCESS = 0;
  private static final int FIRST_TO_COME = -1;

  protected final Kernel kernel;
  private final int index;
  private final List<WaitQueue> queues = new ArrayList<>();
  private QueuePolicy policy = QueuePolicy.FIFO;
  private int users;
  private boolean isPrivate;
  private int key;
  private boolean common;
  private int soleUser = ANY_PROCESS;
  private String name = "";

  protected KernelObject(Kernel kernel, int index) {
    this.kernel = kernel;
    this.index = index;
  }

  public abstract ObjectType<?> type();

  /** Returns its present state in a few words, such as "value -1". Reports list its waiters. */
  public abstract String describe();

  /** Saves or restores the subclass's fields, but for its queues. */
  protected abstract void transferFields(Archive archive);

  /** Makes a queue that follows this object's policy. */
  protected final WaitQueue newQueue() {
    return newQueue(null);
  }

  /** Makes a queue with a policy of its own, or with null one that follows this object's. */
  protected final WaitQueue newQueue(@Nullable QueuePolicy fixed) {
    WaitQueue queue = new WaitQueue(this, fixed);
    queues.add(queue);
    return queue;
  }

  public final int queueCount() {
    return queues.size();
  }

  final int numberOf(WaitQueue queue) {
    return queues.indexOf(queue);
  }

  public final int index() {
    return index;
  }

  public final QueuePolicy policy() {
    return policy;
  }

  final void setPolicy(QueuePolicy policy) {
    this.policy = policy;
  }

  public final String name() {
    return name;
  }

  /** Returns what to say that this waiter is waiting for. */
  public String nameFor(UserThread waiter) {
    return name;
  }

  /** Returns what to say that this waiter does, such as "waits for fork[1]". */
  public String waitOf(UserThread waiter) {
    return "waits for " + nameFor(waiter);
  }

  public final void setName(String name) {
    this.name = name;
  }

  /** Returns the number under which other processes can look it up, or 0. */
  public final int key() {
    return key;
  }

  /** Returns whether unrelated processes can find it, and so come to affect each other. */
  public boolean isMeetingPointOfJobs() {
    return key != 0;
  }

  /** Returns whether a process of another job could ever wake this waiter. */
  public boolean isOpenToOtherJobs(UserThread waiter) {
    return key != 0;
  }

  public final void publish(int key) {
    this.key = key;
  }

  /** Returns whether fork gives the child a copy of it, in place of sharing it. */
  public final boolean isPrivate() {
    return isPrivate;
  }

  public final void makePrivate() {
    isPrivate = true;
  }

  /** Returns whether it belongs to a whole job, so that a process that ends leaves it as it is. */
  public final boolean isCommon() {
    return common;
  }

  /** Gives it to a job: for all its processes, or for the first that uses it. */
  public final void makeCommon(boolean everyone) {
    common = true;
    soleUser = everyone ? ANY_PROCESS : FIRST_TO_COME;
  }

  /** Faults if it is for one process, and another has used it. */
  public final void noteUseBy(int pid) {
    if (soleUser == FIRST_TO_COME) {
      soleUser = pid;
    } else if (soleUser != ANY_PROCESS && soleUser != pid) {
      throw new Misuse(
          Problem.BAD_HANDLE,
          "uses %s, which another process uses too, but it was made for the threads of one: %s"
              .formatted(
                  name,
                  this instanceof Semaphore
                      ? "give sem_init 1 as pshared, its second argument"
                      : "initialize it with the attribute PTHREAD_PROCESS_SHARED"));
    }
  }

  public final void retain() {
    users++;
  }

  public final void release() {
    if (--users == 0) {
      kernel.objects().put(index, null);
      freed();
    }
  }

  /** Is told that its last user is gone, so that it can release the objects that it retains. */
  protected void freed() {}

  /** Returns the blocked threads, queue by queue, for reports and scheduling. */
  public final List<UserThread> waiters() {
    List<UserThread> waiters = new ArrayList<>();
    for (WaitQueue queue : queues) {
      waiters.addAll(queue.waiters.peekAll());
    }
    return waiters;
  }

  /** Returns the threads that its waiters are waiting for, as far as anyone can tell. */
  public List<ThreadLabel> holders() {
    return List.of();
  }

  /** Like {@link #holders}, for one waiter. */
  public List<ThreadLabel> holdersFor(UserThread waiter) {
    return holders();
  }

  /** Returns whether destroying it now would strand a thread. */
  public boolean isInUse() {
    for (WaitQueue queue : queues) {
      if (queue.size() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Takes a waiter out without giving it anything, because it gives up or its process ends. */
  public final void withdraw(UserThread waiter) {
    cancelWait(waiter);
    leaveQueues(waiter);
  }

  /**
   * Is told of a {@link #withdraw}. An override that needs the waiter gone first calls this one.
   */
  public void cancelWait(UserThread waiter) {
    leaveQueues(waiter);
  }

  private void leaveQueues(UserThread waiter) {
    for (WaitQueue queue : queues) {
      queue.remove(waiter);
    }
  }

  /** Ends a wait because its time is up. */
  public void timeOut(UserThread waiter) {
    kernel.events().emit(waiter, new Detail.WaitEnded(false));
    cutWait(waiter, Patience.Outcome.TIME_UP);
  }

  /** Lets a waiter return from its call without what it waited for. */
  public void cutWait(UserThread waiter, Patience.Outcome why) {
    waiter.context().setPc(waiter.position() + Encoding.WORDS);
    withdraw(waiter);
    waiter.patience().end(why);
    kernel.dispatcher().makeReady(waiter);
  }

  /** Is told that a thread which holds this object is ending, alone or with its whole process. */
  public void holderEnded(UserThread holder, boolean withProcess) {}

  /**
   * Returns whether a release and an acquire by two threads leave the same state in either order.
   * If so, the checker need not try both. False is always safe.
   */
  public boolean releaseCommutes() {
    return false;
  }

  /** Returns a copy with empty queues, for the child of a fork in which twin copies caller. */
  public final KernelObject copyFor(UserThread caller, UserThread twin) {
    KernelObject copy = type().make(kernel, name);
    ArchiveWriter fields = new ArchiveWriter();
    transferFields(fields);
    transferNotes(fields);
    ArchiveReader saved = new ArchiveReader(fields.toArray());
    copy.transferFields(saved);
    copy.transferNotes(saved);
    copy.policy = policy;
    copy.isPrivate = true;
    copy.afterCopy(caller, twin);
    return copy;
  }

  /** Mends a copy's fields, which may count or name threads that the child does not have. */
  protected void afterCopy(UserThread caller, UserThread twin) {}

  @Override
  public final void transfer(Archive archive) {
    policy = archive.constant(policy);
    users = archive.word(users);
    isPrivate = archive.flag(isPrivate);
    key = archive.word(key);
    common = archive.flag(common);
    soleUser = archive.word(soleUser);
    for (WaitQueue queue : queues) {
      queue.waiters.transfer(archive);
    }
    transferFields(archive);
  }

  @Override
  public void transferNotes(Archive archive) {
    name = archive.text(name);
  }
}

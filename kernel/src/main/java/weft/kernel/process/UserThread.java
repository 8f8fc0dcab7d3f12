package weft.kernel.process;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.Context;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.Subsystem;
import weft.kernel.config.MemoryModel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Image;
import weft.kernel.state.Table;

/**
 * A thread control block: what the kernel must know to take a thread off its core and put it back.
 * The lectures, whose processes have one thread each, call this and {@link UserProcess} together
 * the PCB. The command {@code pcb} draws both.
 *
 * <p>The kernel lock guards every field. Those in {@link #transfer} decide what the thread can do.
 * Those in {@link #transferScheduling} only decide when, so the checker leaves them out.
 */
public final class UserThread extends WatchedThread {
  public static final int LOWEST_PRIORITY = 0;
  public static final int NORMAL_PRIORITY = 10;
  public static final int HIGHEST_PRIORITY = 99;

  /** What a blocked thread's system call still has to do. */
  public enum Wait {
    /** Nothing: whoever wakes the thread hands it what it asked for. */
    HANDOVER,
    /** All of it: once woken, the thread makes the call again. */
    RETRY
  }

  private final Kernel kernel;

  // Who it is, and who will wait for its end.
  private final int slot;
  private int pid;
  private int image;
  private int id;
  private boolean joinable;
  private boolean spawned;
  private boolean daemon;

  // Its registers, pc and stack.
  private @Nullable Context context;

  // Where it is, for the dispatcher and the scheduler.
  private ThreadState state = ThreadState.NEW;
  private int core = -1;
  private int priority = NORMAL_PRIORITY;
  private int level;

  // What it is blocked on, for the wait queue.
  private int waitingOn = Table.NONE;
  private Wait wait = Wait.HANDOVER;
  private int waitKey;
  private boolean timed;
  private boolean timedOut;

  // What may cut that short.
  private final Patience patience = new Patience();
  private final ThreadAttachment attachment;

  // The locks that it owns, or has given up inside a monitor.
  private final IntList held = new IntList();
  private int lockToRetake = Table.NONE;
  private int leftBySignal = Table.NONE;

  /** Makes a blank block, which {@link #begin} or {@link #transfer} fills in. */
  public UserThread(Kernel kernel, int slot) {
    this.kernel = kernel;
    this.slot = slot;
    this.attachment = Subsystem.installed().attachTo(this);
  }

  void begin(UserProcess process, int id, int stackWords, ThreadLabel label) {
    this.pid = process.pid();
    this.image = process.imageNumber();
    this.id = id;
    setLabel(label);
    makeContext(process, stackWords);
  }

  private void makeContext(UserProcess process, int stackWords) {
    context = new Context(slot, process.space(), Segment.stack(Layout.stackTop(id), stackWords));
    context.setPrivileged(image().executable().privileged());
    context.setBuffersStores(image().settings().memory() == MemoryModel.TSO);
  }

  /** Returns this thread's row in the kernel's table. Programs never see it. */
  public int slot() {
    return slot;
  }

  public int pid() {
    return pid;
  }

  public UserProcess process() {
    return kernel.processes().get(pid - 1);
  }

  public Image image() {
    return kernel.images().get(image);
  }

  public int imageNumber() {
    return image;
  }

  /** Returns the number by which its process knows it, from 1. It also places stack and arena. */
  public int id() {
    return id;
  }

  /** Returns whether a {@link ThreadEnd} keeps this thread's id until it is joined or detached. */
  public boolean isJoinable() {
    return joinable;
  }

  void setIdentity(int id, boolean joinable) {
    this.id = id;
    this.joinable = joinable;
  }

  /** Returns whether {@code spawn} started it, so that {@code join_all} waits for it. */
  public boolean isSpawned() {
    return spawned;
  }

  void makeSpawned() {
    spawned = true;
  }

  public boolean isDaemon() {
    return daemon;
  }

  void makeDaemon() {
    daemon = true;
    spawned = false;
  }

  public Context context() {
    return Objects.requireNonNull(context);
  }

  public void setResult(int value) {
    context().registers()[Registers.A0] = value;
  }

  /** Moves pc back onto the present {@code sys} instruction, so that the call is made again. */
  public void repeatCall() {
    context().setPc(context().pc() - Encoding.WORDS);
  }

  /** Returns the index of the object in whose queue it is blocked, or {@link Table#NONE}. */
  public int waitingOn() {
    return waitingOn;
  }

  public boolean isRetrying() {
    return waitingOn != Table.NONE && wait == Wait.RETRY;
  }

  public void startWaiting(int object, Wait wait) {
    this.waitingOn = object;
    this.wait = wait;
  }

  public void stopWaiting() {
    waitingOn = Table.NONE;
    wait = Wait.HANDOVER;
    waitKey = 0;
    timed = false;
  }

  /** Returns what it waits with: its priority on a condition, its message, or its channel. */
  public int waitKey() {
    return waitKey;
  }

  public void setWaitKey(int waitKey) {
    this.waitKey = waitKey;
  }

  /** Returns whether its wait ends by itself when the time is up. */
  public boolean isTimed() {
    return timed;
  }

  public void setTimed(boolean timed) {
    this.timed = timed;
  }

  /** Returns whether the wait that it has yet to return from ended because the time was up. */
  public boolean hasTimedOut() {
    return timedOut;
  }

  public void setTimedOut(boolean timedOut) {
    this.timedOut = timedOut;
  }

  public Patience patience() {
    return patience;
  }

  public ThreadAttachment attachment() {
    return attachment;
  }

  /** Returns the lock that it gave up to wait on a condition, or {@link Table#NONE}. */
  public int lockToRetake() {
    return lockToRetake;
  }

  public void setLockToRetake(int lock) {
    lockToRetake = lock;
  }

  /** Returns the monitor that a Brinch Hansen signal has put it out of, or {@link Table#NONE}. */
  public int leftBySignal() {
    return leftBySignal;
  }

  public void setLeftBySignal(int monitor) {
    leftBySignal = monitor;
    context().setSealed(monitor != Table.NONE);
  }

  /** Returns the indexes of the locks that it owns, in ascending order. */
  public IntList held() {
    return held;
  }

  public ThreadState state() {
    return state;
  }

  /** For the dispatcher alone. */
  public void setState(ThreadState state) {
    this.state = state;
  }

  /** Returns the core that it runs on, or -1. */
  public int core() {
    return core;
  }

  /** For the dispatcher alone. */
  public void setCore(int core) {
    this.core = core;
  }

  public int priority() {
    return priority;
  }

  public void setPriority(int priority) {
    this.priority = priority;
  }

  /** Returns a number that the scheduler keeps for each thread, such as its queue in MLFQ. */
  public int level() {
    return level;
  }

  public void setLevel(int level) {
    this.level = level;
  }

  @Override
  public void transfer(Archive archive) {
    pid = archive.word(pid);
    image = archive.word(image);
    id = archive.word(id);
    joinable = archive.flag(joinable);
    spawned = archive.flag(spawned);
    daemon = archive.flag(daemon);
    int stackWords = archive.word(context == null ? 0 : context.stack().length());
    if (archive.isRestoring()) {
      makeContext(Objects.requireNonNull(kernel.processes().peek(pid - 1)), stackWords);
    }
    context().transfer(archive);
    waitingOn = archive.word(waitingOn);
    wait = archive.constant(wait);
    waitKey = archive.word(waitKey);
    timed = archive.flag(timed);
    timedOut = archive.flag(timedOut);
    patience.transfer(archive);
    attachment.transfer(archive);
    lockToRetake = archive.word(lockToRetake);
    setLeftBySignal(archive.word(leftBySignal));
    archive.list(held);
    transferClaims(archive, kernel.supervisor() != null);
    if (archive.isRestoring()) {
      state = waitingOn == Table.NONE ? ThreadState.READY : ThreadState.BLOCKED;
      core = -1;
    }
  }

  /** Saves or restores the fields that only decide when the thread runs. */
  public void transferScheduling(Archive archive) {
    state = archive.constant(state);
    core = archive.word(core);
    priority = archive.word(priority);
    level = archive.word(level);
    patience.transferDeadline(archive, kernel.machine().now());
    transferRounds(archive);
  }
}

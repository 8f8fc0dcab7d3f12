package weft.kernel.sched;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.Core;
import weft.cpu.Machine;
import weft.cpu.Probe;
import weft.cpu.Trap;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.event.Detail;
import weft.kernel.event.Level;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;

/**
 * Moves threads between the cores, the ready queue and waiting. It is the only class that changes a
 * thread's state.
 *
 * <p>Invariant: a live thread is in exactly one place. It is running on one core, ready in the
 * scheduler's queue, blocked in one wait queue, or asleep until an alarm.
 */
public final class Dispatcher {
  private final Kernel kernel;
  private final Machine machine;
  private final Scheduler scheduler;
  private final CoreLog log;
  private final Alarms alarms = new Alarms();
  private final @Nullable UserThread[] running;

  /** Whether somebody outside says which thread steps, in place of the scheduler and the timer. */
  private boolean directed;

  private int nextVictim;

  /**
   * For each pid, the instructions of its threads, less the counts of the cores that they are on.
   */
  private final long[] instructions = new long[Limits.PROCESSES + 1];

  public Dispatcher(Kernel kernel, Machine machine) {
    this.kernel = kernel;
    this.machine = machine;
    this.scheduler = Schedulers.make(kernel);
    this.log = new CoreLog(kernel);
    this.running = new UserThread[machine.coreCount()];
  }

  public Scheduler scheduler() {
    return scheduler;
  }

  public CoreLog log() {
    return log;
  }

  /** Returns the thread on this core, or null if it has none. */
  public @Nullable UserThread runningOn(int core) {
    return running[core];
  }

  /** Puts a new, woken or preempted thread at the back of the ready queue. */
  public void makeReady(UserThread thread) {
    moveTo(thread, ThreadState.READY);
    scheduler.add(thread);
  }

  /** Takes the running thread off its core. The caller has put it in a wait queue. */
  public void block(UserThread thread) {
    moveTo(thread, ThreadState.BLOCKED);
  }

  /** Takes the running thread off its core for at least so many cycles. */
  public void sleep(UserThread thread, int cycles) {
    moveTo(thread, ThreadState.SLEEPING);
    setAlarm(thread, cycles);
  }

  /** Arranges to end a thread's sleep or wait, unless it ends sooner. */
  public void setAlarm(UserThread thread, int cycles) {
    alarms.set(thread.slot(), machine.now() + Math.max(0, cycles));
  }

  public boolean hasAlarm(UserThread thread) {
    return alarms.isSet(thread.slot());
  }

  public void cancelAlarm(UserThread thread) {
    alarms.cancel(thread.slot());
  }

  /** Takes a thread out of scheduling for good. The caller has taken it out of any wait queue. */
  public void terminate(UserThread thread) {
    if (thread.state() == ThreadState.READY) {
      scheduler.remove(thread);
    }
    moveTo(thread, ThreadState.TERMINATED);
  }

  private void moveTo(UserThread thread, ThreadState state) {
    int core = thread.core();
    if (core >= 0 && !directed && state != ThreadState.TERMINATED) {
      // A store buffer belongs to a real core, so a context switch empties it.
      while (!thread.context().storeBuffer().isEmpty()) {
        machine.core(core).mmu().drainOne(thread.context(), Probe.Access.DRAINED);
      }
    }
    if (core >= 0 && state != ThreadState.TERMINATED) {
      log.saved(thread);
    }
    alarms.cancel(thread.slot());
    if (state == ThreadState.BLOCKED || thread.state() == ThreadState.BLOCKED) {
      scheduler.waitersChanged();
    }
    setState(thread, state);
    if (core >= 0) {
      running[core] = null;
      machine.core(core).setContext(null);
      thread.setCore(-1);
    }
  }

  private void setState(UserThread thread, ThreadState state) {
    ThreadState before = thread.state();
    thread.setState(state);
    if (thread.core() >= 0) {
      long count = machine.core(thread.core()).instructions();
      instructions[thread.pid()] += state == ThreadState.RUNNING ? -count : count;
    }
    log.moved(thread, before);
    if (kernel.events().hears(Level.KERNEL)) {
      KernelObject awaited = kernel.objects().peek(thread.waitingOn());
      kernel
          .events()
          .emit(
              thread,
              new Detail.StateChanged(
                  before, state, awaited == null ? "" : awaited.nameFor(thread)));
    }
  }

  /** Gives a core that has no thread the scheduler's choice, if any thread is ready. */
  public void fill(Core core) {
    if (running[core.number()] == null && scheduler.size() > 0) {
      int position = scheduler.choose();
      UserThread next = scheduler.at(position);
      log.picked(core, next, position);
      scheduler.removeAt(position);
      switchTo(core, next);
    }
  }

  private void switchTo(Core core, UserThread thread) {
    running[core.number()] = thread;
    thread.setCore(core.number());
    core.setContext(thread.context());
    core.timer().start(scheduler.timeSlice(thread));
    setState(thread, ThreadState.RUNNING);
    log.loaded(core, !directed);
  }

  /** The timer interrupt: the running thread goes to the back of the queue if another is ready. */
  public void timerFired(Core core) {
    UserThread thread = running[core.number()];
    if (thread == null) {
      return;
    }
    if (kernel.events().hears(Level.KERNEL)) {
      kernel.events().emit(thread, new Detail.TimerFired());
    }
    scheduler.sliceExpired(thread);
    if (scheduler.size() > 0 && scheduler.bestReadyRank() >= scheduler.rank(thread)) {
      makeReady(thread);
    } else {
      core.timer().start(scheduler.timeSlice(thread));
      log.kept(core);
    }
  }

  /** Takes the core from its thread if a more urgent one is ready. */
  public void preemptIfOutranked(Core core) {
    UserThread thread = running[core.number()];
    if (thread == null) {
      return;
    }
    if (scheduler.size() > 0 && scheduler.bestReadyRank() > scheduler.rank(thread)) {
      scheduler.notePreemption();
      makeReady(thread);
    } else if (core.trap() == Trap.RESCHEDULE) {
      log.kept(core);
    }
  }

  /** Interrupts as many cores as have something better to do than they are doing. */
  public void rouseCores() {
    if (directed || scheduler.size() == 0) {
      return;
    }
    int unclaimed = scheduler.size();
    int weakest = -1;
    int weakestRank = scheduler.bestReadyRank();
    for (int number = 0; number < running.length && unclaimed > 0; number++) {
      UserThread thread = running[number];
      if (thread == null) {
        interrupt(machine.core(number));
        unclaimed--;
      } else if (scheduler.rank(thread) < weakestRank) {
        weakest = number;
        weakestRank = scheduler.rank(thread);
      }
    }
    if (unclaimed > 0 && weakest >= 0) {
      interrupt(machine.core(weakest));
    }
  }

  private void interrupt(Core core) {
    if (!core.willReschedule()) {
      machine.interrupt(core);
      log.interruptSent(core);
    }
  }

  public void startCounting(int pid) {
    instructions[pid] = 0;
  }

  /** Returns a process's CPU time: how many instructions its threads have executed. */
  public long instructionsOf(int pid) {
    long count = instructions[pid];
    for (UserThread thread : running) {
      count +=
          thread != null && thread.pid() == pid ? machine.core(thread.core()).instructions() : 0;
    }
    return count;
  }

  public void transferCounters(Archive archive) {
    for (int pid = 1; pid < instructions.length; pid++) {
      instructions[pid] = archive.wide(instructions[pid]);
    }
  }

  public long nextAlarm() {
    return alarms.earliest();
  }

  /** Ends every sleep and wait whose time has come. */
  public void ringAlarms(long now) {
    while (alarms.earliest() <= now) {
      UserThread thread = kernel.threads().get(alarms.takeEarliest());
      if (thread.state() == ThreadState.SLEEPING) {
        makeReady(thread);
      } else if (thread.isTimed()) {
        kernel.objects().get(thread.waitingOn()).timeOut(thread);
      } else if (kernel.objects().get(thread.waitingOn()) instanceof Condition condition) {
        condition.endWait(thread, true);
      }
    }
    rouseCores();
  }

  public boolean isDirected() {
    return directed;
  }

  /** Switches the scheduler and the timer off (true) or back on. */
  public void setDirected(boolean directed) {
    if (this.directed != directed) {
      this.directed = directed;
      rouseCores();
    }
  }

  /** Puts a thread that is not blocked on a core now, whatever the scheduler would say. */
  public Core place(UserThread thread) {
    if (thread.state() == ThreadState.SLEEPING) {
      makeReady(thread);
    }
    if (thread.state() == ThreadState.READY) {
      Core core = machine.core(coreToTake());
      log.directed(core.number(), thread);
      UserThread victim = running[core.number()];
      if (victim != null) {
        makeReady(victim);
      }
      scheduler.remove(thread);
      switchTo(core, thread);
    }
    return machine.core(thread.core());
  }

  /** Returns an idle core, or else each in turn of those that can be interrupted. */
  private int coreToTake() {
    for (int number = 0; number < running.length; number++) {
      if (running[number] == null) {
        return number;
      }
    }
    UserThread victim;
    int tried = 0;
    do {
      victim = Objects.requireNonNull(running[nextVictim]);
      nextVictim = (nextVictim + 1) % running.length;
    } while (victim.context().interruptsMasked() && ++tried < running.length);
    return victim.core();
  }

  /**
   * Forgets who runs where, who is ready and who sleeps. The checker lets any thread that is not
   * blocked take the next step, so none of this is a part of its states.
   */
  public void forgetPlaces() {
    for (int number = 0; number < running.length; number++) {
      running[number] = null;
      machine.core(number).setContext(null);
    }
    scheduler.clear();
    alarms.clear();
  }

  /** Saves or restores every thread's place. The threads themselves are restored first. */
  public void transfer(Archive archive) {
    if (archive.isRestoring()) {
      forgetPlaces();
    }
    directed = archive.flag(directed);
    nextVictim = archive.word(nextVictim);
    scheduler.transfer(archive);
    alarms.transfer(archive, machine.now());
    for (UserThread thread : kernel.threads().peekAll()) {
      thread.transferScheduling(archive);
      if (thread.core() >= 0) {
        running[thread.core()] = thread;
        machine.core(thread.core()).setContext(thread.context());
      }
    }
  }
}

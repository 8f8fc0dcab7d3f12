package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import weft.cpu.TrapHandler;
import weft.cpu.memory.PhysicalMemory;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sched.Scheduler;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.sync.ReadWriteLock;
import weft.kernel.sync.Semaphore;

/** What must be true of a kernel between any two steps. */
public final class Invariants {
  private Invariants() {}

  public static void check(Kernel kernel) {
    List<UserThread> placed = new ArrayList<>();
    for (int core = 0; core < kernel.machine().coreCount(); core++) {
      UserThread thread = kernel.dispatcher().runningOn(core);
      if (thread != null) {
        require(thread.state() == ThreadState.RUNNING && thread.core() == core, "runs", thread);
        placed.add(thread);
      }
    }
    for (UserThread thread : kernel.dispatcher().scheduler().ready()) {
      require(thread.state() == ThreadState.READY && thread.core() < 0, "is ready", thread);
      placed.add(thread);
    }
    checkReadyOrder(kernel.dispatcher().scheduler());
    for (KernelObject object : kernel.objects().peekAll()) {
      for (UserThread thread : object.waiters()) {
        require(
            thread.state() == ThreadState.BLOCKED && thread.waitingOn() == object.index(),
            "is blocked here",
            thread);
        placed.add(thread);
      }
      checkCounts(object);
    }
    List<UserThread> live = kernel.threads().peekAll();
    for (UserThread thread : live) {
      if (thread.state() == ThreadState.SLEEPING) {
        require(kernel.dispatcher().hasAlarm(thread), "has an alarm", thread);
        placed.add(thread);
      }
      require(!thread.process().hasEnded(), "has a live process", thread);
      for (int index : thread.held().toArray()) {
        require(
            kernel.objects().get(index).holders().contains(thread.label()),
            "owns what it holds",
            thread);
      }
    }
    placed.sort(Comparator.comparingInt(UserThread::slot));
    require(placed.equals(live), "are each in exactly one place", live);
  }

  private static void checkReadyOrder(Scheduler scheduler) {
    int above = scheduler.size() == 0 ? 0 : scheduler.bestReadyRank();
    for (UserThread thread : scheduler.ready()) {
      require(scheduler.rank(thread) <= above, "is behind all of higher rank", thread);
      above = scheduler.rank(thread);
    }
  }

  private static void checkCounts(KernelObject object) {
    int waiters = object.waiters().size();
    if (object instanceof Semaphore semaphore) {
      int value = semaphore.value();
      boolean weak = object.policy() == QueuePolicy.WEAK;
      require(
          weak ? value == 0 || (value > 0 && waiters == 0) : waiters == Math.max(0, -value),
          "counts its waiters",
          object.name());
    } else if (object instanceof Lock lock) {
      require(!lock.isFree() || waiters == 0, "keeps nobody waiting while free", object.name());
      UserThread owner = lock.owner();
      require(
          owner == null || owner.held().contains(lock.index()),
          "is in its owner's list",
          object.name());
    } else if (object instanceof ReadWriteLock) {
      require(
          !object.describe().equals("free") || waiters == 0,
          "keeps nobody waiting while free",
          object.name());
    }
  }

  /** Reaps every job, and checks that the kernel is as empty as when it booted. */
  public static void checkNothingLeaks(Kernel kernel) {
    for (UserProcess process : kernel.processes().peekAll()) {
      if (process.parent() == UserProcess.USER) {
        new Job(kernel, process.pid()).reap();
        check(kernel);
      }
    }
    assertThat(kernel.threads().peekAll()).isEmpty();
    assertThat(kernel.processes().peekAll()).isEmpty();
    assertThat(kernel.objects().peekAll()).containsExactly(kernel.keyboard(), kernel.sleepers());
    assertThat(kernel.dispatcher().nextAlarm()).isEqualTo(TrapHandler.NEVER);
    assertThat(kernel.processManager().freeWords()).isEqualTo(PhysicalMemory.WORDS);
  }

  private static void require(boolean holds, String claim, Object subject) {
    if (!holds) {
      throw new AssertionError("not so: " + subject + " " + claim);
    }
  }
}

package weft.kernel.process;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Executable;
import weft.kernel.fault.Errors;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.state.Table;
import weft.kernel.sync.Region;

/** Starts threads, ends them, and lets one wait for another. */
public final class ThreadManager {
  private static final int FIRST = 1;

  private final Kernel kernel;
  private int threadsMade;

  public ThreadManager(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Makes a thread in the state NEW. The caller has checked that the table has room. */
  UserThread make(UserProcess process, int id, String name, int stackWords, boolean daemon) {
    int slot = kernel.threads().freeIndex();
    UserThread thread = new UserThread(kernel, slot);
    String fullName = process.pid() == process.job() ? name : name + "@" + process.pid();
    thread.begin(
        process,
        id,
        stackWords,
        new ThreadLabel(threadsMade++, slot, process.pid(), process.job(), fullName));
    if (daemon) {
      thread.makeDaemon();
    } else {
      process.threads().workers++;
    }
    kernel.threads().put(slot, thread);
    return thread;
  }

  /** Starts a thread as if the program had declared it. The caller has checked for room. */
  public UserThread addThread(UserProcess process, String name, int entry) {
    UserThread thread = make(process, freeId(process), name, Limits.STACK_WORDS, false);
    thread.context().setPc(entry);
    process.threads().strays = true;
    kernel.dispatcher().makeReady(thread);
    return thread;
  }

  /** Starts a thread that can be joined. Returns its id, or an error code. */
  public int create(UserThread creator, int entry, int first, int second) {
    UserThread thread = start(creator, entry, first, second);
    if (thread == null) {
      return Errors.LIMIT;
    }
    thread.setIdentity(thread.id(), true);
    makeEnd(creator.process().threads(), thread.id(), thread.name());
    return thread.id();
  }

  private ThreadEnd makeEnd(Threads group, int id, String name) {
    ThreadEnd end = ThreadEnd.THREAD_TYPE.make(kernel, name);
    end.retain();
    group.setEnd(id, end.index());
    return end;
  }

  /** Returns the id that a ticket stands for. The first thread becomes joinable only now. */
  public int redeem(UserProcess process, int ticket) {
    Threads group = process.threads();
    int id = ticket > 0 && ticket < 2 * Threads.TURN ? ticket % Threads.TURN : ticket;
    if (group.ticketOf(id) != ticket) {
      throw new Misuse(
          Problem.BAD_JOIN, "uses the id of a thread that was joined before, or was never created");
    }
    if (id == FIRST && group.firstUnclaimed && !group.isUnjoined(FIRST)) {
      UserThread first = find(process, FIRST);
      ThreadEnd end = makeEnd(group, FIRST, first == null ? "main" : first.name());
      end.ended = first == null;
      end.result = group.firstResult;
      group.firstUnclaimed = false;
      if (first != null) {
        first.setIdentity(FIRST, true);
      }
    }
    return id;
  }

  /** Starts a thread that only {@link #joinAll} can wait for. Returns 0, or an error code. */
  public int spawn(UserThread creator, int entry, int first, int second) {
    UserThread thread = start(creator, entry, first, second);
    if (thread == null) {
      return Errors.LIMIT;
    }
    thread.makeSpawned();
    Threads group = creator.process().threads();
    group.spawned++;
    if (group.spawnEnd == Table.NONE) {
      Ending end = Ending.TYPE.make(kernel, "the threads it started");
      end.retain();
      group.spawnEnd = end.index();
    }
    return 0;
  }

  private @Nullable UserThread start(UserThread creator, int entry, int first, int second) {
    UserProcess process = creator.process();
    Executable program = process.image().executable();
    if (program.indexOf(entry) < 0) {
      throw new Misuse(Problem.BAD_ARGUMENT, "starts a thread where there is no instruction");
    }
    int id = freeId(process);
    if (kernel.threads().count() >= Limits.THREADS
        || id >= Layout.THREAD_IDS
        || kernel.objects().count() >= Limits.OBJECTS) {
      return null;
    }
    // A C thread starts in a stub that calls the function in r1, and is named after that function.
    int named = program.indexOf(second) >= 0 ? second : entry;
    String name = process.threads().nextName(program.debug().labelAt(named).orElse("thread"));
    UserThread thread = make(process, id, name, Limits.STACK_WORDS, false);
    thread.context().setPc(entry);
    thread.context().registers()[Registers.R0] = first;
    thread.context().registers()[Registers.R1] = second;
    thread.setPriority(creator.priority());
    thread.attachment().startedBy(creator);
    kernel.dispatcher().makeReady(thread);
    return thread;
  }

  private int freeId(UserProcess process) {
    BitSet taken = new BitSet();
    for (UserThread thread : kernel.threads().survey()) {
      if (thread.pid() == process.pid()) {
        taken.set(thread.id());
      }
    }
    int id = process.threads().ticketed ? FIRST + 1 : FIRST;
    while (taken.get(id) || process.threads().endOf(id) != Table.NONE) {
      id++;
    }
    return id;
  }

  /** Returns the live thread that has this id in a process, or null. */
  public @Nullable UserThread find(UserProcess process, int id) {
    for (UserThread thread : kernel.threads().survey()) {
      if (thread.pid() == process.pid() && thread.id() == id) {
        return kernel.threads().get(thread.slot());
      }
    }
    return null;
  }

  /** Gives the caller the result of the thread with this id, once that thread has ended. */
  public void join(UserThread caller, int id) {
    Threads group = caller.process().threads();
    ThreadEnd end = joinableEnd(group, id, "joins");
    if (caller.isJoinable() && id == caller.id()) {
      throw new Misuse(Problem.BAD_JOIN, "joins itself");
    }
    if (end.ended) {
      caller.setResult(end.result);
      group.turnTicket(id);
      discard(group, id, end);
    } else {
      end.await(caller);
    }
  }

  /** Says that nobody will join the thread with this id. */
  public void detach(UserThread caller, int id) {
    Threads group = caller.process().threads();
    ThreadEnd end = joinableEnd(group, id, "detaches");
    group.strays = true;
    end.detached = true;
    end.announce();
    if (end.ended) {
      discard(group, id, end);
    }
  }

  /** Holds the caller until every spawned thread of its process has ended. */
  public void joinAll(UserThread caller) {
    Threads group = caller.process().threads();
    if (caller.isSpawned()) {
      throw new Misuse(Problem.BAD_JOIN, "waits for all spawned threads, and is one of them");
    }
    if (group.spawned > 0) {
      ((Ending) kernel.objects().get(group.spawnEnd)).await(caller);
    } else if (group.spawnEnd != Table.NONE) {
      kernel.objects().get(group.spawnEnd).release();
      group.spawnEnd = Table.NONE;
    }
  }

  private ThreadEnd joinableEnd(Threads group, int id, String verb) {
    if (group.endOf(id) == Table.NONE || endOf(group, id).detached) {
      throw new Misuse(
          Problem.BAD_JOIN,
          id == 0
              ? verb + " a thread that was never created: the variable for its id is still 0"
              : verb
                  + " thread "
                  + id
                  + ", which was never created, or was joined or detached before");
    }
    return endOf(group, id);
  }

  private ThreadEnd endOf(Threads group, int id) {
    return (ThreadEnd) kernel.objects().get(group.endOf(id));
  }

  private static void discard(Threads group, int id, ThreadEnd end) {
    group.setEnd(id, Table.NONE);
    end.release();
  }

  /** Ends a thread at its own wish, and its process if only daemons are left. */
  public void exit(UserThread thread, int result) {
    UserProcess process = thread.process();
    Threads group = process.threads();
    if (!thread.isDaemon() && group.workers == 1) {
      process.attachment().lastThreadExits(thread);
      kernel.processManager().end(process, 0, thread);
      return;
    }
    thread.attachment().rests();
    remove(thread, false);
    countOutOfJoinAll(thread, group);
    if (thread.isJoinable()) {
      ThreadEnd end = endOf(group, thread.id());
      end.ended = true;
      end.result = result;
      end.announce();
      if (end.detached) {
        discard(group, thread.id(), end);
      }
    } else if (thread.id() == FIRST && group.ticketed) {
      group.firstResult = result;
    }
  }

  /** Makes a thread a daemon, and ends its process if only daemons are left. */
  public void setDaemon(UserThread thread) {
    Threads group = thread.process().threads();
    if (thread.isDaemon()) {
      return;
    }
    if (group.workers == 1) {
      kernel.processManager().end(thread.process(), 0, thread);
      return;
    }
    group.workers--;
    group.strays = true;
    countOutOfJoinAll(thread, group);
    thread.makeDaemon();
  }

  private void countOutOfJoinAll(UserThread thread, Threads group) {
    if (thread.isSpawned() && --group.spawned == 0) {
      ((Ending) kernel.objects().get(group.spawnEnd)).announce();
    }
  }

  /** Takes a thread out of whatever wait queue it is in, so that nothing is handed to it. */
  void stopWaiting(UserThread thread) {
    if (thread.waitingOn() != Table.NONE) {
      kernel.objects().get(thread.waitingOn()).withdraw(thread);
    }
  }

  /** Removes a thread that is in no wait queue, and gives up its regions and locks. */
  void remove(UserThread thread, boolean withProcess) {
    UserProcess process = thread.process();
    while (thread.inside().size() > 0) {
      int handle = thread.inside().region(0);
      process.handles().get(handle, Region.class, "region").leave(thread, handle);
    }
    for (int index : thread.held().toArray()) {
      kernel.objects().get(index).holderEnded(thread, withProcess);
    }
    if (!thread.isDaemon()) {
      process.threads().workers--;
    }
    kernel.dispatcher().terminate(thread);
    kernel.threads().put(thread.slot(), null);
  }

  public void transferCounters(Archive archive) {
    threadsMade = archive.word(threadsMade);
  }
}

package weft.kernel.process;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.Choice;
import weft.cpu.isa.Registers;
import weft.cpu.memory.PhysicalMemory;
import weft.cpu.state.ArchiveReader;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.Kernel;
import weft.kernel.LaunchException;
import weft.kernel.Limits;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.fault.Errors;
import weft.kernel.fault.Failure;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.sync.KernelObject;

/** Starts processes, copies them, replaces their programs, and ends them. */
public final class ProcessManager {
  /** The statuses of processes that did not choose their own, as a UNIX shell shows them. */
  public static final int STATUS_VIOLATION = 134;

  public static final int STATUS_KILLED = 137;
  public static final int STATUS_FAULT = 139;

  private final Kernel kernel;
  private final Loader loader;

  public ProcessManager(Kernel kernel) {
    this.kernel = kernel;
    this.loader = new Loader(kernel);
  }

  /** Starts a program for the user, as the first process of a new job. */
  public UserProcess launch(Image image) {
    Optional<String> refusal =
        kernel.processes().count() >= Limits.PROCESSES
            ? Optional.of("the machine has room for " + Limits.PROCESSES + " processes")
            : loader.refusal(image.executable(), null);
    if (refusal.isPresent()) {
      throw new LaunchException("cannot start " + image.executable().name() + ": " + refusal.get());
    }
    UserProcess process = make(null);
    load(process, image);
    return process;
  }

  private void load(UserProcess process, Image image) {
    loader.load(process, image);
    if (process.threads().workers == 0) {
      end(process, 0, null);
    }
  }

  private UserProcess make(@Nullable UserProcess parent) {
    int index = kernel.processes().freeIndex();
    UserProcess process = new UserProcess(kernel, index);
    Ending childEnd = Ending.TYPE.make(kernel, "a child process");
    childEnd.retain();
    process.begin(
        parent == null ? UserProcess.USER : parent.pid(),
        parent == null ? process.pid() : parent.job(),
        childEnd.index());
    kernel.processes().put(index, process);
    kernel.dispatcher().startCounting(process.pid());
    return process;
  }

  /**
   * Returns whether a process, or with null a new one, may have so many words in all.
   *
   * <p>Some words are reserved for each process. Within them the answer depends on no other
   * process, so the checker need not order small allocations against each other.
   */
  public boolean hasRoom(@Nullable UserProcess process, long words) {
    if (words <= Limits.RESERVED_WORDS) {
      return true;
    }
    long pool = PhysicalMemory.WORDS - (long) Limits.PROCESSES * Limits.RESERVED_WORDS;
    for (UserProcess other : kernel.processes().all()) {
      if (process == null || other.pid() != process.pid()) {
        pool -= Math.max(0, other.privateWords() - Limits.RESERVED_WORDS);
      }
    }
    return words - Limits.RESERVED_WORDS <= pool;
  }

  /** Returns how many words of memory no process has, for reports. */
  public int freeWords() {
    int free = PhysicalMemory.WORDS;
    for (UserProcess process : kernel.processes().peekAll()) {
      free -= process.privateWords();
    }
    return free;
  }

  /** Copies the caller's process, with the caller as its only thread. Returns a pid or an error. */
  public int fork(UserThread caller) {
    UserProcess parent = caller.process();
    if (kernel.processes().count() >= Limits.PROCESSES
        || kernel.threads().count() >= Limits.THREADS
        || kernel.objects().count() + parent.handles().highest() >= Limits.OBJECTS
        || !hasRoom(null, parent.privateWords())) {
      return Errors.LIMIT;
    }
    UserProcess child = make(parent);
    child.copyMemory(parent);
    parent.threads().strays = true;
    child.threads().strays = true;
    String name = caller.name();
    name = parent.pid() == parent.job() ? name : name.substring(0, name.lastIndexOf('@'));
    UserThread twin =
        kernel
            .threadManager()
            .make(child, caller.id(), name, caller.context().stack().length(), false);
    ArchiveWriter context = new ArchiveWriter();
    caller.context().transfer(context);
    twin.context().transfer(new ArchiveReader(context.toArray()));
    twin.setResult(0);
    twin.setPriority(caller.priority());
    twin.attachment().startedBy(caller);
    inheritHandles(parent, child, caller, twin);
    kernel.dispatcher().makeReady(twin);
    return child.pid();
  }

  private void inheritHandles(
      UserProcess parent, UserProcess child, UserThread caller, UserThread twin) {
    for (int handle = 1; handle <= parent.handles().highest(); handle++) {
      KernelObject object = kernel.objects().find(parent.handles().indexOf(handle));
      if (object != null) {
        child.handles().openAt(handle, object.isPrivate() ? object.copyFor(caller, twin) : object);
      }
    }
  }

  /** Replaces the caller's program. Returns an error code, or 0 once the caller is gone. */
  public int exec(UserThread caller, String name, List<String> arguments) {
    Optional<Executable> found = kernel.library().find(name);
    if (found.isEmpty()) {
      return Errors.NOT_FOUND;
    }
    if (loader.refusal(found.get(), caller.process()).isPresent()) {
      return Errors.LIMIT;
    }
    UserProcess process = caller.process();
    Settings settings = found.get().options().overriddenBy(process.image().settings());
    clear(process);
    load(process, new Image(found.get(), settings, arguments, process.image().disk()));
    return 0;
  }

  /** Gives the caller the pid (a0) and status (a1) of a child, or of any with -1, once it ends. */
  public void awaitChild(UserThread caller, int pid) {
    boolean anyChild = false;
    for (UserProcess child : kernel.processes().all()) {
      if (child.parent() == caller.pid() && (pid == -1 || pid == child.pid())) {
        anyChild = true;
        if (child.hasEnded()) {
          caller.setResult(child.pid());
          caller.context().registers()[Registers.A1] = child.status();
          reap(child);
          return;
        }
      }
    }
    if (anyChild) {
      caller.process().childEnd().await(caller);
    } else {
      caller.setResult(Errors.NO_CHILD);
      caller.context().registers()[Registers.A1] = 0;
    }
  }

  /** Records a failure and tells the listeners. The process goes on. */
  public void report(UserThread thread, Misuse misuse) {
    Failure failure =
        new Failure(
            misuse.problem(),
            thread.name() + " " + misuse.explanation(),
            thread.label(),
            thread.line());
    UserProcess first = kernel.processes().peek(thread.process().job() - 1);
    if (first != null) {
      first.noteFailure(failure);
    }
    kernel.events().emit(thread, new Detail.Failed(failure));
  }

  /**
   * Deals with a failure that a program could live through: a broken region, or a misuse that Linux
   * lets pass. A run stops at it, so this throws it. A check goes on, to see whether something
   * worse follows; then this reports it and returns, and the caller does what Linux would.
   */
  public void failOrGoOn(UserThread thread, Misuse misuse) {
    boolean goesOn = misuse.problem() == Problem.BROKEN_REGION && !kernel.stopsAtBrokenRegion();
    if (kernel.confirm(thread, Choice.GO_ON, goesOn ? 1 : 0) == 0) {
      throw misuse;
    }
    report(thread, misuse);
  }

  /** Reports a failure and ends the thread's process, and no other. */
  public void fail(UserThread thread, Misuse misuse) {
    report(thread, misuse);
    end(thread.process(), misuse.problem().isFault() ? STATUS_FAULT : STATUS_VIOLATION, thread);
  }

  /**
   * Ends a process that has not ended yet, and takes back all it had.
   *
   * @param cause the thread of its own that ends it, or null
   */
  public void end(UserProcess process, int status, @Nullable UserThread cause) {
    List<UserThread> threads = clear(process);
    if (!threads.isEmpty()) {
      UserThread last = cause == null ? threads.get(0) : cause;
      kernel.events().emit(last, new Detail.ProcessEnded(process.pid(), status));
    }
    process.end(status);
    if (kernel.threads().all().stream().noneMatch(left -> left.process().job() == process.job())) {
      kernel.processes().get(process.job() - 1).commonHandles().closeAll();
    }
    for (UserProcess child : kernel.processes().all()) {
      if (child.parent() == process.pid()) {
        child.orphan();
        if (child.hasEnded()) {
          reap(child);
        }
      }
    }
    if (process.parent() == UserProcess.ORPHANED) {
      reap(process);
    } else if (process.parent() != UserProcess.USER) {
      UserProcess parent = kernel.processes().get(process.parent() - 1);
      parent.childEnd().announce();
      parent.attachment().childEnded(process);
    }
  }

  /** Removes a process's threads and objects, and returns the threads. */
  private List<UserThread> clear(UserProcess process) {
    List<UserThread> threads = kernel.threads().all();
    threads.removeIf(thread -> thread.pid() != process.pid());
    // All leave their queues first, or one's lock could be handed to another that is about to go.
    for (UserThread thread : threads) {
      kernel.threadManager().stopWaiting(thread);
    }
    for (UserThread thread : threads) {
      kernel.threadManager().remove(thread, true);
    }
    process.releaseObjects();
    return threads;
  }

  /** Removes a zombie from the table. */
  public void reap(UserProcess zombie) {
    zombie.attachment().reaped();
    kernel.processes().put(zombie.pid() - 1, null);
  }
}

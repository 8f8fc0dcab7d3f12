package weft.checker.observe;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.checker.inspect.AddedCode;
import weft.checker.inspect.SavedFields;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.isa.Registers;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.Snapshot;
import weft.kernel.sync.KernelObject;

/**
 * Finds lost wake-ups in added kernel objects. Nobody has told Weft what a waiter waits for, so it
 * tries: on a copy of the machine, the waiter makes its call again. If the call then goes through,
 * the waiter could have gone on, and whatever last changed the object should have woken it.
 */
public final class Wakeups {
  /** An added call, and what has come of it so far. */
  private static final class Deed {
    final Detail.Called made;
    final int thread;
    final SourceLine line;
    final Map<KernelObject, Map<String, String>> fieldsBefore = new HashMap<>();
    final long number;
    boolean blocked;
    int woken;

    Deed(Event event, Detail.Called made, long number) {
      this.number = number;
      this.made = made;
      thread = event.thread().serial();
      line = event.line();
    }
  }

  private final Kernel kernel;
  private final Map<Integer, Deed> latestOfThread = new HashMap<>();
  private final Map<Integer, Deed> latestChange = new HashMap<>();
  private @Nullable Deed open;
  private long deeds;

  Wakeups(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Hears every event of the kernel's level. */
  public void hear(Event event) {
    if (event.detail() instanceof Detail.Called made) {
      close();
      if (made.call().isAdded()) {
        begin(event, made);
      }
    } else if (open != null && event.detail() instanceof Detail.StateChanged changed) {
      open.blocked |= changed.to() == ThreadState.BLOCKED;
      open.woken += changed.from() == ThreadState.BLOCKED ? 1 : 0;
    }
  }

  private void begin(Event event, Detail.Called made) {
    open = new Deed(event, made, deeds++);
    latestOfThread.put(open.thread, open);
    UserProcess process = Objects.requireNonNull(kernel.processes().peek(event.thread().pid() - 1));
    int[] arguments = {made.a0(), made.a1(), made.a2()};
    for (int index = 0; index < made.call().parameters().size(); index++) {
      KernelObject object = kernel.objects().peek(process.handles().indexOf(arguments[index]));
      if (object != null && AddedCode.isAdded(object.getClass())) {
        open.fieldsBefore.put(object, SavedFields.of(object));
      }
    }
  }

  private void close() {
    Deed deed = open;
    if (deed != null) {
      deed.fieldsBefore.forEach(
          (object, before) -> {
            if (!before.equals(SavedFields.of(object))) {
              latestChange.put(object.index(), deed);
            }
          });
    }
    open = null;
  }

  /** Says that a wake-up is lost, if this thread is blocked in an added object for no reason. */
  public Optional<String> lostFor(UserThread waiter) {
    close();
    KernelObject awaited = kernel.objects().peek(waiter.waitingOn());
    Deed wait = latestOfThread.get(waiter.label().serial());
    if (awaited == null || wait == null || !AddedCode.isAdded(awaited.getClass())) {
      return Optional.empty();
    }
    Deed change = latestChange.get(awaited.index());
    String state = awaited.name() + " (" + awaited.describe() + ")";
    // At a barrier, one more arrival goes through just because the others are counted as waiting.
    boolean onlyArrivals =
        change != null && change.blocked && change.made.call().is(wait.made.call());
    if ((waiter.isRetrying() || !onlyArrivals) && wouldGoThrough(waiter, wait.made)) {
      return Optional.of(
          "A wake-up is lost in "
              + awaited.getClass().getName()
              + ": "
              + waiter.name()
              + " is blocked in "
              + wait.made.call()
              + ", though that call would now go through on "
              + state
              + ". "
              + (change == null
                  ? "Whatever lets a waiter go on must wake it."
                  : lastChange(change) + " It must wake every thread that can go on."));
    }
    // A retrier has just shown that it cannot go on; one that was counted as waiting may yet be
    // owed.
    return change != null && !change.blocked && change.number > wait.number && !waiter.isRetrying()
        ? Optional.of(
            waiter.name()
                + " waits in "
                + state
                + ". "
                + lastChange(change)
                + " If "
                + waiter.name()
                + " should have gone on then, a wake-up is lost in "
                + awaited.getClass().getName()
                + ".")
        : Optional.empty();
  }

  private static String lastChange(Deed change) {
    String woken =
        change.woken == 0 ? "nobody" : change.woken == 1 ? "one thread" : change.woken + " threads";
    return "The last call to change it was "
        + change.made.call()
        + ", at "
        + change.line
        + ", which woke "
        + woken
        + ".";
  }

  private boolean wouldGoThrough(UserThread waiter, Detail.Called made) {
    Kernel copy =
        new Kernel(
            kernel.settings(), new Aside(kernel.chooser()), kernel.blueprint(), kernel.library());
    Snapshot.of(kernel).restoreInto(copy);
    UserThread twin = copy.threads().get(waiter.slot());
    int callAddress = twin.position();
    copy.objects().get(twin.waitingOn()).withdraw(twin);
    copy.dispatcher().makeReady(twin);
    twin.context().setPc(callAddress);
    int[] arguments = {made.a0(), made.a1(), made.a2()};
    System.arraycopy(arguments, 0, twin.context().registers(), Registers.A0, arguments.length);
    try {
      copy.director().step(twin);
    } catch (RuntimeException refused) {
      return false; // The object's author never meant it to be called so.
    }
    return twin.state() == ThreadState.RUNNING && twin.context().pc() != callAddress;
  }

  /** Reads another chooser's save, and uses up none of its answers. */
  private record Aside(Chooser original) implements Chooser {
    @Override
    public int pick(Choice choice, int options) {
      return 0;
    }

    @Override
    public void transfer(Archive archive) {
      original.transfer(archive);
    }
  }
}

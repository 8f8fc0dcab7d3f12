package weft.shell.debug;

import org.jspecify.annotations.Nullable;
import weft.checker.explain.Accessed;
import weft.cpu.Probe;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Decimals;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.views.BadRequest;
import weft.views.value.Call;
import weft.views.value.Memory;
import weft.views.value.Value;

/** The stop points that stop after a step has changed something. */
final class Watchpoints {
  private Watchpoints() {}

  private static String changes(int number, Event event, String name, String before, String after) {
    String change = name + " from " + before + " to " + after;
    return "watchpoint " + number + ": " + event.thread() + " changes " + change;
  }

  private static boolean differs(Detail.Wrote wrote) {
    Detail.Whole pair = wrote.pair();
    return pair == null ? wrote.before() != wrote.after() : pair.before() != pair.after();
  }

  /** Watches a variable. A buffered store changes it only on reaching memory. */
  record OnMemory(int number, String text, int pid, Value.Place place) implements NumberedStop {
    @Override
    public boolean stopsBefore() {
      return false;
    }

    @Override
    public @Nullable String notice(Kernel kernel, Event event) {
      if (event.detail() instanceof Detail.Wrote wrote
          && wrote.address() >= place.address()
          && wrote.address() - place.address() < place.shape().size()
          && differs(wrote)
          && wrote.access() != Probe.Access.BUFFERED
          && (event.thread().pid() == pid || Layout.isShared(wrote.address()))) {
        UserProcess process = kernel.processes().get(event.thread().pid() - 1);
        return Accessed.after(process, wrote)
            .map(
                after ->
                    changes(
                        number,
                        event,
                        process.nameOf(wrote.address()),
                        Accessed.before(process, wrote).orElseThrow(),
                        after))
            .orElse(null);
      }
      return null;
    }

    @Override
    public String toString() {
      return "watchpoint " + number + " on " + text;
    }
  }

  /** A watchpoint that remembers something from one event to the next. */
  private abstract static class Remembering implements NumberedStop {
    final int number;

    Remembering(int number) {
      this.number = number;
    }

    @Override
    public int number() {
      return number;
    }

    @Override
    public boolean stopsBefore() {
      return false;
    }
  }

  /**
   * Watches a local on the stack. Its words serve others while it is out of scope, so a store
   * counts only if it comes from the local's own scope, thread and depth of calls.
   */
  static final class OnLocal extends Remembering {
    private final ThreadLabel thread;
    private final int base;
    private final Local local;
    private boolean inScope;

    /** The value before the latest store to the low word, which a store to the high one follows. */
    private String before = "";

    OnLocal(int number, Call call, Local local) {
      super(number);
      this.thread = call.thread().label();
      this.base = call.base();
      this.local = local;
    }

    @Override
    public @Nullable String notice(Kernel kernel, Event event) {
      if (!thread.equals(event.thread())) {
        return null;
      }
      if (event.detail() instanceof Detail.Executed executed) {
        UserThread running = kernel.threads().get(thread.slot());
        Call call = Call.innermost(running);
        inScope =
            call != null
                && call.base() == base
                && local.isInScopeAt(running.image().executable().indexOf(executed.pc()));
      } else if (inScope && event.detail() instanceof Detail.Wrote wrote) {
        int address = base + local.offset();
        int word = wrote.address() - address;
        if (word >= 0 && word < local.shape().size()) {
          Memory memory = new Memory(kernel, kernel.threads().get(thread.slot()).process());
          Shape.Scalar scalar = (Shape.Scalar) local.shape();
          before = word == 0 ? Decimals.shortest(scalar.read(address, memory::word)) : before;
          String after =
              Decimals.shortest(
                  scalar.read(
                      address, at -> at == wrote.address() ? wrote.after() : memory.word(at)));
          boolean complete = word == scalar.size() - 1;
          return complete && !after.equals(before)
              ? changes(number, event, local.name(), before, after)
              : null;
        }
      }
      return null;
    }

    @Override
    public String toString() {
      return "watchpoint " + number + " on " + local.name() + " of " + thread;
    }
  }

  /** Watches the state and the queues of a semaphore, a lock or any other kernel object. */
  static final class OnObject extends Remembering {
    private final String text;
    private final int pid;
    private final Value value;
    private String state = "";
    private boolean mayHaveChanged;

    OnObject(int number, String text, int pid, Value value) {
      super(number);
      this.text = text;
      this.pid = pid;
      this.value = value;
    }

    @Override
    public void startFrom(Kernel kernel) {
      UserProcess process = kernel.processes().peek(pid - 1);
      try {
        state =
            process == null || process.hasEnded() ? "" : new Memory(kernel, process).show(value);
      } catch (BadRequest freed) {
        state = "";
      }
    }

    @Override
    public @Nullable String notice(Kernel kernel, Event event) {
      mayHaveChanged |= !(event.detail() instanceof Detail.Fine);
      return null;
    }

    @Override
    public @Nullable String noticeAfterStep(Kernel kernel) {
      String before = state;
      if (mayHaveChanged) {
        mayHaveChanged = false;
        startFrom(kernel);
      }
      return state.equals(before) || state.isEmpty()
          ? null
          : "watchpoint " + number + ": " + text + " becomes " + state;
    }

    @Override
    public String toString() {
      return "watchpoint " + number + " on " + text;
    }
  }
}

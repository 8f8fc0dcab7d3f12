package weft.shell.debug;

import org.jspecify.annotations.Nullable;
import weft.cpu.Probe;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.process.UserProcess;
import weft.shell.debug.value.Memory;
import weft.shell.debug.value.Value;
import weft.shell.host.UserError;

/** The stop points that stop after a step has changed something. */
final class Watchpoints {
  private Watchpoints() {}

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
          && wrote.before() != wrote.after()
          && wrote.access() != Probe.Access.BUFFERED
          && (event.thread().pid() == pid || Layout.isShared(wrote.address()))) {
        String name = kernel.processes().get(event.thread().pid() - 1).nameOf(wrote.address());
        String change = name + " from " + wrote.before() + " to " + wrote.after();
        return "watchpoint " + number + ": " + event.thread() + " changes " + change;
      }
      return null;
    }

    @Override
    public String toString() {
      return "watchpoint " + number + " on " + text;
    }
  }

  /** Watches the state and the queues of a semaphore, a lock or any other kernel object. */
  static final class OnObject implements NumberedStop {
    private final int number;
    private final String text;
    private final int pid;
    private final Value value;
    private String state = "";
    private boolean mayHaveChanged;

    OnObject(int number, String text, int pid, Value value) {
      this.number = number;
      this.text = text;
      this.pid = pid;
      this.value = value;
    }

    @Override
    public int number() {
      return number;
    }

    @Override
    public boolean stopsBefore() {
      return false;
    }

    @Override
    public void startFrom(Kernel kernel) {
      UserProcess process = kernel.processes().peek(pid - 1);
      try {
        state =
            process == null || process.hasEnded() ? "" : new Memory(kernel, process).show(value);
      } catch (UserError freed) {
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

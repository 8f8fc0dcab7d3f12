package weft.views.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.ThreadState;
import weft.kernel.run.SpinWatcher;
import weft.views.Audience;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Text;

/**
 * Where the time of a run went, in cycles, for each thread and each core. An instruction takes one
 * cycle. Busy-waiting is a part of running, and time on the kernel lock is a part of a core's use.
 */
public final class StatisticsView implements RunView {
  /** Threads after so many are left out, so that memory stays flat in a long run. */
  private static final int MOST_THREADS = 2000;

  /** The time that one thread has spent in each state. */
  private static final class Account {
    final ThreadLabel thread;
    final long[] cycles = new long[ThreadState.values().length];
    ThreadState state = ThreadState.NEW;
    final long arrived;
    long since;
    long switches;

    /** When it last executed. A core whose clock is behind that may yet end it. */
    long ranUntil;

    OptionalLong response = OptionalLong.empty();
    OptionalLong turnaround = OptionalLong.empty();

    Account(ThreadLabel thread, long now) {
      this.thread = thread;
      arrived = now;
      since = now;
    }

    void enter(ThreadState next, long now) {
      // One core's clock can be a little behind another's.
      cycles[state.ordinal()] += Math.max(0, now - since);
      since = Math.max(since, now);
      state = next;
    }

    OptionalLong age() {
      return OptionalLong.of(since - arrived);
    }

    long in(ThreadState wanted) {
      return cycles[wanted.ordinal()];
    }
  }

  private record CoreUse(long busy, long holding, long spinning, long interrupts) {
    static CoreUse of(Kernel kernel, int core) {
      return new CoreUse(
          kernel.machine().core(core).busyCycles(),
          kernel.gate().kernelCycles(core),
          kernel.gate().spinCycles(core),
          kernel.gate().interrupts(core));
    }

    CoreUse since(CoreUse earlier) {
      return new CoreUse(
          busy - earlier.busy,
          holding - earlier.holding,
          spinning - earlier.spinning,
          interrupts - earlier.interrupts);
    }
  }

  private final @Nullable Audience audience;
  private final Map<Integer, Account> accounts = new TreeMap<>();
  private final List<CoreUse> cores = new ArrayList<>();
  private @Nullable SpinWatcher spins;
  private long began;
  private long elapsed;
  private boolean truncated;

  /** Makes a view that prints its tables on the host's standard error, or with null nowhere. */
  public StatisticsView(@Nullable Audience audience) {
    this.audience = audience;
  }

  @Override
  public Level level() {
    return Level.INSTRUCTION;
  }

  @Override
  public void start(Kernel kernel) {
    spins = new SpinWatcher(kernel);
    began = kernel.machine().now();
    for (int core = 0; core < kernel.machine().coreCount(); core++) {
      cores.add(CoreUse.of(kernel, core));
    }
  }

  @Override
  public void accept(Event event) {
    Account account = accounts.get(event.thread().serial());
    if (account == null && accounts.size() == MOST_THREADS) {
      truncated = true;
      return;
    }
    if (account == null) {
      account = new Account(event.thread(), event.time());
      accounts.put(event.thread().serial(), account);
    }
    Objects.requireNonNull(spins).accept(event);
    if (event.detail() instanceof Detail.Executed) {
      account.ranUntil = event.time();
    } else if (event.detail() instanceof Detail.StateChanged change) {
      account.enter(change.to(), Math.max(event.time(), account.ranUntil));
      if (change.to() == ThreadState.RUNNING && account.switches++ == 0) {
        account.response = account.age();
      } else if (change.to() == ThreadState.TERMINATED) {
        account.turnaround = account.age();
      }
    }
  }

  @Override
  public void finish(Run run) {
    Kernel kernel = run.job().kernel();
    long end = kernel.machine().elapsedCycles();
    elapsed = end - began;
    for (Account account : accounts.values()) {
      account.enter(ThreadState.TERMINATED, end);
    }
    for (int core = 0; core < cores.size(); core++) {
      cores.set(core, CoreUse.of(kernel, core).since(cores.get(core)));
    }
    if (audience != null) {
      print(audience.err());
    }
  }

  private long spun(Account account) {
    return Objects.requireNonNull(spins).instructionsSpun(account.thread);
  }

  private void print(Printer err) {
    err.paragraph("time: " + Text.count(elapsed, "cycle"));
    Grid threads =
        new Grid("thread", "running", "busy-waiting", "ready", "blocked", "sleeping", "switches")
            .alignRight(1, 2, 3, 4, 5, 6);
    for (Account account : accounts.values()) {
      threads.row(
          account.thread,
          Text.number(account.in(ThreadState.RUNNING)),
          Text.number(spun(account)),
          Text.number(account.in(ThreadState.READY)),
          Text.number(account.in(ThreadState.BLOCKED)),
          Text.number(account.in(ThreadState.SLEEPING)),
          Text.number(account.switches));
    }
    threads.print(err);
    if (truncated) {
      err.paragraph("only the first " + Text.count(MOST_THREADS, "thread") + " are shown");
    }
    Grid table =
        new Grid("core", "use", "busy", "holding the kernel lock", "waiting for it", "interrupts")
            .alignRight(1, 2, 3, 4, 5);
    for (int core = 0; core < cores.size(); core++) {
      CoreUse use = cores.get(core);
      table.row(
          core,
          Text.percent(use.busy(), elapsed),
          Text.number(use.busy()),
          Text.number(use.holding()),
          Text.number(use.spinning()),
          Text.number(use.interrupts()));
    }
    table.print(err);
    printDelays(err);
  }

  /**
   * From a thread's arrival, its response time lasts until it first runs, and its turnaround until
   * it ends.
   */
  private void printDelays(Printer err) {
    Grid delays = new Grid("thread", "arrival", "response", "turnaround").alignRight(1, 2, 3);
    for (Account account : accounts.values()) {
      delays.row(
          account.thread,
          Text.number(account.arrived - began),
          cell(account.response),
          cell(account.turnaround));
    }
    delays
        .row(
            "(average)",
            "",
            cell(average(account -> account.response)),
            cell(average(account -> account.turnaround)))
        .print(err);
  }

  /** Returns the rounded average over the threads that have the time in question. */
  private OptionalLong average(Function<Account, OptionalLong> time) {
    OptionalDouble average =
        accounts.values().stream().map(time).flatMapToLong(OptionalLong::stream).average();
    return average.isPresent()
        ? OptionalLong.of(Math.round(average.getAsDouble()))
        : OptionalLong.empty();
  }

  private static String cell(OptionalLong cycles) {
    return cycles.isPresent() ? Text.number(cycles.getAsLong()) : "-";
  }

  private static void write(JsonWriter json, String name, OptionalLong cycles) throws IOException {
    if (cycles.isPresent()) {
      json.name(name).value(cycles.getAsLong());
    } else {
      json.name(name).nullValue();
    }
  }

  void writeTo(JsonWriter json) throws IOException {
    json.beginObject().name("cycles").value(elapsed).name("threads").beginArray();
    for (Account account : accounts.values()) {
      json.beginObject().name("name").value(account.thread.name());
      json.name("running").value(account.in(ThreadState.RUNNING));
      json.name("busy-waiting").value(spun(account));
      json.name("ready").value(account.in(ThreadState.READY));
      json.name("blocked").value(account.in(ThreadState.BLOCKED));
      json.name("sleeping").value(account.in(ThreadState.SLEEPING));
      json.name("switches").value(account.switches);
      json.name("arrival").value(account.arrived - began);
      write(json, "response", account.response);
      write(json, "turnaround", account.turnaround);
      json.endObject();
    }
    json.endArray().name("cores").beginArray();
    for (CoreUse use : cores) {
      json.beginObject().name("busy").value(use.busy());
      json.name("kernel-lock-held").value(use.holding());
      json.name("kernel-lock-waited").value(use.spinning());
      json.name("interrupts").value(use.interrupts()).endObject();
    }
    json.endArray();
    if (truncated) {
      json.name("truncated").value(true);
    }
    json.endObject();
  }
}

package weft.kernel.sched;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;

/** An immutable table of scheduling policies. */
public final class Schedulers {
  /** A policy, under the name that {@code --scheduler} takes. */
  public record Entry(String name, Function<Kernel, Scheduler> make) {}

  /** The first is the default. */
  private static final List<Entry> ALL =
      List.of(
          new Entry("rr", RoundRobin::new),
          new Entry("fcfs", FirstComeFirstServed::new),
          new Entry("priority", PriorityScheduler::new),
          new Entry("mlfq", FeedbackQueues::new),
          new Entry("random", RandomScheduler::new));

  /** The policies that Weft comes with. */
  public static final Schedulers STANDARD = new Schedulers(ALL);

  private final List<Entry> entries;

  private Schedulers(List<Entry> entries) {
    this.entries = entries;
  }

  /** Returns the names of the standard policies. */
  public static List<String> names() {
    return STANDARD.keys();
  }

  /** Returns the names of the policies in this table. */
  public List<String> keys() {
    List<String> names = new ArrayList<>();
    for (Entry entry : entries) {
      names.add(entry.name());
    }
    return List.copyOf(names);
  }

  /** Returns this table with more policies. */
  public Schedulers with(List<Entry> more) {
    Schedulers larger = new Schedulers(new ArrayList<>(entries));
    for (Entry entry : more) {
      if (!Settings.isSchedulerName(entry.name())) {
        throw new IllegalArgumentException(
            "a scheduler cannot be called \""
                + entry.name()
                + "\"; use small letters, digits and _, with a letter first");
      }
      if (larger.keys().contains(entry.name())) {
        throw new IllegalArgumentException("there is already a scheduler called " + entry.name());
      }
      larger.entries.add(entry);
    }
    return larger;
  }

  /** Makes the policy that a kernel's settings name, with an empty ready queue. */
  public static Scheduler make(Kernel kernel) {
    Schedulers table = kernel.blueprint().schedulers();
    String name = kernel.settings().scheduler();
    int position = table.keys().indexOf(name);
    if (position < 0) {
      throw new IllegalArgumentException("this kernel has no scheduler called " + name);
    }
    return table.entries.get(position).make().apply(kernel);
  }
}

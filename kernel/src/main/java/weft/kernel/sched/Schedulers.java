package weft.kernel.sched;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import weft.kernel.Kernel;

/** The table of scheduling policies. */
public final class Schedulers {
  private record Entry(String name, Function<Kernel, Scheduler> make) {}

  /** The first is the default. */
  private static final List<Entry> ALL =
      List.of(
          new Entry("rr", RoundRobin::new),
          new Entry("fcfs", FirstComeFirstServed::new),
          new Entry("priority", PriorityScheduler::new),
          new Entry("mlfq", FeedbackQueues::new),
          new Entry("random", RandomScheduler::new));

  private Schedulers() {}

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Entry entry : ALL) {
      names.add(entry.name());
    }
    return List.copyOf(names);
  }

  static Scheduler make(Kernel kernel) {
    return ALL.get(names().indexOf(kernel.settings().scheduler())).make().apply(kernel);
  }
}

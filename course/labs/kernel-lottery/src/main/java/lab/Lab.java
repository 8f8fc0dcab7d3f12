package lab;

import java.util.List;
import weft.kernel.Extension;
import weft.kernel.sched.Schedulers;

/** Gives the {@link Lottery} the name by which {@code --scheduler} knows it. */
public final class Lab implements Extension {
  @Override
  public List<Schedulers.Entry> schedulers() {
    return List.of(new Schedulers.Entry("lottery", Lottery::new));
  }
}

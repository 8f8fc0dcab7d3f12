package weft.kernel.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import weft.cpu.Context;
import weft.cpu.Probe;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;

/**
 * Hands events to listeners. Senders ask {@link #hears} first, so unheard events are never made.
 */
public final class Events {
  private record Subscription(Level level, Consumer<Event> listener) {}

  private final Kernel kernel;
  private List<Subscription> subscriptions = List.of();
  private int deepest = -1;

  public Events(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Adds a listener. It may look at the kernel but not change it. */
  public void listen(Level level, Consumer<Event> listener) {
    List<Subscription> more = new ArrayList<>(subscriptions);
    more.add(new Subscription(level, listener));
    subscribe(more);
  }

  public void stopListening(Consumer<Event> listener) {
    List<Subscription> fewer = new ArrayList<>(subscriptions);
    fewer.removeIf(subscription -> subscription.listener().equals(listener));
    subscribe(fewer);
  }

  private void subscribe(List<Subscription> all) {
    subscriptions = all;
    deepest = -1;
    for (Subscription subscription : all) {
      deepest = Math.max(deepest, subscription.level().ordinal());
    }
    Probe probe = hears(Level.INSTRUCTION) ? new EventProbe() : null;
    for (int number = 0; number < kernel.machine().coreCount(); number++) {
      kernel.machine().core(number).setProbe(probe);
    }
  }

  public boolean hears(Level level) {
    return level.ordinal() <= deepest;
  }

  /** Sends an event about a thread. */
  public void emit(UserThread thread, Detail detail) {
    if (!hears(detail.level())) {
      return;
    }
    Event event =
        new Event(kernel.machine().now(), thread.core(), thread.label(), thread.line(), detail);
    for (Subscription subscription : subscriptions) {
      if (detail.level().ordinal() <= subscription.level().ordinal()) {
        subscription.listener().accept(event);
      }
    }
  }

  /** Turns what the cores do into events. */
  private final class EventProbe implements Probe {
    @Override
    public void executing(Context context) {
      emit(owner(context), new Detail.Executed(context.pc()));
    }

    @Override
    public void read(Context context, int address, int value, Access access) {
      emit(owner(context), new Detail.Read(address, value, access));
    }

    @Override
    public void wrote(Context context, int address, int before, int after, Access access) {
      emit(owner(context), new Detail.Wrote(address, before, after, access));
    }

    private UserThread owner(Context context) {
      return Objects.requireNonNull(kernel.threads().peek(context.owner()));
    }
  }
}

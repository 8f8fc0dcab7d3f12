package weft.kernel.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
  private List<Consumer<CoreEvent>> coreWatchers = List.of();
  private boolean watchesCores;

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
    kernel.setProbing(hears(Level.INSTRUCTION) || watchesCores);
  }

  /**
   * Adds a watcher of what the cores and the kernel do. It may look at the kernel but not change
   * it.
   */
  public void watchCores(Consumer<CoreEvent> watcher) {
    List<Consumer<CoreEvent>> more = new ArrayList<>(coreWatchers);
    more.add(watcher);
    setCoreWatchers(more);
  }

  public void stopWatchingCores(Consumer<CoreEvent> watcher) {
    List<Consumer<CoreEvent>> fewer = new ArrayList<>(coreWatchers);
    fewer.remove(watcher);
    setCoreWatchers(fewer);
  }

  private void setCoreWatchers(List<Consumer<CoreEvent>> all) {
    coreWatchers = all;
    watchesCores = !all.isEmpty();
    subscribe(subscriptions);
  }

  public boolean watchesCores() {
    return watchesCores;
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

  public void emit(CoreEvent event) {
    for (Consumer<CoreEvent> watcher : coreWatchers) {
      watcher.accept(event);
    }
  }
}

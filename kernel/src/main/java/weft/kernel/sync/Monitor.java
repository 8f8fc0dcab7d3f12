package weft.kernel.sync;

import java.util.List;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.MonitorStyle;
import weft.kernel.config.QueuePolicy;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;

/**
 * A monitor: a lock around procedures, which a {@link Condition} can hand from thread to thread.
 *
 * <p>Threads that were already inside, and only stepped aside for a signal, wait on the urgent
 * queue. They all go before any newcomer.
 *
 * <p>Monitors nest, and waiting in the inner one keeps the outer one. A thread that ends inside a
 * monitor leaves it.
 */
public final class Monitor extends Lock {
  public static final ObjectType<Monitor> TYPE = new ObjectType<>("monitor", Monitor::new);

  private final WaitQueue urgent = newQueue(QueuePolicy.FIFO);
  private MonitorStyle style = MonitorStyle.HOARE;

  private Monitor(Kernel kernel, int index) {
    super(kernel, index);
  }

  void setStyle(MonitorStyle style) {
    this.style = style;
  }

  public MonitorStyle style() {
    return style;
  }

  /** Returns the fault for a thread that goes on after a Brinch Hansen signal. */
  public static Misuse stillInside(String action) {
    return new Misuse(
        Problem.AFTER_SIGNAL,
        action
            + " after its signal, but in a Brinch Hansen monitor a signal leaves the monitor;"
            + " make the signal the last thing before leaving");
  }

  @Override
  public void release(UserThread caller) {
    if (caller.leftBySignal() == index()) {
      caller.setLeftBySignal(Table.NONE);
    } else if (caller.leftBySignal() != Table.NONE) {
      throw stillInside("leaves " + name());
    } else {
      requireHeld(caller, "leaves " + name());
      super.release(caller);
    }
  }

  @Override
  protected void passOn() {
    if (urgent.hasWaiter()) {
      giveTo(urgent.wakeOne());
    } else {
      super.passOn();
    }
  }

  /**
   * The signal of Hoare and of Brinch Hansen: the signalled threads run next, in order. Hoare's
   * signaller gets the monitor back afterwards; Brinch Hansen's has left.
   */
  void yieldTo(List<UserThread> signalled, UserThread signaller) {
    if (style == MonitorStyle.HOARE && signalled.isEmpty()) {
      return;
    }
    for (int position = 0; position < signalled.size(); position++) {
      urgent.adopt(signalled.get(position), position);
    }
    takeFrom(signaller);
    if (style == MonitorStyle.HOARE) {
      urgent.block(signaller);
    } else {
      signaller.setLeftBySignal(index());
    }
    passOn();
  }

  @Override
  void requireHeld(UserThread caller, String action) {
    if (!isHeldBy(caller)) {
      throw new Misuse(Problem.OUTSIDE_MONITOR, action + " without being inside monitor " + name());
    }
  }

  @Override
  public void holderEnded(UserThread holder, boolean withProcess) {
    takeFrom(holder);
    passOn();
  }

  /** Returns the threads on the urgent queue, for reports. */
  public List<UserThread> urgent() {
    return urgent.waiters.peekAll();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  protected void transferFields(Archive archive) {
    super.transferFields(archive);
    style = archive.constant(style);
  }
}

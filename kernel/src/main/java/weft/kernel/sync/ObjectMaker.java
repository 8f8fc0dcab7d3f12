package weft.kernel.sync;

import java.util.Optional;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.config.Settings;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.ipc.Mailbox;

/** Makes the objects that programs declare or create, under the program's semantics. */
public final class ObjectMaker {
  private ObjectMaker() {}

  /** Returns what is wrong with making this kind of object with this value, or nothing. */
  public static Optional<String> objection(DeclaredObject.Kind kind, int value) {
    return DeclaredObject.objection(kind, value);
  }

  /** Makes an object that has no name yet. A condition starts out with no monitor. */
  public static KernelObject make(
      Kernel kernel, DeclaredObject.Kind kind, int value, Settings settings) {
    QueuePolicy policy = settings.queue();
    KernelObject object =
        switch (kind) {
          case SEMAPHORE, BINARY_SEMAPHORE -> {
            Semaphore semaphore = Semaphore.TYPE.make(kernel, "");
            semaphore.initialize(value, kind == DeclaredObject.Kind.BINARY_SEMAPHORE);
            yield semaphore;
          }
          case MUTEX -> Mutex.TYPE.make(kernel, "");
          case ADAPTIVE_MUTEX -> {
            policy = QueuePolicy.WEAK;
            yield AdaptiveMutex.ADAPTIVE_TYPE.make(kernel, "");
          }
          case MONITOR -> {
            Monitor monitor = Monitor.TYPE.make(kernel, "");
            monitor.setStyle(settings.monitor());
            yield monitor;
          }
          case CONDITION -> {
            Condition condition = Condition.TYPE.make(kernel, "");
            condition.allowSpurious(settings.spurious());
            yield condition;
          }
          case READ_WRITE_LOCK -> {
            policy = policy == QueuePolicy.WEAK ? policy : QueuePolicy.FIFO;
            yield ReadWriteLock.TYPE.make(kernel, "");
          }
          case BARRIER -> {
            Barrier barrier = Barrier.TYPE.make(kernel, "");
            barrier.setParties(value);
            yield barrier;
          }
          case EVENT -> {
            EventFlag event = EventFlag.TYPE.make(kernel, "");
            if (value != 0) {
              event.set();
            }
            yield event;
          }
          case MAILBOX -> {
            Mailbox mailbox = Mailbox.TYPE.make(kernel, "");
            mailbox.setCapacity(value);
            yield mailbox;
          }
          case REGION -> Region.TYPE.make(kernel, "");
        };
    object.setPolicy(policy);
    return object;
  }
}

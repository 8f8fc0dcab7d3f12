package weft.kernel.ipc;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/**
 * A bounded queue of one-word messages. A sender waits while it is full and a receiver while it is
 * empty; with capacity 0, each waits for the other.
 *
 * <p>Invariant: receivers wait only while there is no message and no waiting sender.
 */
public final class Mailbox extends KernelObject {
  public static final ObjectType<Mailbox> TYPE = new ObjectType<>("mailbox", Mailbox::new);

  private final WaitQueue senders = newQueue(QueuePolicy.FIFO);
  private final WaitQueue receivers = newQueue(QueuePolicy.FIFO);
  private final IntList messages = new IntList();
  private int capacity;

  private Mailbox(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void setCapacity(int capacity) {
    this.capacity = capacity;
  }

  public void send(UserThread caller, int message) {
    if (receivers.hasWaiter()) {
      receivers.wakeOne().setResult(message);
    } else if (messages.size() < capacity) {
      messages.add(message);
    } else {
      caller.setWaitKey(message);
      senders.block(caller);
    }
  }

  /** Gives the caller the oldest message as its result, now or once there is one. */
  public void receive(UserThread caller) {
    if (senders.hasWaiter()) {
      messages.add(senders.next().waitKey());
      senders.wakeOne();
    }
    if (messages.isEmpty()) {
      receivers.block(caller);
    } else {
      caller.setResult(messages.removeAt(0));
    }
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return messages.size() + " of " + capacity + " messages";
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.list(messages);
    capacity = archive.word(capacity);
  }
}

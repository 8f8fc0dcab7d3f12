package lab;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/**
 * A bounded queue of messages, on which senders and receivers wait until it is closed.
 *
 * <p>Whoever wakes a waiter finishes its call for it, so no newcomer can take its message or its
 * room. Receivers therefore wait only while the channel is empty, and senders only while it is
 * full. A waiting sender keeps its message as its wait key.
 */
public final class Channel extends KernelObject {
  public static final ObjectType<Channel> TYPE = new ObjectType<>("channel", Channel::new);
  public static final int SENT = 0;
  public static final int CLOSED = -1;

  private final WaitQueue senders = newQueue();
  private final WaitQueue receivers = newQueue();
  private final IntList messages = new IntList();
  private int capacity;
  private boolean closed;

  private Channel(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void setCapacity(int capacity) {
    this.capacity = capacity;
  }

  public void send(UserThread caller, int message) {
    if (closed) {
      caller.setResult(CLOSED);
    } else if (receivers.hasWaiter()) {
      finishFirst(receivers, message);
      caller.setResult(SENT);
    } else if (messages.size() < capacity) {
      messages.add(message);
      caller.setResult(SENT);
    } else {
      caller.setWaitKey(message);
      senders.block(caller);
    }
  }

  public void receive(UserThread caller) {
    if (!messages.isEmpty()) {
      caller.setResult(messages.removeAt(0));
      if (senders.hasWaiter()) {
        messages.add(senders.next().waitKey());
        finishFirst(senders, SENT);
      }
    } else if (closed) {
      caller.setResult(CLOSED);
    } else {
      receivers.block(caller);
    }
  }

  public void close() {
    closed = true;
    while (senders.hasWaiter()) {
      finishFirst(senders, CLOSED);
    }
    while (receivers.hasWaiter()) {
      finishFirst(receivers, CLOSED);
    }
  }

  private static void finishFirst(WaitQueue queue, int result) {
    UserThread waiter = queue.next();
    waiter.setResult(result);
    queue.wake(waiter);
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.list(messages);
    capacity = archive.word(capacity);
    closed = archive.flag(closed);
  }

  @Override
  public String describe() {
    return messages.size() + " of " + capacity + " messages" + (closed ? ", closed" : "");
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}

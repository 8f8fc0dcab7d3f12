package lab;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/** A bounded queue of messages, on which senders and receivers wait until it is closed. */
public final class Channel extends KernelObject {
  public static final ObjectType<Channel> TYPE = new ObjectType<>("channel", Channel::new);
  public static final int SENT = 0;
  public static final int CLOSED = -1;

  private final WaitQueue senders = newQueue();
  private final WaitQueue receivers = newQueue();

  /** Oldest first. An IntList has size(), isEmpty(), add(value) and removeAt(position). */
  private final IntList messages = new IntList();

  private int capacity;

  private Channel(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void setCapacity(int capacity) {
    this.capacity = capacity;
  }

  /** Adds a message, once there is room. The caller's result is SENT or CLOSED. */
  public void send(UserThread caller, int message) {
    throw new UnsupportedOperationException("Channel.send is yours to write");
  }

  /** Takes the oldest message, once there is one. The caller's result is the message or CLOSED. */
  public void receive(UserThread caller) {
    throw new UnsupportedOperationException("Channel.receive is yours to write");
  }

  /** Ends all sending, and lets every waiter go. */
  public void close() {
    throw new UnsupportedOperationException("Channel.close is yours to write");
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.list(messages);
    capacity = archive.word(capacity);
    // List each field that you add here too.
  }

  @Override
  public String describe() {
    return messages.size() + " of " + capacity + " messages";
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}

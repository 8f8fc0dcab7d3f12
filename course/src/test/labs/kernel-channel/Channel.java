package lab;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/** All wait in one queue, and try again after every change. */
public final class Channel extends KernelObject {
  public static final ObjectType<Channel> TYPE = new ObjectType<>("channel", Channel::new);
  public static final int SENT = 0;
  public static final int CLOSED = -1;

  private final WaitQueue queue = newQueue();
  private final IntList messages = new IntList();
  private int room;
  private boolean open = true;

  private Channel(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void setCapacity(int capacity) {
    room = capacity;
  }

  public void send(UserThread caller, int message) {
    if (!open) {
      caller.setResult(CLOSED);
    } else if (room == 0) {
      queue.blockAndRetry(caller);
    } else {
      room--;
      messages.add(message);
      finish(caller, SENT);
    }
  }

  public void receive(UserThread caller) {
    if (!messages.isEmpty()) {
      room++;
      finish(caller, messages.removeAt(0));
    } else if (open) {
      queue.blockAndRetry(caller);
    } else {
      caller.setResult(CLOSED);
    }
  }

  private void finish(UserThread caller, int result) {
    caller.setResult(result);
    queue.wakeAll();
  }

  public void close() {
    open = false;
    queue.wakeAll();
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.list(messages);
    room = archive.word(room);
    open = archive.flag(open);
  }

  @Override
  public String describe() {
    return "";
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}

package weft.kernel.ipc;

import weft.cpu.Console;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/** The driver for console input: how far it has been read, and who waits for more. */
public final class Keyboard extends KernelObject {
  public static final ObjectType<Keyboard> TYPE = new ObjectType<>("device", Keyboard::new);

  /** What a read gives when the input is closed and used up. */
  public static final int END_OF_INPUT = -1;

  private final WaitQueue readers = newQueue();
  private int position;

  private Keyboard(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Gives the caller the next byte as its result, now or once there is one. */
  public void read(UserThread caller) {
    Console console = kernel.machine().console();
    if (position < console.length()) {
      caller.setResult(console.byteAt(position++));
    } else if (console.isClosed()) {
      caller.setResult(END_OF_INPUT);
    } else {
      readers.blockAndRetry(caller);
    }
  }

  /** The user types these bytes. */
  public void type(byte[] bytes) {
    kernel.machine().console().type(bytes);
    interrupt();
  }

  /** The user ends the input. */
  public void close() {
    kernel.machine().console().setClosed(true);
    interrupt();
  }

  /** Drops what was typed and not read, and takes input again, as a new program needs. */
  public void reopen() {
    position = kernel.machine().console().length();
    kernel.machine().console().setClosed(false);
  }

  private void interrupt() {
    readers.wakeAll();
    kernel.dispatcher().rouseCores();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return "";
  }

  @Override
  protected void transferFields(Archive archive) {
    position = archive.word(position);
  }
}

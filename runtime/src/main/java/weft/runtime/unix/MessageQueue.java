package weft.runtime.unix;

import java.util.Arrays;
import java.util.stream.IntStream;
import weft.cpu.isa.Registers;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.ObjectType;

/**
 * A bounded queue of messages, each with a type by which a receiver can pick it. In the words, a
 * message is its type, its length and its text.
 */
public final class MessageQueue extends Node {
  public static final ObjectType<MessageQueue> TYPE =
      new ObjectType<>("message queue", MessageQueue::new);

  /** The most bytes of text in one queue, as in Linux. */
  public static final int CAPACITY = 16_384;

  /** A receiver takes any type but the one that it names. */
  public static final int EXCEPT = 2;

  /** A receiver takes the start of a message that is too long for it. */
  public static final int CUT = 4;

  public static final int NO_WAIT = 1;
  private static final int HEADER = 2;

  private int mostMessages;
  private int messages;

  private MessageQueue(Kernel kernel, int index) {
    super(kernel, index);
  }

  /**
   * Makes a queue.
   *
   * @param size in the low half the most messages, or 0 for as many as fit; in the high, the note
   */
  public static MessageQueue make(Kernel kernel, String name, int size) {
    MessageQueue queue = TYPE.make(kernel, name);
    queue.mostMessages = (char) size;
    queue.setNote(size >>> Short.SIZE);
    return queue;
  }

  @Override
  public int size() {
    return messages;
  }

  public int mostMessages() {
    return mostMessages;
  }

  public int bytes() {
    return words.size() - HEADER * messages;
  }

  public int send(UserThread caller, int type, int[] text, int flags) {
    boolean full =
        mostMessages > 0
            ? messages >= mostMessages
            : messages >= CAPACITY || bytes() + text.length > CAPACITY;
    if (full) {
      return await(givers, caller, (flags & NO_WAIT) == 0);
    }
    if (!mayGrowTo(words.size() + HEADER + text.length)) {
      return UnixError.NO_MEMORY;
    }
    words.add(type);
    words.add(text.length);
    Arrays.stream(text).forEach(words::add);
    messages++;
    takers.wakeAll();
    return 0;
  }

  /** Copies a message's text to an address. Returns its length, and leaves its type in a1. */
  public int receive(UserMemory caller, int type, int address, int most, int flags) {
    int at = pick(type, (flags & EXCEPT) != 0);
    if (at < 0) {
      return await(takers, caller.thread(), (flags & NO_WAIT) == 0);
    }
    if (words.get(at + 1) > most && (flags & CUT) == 0) {
      return UnixError.TOO_LONG;
    }
    caller.thread().context().registers()[Registers.A1] = words.removeAt(at);
    int length = words.removeAt(at);
    int[] text = IntStream.range(0, length).map(unused -> words.removeAt(at)).toArray();
    messages--;
    givers.wakeAll();
    for (int offset = 0; offset < Math.min(length, most); offset++) {
      caller.store(address + offset, text[offset]);
    }
    return Math.min(length, most);
  }

  /** Type 0 is any, and minus n is the lowest type up to n. Among equals, the oldest goes first. */
  private int pick(int type, boolean except) {
    int best = -1;
    for (int at = 0; at < words.size(); at += HEADER + words.get(at + 1)) {
      int own = words.get(at);
      if (type == 0 || (type > 0 && (own == type) != except)) {
        return at;
      }
      if (type < 0 && own <= -(long) type && (best < 0 || own < words.get(best))) {
        best = at;
      }
    }
    return best;
  }

  @Override
  public String nameFor(UserThread waiter) {
    int type = waiter.context().registers()[Registers.A2];
    if (!isTaker(waiter)) {
      return "room in " + name();
    }
    return "a message " + (type > 0 ? "of type " + type + " " : "") + "from " + name();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return messages + (messages == 1 ? " message" : " messages");
  }

  @Override
  protected void transferFields(Archive archive) {
    super.transferFields(archive);
    mostMessages = archive.word(mostMessages);
    messages = archive.word(messages);
  }
}

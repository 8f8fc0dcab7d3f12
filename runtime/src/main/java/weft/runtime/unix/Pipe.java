package weft.runtime.unix;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.ObjectType;

/**
 * A bounded buffer of bytes between open files. A reader waits while it is empty, and sees the end
 * of the input only when every write end is closed.
 */
public final class Pipe extends Node {
  public static final ObjectType<Pipe> TYPE = new ObjectType<>("pipe", Pipe::new);
  public static final int CAPACITY = 1 << 16;

  /** The ends that were opened while there was no other end, and have seen none since. */
  private final IntList lonely = new IntList();

  private int readers;
  private int writers;

  private Pipe(Kernel kernel, int index) {
    super(kernel, index);
  }

  int read(UserMemory caller, int address, int most, boolean waits) {
    if (words.isEmpty() && writers > 0 && most > 0) {
      return await(takers, caller.thread(), waits);
    }
    int count = Math.min(most, words.size());
    for (int offset = 0; offset < count; offset++) {
      caller.store(address + offset, words.removeAt(0));
    }
    givers.wakeAll();
    return count;
  }

  /** Writes all of a text or none, so that the texts of two writers never mix. */
  int write(UserThread caller, int[] text, boolean waits) {
    if (readers == 0 && text.length > 0) {
      return UnixError.BROKEN_PIPE;
    }
    if (!words.isEmpty() && words.size() + text.length > CAPACITY) {
      return await(givers, caller, waits);
    }
    if (!mayGrowTo(words.size() + text.length)) {
      return UnixError.NO_SPACE;
    }
    Arrays.stream(text).forEach(words::add);
    takers.wakeAll();
    return 0;
  }

  boolean hasReader() {
    return readers > 0;
  }

  void opened(OpenFile end) {
    readers += end.reads() ? 1 : 0;
    writers += end.writes() ? 1 : 0;
    if (readers > 0 && writers > 0) {
      lonely.clear();
      wakeAll();
    } else if (end.reads() || end.writes()) {
      lonely.addSorted(end.index());
    }
  }

  /** Waits until the other end has been opened too, as opening a FIFO does. */
  int awaitOtherEnd(UserThread caller, OpenFile end) {
    return lonely.contains(end.index()) ? await(end.reads() ? takers : givers, caller, true) : 0;
  }

  void closed(OpenFile end) {
    readers -= end.reads() ? 1 : 0;
    writers -= end.writes() ? 1 : 0;
    lonely.removeValue(end.index());
    if (readers + writers == 0) {
      words.clear();
    }
    wakeAll();
  }

  /** Returns the threads whose processes have the other end open. */
  @Override
  public List<ThreadLabel> holdersFor(UserThread waiter) {
    boolean reads = isTaker(waiter);
    return threadsOf(
        process ->
            Descriptors.of(process).peekAll().stream()
                .anyMatch(
                    index ->
                        kernel.objects().peek(index) instanceof OpenFile end
                            && end.isOn(this)
                            && (reads ? end.writes() : end.reads())));
  }

  @Override
  public String waitOf(UserThread waiter) {
    boolean reads = isTaker(waiter);
    String open =
        holdersFor(waiter).stream().map(ThreadLabel::name).collect(Collectors.joining(" and "));
    if (open.isEmpty()) {
      return "waits for " + nameFor(waiter);
    }
    return reads
        ? "waits to read " + name() + ", whose write end is still open in " + open
        : "waits to write " + name() + ", which is full, and whose read end is open in " + open;
  }

  @Override
  public String nameFor(UserThread waiter) {
    boolean reads = isTaker(waiter);
    if (readers == 0 || writers == 0) {
      return "somebody to open " + name() + " for " + (reads ? "writing" : "reading");
    }
    return (reads ? "input from " : "room in ") + name();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return words.size() + " bytes";
  }

  @Override
  protected void transferFields(Archive archive) {
    super.transferFields(archive);
    archive.list(lonely);
    readers = archive.word(readers);
    writers = archive.word(writers);
  }
}

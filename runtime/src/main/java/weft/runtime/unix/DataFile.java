package weft.runtime.unix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import weft.cpu.memory.Segment;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.ThreadLabel;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.sync.ObjectType;

/**
 * A file, held in memory. Each of its bytes is a word, as in a process. Once it has been mapped,
 * its first words live in a {@link SharedSegment}; System V's shared memory is such a file.
 */
public final class DataFile extends Node {
  public static final ObjectType<DataFile> TYPE = new ObjectType<>("file", DataFile::new);

  /** The two devices. Both swallow what is written, and the second reads as endless zeroes. */
  static final String NULL = "/dev/null";

  static final String ZERO = "/dev/zero";

  private static final int PAGE = 4096;

  private final FileLocks locks = new FileLocks();
  private String path = "";
  private int mapping = Table.NONE;

  /** The size of System V's shared memory, whose words are only ever in the segment. */
  private int unwritten;

  private DataFile(Kernel kernel, int index) {
    super(kernel, index);
  }

  static DataFile make(Kernel kernel, String path) {
    DataFile file = TYPE.make(kernel, path);
    file.path = path;
    return file;
  }

  /** Makes System V's shared memory, which has no path. */
  public static DataFile makeMemory(Kernel kernel, String name, int size) {
    DataFile memory = TYPE.make(kernel, name);
    memory.unwritten = size;
    return memory;
  }

  /** Returns the path under which it was made, by which the checker knows it. */
  String path() {
    return path;
  }

  @Override
  public int size() {
    if (unwritten > 0) {
      return unwritten;
    }
    kernel.noteTextRead(path);
    return words.size();
  }

  /** Copies up to so many words from a position to an address, and returns how many there were. */
  int read(UserMemory caller, int position, int address, int most) {
    int count = path.equals(ZERO) ? most : Math.max(0, Math.min(most, size() - position));
    mapFor(caller, position);
    for (int offset = 0; offset < count; offset++) {
      int at = position + offset;
      int word = path.equals(ZERO) ? 0 : words.get(at);
      caller.store(address + offset, isMapped(at) ? caller.load(segment().start() + at) : word);
    }
    unmapFor(caller, position);
    return count;
  }

  /** Writes at a position, or with a negative one at the end. Returns where it left off. */
  int write(UserMemory caller, int position, int[] text) {
    int start = position < 0 ? words.size() : position;
    if (path.equals(NULL) || path.equals(ZERO) || text.length == 0) {
      return start;
    }
    if (resize(Math.max(words.size(), (long) start + text.length)) < 0) {
      kernel.events().emit(caller.thread(), new Detail.FileRefused(path, true));
      return UnixError.NO_SPACE;
    }
    mapFor(caller, start);
    for (int offset = 0; offset < text.length; offset++) {
      if (isMapped(start + offset)) {
        caller.store(segment().start() + start + offset, text[offset]);
      } else {
        words.set(start + offset, text[offset]);
      }
    }
    unmapFor(caller, start);
    return start + text.length;
  }

  /** The checker sees only what goes through the MMU, so the caller borrows the mapping. */
  private void mapFor(UserMemory caller, int position) {
    if (isMapped(position)) {
      caller.thread().process().attachAgain(shared());
    }
  }

  private void unmapFor(UserMemory caller, int position) {
    if (isMapped(position)) {
      caller.thread().process().detach(segment().start());
    }
  }

  /** Cuts the file short, or fills it up with zeroes. */
  public int resize(long size) {
    if (size < 0 || !mayGrowTo(size)) {
      return size < 0 ? UnixError.INVALID : UnixError.NO_SPACE;
    }
    while (words.size() > size) {
      words.removeAt(words.size() - 1);
    }
    while (words.size() < size) {
      words.add(0);
    }
    return 0;
  }

  /** Maps at least so many words into the caller's process, in whole pages. Gives the address. */
  public int map(UserMemory caller, int length) {
    int size = size();
    if (mapping == Table.NONE) {
      int wanted = Math.min(Math.max(1, Math.max(length, size)), SharedSegment.MAX_WORDS);
      SharedSegment made =
          length > wanted ? null : SharedSegment.open(kernel, 0, (wanted + PAGE - 1) / PAGE * PAGE);
      if (made == null) {
        return UnixError.NO_MEMORY;
      }
      made.retain();
      mapping = made.index();
    }
    if (length > segment().length()) {
      return UnixError.NO_MEMORY;
    }
    caller.thread().process().attachAgain(shared());
    shared().mappedBy(caller.thread());
    for (int at = 0; at < words.size() && isMapped(at); at++) {
      if (words.get(at) != 0) {
        caller.store(segment().start() + at, words.get(at));
        words.set(at, 0);
      }
    }
    return segment().start();
  }

  /** Returns how often it is mapped, in all processes. */
  public int attachments() {
    return kernel.processes().survey().stream().mapToInt(each -> each.timesAttached(mapping)).sum();
  }

  private SharedSegment shared() {
    return (SharedSegment) kernel.objects().get(mapping);
  }

  private Segment segment() {
    return shared().segment();
  }

  private boolean isMapped(int position) {
    return mapping != Table.NONE && position < segment().length();
  }

  /** Returns all its words, for whoever copies the file out when the program has ended. */
  public int[] contents() {
    return IntStream.range(0, words.size())
        .map(at -> isMapped(at) ? segment().read(segment().start() + at) : words.get(at))
        .toArray();
  }

  /** Takes, changes or gives up a lock. Asking gives 0, or twice a rival's pid and its mode. */
  int lock(UserThread caller, FileLocks.Lock lock, boolean waits) {
    List<FileLocks.Lock> rivals = locks.rivalsOf(lock);
    if (lock.mode().compareTo(FileLocks.Mode.NONE) > 0) {
      return rivals.isEmpty()
          ? 0
          : 2 * Math.abs(rivals.get(0).owner()) + rivals.get(0).mode().ordinal();
    }
    if (rivals.isEmpty()) {
      locks.set(lock);
      wakeAll();
      return 0;
    }
    int result = await(takers, caller, waits);
    caller.setWaitKey(waits ? lock.owner() : 0);
    return result;
  }

  void unlock(int owner) {
    if (locks.owners().contains(owner)) {
      locks.set(FileLocks.Lock.none(owner));
      wakeAll();
    }
  }

  @Override
  public List<ThreadLabel> holders() {
    return threadsOf(process -> locks.owners().stream().anyMatch(owner -> owns(process, owner)));
  }

  @Override
  public List<ThreadLabel> holdersFor(UserThread waiter) {
    List<Integer> others = new ArrayList<>(locks.owners());
    others.removeIf(owner -> owner == waiter.waitKey());
    return threadsOf(process -> others.stream().anyMatch(owner -> owns(process, owner)));
  }

  private static boolean owns(UserProcess process, int owner) {
    return owner == -process.pid()
        || (owner >= 0 && Descriptors.of(process).peekAll().contains(owner));
  }

  @Override
  public String nameFor(UserThread waiter) {
    return "the lock on " + name();
  }

  @Override
  protected void freed() {
    if (mapping != Table.NONE) {
      shared().releaseMemory();
    }
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return words.size() + " bytes" + (locks.owners().isEmpty() ? "" : ", locked");
  }

  @Override
  protected void transferFields(Archive archive) {
    super.transferFields(archive);
    path = archive.text(path);
    mapping = archive.word(mapping);
    unwritten = archive.word(unwritten);
    locks.transfer(archive);
  }
}

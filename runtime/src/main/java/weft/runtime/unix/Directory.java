package weft.runtime.unix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.exe.Disk;
import weft.kernel.process.UserProcess;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/**
 * The paths of all files, and the keys and ids of all System V objects. It is made when a job first
 * needs it, and all in it goes when the last job that used it is reaped.
 */
public final class Directory extends KernelObject {
  public static final ObjectType<Directory> TYPE = new ObjectType<>("directory", Directory::new);

  /** Ids count up and start again, so that one which was just removed names nothing. */
  public static final int IDS = 1 << 13;

  // A node's note is its mode, as stat gives it.
  public static final int KIND_BITS = 0xF000;
  public static final int FIFO = 0x1000;
  private static final int FOLDER = 0x4000;
  private static final int FILE_MODE = 0x81A4;
  private static final int FOLDER_MODE = 0x41ED;

  /** A file has a path and the id 0. A System V object has an id, and a key that may be empty. */
  private record Entry(String name, int id, int node) {}

  private final List<Entry> entries = new ArrayList<>();
  private int lastId;

  private Directory(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Returns the files, for the first process of a job. Jobs that run together share them. */
  public static Directory of(UserProcess first) {
    return UnixProcess.of(first).directory();
  }

  /** Like {@link #of}, but it makes none. */
  public static Optional<Directory> peekOf(UserProcess first) {
    return UnixProcess.of(first).peekDirectory();
  }

  /** Adds the files of a disk, but for those whose paths are taken. */
  void load(Disk disk) {
    disk.files()
        .forEach(
            (path, bytes) -> {
              if (entry(at(Storage.plain(path))) == null) {
                Node node = add(Storage.plain(path), path.endsWith("/") ? FOLDER_MODE : FILE_MODE);
                bytes.chars().forEach(node.words::add);
              }
            });
  }

  static boolean isFolder(Node node) {
    return node instanceof DataFile && (node.note() & KIND_BITS) == FOLDER;
  }

  /** These are there from the start, and get a node when a program first asks for one. */
  private static boolean isUsualFolder(String path) {
    return Set.of(".", "..", "/", "/tmp", "/var", "/var/tmp", "/dev", "/dev/shm").contains(path);
  }

  private @Nullable Entry entry(Predicate<Entry> test) {
    return entries.stream().filter(test).findFirst().orElse(null);
  }

  private @Nullable Node node(Predicate<Entry> test) {
    Entry entry = entry(test);
    return entry == null ? null : (Node) kernel.objects().get(entry.node);
  }

  private static Predicate<Entry> at(String path) {
    return entry -> entry.id == 0 && entry.name.equals(path);
  }

  public @Nullable Node find(String path) {
    if (path.equals(DataFile.NULL) || path.equals(DataFile.ZERO)) {
      return newNode(path, FILE_MODE);
    }
    Node node = node(at(path));
    return node == null && isUsualFolder(path) ? newNode(path, FOLDER_MODE) : node;
  }

  /** Returns why nothing can be put at a path that is free, or 0. */
  public int objectionTo(String path) {
    Node folder = node(at(Storage.folderOf(path)));
    if (folder == null ? !isUsualFolder(Storage.folderOf(path)) : !isFolder(folder)) {
      return UnixError.NO_SUCH_NAME;
    }
    return isFull() ? UnixError.NO_SPACE : 0;
  }

  public boolean isFull() {
    return entries.size() >= Storage.MOST_NAMES;
  }

  /** Makes a file, a folder or a FIFO, as the mode says. */
  public Node add(String path, int mode) {
    Node node = newNode(path, mode);
    enter(path, 0, node);
    return node;
  }

  private Node newNode(String path, int mode) {
    Node node =
        (mode & KIND_BITS) == FIFO
            ? Pipe.TYPE.make(kernel, "FIFO " + path)
            : DataFile.make(kernel, path);
    node.setNote(mode);
    return node;
  }

  private void enter(String name, int id, Node node) {
    node.retain();
    if (!name.isEmpty()) {
      node.makeFindable();
    }
    entries.add(new Entry(name, id, node.index()));
    entries.sort(Comparator.comparing(Entry::name).thenComparingInt(Entry::id));
  }

  private void leave(Entry entry) {
    entries.remove(entry);
    kernel.objects().get(entry.node).release();
  }

  /** Gives a file another path, or with null takes its path away. It lives on while it is open. */
  public int rename(String from, @Nullable String to) {
    Entry entry = entry(at(from));
    if (entry == null || from.equals(to)) {
      return entry == null ? UnixError.NO_SUCH_NAME : 0;
    }
    if (entry(other -> other.id == 0 && Storage.folderOf(other.name).equals(from)) != null) {
      return UnixError.NOT_EMPTY;
    }
    if (to != null) {
      int objection = entry(at(to)) == null ? objectionTo(to) : rename(to, null);
      if (objection < 0) {
        return objection;
      }
      enter(to, 0, (Node) kernel.objects().get(entry.node));
    }
    leave(entry);
    return 0;
  }

  /** Returns the id of the System V object with this key, or 0. */
  public int idOf(String key) {
    Entry entry = entry(each -> each.id != 0 && !key.isEmpty() && each.name.equals(key));
    return entry == null ? 0 : entry.id;
  }

  public @Nullable Node find(int id) {
    return node(entry -> id != 0 && entry.id == id);
  }

  /** Like {@link #find(int)}, for reports. */
  public @Nullable Node peek(int id) {
    Entry entry = entry(each -> id != 0 && each.id == id);
    return entry == null ? null : (Node) kernel.objects().peek(entry.node);
  }

  /** Returns the id that the next System V object will get. */
  public int nextId() {
    int id = lastId;
    do {
      id = id % (IDS - 1) + 1;
    } while (peek(id) != null);
    return id;
  }

  public int add(String key, Node node) {
    lastId = nextId();
    enter(key, lastId, node);
    return lastId;
  }

  /** Frees an object's key, and leaves it its id. */
  public void forgetKey(int id) {
    entries.replaceAll(entry -> entry.id == id ? new Entry("", id, entry.node) : entry);
  }

  /**
   * Removes a System V object, and fails the calls that wait on it.
   *
   * @param shows whether the program can tell such a call from one that came too late
   */
  public void remove(int id, boolean shows) {
    for (WaitQueue queue : Objects.requireNonNull(find(id)).queues()) {
      if (!shows || queue.size() > 0) {
        queue.failAll(UnixError.REMOVED);
      }
    }
    leave(Objects.requireNonNull(entry(entry -> entry.id == id)));
  }

  void processEnded(int pid) {
    entries.forEach(entry -> ((Node) kernel.objects().get(entry.node)).processEnded(pid));
  }

  /** Returns the files, pipes, queues and semaphores that a process can use, for reports. */
  public static List<KernelObject> inReachOf(Kernel kernel, UserProcess process) {
    Stream<@Nullable KernelObject> named =
        Optional.ofNullable(kernel.processes().peek(process.job() - 1))
            .flatMap(Directory::peekOf)
            .stream()
            .flatMap(directory -> directory.entries.stream())
            .filter(entry -> entry.id != 0)
            .map(entry -> kernel.objects().peek(entry.node));
    List<KernelObject> objects = new ArrayList<>();
    Stream.concat(named, Descriptors.of(process).peekAll().stream().map(kernel.objects()::peek))
        .forEach(
            object -> {
              if (object instanceof SemaphoreSet set) {
                IntStream.range(0, set.size())
                    .forEach(each -> objects.add(Objects.requireNonNull(set.peek(each))));
              } else if (object instanceof OpenFile file) {
                objects.add(file.peekNode());
              } else if (object instanceof MessageQueue) {
                objects.add(object);
              }
            });
    return objects.stream().distinct().toList();
  }

  /** Returns the bytes of each plain file, by its path. */
  public Map<String, byte[]> contents() {
    Map<String, byte[]> contents = new TreeMap<>();
    for (Entry entry : entries) {
      if (entry.id == 0
          && kernel.objects().peek(entry.node) instanceof DataFile file
          && !isFolder(file)) {
        contents.put(entry.name, Storage.bytesOf(file.contents()));
      }
    }
    return contents;
  }

  @Override
  public boolean isMeetingPointOfJobs() {
    return true;
  }

  @Override
  protected void freed() {
    List.copyOf(entries).forEach(this::leave);
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return entries.size() + " names";
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.items(
        entries,
        new Entry("", 0, 0),
        entry ->
            new Entry(archive.text(entry.name), archive.word(entry.id), archive.word(entry.node)));
    lastId = archive.word(lastId);
  }
}

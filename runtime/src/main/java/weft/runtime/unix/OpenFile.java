package weft.runtime.unix;

import java.util.Objects;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;

/**
 * One opening of a file or a pipe. The descriptors that {@code dup} and {@code fork} make from it
 * share it, and so share its position.
 */
public final class OpenFile extends KernelObject {
  public static final ObjectType<OpenFile> TYPE = new ObjectType<>("open file", OpenFile::new);

  // The flags have Linux's values.
  public static final int WRITE_ONLY = 0x1;
  public static final int READ_WRITE = 0x2;
  public static final int CREATE = 0x40;
  public static final int EXCLUSIVE = 0x80;
  public static final int TRUNCATE = 0x200;
  public static final int APPEND = 0x400;
  public static final int NO_WAIT = 0x800;
  public static final int ONLY_LOOK = 0x200000;

  private int node;
  private int flags;
  private int position;

  private OpenFile(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Opens a node in a process that has a free descriptor, and returns that or an error. */
  public static int open(Kernel kernel, UserProcess process, Node node, int flags) {
    boolean writes = (flags & (WRITE_ONLY | READ_WRITE)) != 0;
    if (node instanceof Pipe pipe
        && (flags & (WRITE_ONLY | NO_WAIT)) == (WRITE_ONLY | NO_WAIT)
        && !pipe.hasReader()) {
      return UnixError.NO_READER_YET;
    }
    if (writes && Directory.isFolder(node)) {
      return UnixError.IS_FOLDER;
    }
    OpenFile file = TYPE.make(kernel, node.name());
    file.node = node.index();
    file.flags = flags & ~(CREATE | EXCLUSIVE | TRUNCATE);
    node.retain();
    if (node instanceof Pipe pipe) {
      pipe.opened(file);
    } else if (node instanceof DataFile data && (flags & TRUNCATE) != 0) {
      data.resize(0);
    }
    return Descriptors.of(process).open(file);
  }

  public Node node() {
    return (Node) kernel.objects().get(node);
  }

  /** Like {@link #node}, for reports. */
  public Node peekNode() {
    return (Node) Objects.requireNonNull(kernel.objects().peek(node));
  }

  boolean isOn(Node other) {
    return node == other.index();
  }

  public int flags() {
    return flags;
  }

  public void setFlags(int wanted) {
    flags = (flags & ~(APPEND | NO_WAIT)) | (wanted & (APPEND | NO_WAIT));
  }

  boolean reads() {
    return (flags & (WRITE_ONLY | ONLY_LOOK)) == 0;
  }

  public boolean writes() {
    return (flags & (WRITE_ONLY | READ_WRITE)) != 0;
  }

  private boolean waits() {
    return (flags & NO_WAIT) == 0;
  }

  /** Reads up to so many words to an address, and returns how many that was. */
  public int read(UserMemory caller, int address, int most) {
    if (!reads() || Directory.isFolder(node())) {
      return reads() ? UnixError.IS_FOLDER : UnixError.BAD_DESCRIPTOR;
    }
    if (node() instanceof Pipe pipe) {
      return pipe.read(caller, address, most, waits());
    }
    int count = ((DataFile) node()).read(caller, position, address, most);
    position += count;
    return count;
  }

  /** Returns whether what is written here must be kept. The checker forgets what nobody reads. */
  boolean keepsText() {
    return node() instanceof DataFile file ? kernel.keepsText(file.path()) : kernel.keepsText("");
  }

  /** Writes all of a text, and returns 0 or an error. */
  int write(UserMemory caller, int[] text) {
    if (node() instanceof Pipe pipe) {
      return pipe.write(caller.thread(), text, waits());
    }
    int end = ((DataFile) node()).write(caller, (flags & APPEND) != 0 ? -1 : position, text);
    position = end < 0 || text.length == 0 ? position : end;
    return Math.min(end, 0);
  }

  /** Moves by an offset from the start (0), the position (1) or the end (2). */
  public int seek(int offset, int from) {
    if (!(node() instanceof DataFile file)) {
      return UnixError.CANNOT_SEEK;
    }
    int size = file.size();
    long target = (long) offset + (from == 0 ? 0 : from == 1 ? position : size);
    if (from < 0 || from > 2 || target < 0 || target > Integer.MAX_VALUE) {
      return UnixError.INVALID;
    }
    position = (int) target;
    return position;
  }

  public int awaitOtherEnd(UserThread caller) {
    return node() instanceof Pipe pipe && waits() ? pipe.awaitOtherEnd(caller, this) : 0;
  }

  /** Locks a range for this open file, or for the caller's process. Length 0 has no end. */
  public int lock(
      UserThread caller,
      boolean forProcess,
      FileLocks.Mode mode,
      int start,
      int length,
      boolean waits) {
    if (!(node() instanceof DataFile file) || start < 0 || length < 0) {
      return UnixError.INVALID;
    }
    if (forProcess
        && (mode == FileLocks.Mode.SHARED
            ? !reads()
            : mode == FileLocks.Mode.EXCLUSIVE && !writes())) {
      return UnixError.BAD_DESCRIPTOR;
    }
    int end = length == 0 || start + length < 0 ? Integer.MAX_VALUE : start + length;
    int owner = forProcess ? -caller.pid() : index();
    return file.lock(caller, new FileLocks.Lock(owner, mode, start, end), waits);
  }

  /** A process loses its locks on a file when it closes any descriptor of that file. */
  void closedBy(int pid) {
    if (node() instanceof DataFile file && (flags & ONLY_LOOK) == 0) {
      file.unlock(-pid);
    }
    release();
  }

  @Override
  protected void freed() {
    if (node() instanceof Pipe pipe) {
      pipe.closed(this);
    } else {
      ((DataFile) node()).unlock(index());
    }
    node().release();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return "at " + position;
  }

  @Override
  protected void transferFields(Archive archive) {
    node = archive.word(node);
    flags = archive.word(flags);
    position = archive.word(position);
  }
}

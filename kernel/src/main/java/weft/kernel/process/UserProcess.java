package weft.kernel.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.cpu.memory.AddressSpace;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.Subsystem;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.exe.Variable;
import weft.kernel.fault.Failure;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.state.Part;
import weft.kernel.state.Table;

/**
 * A process control block (PCB): an address space, handles, and a place in the family tree. What
 * belongs to each of its threads, such as the registers, is in a {@link UserThread}.
 *
 * <p>A process that has ended is a zombie until its parent collects the status. A zombie owns
 * nothing, except that one the user started keeps its data segment for the final report.
 */
public final class UserProcess implements Part {
  /** The parent of a process that the user started. */
  public static final int USER = 0;

  /** The parent of a process whose real parent has ended. */
  public static final int ORPHANED = -1;

  private static final int[] NO_WORDS = {};

  private final Kernel kernel;
  private final int pid;
  private int parent;
  private int job;
  private int image;
  private boolean ended;
  private int status;
  private AddressSpace space;
  private Heap heap;
  private final Handles handles;
  private final Handles commonHandles;
  private final IntList attached = new IntList();
  private final Threads threads = new Threads();
  private final ProcessAttachment attachment;

  /** The object that the process waits on for its children. */
  private int childEnd = Table.NONE;

  private @Nullable Failure failure;

  /** Makes a blank block, which the loader or {@link #transfer} fills in. */
  public UserProcess(Kernel kernel, int index) {
    this.kernel = kernel;
    this.pid = index + 1;
    this.handles = new Handles(kernel, this);
    this.commonHandles = new Handles(kernel, this);
    this.attachment = Subsystem.installed().attachTo(kernel, this);
    this.space = new AddressSpace(NO_WORDS, NO_WORDS, dataSegment(NO_WORDS), address -> null);
    this.heap = new Heap(space);
  }

  private static Segment dataSegment(int[] words) {
    return Segment.writable(Layout.DATA, words.clone());
  }

  void begin(int parent, int job, int childEnd) {
    this.parent = parent;
    this.job = job;
    this.childEnd = childEnd;
  }

  /** Gives the process a program, and a fresh address space with an empty heap. */
  void load(int imageNumber) {
    image = imageNumber;
    map(dataSegment(image().executable().data()));
  }

  /** Gives the process a copy of its parent's memory. */
  void copyMemory(UserProcess original) {
    image = original.image;
    map(original.space.data().copy());
    heap.copyFrom(original.heap);
    attachment.forkedFrom(original);
    for (int index : original.attached.toArray()) {
      attachAgain((SharedSegment) kernel.objects().get(index));
    }
  }

  private void map(Segment data) {
    Executable program = image().executable();
    space = new AddressSpace(program.code(), program.constants(), data, this::borrowed);
    space.protect(program.zones());
    heap = new Heap(space);
  }

  private @Nullable Segment borrowed(int address) {
    if (Layout.isStack(address)) {
      for (UserThread thread : kernel.threads().all()) {
        if (thread.pid() == pid && thread.id() == Layout.stackOwner(address)) {
          return thread.context().stack();
        }
      }
      return null;
    }
    for (int index = 0; index < attached.size(); index++) {
      if (kernel.objects().get(attached.get(index)) instanceof SharedSegment shared
          && shared.segment().contains(address)) {
        return shared.segment();
      }
    }
    return null;
  }

  /** Maps a shared segment, unless it is mapped already. */
  public void attach(SharedSegment shared) {
    if (!attached.contains(shared.index())) {
      attachAgain(shared);
    }
  }

  /** Maps a shared segment, until each such call has had its {@link #detach}. */
  public void attachAgain(SharedSegment shared) {
    attached.addSorted(shared.index());
    shared.retain();
  }

  public void detach(int address) {
    for (int index : attached.toArray()) {
      if (kernel.objects().get(index) instanceof SharedSegment shared
          && shared.segment().start() == address) {
        attached.removeValue(index);
        shared.releaseMemory();
        return;
      }
    }
  }

  public int timesAttached(int segment) {
    return (int) Arrays.stream(attached.toArray()).filter(index -> index == segment).count();
  }

  /** Gives back every object and shared segment. */
  void releaseObjects() {
    handles.closeAll();
    while (!attached.isEmpty()) {
      kernel.objects().get(attached.removeAt(0)).release();
    }
    threads.release(kernel);
    attachment.programEnded();
  }

  void end(int exitStatus) {
    ended = true;
    status = exitStatus;
    attachment.ended();
    kernel.objects().get(childEnd).release();
    childEnd = Table.NONE;
    map(parent == USER ? space.data() : dataSegment(NO_WORDS));
  }

  public int pid() {
    return pid;
  }

  /** Returns the parent's pid, {@link #USER} or {@link #ORPHANED}. */
  public int parent() {
    return parent;
  }

  void orphan() {
    parent = ORPHANED;
  }

  /** Returns the pid of the process that the user started, of which this is a descendant. */
  public int job() {
    return job;
  }

  public Image image() {
    return kernel.images().get(image);
  }

  public int imageNumber() {
    return image;
  }

  public boolean hasEnded() {
    return ended;
  }

  public int status() {
    return status;
  }

  public AddressSpace space() {
    return space;
  }

  public Heap heap() {
    return heap;
  }

  public Handles handles() {
    return handles;
  }

  /** Returns the handles of the whole job, if this is its first process. */
  Handles commonHandles() {
    return commonHandles;
  }

  public Threads threads() {
    return threads;
  }

  public ProcessAttachment attachment() {
    return attachment;
  }

  Ending childEnd() {
    return (Ending) kernel.objects().get(childEnd);
  }

  /** Returns the words of memory that only this process has. */
  public int privateWords() {
    return space.data().length() + heap.footprint();
  }

  /** Returns the data segment and the heap blocks. */
  public List<Segment> privateSegments() {
    List<Segment> segments = new ArrayList<>();
    segments.add(space.data());
    segments.addAll(heap.blocks());
    return segments;
  }

  /**
   * Returns the first failure in this process's job, if it is the process that the user started.
   */
  public Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  void noteFailure(Failure first) {
    if (failure == null) {
      failure = first;
    }
  }

  /** Returns the global variable, or the named heap block, that holds this address. */
  public Optional<Variable> variableAt(int address) {
    DebugInfo debug = image().executable().debug();
    Segment block = Layout.isHeap(address) ? space.find(address) : null;
    if (block == null) {
      return debug.variableAt(address);
    }
    int tag = heap.tagOf(block.start());
    return tag >= 1 && tag <= debug.blocks().size()
        ? Optional.of(debug.blocks().get(tag - 1).at(block.start()))
        : Optional.empty();
  }

  /** Returns what the program calls the heap block that starts here. */
  public String blockName(int start) {
    return variableAt(start).map(Variable::name).orElse("an allocated block");
  }

  /** Returns what the program calls this word, such as {@code buffer[2]}. */
  public String nameOf(int address) {
    Optional<Variable> variable = variableAt(address);
    if (variable.isPresent()) {
      return variable.get().nameOf(address);
    }
    if (Layout.isShared(address)) {
      int number = (address - Layout.SHARED) / Layout.SHARED_SPACING;
      return sharedNameOf(address)
          .orElse(
              "shared" + (number == 0 ? "" : number) + "[" + address % Layout.SHARED_SPACING + "]");
    }
    if (Layout.isStack(address)) {
      int owner = Layout.stackOwner(address);
      return "stack" + owner + "[" + (Layout.stackTop(owner) - 1 - address) + "]";
    }
    return (Layout.isHeap(address) ? "heap[0x" : "[0x") + Integer.toHexString(address) + "]";
  }

  /** Returns what the program calls a word of shared memory, if that is known. */
  public Optional<String> sharedNameOf(int address) {
    for (int index : attached.toArray()) {
      if (kernel.objects().peek(index) instanceof SharedSegment shared
          && shared.segment().contains(address)) {
        return ResultNames.through(
            shared.pointer(), address - shared.segment().start(), image().executable().debug());
      }
    }
    return Optional.empty();
  }

  /** Restoring maps fresh memory; the words in it are saved apart. */
  @Override
  public void transfer(Archive archive) {
    parent = archive.word(parent);
    job = archive.word(job);
    image = archive.word(image);
    ended = archive.flag(ended);
    status = archive.word(status);
    childEnd = archive.word(childEnd);
    if (archive.isRestoring()) {
      map(dataSegment(ended && parent != USER ? NO_WORDS : image().executable().data()));
    }
    heap.transfer(archive);
    handles.transfer(archive);
    commonHandles.transfer(archive);
    archive.list(attached);
    threads.transfer(archive);
    attachment.transfer(archive);
  }

  @Override
  public void transferNotes(Archive archive) {
    boolean failed = archive.flag(failure != null);
    failure = failed ? (failure == null ? Failure.BLANK : failure).transfer(archive) : null;
    threads.transferNotes(archive);
  }
}

package weft.kernel.ipc;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.process.ResultNames;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;

/**
 * Memory that several processes map, all at the same address. It lives until the last of them ends.
 */
public final class SharedSegment extends KernelObject {
  public static final ObjectType<SharedSegment> TYPE =
      new ObjectType<>("shared segment", SharedSegment::new);

  /** The most words in one segment, which leaves an unmapped gap before the next. */
  public static final int MAX_WORDS = Layout.SHARED_SPACING / 2;

  private Segment segment = Segment.writable(Layout.SHARED, new int[0]);

  /** The variable that first got its address, after which reports name its words, or empty. */
  private String pointer = "";

  private SharedSegment(Kernel kernel, int index) {
    super(kernel, index);
  }

  /**
   * Returns the segment with this key, or else a new one of zeroes; key 0 always makes a new one.
   * Returns null if there is no room.
   */
  public static @Nullable SharedSegment open(Kernel kernel, int key, int words) {
    BitSet taken = new BitSet();
    for (KernelObject object : kernel.objects().all()) {
      if (object instanceof SharedSegment shared) {
        if (key != 0 && shared.key() == key) {
          return shared;
        }
        taken.set((shared.segment.start() - Layout.SHARED) / Layout.SHARED_SPACING);
      }
    }
    int number = taken.nextClearBit(0);
    if (number >= Limits.SHARED_SEGMENTS || words > MAX_WORDS) {
      return null;
    }
    SharedSegment shared = TYPE.make(kernel, "shared" + (number == 0 ? "" : number));
    shared.segment =
        Segment.writable(Layout.SHARED + number * Layout.SHARED_SPACING, new int[words]);
    shared.publish(key);
    return shared;
  }

  /** Like {@link #release}. If the memory goes with it, the checker has to save all anew. */
  public void releaseMemory() {
    release();
    if (kernel.objects().peek(index()) == null) {
      kernel.objects().all();
    }
  }

  /** Is told that a thread's call is about to give its address. */
  public void mappedBy(UserThread caller) {
    pointer = pointer.isEmpty() ? ResultNames.of(caller).orElse("") : pointer;
  }

  public String pointer() {
    return pointer;
  }

  @Override
  public void transferNotes(Archive archive) {
    super.transferNotes(archive);
    pointer = archive.text(pointer);
  }

  public Segment segment() {
    return segment;
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return segment.length() + " words";
  }

  /** Restoring makes fresh memory; the words in it are saved apart. */
  @Override
  protected void transferFields(Archive archive) {
    int start = archive.word(segment.start());
    int length = archive.word(segment.length());
    if (archive.isRestoring()) {
      segment = Segment.writable(start, new int[length]);
    }
  }
}

package weft.runtime.unix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.event.Detail;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;

/**
 * A process's file descriptors. The first three start as the console.
 *
 * <p>Each also holds the output that C's stdio has not flushed yet. A real C library keeps that in
 * the process's memory. Here it is copied by fork and lost in a crash just the same, but a print
 * stays one step, and the checker can leave out text that nobody reads.
 */
public final class Descriptors {
  public static final int MOST = 256;
  public static final int STANDARD_OUTPUT = 1;

  /** Stands for the console, in place of an open file's index. */
  private static final int CONSOLE = -2;

  private static final int BUFFER = 4096;
  private static final int[] NOTHING = {};

  /** When buffered output is written. A program gives these by their numbers, as to setvbuf. */
  public enum Buffering {
    WHEN_FULL,
    EACH_LINE,
    AT_ONCE,
    /** The first output decides: each line for the console, and otherwise when full. */
    UNDECIDED
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(int file, Buffering buffering, int[] pending) {
    static final Entry CLOSED = new Entry(Table.NONE, Buffering.UNDECIDED, NOTHING);

    boolean isBlank() {
      return file == Table.NONE && buffering == Buffering.UNDECIDED && pending.length == 0;
    }
  }

  private static final List<Entry> AT_START =
      Collections.nCopies(3, new Entry(CONSOLE, Buffering.AT_ONCE, NOTHING));

  private final Kernel kernel;
  private final int pid;
  private final List<Entry> entries = new ArrayList<>(AT_START);

  Descriptors(Kernel kernel, int pid) {
    this.kernel = kernel;
    this.pid = pid;
  }

  public static Descriptors of(UserProcess process) {
    return UnixProcess.of(process).descriptors;
  }

  private Entry entry(int descriptor) {
    return descriptor >= 0 && descriptor < entries.size() ? entries.get(descriptor) : Entry.CLOSED;
  }

  private void set(int descriptor, Entry entry) {
    while (entries.size() <= descriptor) {
      entries.add(Entry.CLOSED);
    }
    entries.set(descriptor, entry);
    while (!entries.isEmpty() && entries.get(entries.size() - 1).isBlank()) {
      entries.remove(entries.size() - 1);
    }
  }

  public boolean isOpen(int descriptor) {
    return entry(descriptor).file != Table.NONE;
  }

  /** Returns the open file, or null for the console and for a descriptor that is closed. */
  public @Nullable OpenFile find(int descriptor) {
    return (OpenFile) kernel.objects().find(entry(descriptor).file);
  }

  /** Returns the index of each descriptor's open file, or a negative number, for reports. */
  public List<Integer> peekAll() {
    return entries.stream().map(Entry::file).toList();
  }

  public boolean hasRoomFor(int count) {
    return IntStream.range(0, entries.size()).filter(this::isOpen).count() + count <= MOST
        && kernel.objects().count() + count < Limits.OBJECTS;
  }

  private int lowestFree() {
    return IntStream.iterate(0, next -> next + 1)
        .filter(each -> !isOpen(each))
        .findFirst()
        .orElseThrow();
  }

  int open(OpenFile file) {
    int descriptor = lowestFree();
    point(descriptor, file.index());
    return descriptor;
  }

  /** Makes a descriptor name another file. Unflushed output stays, as it does in a C library. */
  private void point(int descriptor, int file) {
    if (file >= 0) {
      kernel.objects().get(file).retain();
    }
    OpenFile before = find(descriptor);
    Entry entry = entry(descriptor);
    set(descriptor, new Entry(file, entry.buffering, entry.pending));
    if (before != null) {
      before.closedBy(pid);
    }
  }

  /** Copies a descriptor to another, or with -1 to the lowest that is free. Returns the copy. */
  public int duplicate(UserThread caller, int from, int wanted) {
    int to = wanted == -1 ? lowestFree() : wanted;
    if (!isOpen(from) || to < 0 || to >= MOST) {
      return isOpen(from) && wanted == -1 ? UnixError.TOO_MANY_OPEN : UnixError.BAD_DESCRIPTOR;
    }
    if (to != from) {
      settle(caller, to);
      point(to, entry(from).file);
    }
    return to;
  }

  public int close(UserThread caller, int descriptor) {
    if (!isOpen(descriptor)) {
      return UnixError.BAD_DESCRIPTOR;
    }
    settle(caller, descriptor);
    point(descriptor, Table.NONE);
    if (descriptor >= AT_START.size()) {
      set(descriptor, Entry.CLOSED);
    }
    return 0;
  }

  /**
   * Unflushed text is about to lose its file. The checker never keeps the console's, so that goes
   * out now. It may have forgotten a file's, and is told that this text matters after all.
   */
  private void settle(UserThread caller, int descriptor) {
    Entry entry = entry(descriptor);
    if (entry.file == CONSOLE && entry.pending.length > 0) {
      show(caller, entry.pending);
      set(descriptor, new Entry(CONSOLE, entry.buffering, NOTHING));
    }
    OpenFile file = find(descriptor);
    if (file != null
        && entry.buffering.compareTo(Buffering.AT_ONCE) < 0
        && file.node() instanceof DataFile data) {
      kernel.noteTextRead(data.path());
    }
  }

  /** Closes them all. What was not flushed is lost. */
  void closeAll() {
    IntStream.range(0, entries.size()).forEach(descriptor -> point(descriptor, Table.NONE));
    entries.clear();
  }

  void copyFrom(Descriptors parent) {
    entries.clear();
    entries.addAll(parent.entries);
    peekAll().stream()
        .filter(file -> file >= 0)
        .forEach(file -> kernel.objects().get(file).retain());
  }

  /** Writes past the buffer. Returns 0 or an error. */
  public int write(UserMemory caller, int descriptor, int[] text) {
    OpenFile file = find(descriptor);
    if (!isOpen(descriptor) || (file != null && !file.writes())) {
      return UnixError.BAD_DESCRIPTOR;
    }
    if (file == null) {
      show(caller.thread(), text);
      return 0;
    }
    int result = file.keepsText() ? file.write(caller, text) : 0;
    if (result == 0 && text.length > 0) {
      kernel.events().emit(caller.thread(), new Detail.Delivered(file.node().name(), text.length));
    }
    return result;
  }

  private void show(UserThread caller, int[] text) {
    if (text.length > 0) {
      kernel.events().emit(caller, new Detail.Output(Storage.bytesOf(text)));
    }
  }

  /** Writes through the buffer. Returns 0 or an error. */
  public int print(UserMemory caller, int descriptor, int[] text) {
    OpenFile file = find(descriptor);
    Entry entry = entry(descriptor);
    Buffering usual = file == null ? Buffering.EACH_LINE : Buffering.WHEN_FULL;
    Buffering buffering = entry.buffering == Buffering.UNDECIDED ? usual : entry.buffering;
    if (!isOpen(descriptor) || (file != null && !file.writes())) {
      return UnixError.BAD_DESCRIPTOR;
    }
    int[] all = Arrays.copyOf(entry.pending, entry.pending.length + text.length);
    System.arraycopy(text, 0, all, entry.pending.length, text.length);
    boolean kept = file == null ? !kernel.isSearched() : file.keepsText();
    int due = kept ? due(all, buffering) : all.length;
    int result = due == 0 ? 0 : write(caller, descriptor, Arrays.copyOf(all, due));
    if (result != UnixError.BLOCKED) {
      set(descriptor, new Entry(entry.file, buffering, Arrays.copyOfRange(all, due, all.length)));
    }
    return result;
  }

  /** Returns how much of what is buffered must be written now. */
  private static int due(int[] all, Buffering buffering) {
    int lines = all.length;
    while (buffering == Buffering.EACH_LINE && lines > 0 && all[lines - 1] != '\n') {
      lines--;
    }
    return Math.max(
        buffering == Buffering.WHEN_FULL ? 0 : lines,
        Math.max(0, all.length - 1) / BUFFER * BUFFER);
  }

  /** Writes what is buffered. Returns 0 or an error. */
  public int flush(UserMemory caller, int descriptor) {
    Entry entry = entry(descriptor);
    int result = entry.pending.length == 0 ? 0 : write(caller, descriptor, entry.pending);
    if (result != UnixError.BLOCKED) {
      set(descriptor, new Entry(entry.file, entry.buffering, NOTHING));
    }
    return result;
  }

  /** Flushes each in turn, and stops if the caller has to wait. */
  public int flushAll(UserMemory caller) {
    int worst = 0;
    for (int descriptor = 0;
        descriptor < entries.size() && worst != UnixError.BLOCKED;
        descriptor++) {
      worst = Math.min(worst, flush(caller, descriptor));
    }
    return worst;
  }

  /** Returns whether the program has asked for its standard output, the console, to be buffered. */
  boolean buffersConsole() {
    Entry entry = entry(STANDARD_OUTPUT);
    return entry.file == CONSOLE && entry.buffering != Buffering.AT_ONCE;
  }

  public void setBuffering(int descriptor, Buffering buffering) {
    set(descriptor, new Entry(entry(descriptor).file, buffering, entry(descriptor).pending));
  }

  private boolean isAsAtStart() {
    boolean same = entries.size() == AT_START.size();
    for (Entry entry : entries) {
      same &=
          entry.file == CONSOLE
              && entry.buffering == Buffering.AT_ONCE
              && entry.pending.length == 0;
    }
    return same;
  }

  /** Most processes never change their descriptors, and those cost one word. */
  void transfer(Archive archive) {
    if (archive.flag(isAsAtStart())) {
      if (!isAsAtStart()) {
        entries.clear();
        entries.addAll(AT_START);
      }
      return;
    }
    archive.items(
        entries,
        Entry.CLOSED,
        entry -> {
          int[] pending = Arrays.copyOf(entry.pending, archive.word(entry.pending.length));
          archive.words(pending, 0, pending.length);
          return new Entry(archive.word(entry.file), archive.constant(entry.buffering), pending);
        });
  }
}

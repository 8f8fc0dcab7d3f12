package weft.runtime.syscall;

import java.util.List;
import java.util.function.ToIntFunction;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.event.Detail;
import weft.kernel.process.UserProcess;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.runtime.unix.DataFile;
import weft.runtime.unix.Descriptors;
import weft.runtime.unix.Directory;
import weft.runtime.unix.FileLocks;
import weft.runtime.unix.Node;
import weft.runtime.unix.OpenFile;
import weft.runtime.unix.Pipe;
import weft.runtime.unix.Storage;
import weft.runtime.unix.UnixError;
import weft.runtime.unix.UserMemory;

/**
 * Files and pipes, in memory only. These are what the C library builds on, so they take Linux's
 * flags and give a {@link UnixError}.
 */
public final class FileCalls {
  public static final SystemCall OPEN =
      declare(
          220,
          "open path flags mode -> descriptor",
          "open a file with Linux's flags; the mode says whether a new one is a file, a folder or a FIFO",
          FileCalls::open);

  public static final SystemCall CLOSE =
      declare(
          221,
          "close descriptor -> error",
          "close a descriptor",
          call -> Descriptors.of(call.process()).close(call.thread(), call.argument(0)));

  public static final SystemCall DUPLICATE =
      declare(
          222,
          "duplicate descriptor copy -> copy",
          "copy a descriptor to another, or with -1 to the lowest that is free",
          call ->
              Descriptors.of(call.process())
                  .duplicate(call.thread(), call.argument(0), call.argument(1)));

  public static final SystemCall PIPE =
      declare(
          223,
          "pipe ends -> reader writer",
          "make a pipe, which reports name after the variable at this address",
          FileCalls::pipe);

  public static final SystemCall READ_FROM =
      declare(
          224,
          "read_from descriptor buffer count -> count",
          "read up to count bytes, waiting while a pipe is empty; gives 0 at the end",
          FileCalls::read);

  public static final SystemCall SEEK =
      declare(
          225,
          "seek descriptor offset from -> position",
          "move by an offset from the start (0), the position (1) or the end (2)",
          call -> onFile(call, file -> file.seek(call.argument(1), call.argument(2))));

  public static final SystemCall FILE_CONTROL =
      declare(
          226,
          "file_control descriptor request value -> result",
          "0 gives the size, 1 sets it, 2 gives the mode, 3 the flags, 4 sets them, 5 maps so many bytes and gives their address, 6 waits for a FIFO's other end",
          call -> onFile(call, file -> control(call, file)));

  public static final SystemCall LOCK_FILE =
      declare(
          227,
          "lock_file request start length -> result",
          "lock a range; the request is 32 * descriptor, + 0 to share, 1 to exclude, 2 to unlock, or 3 or 4 to ask who is in the way of 0 or 1, + 8 not to wait, + 16 if the process owns the lock",
          FileCalls::lock);

  public static final SystemCall RENAME =
      declare(
          228,
          "rename path to -> error",
          "give a file another path, or with 0 remove its path",
          call ->
              directory(call).rename(path(call, 0), call.argument(1) == 0 ? null : path(call, 1)));

  public static final SystemCall DETACH =
      declare(
          229,
          "detach address -> error",
          "undo one mapping of the shared memory that starts here",
          FileCalls::detach);

  public static final List<SystemCall> ALL =
      List.of(
          OPEN, CLOSE, DUPLICATE, PIPE, READ_FROM, SEEK, FILE_CONTROL, LOCK_FILE, RENAME, DETACH);

  /** How far a descriptor is shifted in the request of {@link #LOCK_FILE}. */
  public static final int LOCK_BITS = 5;

  private static final int NO_WAIT = 8;
  private static final int OF_PROCESS = 16;

  private FileCalls() {}

  /** Declares a call whose work gives its result, unless it has blocked the caller. */
  static SystemCall declare(int number, String signature, String help, ToIntFunction<Call> work) {
    return SystemCall.of(
        number,
        signature,
        Role.SHARED,
        help,
        call -> {
          int result = work.applyAsInt(call);
          if (result != UnixError.BLOCKED && signature.contains("->")) {
            call.returns(result);
          }
        });
  }

  static Directory directory(Call call) {
    return Directory.of(call.kernel().processes().get(call.process().job() - 1));
  }

  private static String path(Call call, int index) {
    return Storage.plain(call.text(call.argument(index)));
  }

  private static int open(Call call) {
    String path = path(call, 0);
    int flags = call.argument(1);
    if (call.load(call.argument(0)) == 0 || path.length() > Storage.LONGEST_PATH) {
      return path.equals(".") ? UnixError.NO_SUCH_NAME : UnixError.NAME_TOO_LONG;
    }
    if (!Descriptors.of(call.process()).hasRoomFor(1)) {
      return UnixError.TOO_MANY_OPEN;
    }
    Directory directory = directory(call);
    Node node = directory.find(path);
    boolean creates = (flags & OpenFile.CREATE) != 0;
    boolean clashes = node != null && creates && (flags & OpenFile.EXCLUSIVE) != 0;
    if (node == null) {
      int objection = creates ? directory.objectionTo(path) : UnixError.NO_SUCH_NAME;
      if (objection < 0) {
        call.kernel()
            .events()
            .emit(call.thread(), new Detail.FileRefused(path, objection == UnixError.NO_SPACE));
        return objection;
      }
      node = directory.add(path, call.argument(2));
    }
    node.retain(); // A device has no other user, and must go again if it is not opened.
    int descriptor =
        clashes ? UnixError.EXISTS : OpenFile.open(call.kernel(), call.process(), node, flags);
    node.release();
    return descriptor;
  }

  private static int pipe(Call call) {
    UserProcess process = call.process();
    if (!Descriptors.of(process).hasRoomFor(2)) {
      return UnixError.TOO_MANY_OPEN;
    }
    boolean named = process.variableAt(call.argument(0)).isPresent();
    Pipe pipe =
        Pipe.TYPE.make(
            call.kernel(), named ? "pipe " + process.nameOf(call.argument(0)) : "a pipe");
    pipe.setNote(Directory.FIFO);
    int reader = OpenFile.open(call.kernel(), process, pipe, 0);
    call.thread().context().registers()[Registers.A1] =
        OpenFile.open(call.kernel(), process, pipe, OpenFile.WRITE_ONLY);
    return reader;
  }

  private static int read(Call call) {
    int count =
        onFile(
            call,
            file ->
                file.read(UserMemory.of(call), call.argument(1), Math.max(0, call.argument(2))));
    call.require(
        count != UnixError.IS_CONSOLE || call.thread().image().executable().uses(ConsoleCalls.READ),
        "reads the console, but the program never names it: write STDIN_FILENO or stdin");
    return count;
  }

  private static int onFile(Call call, ToIntFunction<OpenFile> work) {
    return onFile(call, call.argument(0), work);
  }

  private static int onFile(Call call, int descriptor, ToIntFunction<OpenFile> work) {
    Descriptors descriptors = Descriptors.of(call.process());
    OpenFile file = descriptors.find(descriptor);
    if (file == null) {
      return descriptors.isOpen(descriptor) ? UnixError.IS_CONSOLE : UnixError.BAD_DESCRIPTOR;
    }
    return work.applyAsInt(file);
  }

  private static int control(Call call, OpenFile file) {
    int value = call.argument(2);
    return switch (call.argument(1)) {
      case 0 -> file.node().size();
      case 1 ->
          file.node() instanceof DataFile data && file.writes()
              ? data.resize(value)
              : UnixError.INVALID;
      case 2 -> file.node().note();
      case 3 -> file.flags();
      case 4 -> {
        file.setFlags(value);
        yield 0;
      }
      case 5 ->
          file.node() instanceof DataFile data
              ? data.map(UserMemory.of(call), value)
              : UnixError.INVALID;
      case 6 -> file.awaitOtherEnd(call.thread());
      default -> UnixError.INVALID;
    };
  }

  public static FileLocks.Mode lockModeIn(int request) {
    return FileLocks.Mode.values()[
        Math.min(request & (NO_WAIT - 1), FileLocks.Mode.ASK_EXCLUSIVE.ordinal())];
  }

  private static int lock(Call call) {
    int request = call.argument(0);
    FileLocks.Mode mode = lockModeIn(request);
    return onFile(
        call,
        request >> LOCK_BITS,
        file ->
            file.lock(
                call.thread(),
                (request & OF_PROCESS) != 0,
                mode,
                call.argument(1),
                call.argument(2),
                (request & NO_WAIT) == 0));
  }

  private static int detach(Call call) {
    Segment segment = call.process().space().find(call.argument(0));
    if (segment == null
        || !Layout.isShared(segment.start())
        || segment.start() != call.argument(0)) {
      return UnixError.INVALID;
    }
    if (call.kernel().threads().peekAll().stream()
            .filter(each -> each.pid() == call.thread().pid())
            .count()
        > 1) {
      call.kernel().noteUnmapped(segment);
    }
    call.process().detach(segment.start());
    return 0;
  }
}

package weft.runtime.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.ConsoleCalls.PRINT;
import static weft.kernel.syscall.ProcessCalls.EXIT_PROCESS;
import static weft.kernel.syscall.ThreadCalls.EXIT;
import static weft.runtime.syscall.FileCalls.CLOSE;
import static weft.runtime.syscall.FileCalls.DETACH;
import static weft.runtime.syscall.FileCalls.DUPLICATE;
import static weft.runtime.syscall.FileCalls.FILE_CONTROL;
import static weft.runtime.syscall.FileCalls.LOCK_FILE;
import static weft.runtime.syscall.FileCalls.OPEN;
import static weft.runtime.syscall.FileCalls.PIPE;
import static weft.runtime.syscall.FileCalls.READ_FROM;
import static weft.runtime.syscall.FileCalls.RENAME;
import static weft.runtime.syscall.FileCalls.SEEK;
import static weft.runtime.syscall.OutputCalls.FLUSH;
import static weft.runtime.syscall.OutputCalls.PRINTF_TO;
import static weft.runtime.syscall.OutputCalls.PRINT_TO;
import static weft.runtime.syscall.OutputCalls.WRITE_TO;

import org.junit.jupiter.api.Test;
import weft.cpu.isa.Registers;
import weft.kernel.RigTestBase;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.runtime.unix.Descriptors;
import weft.runtime.unix.FileLocks;
import weft.runtime.unix.OpenFile;
import weft.runtime.unix.UnixError;

class FileCallsTest extends RigTestBase {
  private static final int PATH = Rig.word(0);
  private static final int TEXT = Rig.word(20);
  private static final int BUFFER = Rig.word(40);
  private static final int PLAIN_FILE = 0x81A4;
  private static final int SIZE = 0;
  private static final int MAP = 5;

  private static int create(RigThread thread, String path) {
    return thread
        .call(OPEN, thread.storeText(PATH, path), OpenFile.CREATE | OpenFile.READ_WRITE, PLAIN_FILE)
        .value();
  }

  private static Outcome write(RigThread thread, int descriptor, String text) {
    thread.push(text.length(), thread.storeText(TEXT, text), 2 * descriptor);
    return thread.call(WRITE_TO, 0, 3);
  }

  @Test
  void aCopiedDescriptorSharesThePosition() {
    int file = create(a, "notes");
    int copy = a.call(DUPLICATE, file, -1).value();
    returns(write(a, file, "abc"), 0);
    returns(a.call(SEEK, copy, -2, 1), 1);
    returns(a.call(READ_FROM, file, BUFFER, 10), 2);
    assertThat(a.load(BUFFER)).isEqualTo('b');
    returns(a.call(CLOSE, copy), 0);
    returns(a.call(CLOSE, copy), UnixError.BAD_DESCRIPTOR);
  }

  @Test
  void aRenamedFileIsFoundOnlyAtItsNewPath() {
    create(a, "old");
    returns(a.call(RENAME, PATH, a.storeText(TEXT, "new")), 0);
    returns(a.call(OPEN, PATH, 0, 0), UnixError.NO_SUCH_NAME);
    assertThat(a.call(OPEN, TEXT, 0, 0).value()).isPositive();
  }

  @Test
  void aPipeEndsWhenTheLastProcessThatCanWriteDoes() {
    int reader = a.call(PIPE, 0).value();
    int writer = a.register(Registers.A1);
    RigThread child = fork(a);
    a.call(CLOSE, writer);
    blocks(a.call(READ_FROM, reader, BUFFER, 1));
    child.call(EXIT_PROCESS, 0);
    returns(a.resume(), 0);
  }

  @Test
  void aFileLockGoesWithItsProcess() {
    RigThread child = fork(a);
    int exclusive = FileLocks.Mode.EXCLUSIVE.ordinal();
    returns(
        child.call(LOCK_FILE, (create(child, "lock") << FileCalls.LOCK_BITS) + exclusive, 0, 0), 0);
    blocks(a.call(LOCK_FILE, (create(a, "lock") << FileCalls.LOCK_BITS) + exclusive, 0, 0));
    child.call(EXIT_PROCESS, 0);
    returns(a.resume(), 0);
  }

  @Test
  void aMappedFileShowsItsBytesUntilItIsDetached() {
    int file = create(a, "map");
    write(a, file, "x");
    int address = a.call(FILE_CONTROL, file, MAP, 1).value();
    assertThat(a.load(address)).isEqualTo('x');
    returns(a.call(DETACH, address), 0);
    returns(a.call(DETACH, address), UnixError.INVALID);
  }

  @Test
  void bufferedTextReachesAFileWhenItIsFlushed() {
    int file = create(a, "log");
    a.push(42, 2 * file + 1);
    returns(a.call(PRINT_TO, a.storeText(TEXT, "%d"), 2), 0);
    a.push(a.storeText(BUFFER, "abc"), 2 * file + 1);
    returns(a.call(PRINTF_TO, a.storeText(TEXT, "%s"), 2), 3);
    returns(a.call(FILE_CONTROL, file, SIZE, 0), 0);
    returns(a.call(FLUSH, file, -1), 0);
    returns(a.call(FILE_CONTROL, file, SIZE, 0), 5);
  }

  @Test
  void unflushedOutputIsCopiedByForkAndWrittenWhenTheLastThreadExits() {
    a.call(FLUSH, Descriptors.STANDARD_OUTPUT, Descriptors.Buffering.WHEN_FULL.ordinal());
    a.call(PRINT, a.storeText(TEXT, "hello "), 0);
    assertThat(rig.output()).isEmpty();
    fork(a).call(EXIT);
    a.call(FLUSH, -1, -1);
    assertThat(rig.output()).isEqualTo("hello hello ");
  }
}

package weft.runtime.syscall;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.kernel.Limits;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.Printf;
import weft.kernel.syscall.SystemCall;
import weft.runtime.unix.Descriptors;
import weft.runtime.unix.Storage;
import weft.runtime.unix.UserMemory;

/**
 * Output to a descriptor. These calls are laid out like {@code printf}, so that a rule can watch
 * them in the same way. Their last value is the <em>target</em>: twice the descriptor, and one more
 * if the text goes through the buffer.
 */
public final class OutputCalls {
  public static final SystemCall PRINT_TO =
      FileCalls.declare(
          230,
          "print_to format count -> error",
          "like print, to the target that is the last value",
          call ->
              deliver(
                  call,
                  Printf.numbersOnly(call, call.argument(0), ConsoleCalls.fromStack(call, 0))));

  public static final SystemCall PRINTF_TO =
      FileCalls.declare(
          231,
          "printf_to format count -> length",
          "like printf, to the target that is the last value",
          call -> {
            byte[] text = Printf.format(call, call.argument(0), ConsoleCalls.fromStack(call, 0));
            int error = deliver(call, text);
            return error < 0 ? error : text.length;
          });

  public static final SystemCall WRITE_TO =
      FileCalls.declare(
          232,
          "write_to format count -> error",
          "like printf_to with the format %.*s, but it copies whole words and does not stop at a 0",
          call -> {
            int length = call.stackWord(0);
            call.require(
                length >= 0 && length <= Limits.TEXT_BYTES, "writes " + length + " bytes at once");
            return deliver(call, UserMemory.of(call).words(call.stackWord(1), length));
          });

  public static final SystemCall FLUSH =
      FileCalls.declare(
          233,
          "flush descriptor buffering -> error",
          "write what is buffered, with -1 for every descriptor. From now on, write when full (0), each line (1), at once (2), as suits the file (3) or as before (-1)",
          OutputCalls::flush);

  public static final List<SystemCall> ALL = List.of(PRINT_TO, PRINTF_TO, WRITE_TO, FLUSH);

  private OutputCalls() {}

  /** Returns whether a call writes to a target. */
  public static boolean writes(@Nullable SystemCall call) {
    return call != null && (call.is(PRINT_TO) || call.is(PRINTF_TO) || call.is(WRITE_TO));
  }

  private static int deliver(Call call, byte[] text) {
    return deliver(call, Storage.wordsOf(text));
  }

  private static int deliver(Call call, int[] text) {
    int count = ConsoleCalls.countIn(call.argument(1));
    call.require(count >= 1, "names no target for its output");
    int target = call.stackWord(count - 1);
    Descriptors descriptors = Descriptors.of(call.process());
    if ((target & 1) == 0) {
      return descriptors.write(UserMemory.of(call), target >> 1, text);
    }
    requireStream(call, target >> 1);
    return descriptors.print(UserMemory.of(call), target >> 1, text);
  }

  /** C frees a stream that it closes, all but the first three. */
  private static void requireStream(Call call, int descriptor) {
    if (descriptor == -1) {
      throw new Misuse(
          Problem.BAD_HANDLE, "uses a FILE pointer that is NULL: test what fopen gives");
    }
    if (descriptor < 0 || (descriptor > 2 && !Descriptors.of(call.process()).isOpen(descriptor))) {
      throw new Misuse(Problem.BAD_HANDLE, "uses a FILE that was closed, or never opened");
    }
  }

  private static int flush(Call call) {
    Descriptors descriptors = Descriptors.of(call.process());
    int descriptor = call.argument(0);
    int buffering = call.argument(1);
    if (descriptor == -1 && buffering == -1) {
      return descriptors.flushAll(UserMemory.of(call));
    }
    requireStream(call, descriptor);
    int error = descriptors.flush(UserMemory.of(call), descriptor);
    if (error == 0 && buffering >= 0 && buffering < Descriptors.Buffering.values().length) {
      descriptors.setBuffering(descriptor, Descriptors.Buffering.values()[buffering]);
    }
    return error;
  }
}

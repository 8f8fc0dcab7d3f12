package weft.kernel.syscall;

import java.nio.charset.StandardCharsets;
import java.util.List;
import weft.kernel.event.Detail;
import weft.kernel.exe.Image;

/**
 * Output, input and the program's arguments. A format is a C format string; the values for it are
 * on the stack, the first on top, and stay there.
 */
public final class ConsoleCalls {
  public static final SystemCall PRINT =
      SystemCall.of(
          20,
          "print format count",
          Role.LOCAL,
          "write a format with count numbers from the stack, as one atomic write; no %s and no *",
          call -> write(call, Printf.numbersOnly(call, call.argument(0), fromStack(call, 0))));

  public static final SystemCall PRINTF =
      SystemCall.of(
          21,
          "printf format count -> length",
          Role.LOCAL,
          "like print, and %s takes the address of a string",
          call ->
              call.returns(write(call, Printf.format(call, call.argument(0), fromStack(call, 0)))));

  public static final SystemCall FORMAT =
      SystemCall.of(
          22,
          "format format count buffer -> length",
          Role.LOCAL,
          "like printf, into a buffer whose size is on top of the stack and is counted in count",
          ConsoleCalls::format);

  public static final SystemCall READ =
      SystemCall.of(
          23,
          "read -> byte",
          Role.SHARED,
          "wait for the next byte of console input; -1 at its end",
          call -> call.kernel().keyboard().read(call.thread()));

  public static final SystemCall ARGUMENT =
      SystemCall.of(
          24,
          "argument index position -> byte",
          Role.LOCAL,
          "one byte of an argument, where argument 0 is the program's name; 0 past its end, and -1 if there is no such argument",
          ConsoleCalls::argument);

  static final List<SystemCall> ALL = List.of(PRINT, PRINTF, FORMAT, READ, ARGUMENT);

  public static final int MOST_VALUES = 1024;

  /**
   * Added to a count, this makes %f, %e, %g and %a take a double. Without it they are only text.
   */
  public static final int WITH_DOUBLES = 1 << 12;

  private ConsoleCalls() {}

  /** Returns how many words a count stands for. */
  public static int countIn(int count) {
    return count & ~WITH_DOUBLES;
  }

  /** Returns the values of a printing call, but for so many on top of the stack. */
  public static int[] fromStack(Call call, int skipped) {
    int count = countIn(call.argument(1));
    call.require(count >= skipped && count <= MOST_VALUES, "prints with a count of " + count);
    int[] values = new int[count - skipped];
    for (int index = 0; index < values.length; index++) {
      values[index] = call.stackWord(skipped + index);
    }
    return values;
  }

  private static int write(Call call, byte[] bytes) {
    if (call.kernel().isSearched()
        || !call.process().attachment().takesOutput(call.thread(), bytes)) {
      call.kernel().events().emit(call.thread(), new Detail.Output(bytes));
    }
    return bytes.length;
  }

  private static void format(Call call) {
    byte[] bytes = Printf.format(call, call.argument(0), fromStack(call, 1));
    int buffer = call.argument(2);
    int room = call.stackWord(0);
    for (int index = 0; index < room && index <= bytes.length; index++) {
      call.store(buffer + index, index == bytes.length || index == room - 1 ? 0 : bytes[index]);
    }
    call.returns(bytes.length);
  }

  private static void argument(Call call) {
    Image image = call.thread().image();
    int index = call.argument(0);
    int position = call.argument(1);
    if (index < 0 || index > image.arguments().size()) {
      call.returns(-1);
      return;
    }
    String text = index == 0 ? image.executable().name() : image.arguments().get(index - 1);
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    call.returns(
        position >= 0 && position < bytes.length ? Byte.toUnsignedInt(bytes[position]) : 0);
  }
}

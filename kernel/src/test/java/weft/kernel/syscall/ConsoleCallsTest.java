package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.ConsoleCalls.ARGUMENT;
import static weft.kernel.syscall.ConsoleCalls.FORMAT;
import static weft.kernel.syscall.ConsoleCalls.PRINT;
import static weft.kernel.syscall.ConsoleCalls.PRINTF;
import static weft.kernel.syscall.ConsoleCalls.READ;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.Limits;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.ipc.Keyboard;
import weft.kernel.rig.Rig;

class ConsoleCallsTest extends RigTestBase {
  private int text(String text) {
    return a.storeText(Rig.word(0), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[%d]|-5|[-5]",
        "[%5d]|42|[   42]",
        "[%-5d]|42|[42   ]",
        "[%05d]|-42|[-0042]",
        "[%+d]|1|[+1]",
        "[% d]|1|[ 1]",
        "[%.3d]|7|[007]",
        "[%.0d]|0|[]",
        "[%u]|-1|[4294967295]",
        "[%#x]|255|[0xff]",
        "[%X]|255|[FF]",
        "[%#o]|8|[010]",
        "[%hhd]|255|[-1]",
        "[%c]|65|[A]",
        "[%p]|0|[(nil)]",
        "[%lld]|-1|[4294967295]",
        "[%d %d]|1|[1 0]",
        "100%% 好 %y|0|100% 好 %y"
      })
  void printFormatsAsCDoes(String format, int value, String expected) {
    a.push(value);
    returns(a.call(PRINT, text(format), 1));
    assertThat(rig.output()).isEqualTo(expected);
  }

  @Test
  void printfFollowsPointers() {
    a.push(4, 2, a.storeText(Rig.word(20), "hello"));
    returns(a.call(PRINTF, text("[%*.*s]"), 3), 6);
    assertThat(rig.output()).isEqualTo("[  he]");
  }

  @Test
  void badFormatsAndCountsAreFaults() {
    text("%*d");
    fails(fork(a).call(PRINT, Rig.word(0), 0), Problem.BAD_ARGUMENT, "use printf");
    text("%s");
    fails(fork(a).call(PRINT, Rig.word(0), 0), Problem.BAD_ARGUMENT, "use printf");
    fails(fork(a).call(PRINTF, Rig.word(0), 0), Problem.NULL_POINTER);
    fails(fork(a).call(PRINT, Rig.word(0), -1), Problem.BAD_ARGUMENT);
    fails(fork(a).call(PRINT, Rig.word(0), 1), Problem.STACK_UNDERFLOW);
    fails(fork(a).call(FORMAT, Rig.word(0), 0), Problem.BAD_ARGUMENT);
    assertThat(rig.output()).isEmpty();
  }

  @Test
  void oneWriteIsCutAtALimit() {
    returns(a.call(PRINTF, text("%999999999d%999999999d")), Limits.TEXT_BYTES);
  }

  @Test
  void formatCutsToTheBufferAndGivesTheWholeLength() {
    a.store(Rig.word(23), 99);
    a.push(3, 12345);
    returns(a.call(FORMAT, text("%d"), 2, Rig.word(20)), 5);
    assertThat(IntStream.range(20, 24).map(index -> a.load(Rig.word(index))))
        .containsExactly((int) '1', (int) '2', 0, 99);
  }

  @Test
  void underTsoFormatDoesNotOvertakeABufferedStore() {
    boot("memory tso");
    a.thread().context().storeBuffer().add(Rig.word(20), 'x');
    a.push(2);
    a.call(FORMAT, text("y"), 1, Rig.word(20));
    assertThat(b.load(Rig.word(20))).isZero();
    a.call(ProcessCalls.GETPPID);
    assertThat(b.load(Rig.word(20))).isEqualTo('y');
  }

  @Test
  void readWaitsForInputOrItsEnd() {
    blocks(a.call(READ));
    blocks(b.call(READ));
    rig.type("é");
    returns(b.resume(), 0xC3);
    returns(b.call(READ), 0xA9);
    blocks(a.resume());
    rig.kernel().keyboard().close();
    returns(a.resume(), Keyboard.END_OF_INPUT);
  }

  @Test
  void argumentZeroIsTheProgramsName() {
    returns(a.call(ARGUMENT, 0, 0), 'a');
    returns(a.call(ARGUMENT, 0, 1), 0);
    returns(a.call(ARGUMENT, 0, -1), 0);
    returns(a.call(ARGUMENT, 1, 0), -1);
    returns(a.call(ARGUMENT, -1, 0), -1);
  }
}

package weft.checker.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.SystemCall;

class AddedCodeTest {
  private static final class Plain implements SystemCall.Handler {
    @Override
    public void handle(Call call) {
      call.returns(call.argument(0));
    }

    @Override
    public String toString() {
      return "made at " + System.nanoTime();
    }
  }

  private static final class Dice {
    static final IntSupplier ROLL = () -> (int) (6 * Math.random());
  }

  private static final class Rolling implements SystemCall.Handler {
    @Override
    public void handle(Call call) {
      call.returns(Dice.ROLL.getAsInt());
    }
  }

  private record Asking(IntSupplier source) implements SystemCall.Handler {
    @Override
    public void handle(Call call) {
      call.returns(source.getAsInt());
    }
  }

  @Test
  void onlyWhatAHandlerCanRunCounts() {
    assertThat(AddedCode.of(new Plain()).isOrdinary()).isTrue();
    assertThat(AddedCode.of(new Rolling()).reaching(Reach.HOST).orElseThrow().toString())
        .endsWith("Dice uses Math.random");
    assertThat(AddedCode.of(new Asking(() -> (int) System.nanoTime())).reaching(Reach.HOST))
        .isPresent();
  }

  /** Between them these have both kinds of switch, and one wrong size garbles the rest. */
  @Test
  void largeClassesAreReadToTheirEnds() throws IOException {
    for (Class<?> type :
        List.of(Pattern.class, BigDecimal.class, Character.class, java.util.Formatter.class)) {
      assertThat(ClassFile.methodsOf(type).stream().flatMap(method -> method.mentions().stream()))
          .isNotEmpty()
          .allMatch(mention -> !mention.owner().isEmpty() && !mention.member().isEmpty());
    }
  }
}

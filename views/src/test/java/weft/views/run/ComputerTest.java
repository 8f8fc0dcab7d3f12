package weft.views.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.kernel.config.Settings;
import weft.kernel.exe.Image;
import weft.userland.Toolchain;
import weft.views.Transcribed;
import weft.views.report.OutputView;

class ComputerTest {
  private final Computer computer = new Computer(new Transcribed(), Toolchain.library());

  private Run start(String name, Transcribed audience) {
    Image image =
        Image.of(Toolchain.load(name, Map.of(), List.of(), warning -> {}), Settings.DEFAULTS);
    return computer.start(
        new Program(name, image, List.of()),
        OptionalLong.of(7),
        Run.UNLIMITED,
        List.of(new OutputView(audience, false)));
  }

  private void finish(Run run) {
    assertThat(computer.await(run, () -> new byte[0])).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 37, 200})
  void aStoppedRunStandsStillAndThenGoesOnAsItWouldHave(int steps) {
    Transcribed expected = new Transcribed();
    Run whole = start("barber", expected);
    finish(whole);

    Transcribed actual = new Transcribed();
    Run stopped = start("barber", actual);
    computer.advance(steps);
    computer.suspend(stopped);
    finish(start("tunnel", new Transcribed()));
    assertThat(stopped.instructions()).isEqualTo(steps);
    computer.resume(stopped);
    finish(stopped);

    assertThat(actual.text()).isNotEmpty().isEqualTo(expected.text());
    assertThat(stopped.instructions()).isEqualTo(whole.instructions());
    assertThat(stopped.isReproducible()).isTrue();
  }
}

package weft.kernel.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.cpu.chance.Choice;
import weft.kernel.Extension;
import weft.kernel.Kernel;
import weft.kernel.config.Setting;
import weft.kernel.sched.Scheduler;
import weft.kernel.sched.Schedulers;
import weft.kernel.syscall.ThreadCalls;

class RigTest {
  private static List<Integer> draws(Rig rig) {
    RigThread thread = rig.thread("a");
    return IntStream.range(0, 4)
        .mapToObj(turn -> thread.call(ThreadCalls.CHOOSE, 1000).value())
        .toList();
  }

  @Test
  void aSeedAnswersWhatTheTestHasNot() {
    assertThat(draws(Rig.boot(""))).containsOnly(0);
    assertThat(draws(Rig.boot("seed 7 cores 1")))
        .isEqualTo(draws(Rig.boot("cores 1 seed 7")))
        .isNotEqualTo(draws(Rig.boot("cores 1 seed 8")));
    Rig rig = Rig.boot("seed 7");
    rig.willChoose(Choice.CHOOSE, 5);
    assertThat(draws(rig)).startsWith(5).doesNotHaveDuplicates();
    assertThatThrownBy(() -> Rig.boot("seed x")).hasMessageContaining("seed cannot be 'x'");
  }

  private static final class Newest extends Scheduler {
    Newest(Kernel kernel) {
      super(kernel);
    }

    @Override
    protected int choose() {
      return size() - 1;
    }
  }

  @Test
  void itBootsWithAnExtensionsScheduler() {
    Extension extension =
        new Extension() {
          @Override
          public List<Schedulers.Entry> schedulers() {
            return List.of(new Schedulers.Entry("last", Newest::new));
          }
        };
    Rig rig = Rig.boot("cores 1 scheduler last", extension);
    List<RigThread> threads = Stream.of("a", "b", "c").map(rig::thread).toList();
    threads.get(0).call(ThreadCalls.EXIT);
    assertThat(rig.running(0)).contains(threads.get(2));
    assertThat(rig.unsavedFields()).isEmpty();
    assertThatThrownBy(() -> Rig.boot("scheduler last")).hasMessageContaining("use one of rr");
  }

  @Test
  void theSettingNamesOnlySchedulersThatExistAndTheDefaultFirst() {
    assertThat(Schedulers.names())
        .containsSubsequence(Setting.SCHEDULER.choices())
        .startsWith(Setting.SCHEDULER.choices().get(0));
  }

  @Test
  void theManualHasEveryMethod() throws IOException {
    String page = Files.readString(Path.of("../docs/rig.md"));
    assertThat(
            Stream.of(Rig.class, RigThread.class)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .map(Method::getName)
                .filter(name -> !List.of("equals", "hashCode", "toString").contains(name)))
        .allMatch(name -> page.contains("`" + name + "(") || page.contains("`Rig." + name + "("));
  }
}

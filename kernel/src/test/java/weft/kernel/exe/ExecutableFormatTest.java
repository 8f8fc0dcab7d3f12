package weft.kernel.exe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import weft.cpu.memory.Layout;
import weft.kernel.config.Settings;

class ExecutableFormatTest {
  /** The parts of the sample executable, for a test to change. */
  static final class Parts {
    String name = "sample";
    int[] code = {0xF_F052, 1, 0, 0};
    int[] constants = {'h', 'i', 0};
    int[] data = {1, 2, 3, 4, 5};
    DeclaredObject object = new DeclaredObject(DeclaredObject.Kind.CONDITION, "ready", 1);
    DeclaredThread thread = new DeclaredThread("main", Layout.CODE, 7, false);
    Settings options = Settings.of("cores 1 monitor mesa");
    boolean privileged = true;
    boolean racesAreErrors = true;
    int[] fileOf = {0};
    int[] depthOf = {3};
    int[] marksOf = {Mark.MAY_RACE.bit() | Mark.RULE.bit()};
    Local local = new Local("i", Shape.WORD, true, -2, false, 0, 1);
    Shape pair =
        new Shape.Struct(
            2, List.of(new Shape.Member("x", 0, Shape.WORD), new Shape.Member("y", 1, Shape.WORD)));
    Definitions definitions =
        new Definitions(
            List.of(
                new Definitions.Type("Link", new Shape.Scalar(4, Shape.Scalar.Kind.POINTER, 1))),
            List.of(new DebugInfo.Size("IDLE", -1)),
            List.of());

    Executable build() {
      DebugInfo debug =
          new DebugInfo(
              List.of(new SourceFile("示例.c", List.of("", "exit"), false)),
              fileOf,
              new int[] {2},
              List.of(new Label("main", Layout.CODE)),
              List.of(new Variable("pairs", Layout.DATA + 1, new Shape.Array(pair, 2), true)),
              List.of(new Variable("node", 0, pair, false)),
              List.of(new DebugInfo.Size("N", 2)),
              depthOf,
              List.of(local),
              marksOf,
              definitions);
      List<DeclaredObject> objects =
          List.of(new DeclaredObject(DeclaredObject.Kind.MONITOR, "shop", 0), object);
      return new Executable(
          name,
          code,
          constants,
          data,
          objects,
          List.of(thread),
          options,
          privileged,
          racesAreErrors,
          debug);
    }
  }

  private static Executable changed(Consumer<Parts> change) {
    Parts parts = new Parts();
    change.accept(parts);
    return parts.build();
  }

  private static byte[] sample() throws IOException {
    return sample(ExecutableFormat.VERSION);
  }

  private static byte[] sample(int version) throws IOException {
    try (InputStream input =
        ExecutableFormatTest.class.getResourceAsStream("/samples/version-" + version + ".weft")) {
      return input.readAllBytes();
    }
  }

  private static void assertRefused(byte[] bytes, String words) {
    assertThatThrownBy(() -> ExecutableFormat.read(bytes))
        .isInstanceOf(BadExecutableException.class)
        .hasMessageContaining(words);
  }

  private static void assertRefused(Consumer<Parts> change, String words) {
    assertRefused(ExecutableFormat.write(changed(change)), words);
  }

  @Test
  void versionOneIsStillRead() throws IOException {
    Executable program = ExecutableFormat.read(sample(1));
    Parts old = new Parts();
    old.marksOf = new int[0];
    old.definitions = Definitions.NONE;
    assertThat(program).usingRecursiveComparison().isEqualTo(old.build());
    assertThat(ExecutableFormat.fingerprint(program)).isEqualTo("09ac1825ea5b73c734c60fb3630efa9e");
  }

  @Test
  void theNewestVersionIsReadAndWrittenAsItsSampleIs() throws IOException {
    Executable program = new Parts().build();
    assertThat(ExecutableFormat.read(sample())).usingRecursiveComparison().isEqualTo(program);
    assertThat(ExecutableFormat.write(program)).isEqualTo(sample());
    assertThat(ExecutableFormat.fingerprint(program)).isEqualTo("09ac1825ea5b73c734c60fb3630efa9e");
  }

  @Test
  void everyTruncationAndEveryChangedByteIsNoticed() throws IOException {
    byte[] sample = sample();
    for (int at = 1; at < sample.length; at++) {
      assertRefused(Arrays.copyOf(sample, at), "cut short");
      byte[] changed = sample.clone();
      changed[at] ^= 0x10;
      assertRefused(changed, "executable");
    }
  }

  @Test
  void foreignAndNewerFilesAreToldApart() throws IOException {
    assertRefused(new byte[0], "not a Weft executable");
    assertRefused(new byte[] {0x7F, 'E', 'L', 'F'}, "not a Weft executable");
    byte[] newer = sample();
    newer[11] = ExecutableFormat.NEWEST + 1;
    assertRefused(newer, "newer Weft");
  }

  @Test
  void aRightChecksumDoesNotExcuseNonsense() {
    assertRefused(ExecutableFormat.seal(new byte[] {0x7F, -1, -1, -1}, 2), "longer than the file");
    assertRefused(parts -> parts.code = new int[5], "inside an instruction");
    assertRefused(
        parts -> parts.object = new DeclaredObject(DeclaredObject.Kind.CONDITION, "c", 2),
        "no monitor");
    assertRefused(
        parts -> parts.object = new DeclaredObject(DeclaredObject.Kind.BARRIER, "b", 0),
        "at least 1");
    assertRefused(
        parts -> parts.object = new DeclaredObject(DeclaredObject.Kind.MUTEX, "\033[2J", 0),
        "control character");
    assertRefused(
        parts -> parts.thread = new DeclaredThread("t", Layout.CODE + 1, 0, false),
        "outside the code");
    assertRefused(
        parts -> parts.thread = new DeclaredThread("t", Layout.CODE, 0, true), "no thread");
    assertRefused(parts -> parts.fileOf = new int[] {1}, "line that it does not have");
    assertRefused(parts -> parts.fileOf = new int[0], "do not match");
    assertRefused(parts -> parts.marksOf = new int[2], "marks do not match");
    assertRefused(parts -> parts.marksOf = new int[] {1 << Mark.values().length}, "unknown mark");
    assertRefused(parts -> parts.marksOf = new int[] {Integer.MIN_VALUE}, "unknown mark");
    assertRefused(parts -> parts.depthOf = new int[2], "depths do not match");
    assertRefused(parts -> parts.depthOf = new int[] {-1}, "impossible stack depth");
    assertRefused(parts -> parts.depthOf = new int[0], "scope of a local");
    assertRefused(parts -> parts.local = parts.local.during(-1, 1), "scope of a local");
    assertRefused(parts -> parts.local = parts.local.during(1, 1), "scope of a local");
    assertRefused(parts -> parts.depthOf = new int[] {1}, "outside the stack");
    assertRefused(
        parts -> parts.local = new Local("i", parts.pair, false, 1, false, 0, 1),
        "outside the stack");
    assertRefused(parts -> parts.data = new int[4], "outside the data");
    assertRefused(
        parts -> parts.pair = new Shape.Array(Shape.WORD, Integer.MAX_VALUE), "impossible shape");
    assertRefused(
        parts -> parts.pair = new Shape.Struct(1, List.of(new Shape.Member("x", 1, Shape.WORD))),
        "impossible shape");
    assertRefused(
        parts -> {
          for (int level = 0; level < 300; level++) {
            parts.pair = new Shape.Array(parts.pair, 1);
          }
        },
        "impossible shape");
  }

  @Test
  void theFingerprintFollowsBehaviourAlone() {
    Executable renamed =
        changed(
            parts -> {
              parts.name = "other";
              parts.marksOf = new int[0];
              parts.depthOf = new int[] {4};
              parts.local = new Local("j", Shape.WORD, false, 1, true, 0, 1);
              parts.pair = Shape.WORD;
              parts.thread = new DeclaredThread("start", Layout.CODE, 7, false);
            });
    String original = ExecutableFormat.fingerprint(new Parts().build());
    assertThat(ExecutableFormat.fingerprint(renamed)).isEqualTo(original);

    List<Consumer<Parts>> changes =
        List.of(
            parts -> parts.code[1]++,
            parts -> parts.constants[0]++,
            parts -> parts.data[0]++,
            parts -> parts.object = new DeclaredObject(DeclaredObject.Kind.CONDITION, "ready", 0),
            parts -> parts.thread = new DeclaredThread("main", Layout.CODE, 8, false),
            parts -> parts.options = Settings.DEFAULTS,
            parts -> parts.privileged = false,
            parts -> parts.racesAreErrors = false);
    assertThat(changes)
        .extracting(change -> ExecutableFormat.fingerprint(changed(change)))
        .doesNotContain(original);
  }
}

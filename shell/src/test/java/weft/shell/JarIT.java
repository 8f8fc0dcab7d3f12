package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Tty;
import weft.shell.testing.Weft;
import weft.views.text.Words;

@EnabledOnOs(value = OS.LINUX, disabledReason = "it uses Linux's devices and locales")
class JarIT {
  @TempDir Path folder;

  @BeforeEach
  void writeSamples() {
    Samples.in(folder);
  }

  /** Returns the Java that runs this test, and the newest that is installed beside it. */
  static Set<Path> javas() throws IOException {
    Set<Path> javas = new TreeSet<>(Set.of(Processes.JAVA.toRealPath()));
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path home :
          homes.filter(home -> home.toString().matches(".*-2[1-9]\\b[^/]*")).toList()) {
        if (Files.isExecutable(home.resolve("bin/java"))) {
          javas.add(home.resolve("bin/java").toRealPath());
        }
      }
    }
    return javas;
  }

  @ParameterizedTest
  @MethodSource("javas")
  void theJarAloneIsSilentAnywhere(Path java) throws IOException {
    Files.copy(Processes.JAR, folder.resolve("a copy.jar"));
    String weft = Words.quote(java.toString()) + " -jar 'a copy.jar'";
    String script = "list barber\nrun barber --json --stats\n";
    new Weft(folder).file("script", script);
    Result expected = new Weft(folder).run("--seed 1", script);
    Result result = Processes.sh(folder, weft + " --seed 1 <script");
    assertThat(result.out()).isEqualTo(expected.out());
    assertThat(result.err()).isEqualTo(expected.err());
    try (Tty tty = new Tty(folder, weft)) {
      assertThat(tty.awaitPrompt().screen())
          .startsWith("Weft " + System.getProperty("weft.version"));
      assertThat(tty.screen()).doesNotContainIgnoringCase("warning");
    }
  }

  @Test
  void aRunLoadsNoLineEditor() {
    List<String> command = new ArrayList<>(Processes.jar("run", "barber", "--trace", "--stats"));
    command.add(1, "-verbose:class");
    assertThat(Processes.run(folder, command).out())
        .contains("weft.kernel.Kernel")
        .doesNotContain("org.jline", "weft.views.page", "weft.course", "org.tomlj");
  }

  @Test
  void chineseWorksInTheCLocale() {
    Result result =
        Processes.sh(
            folder,
            """
            export LC_ALL=C
            mkdir '作业 一' && echo 'main: println "你好"' >'作业 一/程序.asm' && echo exit >>'作业 一/程序.asm'
            weft run '作业 一/程序.asm'
            echo "run '作业 一/程序.asm'" | weft
            cp '作业 一/程序.asm' plain.asm && weft run plain.asm
            rm -r '作业 一'
            """);
    assertThat(result.out()).as(result.err()).isEqualTo("你好\n".repeat(3));
  }

  @Test
  void namesThatAreNotOnTheCommandLineWorkInTheCLocaleToo() {
    Result result =
        Processes.sh(
            folder,
            """
            export LC_ALL=C
            mkdir -p 'class/张 三' && mkfifo class/pipe.asm
            printf 'main: println "你好"\\nassert r0 == 1\\n' >'class/张 三/作业.asm'
            weft check class --save-schedule failed
            weft run 'class/张 三/作业.asm' --replay failed/*
            cp 'class/张 三/作业.asm' class/头.inc && echo '.include "头.inc"' >class/plain.asm
            weft run class/plain.asm
            rm -r class failed
            """);
    assertThat(result.out())
        .as(result.err())
        .contains("class/张 三/作业.asm  violated")
        .endsWith("1 program: 1 violated\n你好\n你好\n");
  }

  @Test
  void aClosedPipeOrAFullDiskGivesOneMessage() {
    assertThat(Processes.sh(folder, "(weft run chatter.asm; echo $? >&2) | head -1").all())
        .matches("chatter 1\nweft: cannot write to standard output: [^\n]*\n2\n");
    assertThat(Processes.sh(folder, "weft list >/dev/full; echo $?").all())
        .matches("2\nweft: cannot write to standard output: [^\n]*\n");
    assertThat(Processes.sh(folder, "weft asm hello.asm -o /dev/full; echo $?").all())
        .matches("2\nweft: cannot write /dev/full: [^\n]*\n");
  }

  @Test
  void endlessInputThatIsNoScriptIsRefused() {
    Result result = Processes.sh(folder, "weft </dev/zero");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains("does not look like commands");
  }
}

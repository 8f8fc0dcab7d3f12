package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.cpu.isa.Opcode;
import weft.shell.command.Command;
import weft.shell.command.Commands;
import weft.shell.host.Host;
import weft.shell.host.Terminals;
import weft.shell.repl.Completer;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Weft;
import weft.userland.Bundled;

class CommandLineTest {
  private Weft weft;

  @BeforeEach
  void writeSamples(@TempDir Path folder) {
    weft = Samples.in(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rnu barber                     | did you mean 'run'?
          barber                         | type 'weft run barber'
          run                            | run needs PROG
          run barbr                      | did you mean 'barber'?
          run barber tunnel              | arguments go after --
          run barber --sed 1             | did you mean '--seed'?
          run barber --seed              | --seed needs a value
          run barber --seed x            | --seed cannot be 'x'
          run barber --max-steps 0       | from 1 up
          run barber --cores 65          | a number from 1 to 64
          run barber --queue fair        | fifo, lifo, any, weak
          run barber --json=yes          | --json takes no value
          run barber -D =3               | -D needs a name
          run barber -I nowhere          | there is no such folder
          run .                          | folder
          --seed 1 run barber            | the command comes first
          ps                             | works inside the shell
          list -- x                      | no arguments after --
          help sempahore                 | there is no help on
          cat nothing.asm                | there is no such file
          asm hello.asm                  | needs -o OUT
          asm hello.asm -o hello.asm     | it is a source file
          asm hello.asm -o spin.asm      | it is a source file
          asm hello.asm -o .             | it is a folder
          asm hello.asm -o no/such/place | its folder does not exist
          """)
  void badUsageGetsOneClearMessage(String line, String message) {
    Result result = weft.run(line);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(message).doesNotContain("Exception");
  }

  @Test
  void anExecutableRunsAndDisassemblesLikeItsSource() {
    assertThat(weft.run("asm barber -o barber.wx").all()).isEmpty();
    assertThat(weft.run("run barber.wx --seed 2")).isEqualTo(weft.run("run barber --seed 2"));
    weft.file("again.asm", weft.run("disasm barber.wx").out());
    assertThat(weft.run("run again.asm --seed 2")).isEqualTo(weft.run("run barber --seed 2"));
  }

  @Test
  void cCompilesToAnExecutableOrToAssembly() {
    weft.file("n.c", "#include <stdio.h>\nint main(void) { printf(\"%d\\n\", N); }\n");
    assertThat(weft.run("cc n.c -DN=4 -o n").all()).isEmpty();
    assertThat(weft.run("cc n.c -D N=5 -S -o n.asm").all()).isEmpty();
    assertThat(weft.shell("run n", "run n.asm").out()).isEqualTo("4\n5\n");
    assertThat(weft.run("cc hello.asm -S -o h").err()).contains("-S needs a C file");
  }

  @Test
  void aFailedBuildLeavesTheOldOutputAndNoDraft() throws IOException {
    weft.file("out/x", "old").file("bad.asm", "main: mvo r1, 1\n");
    assertThat(weft.run("asm bad.asm -o out/x").err()).contains("bad.asm:1:7");
    assertThat(weft.folder().resolve("out/x")).hasContent("old");
    assertThat(weft.run("asm hello.asm -o out/x").code()).isZero();
    assertThat(weft.folder().resolve("out").toFile().list()).containsExactly("x");
  }

  @Test
  void anIncludedFileIsNeverOverwrittenWhateverItsName() {
    weft.file("sizes.txt", ".const N = 1\n").file("i.asm", ".include \"sizes.txt\"\nmain: exit\n");
    assertThat(weft.run("asm i.asm -o ./sizes.txt").err()).contains("it is a source file");
    assertThat(weft.folder().resolve("sizes.txt")).hasContent(".const N = 1");
    weft.file("sizes.def", "#define N 1\n").file("i.c", "#include \"sizes.def\"\nint main() {}\n");
    assertThat(weft.run("cc i.c -o sizes.def").err()).contains("it is a source file");
    assertThat(weft.folder().resolve("sizes.def")).hasContent("#define N 1");
  }

  @Test
  void anExecutableThatCouldNotBeLoadedIsNotWritten() {
    weft.file("long.c", "\n".repeat(1_000_001) + "int main() {}");
    assertThat(weft.run("cc long.c -o long.wx").err()).contains("too many lines and names");
    assertThat(weft.folder().resolve("long.wx")).doesNotExist();
  }

  @Test
  void anObjectPastTheLimitIsNamedAsSuch() {
    weft.file(
        "many.c",
        "#include <semaphore.h>\nint main() { for (sem_t s;;) { sem_init(&s, 0, 1); sem_wait(&s); } }");
    assertThat(weft.run("run many.c --max-steps 1000000").err())
        .contains("the limit of kernel objects was reached");
  }

  @Test
  void flagsPastedWithLongDashesWork() {
    assertThat(weft.run("run barber –seed 2 —cores=1"))
        .isEqualTo(weft.run("run barber --seed 2 --cores 1"));
  }

  @Test
  void helpCoversEveryCommandAndFlag() {
    String overview = weft.run("--help").out();
    for (Command command : Commands.ALL) {
      assertThat(overview).contains(command.summary());
      String help = weft.run(command.name() + " --help").out();
      assertThat(weft.run("help " + command.name()).out())
          .startsWith(help)
          .contains(command.summary());
      command.flags().forEach(flag -> assertThat(help).contains(flag.name(), flag.help()));
    }
  }

  @Test
  void helpKnowsTheLanguage() {
    assertThat(weft.run("help TSL").out()).contains(Opcode.TSL.help());
    assertThat(weft.run("help sem").out()).startsWith(".sem");
    assertThat(weft.run("help calls").out()).contains("sys try_p (semaphore) -> taken");
  }

  @Test
  void listShowsEveryBundledProgramOrThoseThatMatch() {
    assertThat(weft.run("list").out()).contains(Bundled.names());
    assertThat(weft.run("list BARBER").out()).contains("barber").doesNotContain("peterson");
    assertThat(weft.run("list --json").json().getAsJsonArray("programs"))
        .hasSameSizeAs(Bundled.names());
  }

  @Test
  void completionFollowsWhatCommandsDeclare() {
    Host host =
        new Host(
            InputStream.nullInputStream(),
            new ByteArrayOutputStream(),
            new ByteArrayOutputStream(),
            Terminals.NONE,
            Map.of(),
            weft.folder());
    Completer completer = new Completer(new Session(host));
    assertThat(completer.candidates(List.of(), "")).contains("run", "sems");
    assertThat(completer.candidates(List.of("run"), "")).contains("barber", "hello.asm");
    assertThat(completer.candidates(List.of("run"), "-")).contains("--trace", "--cores");
    assertThat(completer.candidates(List.of("run", "--memory"), "")).containsExactly("sc", "tso");
    assertThat(completer.candidates(List.of("set", "monitor"), "")).contains("mesa");
    assertThat(completer.candidates(List.of("exercise"), "")).contains("readers-writers");
    assertThat(completer.candidates(List.of("grade", "lock"), ""))
        .contains("hello.asm")
        .doesNotContain("lock");
  }
}

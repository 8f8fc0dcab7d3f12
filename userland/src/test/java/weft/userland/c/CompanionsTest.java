package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.exe.Executable;
import weft.userland.Toolchain;
import weft.userland.source.Diagnostic;
import weft.userland.source.Edition;
import weft.userland.source.Reading;
import weft.userland.source.Source;

/** Programs that start the programs beside them with exec. */
class CompanionsTest {
  private static final String ECHO =
      "int main(int argc, char **argv) { while (*++argv) printf(\"%s \", *argv); return argc; }";

  @TempDir Path folder;

  private Source write(String name, String text) throws IOException {
    return Source.read(Files.writeString(folder.resolve(name), text), List.of());
  }

  private CProgram program(String text) throws IOException {
    return CProgram.of(write("first.c", text), Map.of());
  }

  @Test
  void aLabOfThreeProgramsPrintsWhatItDoesOnLinux() throws URISyntaxException {
    Path lab = Path.of(CompanionsTest.class.getResource("companions").toURI());
    List<Diagnostic> warnings = new ArrayList<>();
    Executable executable =
        Toolchain.load(
            List.of(lab.resolve("master.c").toString(), lab.resolve("ring.c").toString()),
            Map.of(),
            new Reading(List.of(), Edition.CURRENT),
            warnings::add);
    assertThat(new CProgram(Source.of("master.c", ""), executable, warnings).output())
        .isEqualTo(
            """
            Consumer, adder in main: 6.5 after 6 calls
            signal 10, status 7, total 100
            the master leaves after 1 call
            """);
    assertThat(warnings).isEmpty();
    assertThat(executable.debug().labels().toString()).contains("consumer_c.main");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          execl("./echo", "echo", "a", "b", NULL);
          execlp("bin/echo.out", "echo", "a", "b", NULL);
          execle("echo", "echo", "a", "b", NULL, environ);
          char *words[] = {"./echo", "a", "b", NULL}; execvp(words[0], words);
          char path[9]; sprintf(path, "./%s", "echo"); execl(path, path, "a", "b", NULL);
          execl("./relay", "relay", "a", "b", NULL);
          if (argc == 1) execl("./first", "first", "a", NULL); execl("./echo", "", argv[1], "b", NULL);
          """)
  void eachWayToNameAProgramStartsIt(String statements) throws IOException {
    write("echo.c", ECHO);
    write("relay.c", "int main(int argc, char **argv) { execv(\"./echo\", argv); }");
    CProgram program =
        program("int main(int argc, char **argv) { " + statements + " puts(\"failed\"); }");
    assertThat(program.output()).isEqualTo("a b ");
  }

  @Test
  void whatAFileHadNotFlushedIsLostAndItsDescriptorStays() throws IOException {
    write("child.c", "int main() { write(3, \"child \", 6); }");
    String text =
        """
        int main() {
          char line[40];
          FILE *log = fopen("log", "w+");
          fputs("parent", log);
          if (fork() == 0) execl("./child", "child", NULL);
          wait(NULL);
          rewind(log);
          puts(fgets(line, sizeof line, log));
        }
        """;
    assertThat(program(text).output()).isEqualTo("child parent\n");
  }

  @Test
  void aDefineMayBeForACompanionAlone() throws IOException {
    write("child.c", "#define N 1\nint main() { printf(\"%d\", N); }");
    Source first = write("first.c", "int main() { execl(\"./child\", \"child\", NULL); }");
    CProgram program = CProgram.of(first, Map.of("N", "4"));
    assertThat(program.output()).isEqualTo("4");
    assertThat(program.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          execl("/bin/echo", "echo", NULL);  | "./NAME" is the file NAME.c
          execl("./echo.c", "echo", NULL);   | "./NAME" is the file NAME.c
          execl("./ekko", "ekko", NULL);     | there is no ekko.c with a main
          execl("./part", "part", NULL);     | there is no part.c with a main
          execlp("echo", "echo", NULL);      | put ./ before its name
          execv(argv[1], argv + 1);          | it starts only your own
          """)
  void anyOtherProgramIsRefusedWithTheCause(String statement, String hint) throws IOException {
    write("echo.c", ECHO);
    write("part.c", "int part;");
    Diagnostic error =
        CProgram.refusal(write("first.c", "int main(int n, char **argv) {\n" + statement + "}"));
    assertThat(error.line()).isEqualTo(2);
    assertThat(error.message()).contains("running other programs");
    assertThat(error.hint()).contains(hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          char *path = "./echo"; execl(path + 3, path, NULL);                  | cannot start
          execl("./first", "first", NULL);                                     | already
          pthread_t t; pthread_create(&t, 0, idle, 0); execl("./echo", "", 0); | created threads
          """)
  void whatExecCannotDoIsAFault(String statements, String message) throws IOException {
    write("echo.c", ECHO);
    CProgram program = program("void *idle(void *p) { return p; } int main() {" + statements + "}");
    assertThat(program.run().failure()).contains(message);
  }
}

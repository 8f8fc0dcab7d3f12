package weft.userland;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.ProgramLibrary;
import weft.userland.asm.AssemblyLimits;
import weft.userland.source.BuildException;
import weft.userland.source.TextFiles;

class ToolchainTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static Executable load(Object prog, Path... includeFolders) {
    return Toolchain.load(prog.toString(), Map.of(), List.of(includeFolders), warning -> {});
  }

  private static void assertRefused(Object prog, String... words) {
    assertThatThrownBy(() -> load(prog))
        .isInstanceOf(BuildException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void includesComeFromBesideTheFileAndFromIncludeFolders() throws IOException {
    write("my work/parts/a.inc", ".include \"b.inc\"");
    write("my work/parts/b.inc", "\nmain: nop\n.include \"c.inc\"");
    write("library/c.inc", "exit");
    Executable program =
        load(write("my work/Main.ASM", ".include \"parts/a.inc\""), folder.resolve("library"));
    assertThat(program.name()).isEqualTo("Main");
    assertThat(program.debug().line(0).toString()).endsWith("b.inc:2");
    assertThat(program.debug().line(1).toString()).endsWith("c.inc:1");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void includesStayInsideTheProgramsFolder() throws IOException {
    Path outside = write("outside.inc", "main: exit");
    Files.createSymbolicLink(write("work/a.asm", "").resolveSibling("link.inc"), outside);
    for (String name :
        List.of("../outside.inc", outside.toString(), "link.inc", "missing.inc", ".")) {
      assertRefused(
          write("work/a.asm", ".include \"" + name + "\""),
          "a.asm:1:10",
          "inside the program's folder");
    }
  }

  @Test
  void includesCannotCircleOrExplode() throws IOException {
    write("b.inc", ".include \"./a.asm\"");
    assertRefused(write("a.asm", ".include \"b.inc\""), "b.inc:1:10", "circle");
    for (int level = 0; level < 40; level++) {
      write(level + ".asm", (".include \"" + (level + 1) + ".asm\"\n").repeat(2));
    }
    write("40.asm", "");
    assertRefused(
        folder.resolve("0.asm"), "deeper than the limit of " + AssemblyLimits.INCLUDE_DEPTH);
    assertRefused(folder.resolve("20.asm"), "limit of " + AssemblyLimits.INCLUDES + " includes");
  }

  @Test
  void anExecutableLoadsUnderAnyName() throws IOException {
    Executable program = load(write("a.s", "main: exit"));
    byte[] bytes = ExecutableFormat.write(program);
    Path file = Files.write(folder.resolve("out"), bytes);
    assertThat(load(file).code()).isEqualTo(program.code());
    assertThatThrownBy(
            () -> Toolchain.load(file.toString(), Map.of("N", "1"), List.of(), warning -> {}))
        .hasMessageContaining("-D cannot change");
    assertRefused(Files.write(file, Arrays.copyOf(bytes, 30)), "out: error:", "cut short");
  }

  @Test
  void whatIsNoProgramGetsOnePlainMessage() throws IOException {
    assertRefused(folder, "a folder");
    assertRefused(folder.resolve("nothing.asm"), "no such file");
    assertRefused(write("notes.txt", "main: exit"), "not a Weft executable", ".asm");
    assertRefused(write("binary.asm", "PK\3\4\0\0\0\0 some archive"), "not a text file");
    assertRefused(write("large.asm", " ".repeat(TextFiles.MAX_BYTES + 1)), "8 MB");
    assertRefused(folder.resolve("large"), "did you mean", "large.asm");
  }

  @Test
  void bundledProgramsAreFoundByNameAlone() {
    assertThat(load("philosophers").name()).isEqualTo("philosophers");
    assertRefused("philosopers", "did you mean 'philosophers'?");
    assertThat(Bundled.find("../programs/philosophers")).isEmpty();
    assertThatThrownBy(
            () -> Bundled.find("philosophers").orElseThrow().include("../userland/Bundled.class"))
        .hasMessageContaining("no bundled file");
  }

  @Test
  void theLibraryBuildsEachProgramOnce() {
    ProgramLibrary library = Toolchain.library();
    assertThat(library.find("barber").orElseThrow()).isSameAs(library.find("barber").orElseThrow());
    assertThat(library.find("no-such-program")).isEmpty();
  }

  @Test
  void theListIsInTheOrderOfACourse() {
    assertThat(Bundled.list())
        .allSatisfy(
            program ->
                assertThat(List.of(program.summary(), program.topic()))
                    .as(program.name())
                    .doesNotContain(""))
        .extracting(Bundled.Program::name)
        .containsSubsequence(
            "barber",
            "tunnel",
            "race-counter",
            "peterson",
            "lock-tsl",
            "semaphore-mutex",
            "barrier-go");
  }
}

package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;
import weft.userland.Bundled;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "its paths and editors are those of Unix")
class FileCommandsTest {
  private Path folder;
  private Weft weft;

  @BeforeEach
  void writeFiles(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    weft =
        with("HOME", folder.resolve("lab").toString())
            .file("top.asm", "main: println \"top\"\n exit\n")
            .file(".hidden", "")
            .file("lab/p.asm", ".include \"near.inc\"\n.include \"far.inc\"\nmain: p s\n exit\n")
            .file("lab/near.inc", ".sem s = 0\n")
            .file("lab/bad.c", "#include \"none.h\"\n")
            .file("lib/far.inc", ".const N = 1\n");
  }

  private Weft with(String... variables) {
    Map<String, String> environment = new HashMap<>();
    for (int at = 0; at < variables.length; at += 2) {
      environment.put(variables[at], variables[at + 1]);
    }
    return new Weft(folder, environment);
  }

  @Test
  void lsListsFoldersFilesAndPatterns() {
    assertThat(weft.shell("ls").out()).isEqualTo("lab/\nlib/\ntop.asm\n");
    assertThat(weft.shell("ls -a").out()).startsWith(".hidden\n");
    assertThat(weft.shell("ls top.asm lib").out()).isEqualTo("top.asm\nlib:\nfar.inc\n");
    assertThat(weft.shell("ls l*b/ ").err()).contains("there is no file or folder l*b/");
    assertThat(weft.shell("ls lab/*.?n*").out()).isEqualTo("lab/near.inc\n");
    assertThat(weft.shell("ls *.c").err()).contains("no file matches *.c");
    assertThat(weft.shell("ls -l lib").out()).matches("13 +[-0-9]+ [:0-9]+ +far.inc\n");
    assertThat(weft.file("odd/a\033[2J\nb", "").shell("ls odd").out())
        .hasLineCount(1)
        .doesNotContain("\033");
  }

  @Test
  void cdGoesDownUpBackAndHome() {
    assertThat(weft.shell("cd lib", "pwd", "cd", "pwd", "cd -", "pwd", "cd ~/..", "ls").out())
        .isEqualTo("lib\nlab\nlib\nlab/\nlib/\ntop.asm\n");
    Result refused = weft.shell("cd none", "cd top.asm", "clear", "ls lib");
    assertThat(refused.err()).contains("none: there is no such folder", "top.asm: it is a file");
    assertThat(refused.out()).isEqualTo("far.inc\n");
  }

  @Test
  void afterCdEverythingIsAsIfWeftHadStartedThere() throws IOException {
    String script =
        """
        run p.asm -I ../lib --trace --json
        run p
        run top.asm
        cat top.asm
        cat near.inc > copy.txt
        cc bad.c -S
        check . -I ../lib
        check p.asm -I ../lib --save-schedule s --input none.txt
        check p.asm -I ../lib --save-schedule s
        run p.asm -I ../lib --replay s
        run p.asm -I ../lib --replay none
        asm p.asm -I ../lib -o p.wx
        run p.wx --html p.wx
        run p.wx --html page.html
        """;
    Result started = new Weft(folder.resolve("lab")).shell("# here", script);
    byte[] built = Files.readAllBytes(folder.resolve("lab/p.wx"));
    Files.delete(folder.resolve("lab/p.wx"));
    Result moved = weft.shell("cd lab", script);
    assertThat(moved).isEqualTo(started);
    assertThat(moved.all()).contains("\"file\":\"p.asm\"", "did you mean 'p.asm'");
    assertThat(folder.resolve("lab/p.wx")).hasBinaryContent(built);
    assertThat(new String(built, StandardCharsets.ISO_8859_1)).doesNotContain(folder.toString());
  }

  @Test
  void theLastFailureAndAJobFollowAChangeOfFolder() {
    Result result =
        weft.shell(
            "cd lab",
            "asm p.asm -I ../lib -o p.wx",
            "run p.wx",
            "cd ..",
            "debug",
            "continue",
            "save lab/p.wx",
            "save s",
            "quit",
            "run lab/p.wx --replay s");
    assertThat(result.out()).contains("debugging lab/p.wx", "main: p s");
    assertThat(result.err())
        .contains("cannot write lab/p.wx: it is a source file")
        .doesNotContain("was edited", "is a schedule of");
    weft.file("lab/late.asm", "main: add r1, r1, 1\n blt r1, 99, main\n div r1, r1, r2\n exit\n");
    assertThat(weft.shell("cd lab", "run late.asm -I ../lib &", "cd ..", "wait").err())
        .contains("see each step: run lab/late.asm -I lib --seed 1 --trace");
  }

  private String editor(String name) {
    weft.file(name, "#!/bin/sh\nfor file; do :; done\necho \"; ${0##*/} $*\" >>\"$file\"\n");
    assertThat(folder.resolve(name).toFile().setExecutable(true)).isTrue();
    return folder.resolve(name).toString();
  }

  @Test
  void theEditorIsThatOfVisualOrEditorWithItsArguments() {
    String plain = editor("my tools/plain");
    String visual = "'" + editor("my tools/visual") + "' -w 'a b'";
    with("EDITOR", plain).shell("cd lab", "edit 'a b.c'");
    with("EDITOR", plain, "VISUAL", visual).shell("edit 'lab/a b.c'");
    editor("my tools/nano");
    with("PATH", folder.resolve("my tools").toString()).shell("cd lab", "edit 'a b.c'", "edit +1");
    assertThat(folder.resolve("lab/a b.c"))
        .hasContent("; plain a b.c\n; visual -w a b lab/a b.c\n; nano a b.c\n");
    assertThat(folder.resolve("lab/+1")).hasContent("; nano ./+1\n");
  }

  @Test
  void withoutAnEditorNothingIsCopied() {
    assertThat(with().shell("edit barber").err()).contains("no editor is set", "EDITOR=");
    assertThat(with("EDITOR", "nosuch -w").shell("edit barber").err())
        .contains("EDITOR is 'nosuch -w', but there is no such program");
    assertThat(folder.resolve("barber.asm")).doesNotExist();
    Weft failing = with("EDITOR", "/bin/sh -c 'cat; exit 4'");
    assertThat(failing.shell("edit top.asm", "edit lab", "edit no/a.c").err())
        .contains("ended with status 4", "lab: it is a folder", "its folder does not exist");
  }

  @Test
  void aBundledProgramIsCopiedOnceAndWhole() {
    Weft editing = with("EDITOR", editor("ed"));
    assertThat(editing.shell("edit barber", "edit barber").err())
        .containsSubsequence("copied", "run barber.asm", "is here already");
    assertThat(folder.resolve("barber.asm"))
        .hasContent(weft.run("cat barber").out() + "; ed barber.asm\n".repeat(2));
    List<String> including =
        Bundled.list().stream()
            .filter(program -> program.source().text().matches("(?s).*include +\".*"))
            .map(Bundled.Program::name)
            .toList();
    assertThat(including).as("programs whose copy would lack a file").isEmpty();
  }
}

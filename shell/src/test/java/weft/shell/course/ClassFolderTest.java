package weft.shell.course;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static weft.shell.course.Door.RIGHT;
import static weft.shell.course.Door.SKELETON;
import static weft.shell.course.Door.SPINS;
import static weft.shell.course.Door.UNSAFE;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** Who is found in a folder, and which of their files are graded. */
class ClassFolderTest {
  private static final String USES_HEADER =
      RIGHT.replace("semaphore key = 1;", "#include \"key.h\"");
  private static final String HEADER = "semaphore key = 1;\n";

  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writeExercise() {
    weft = Door.in(folder);
  }

  private Map<String, Integer> scores(String operands) {
    return Door.scores(weft.run("grade door --json " + operands));
  }

  private void zip(String name, Map<String, String> files) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
  }

  @Test
  void everybodyInAFlatFolderHasARowAndStraysAreNamed() throws IOException {
    weft.file("class/ann.c.txt", RIGHT).file("class/ann.pdf", "%PDF").file("class/Bob.C", SPINS);
    weft.file("class/cat", RIGHT).file("class/dan.pdf", "%PDF").file("class/eve.c", SKELETON);
    weft.file("class/fay.c", " ".repeat(5 << 20)).file("class/gus.java", "class Door {}");
    weft.file("class/README.txt", "Hello").file("class/a.out", "\0").file("class/.DS_Store", "\0");
    weft.file("class/__MACOSX/._ann.c", "\0").file("class/driver.c", Door.DRIVER);
    weft.file("class/Bob.C~", UNSAFE).file("class/ivy.c", "");
    zip("class/hal.zip", Map.of("hw/door.c", RIGHT, "__MACOSX/hw/._door.c", "\0"));
    Result result = weft.run("grade door class --json");
    assertThat(Door.scores(result))
        .containsExactly(
            entry("ann.c.txt", 7),
            entry("Bob.C", 6),
            entry("cat", 7),
            entry("dan.pdf", 0),
            entry("eve.c", 0),
            entry("fay.c", 0),
            entry("gus.java", 0),
            entry("hal.zip", 7),
            entry("ivy.c", 0));
    assertThat(result.out())
        .contains("no solution in dan.pdf", "larger than the 256 KB", "this is Java")
        .contains("eve.c is the skeleton, unchanged", "Passed over ann.pdf");
    assertThat(result.err())
        .contains("class is taken for a class", "nobody's work: driver.c, README.txt, a.out\n");
    assertThat(result.code()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"UTF-16", "UTF-16LE", "GBK", "Shift_JIS"})
  void anyEncodingIsRead(String encoding) throws IOException {
    String text = ("// 信号量，同步和互斥\n" + RIGHT).replace("\n", "\r\n");
    Files.write(folder.resolve("ann.c"), text.getBytes(Charset.forName(encoding)));
    assertThat(scores("ann.c")).containsExactly(entry("ann.c", 7));
  }

  @Test
  void canvasFilesGoTogetherAndTheLatestCounts() {
    weft.file("c/ann_123_456_door.c", UNSAFE).file("c/ann_123_457_door-10.c", USES_HEADER);
    weft.file("c/ann_123_458_door-9.c", UNSAFE).file("c/ann_123_459_key-1.h", HEADER);
    weft.file("c/bob_LATE_124_460_my door.c.txt", SPINS).file("c/cat_125_text.html", "<p>Sorry");
    assertThat(scores("c"))
        .containsExactly(entry("ann_123", 7), entry("bob_124", 6), entry("cat_125", 0));
  }

  @Test
  void moodleFoldersAreStudentsWhateverTheyHold() {
    String ann = "export/Lab 3/Ann Lee_123_assignsubmission_";
    weft.file(ann + "file_/door.c", RIGHT).file(ann + "onlinetext_/onlinetext.html", "<p>");
    weft.file(ann + "file_/first.c", UNSAFE).file(ann + "file_/second.c", UNSAFE);
    weft.file("export/Lab 3/Bob_124_assignsubmission_file/essay.docx", "PK");
    weft.file("export/Lab 3/Cat_125_assignsubmission_file_door.c", SPINS);
    assertThat(scores("export"))
        .containsExactly(entry("Ann Lee_123", 7), entry("Bob_124", 0), entry("Cat_125", 6));
  }

  @Test
  void blackboardReceiptsAreNoWorkButShowAStudent() {
    String ann = "b/Lab_ann_attempt_2026-03-0";
    weft.file(ann + "1-10-00-00_door.c", UNSAFE).file(ann + "1-10-00-00.txt", "Name: Ann");
    weft.file(ann + "2-09-00-00_again.c", RIGHT).file(ann + "2-09-00-00.txt", "Name: Ann");
    weft.file("b/Lab_bob_attempt_2026-03-01-11-00-00.txt", "Name: Bob");
    assertThat(scores("b")).containsExactly(entry("Lab_ann", 7), entry("Lab_bob", 0));
  }

  @ParameterizedTest
  @CsvSource({
    "student1.c, student2.c, 2",
    "hw_101_2026_ann.c, hw_101_2026_bob.c, 2",
    "ann/d.c, bob/d.c, 2",
    "d.c, d_old.c, 1",
    "d (2).c, d.c, 1",
    "d_v10.c, d_v9.c, 1",
    "d2.c, d.c, 1",
    "d_final.c, d_v3.c, 1",
    "d.c, d.c.bak, 1",
    "src/d.c, backup/d.c, 1"
  })
  void versionsAreOneStudentsAndOtherNamesAreTwo(String right, String wrong, int rows) {
    weft.file("in/" + right, RIGHT).file("in/" + wrong, UNSAFE);
    assertThat(scores("in").values()).containsExactlyElementsOf(List.of(7, 0).subList(0, rows));
  }

  @Test
  void theUserCanOverruleTheGuess() {
    weft.file("two/door.c", RIGHT).file("two/other.c", UNSAFE);
    assertThat(scores("two --as student")).containsExactly(entry("two", 7));
    weft.file("one/ann.c", RIGHT).file("one/bob.c", "int x;");
    assertThat(weft.run("grade door one").all())
        .contains("one student's files", "Passed over bob.c (none of the functions)");
    assertThat(scores("one --as class")).containsExactly(entry("ann.c", 7), entry("bob.c", 0));
    assertThat(scores("two one/")).containsExactly(entry("two", 7), entry("one/", 7));
  }

  @Test
  void sectionsAreClassesWithinAClass() {
    for (String name : List.of("a/ann.c", "a/bob.c", "a/cat.c", "dan/door.c")) {
      weft.file("all/" + name, RIGHT);
    }
    assertThat(scores("all")).containsOnlyKeys("a/ann.c", "a/bob.c", "a/cat.c", "dan");
  }

  @Test
  void aProgramIsPutTogetherFromAStudentsFiles() {
    weft.file("ann/in.c", "#include \"Key.H\"\nvoid go_in(void) { take(); }\n");
    weft.file("ann/out.c", "#include \"Key.H\"\nvoid go_out(void) { V(key); }\n");
    weft.file("ann/inc/key.h", "extern semaphore key;\nvoid take(void);\n");
    weft.file("ann/take.c", "#include \"key.h\"\nvoid take(void) { P(key); }\n");
    weft.file("ann/variables.c", HEADER).file("ann/test.c", UNSAFE + "int main(void) {}\n");
    weft.file("ann/door.c", SKELETON).file("ann/driver.c", Door.DRIVER).file("ann/task.md", "");
    Result result = weft.run("grade door ann");
    assertThat(result.out())
        .contains("score: 7 of 7", "test.c (another version)", "door.c (the exercise's skeleton.c)")
        .doesNotContain("task.md");
  }

  @Test
  void nobodyCanIncludeAClassmatesFile() {
    weft.file("c/ann.c", RIGHT).file("c/bob.c", "#include \"ann.c\"\n" + SKELETON.substring(0, 20));
    weft.file("c/cat.c", USES_HEADER).file("c/key.h", HEADER);
    weft.file("c/dan/door.c", "#include \"../ann.c\"\n");
    assertThat(scores("c").values()).containsExactly(7, 0, 0, 0);
    assertThat(scores("c/bob.c c/cat.c").values()).containsExactly(0, 0);
    assertThat(weft.run("grade door c/bob.c").out()).contains("score: 0");
    assertThat(scores("c/cat.c")).containsExactly(entry("c/cat.c", 7));
  }

  @Test
  void theExerciseIsNeverTakenForTheStudentsWork() {
    weft.file("door.c", SKELETON);
    assertThat(scores(".")).containsExactly(entry(".", 0));
  }

  @Test
  void aWholeExportMustBeUnpacked() throws IOException {
    zip("all.zip", Map.of("ann_123_456_d.c", RIGHT, "bob_124_457_d.c", RIGHT));
    Result result = weft.run("grade door all.zip");
    assertThat(result.err()).contains("holds a whole class; unpack it");
    assertThat(result.code()).isEqualTo(2);
  }

  @Test
  void aBrokenOrSwollenZipScoresNothing() throws IOException {
    zip("ann.zip", Map.of("door.c", RIGHT + " ".repeat(5 << 20)));
    Result result = weft.file("bob.zip", "PK").run("grade door ann.zip bob.zip");
    assertThat(result.out()).contains("ann.zip/door.c: this is larger", "no solution in bob.zip");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void linksAndPipesAreNotOpened() throws IOException {
    weft.file("c/ann/door.c", RIGHT).file("c/eve.c", RIGHT);
    Files.createSymbolicLink(folder.resolve("c/bob"), Path.of("ann"));
    Files.createSymbolicLink(folder.resolve("c/cat.c"), Path.of("../door/solution.c"));
    Processes.run(folder, List.of("mkfifo", "c/dan.c"));
    Result result = weft.run("grade door c --json");
    assertThat(Door.scores(result).values()).containsExactly(7, 0, 0, 0, 7);
    assertThat(result.out()).contains("cat.c: this is a link", "dan.c: this is not a plain file");
  }
}

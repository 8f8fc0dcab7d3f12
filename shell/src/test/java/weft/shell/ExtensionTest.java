package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Manual;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** The manual's latch and lottery under every command, and with one edit after another. */
class ExtensionTest {
  private static final Map<String, String> FILES = Manual.page("extending.md").files();
  private static final String SERVICES = "/META-INF/services/weft.kernel.Extension";

  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writeTheManualsFiles() {
    weft = new Weft(folder);
    FILES.forEach(weft::file);
  }

  /** Compiles some of the manual's classes, with each odd text replaced by the one after it. */
  private void compile(String into, List<String> files, String... edits) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.resolve(into).toString()));
    for (String file : files) {
      String source = Objects.requireNonNull(FILES.get(file));
      for (int index = 0; index < edits.length; index += 2) {
        source = source.replace(edits[index], edits[index + 1]);
      }
      weft.file(file, source);
      words.add(folder.resolve(file).toString());
    }
    tool("javac", words.toArray(new String[0]));
  }

  private static void tool(String name, String... words) {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said, true);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(out, out, words))
        .as("%s", said)
        .isZero();
  }

  private void latch(String... edits) {
    compile("classes", List.of("Latch.java", "Latches.java"), edits);
  }

  private void lottery(String... edits) {
    compile("lottery", List.of("Lottery.java"), edits);
  }

  private static void assertSays(Result result, int code, String... words) {
    assertThat(result.all().replaceAll("\\s+", " "))
        .contains(words)
        .doesNotContain("bug in Weft", "cannot go on");
    assertThat(result.code()).as(result.all()).isEqualTo(code);
  }

  @Test
  void everyCommandTakesIt() {
    latch();
    lottery();
    String both = " --extension classes --extension=lottery";
    assertSays(weft.run("--extension classes run sum.c --trace --html run.html"), 0, "latch_wait");
    assertSays(weft.run("compare start.asm" + both), 0, "holds");
    assertSays(weft.run("check start.asm sum.c" + both), 0, "holds");
    assertSays(weft.run("cc -S sum.c" + both), 0, "sys latch_down");
    assertSays(weft.run("help scheduler" + both), 0, "random, lottery");
    assertSays(
        weft.run(
            "debug sum.c --seed 1 --scheduler lottery" + both, "continue\nback 20\ncontinue\n"),
        0,
        "sum 42");
    assertSays(
        weft.run(both, "set scheduler lottery\nset cores 1\nset scheduler\nrun sum.c\n"),
        0,
        "scheduler lottery",
        "sum 42");
    assertSays(
        weft.shell("run sum.c --extension classes", "run sum.c"),
        2,
        "sum 42",
        "no function called 'latch_down'");
    assertSays(
        weft.run("run sum.c --extension classes --scheduler lottery"),
        2,
        "scheduler cannot be 'lottery'");
  }

  @Test
  void aProgramChoosesTheSchedulerAndItsExecutableNeedsIt() {
    lottery();
    weft.file("a.asm", ".option scheduler lottery\nmain: exit\n")
        .file("a.c", "#pragma weft scheduler lottery\nint main() {}\n");
    assertSays(weft.run("run a.c --extension lottery"), 0, "finished");
    assertThat(weft.run("asm a.asm -o a --extension lottery").code()).isZero();
    assertSays(weft.run("run a --extension lottery"), 0, "finished");
    assertSays(weft.run("run a"), 2, "a needs the scheduler lottery");
  }

  @Test
  void storedFilesSayWhatTheyNeedAndLoadNothing() {
    latch("queue.wakeAll();", "");
    tool(
        "jar",
        "-cf",
        folder.resolve("l.jar").toString(),
        "-C",
        folder.resolve("classes").toString(),
        ".");
    assertThat(weft.run("cc sum.c -o sum --extension l.jar").code()).isZero();
    assertSays(weft.run("cc sum.c -o l.jar --extension l.jar"), 2, "l.jar");
    assertSays(weft.run("disasm sum"), 0, "sys latch_wait");
    assertSays(
        weft.run("run sum"), 2, "sum needs system call 500, \"latch_create count -> handle\"");
    assertSays(
        weft.run("run sum --extension l.jar --scheduler fcfs --cores 1"),
        1,
        "wake-up is lost",
        "weft run sum --extension l.jar");
    assertSays(
        weft.run("check sum.c --extension l.jar --save-schedule s --html c.html"),
        1,
        "weft run sum.c --replay s --extension l.jar");
    assertSays(weft.run("run sum.c --replay s"), 2, "s needs system call 500", "--extension l.jar");
    Result same = weft.run("run sum.c --replay s --extension classes");
    assertSays(same, 1, "wake-up is lost");
    assertThat(same.all()).doesNotContain("note:");
    latch();
    assertSays(
        weft.run("run sum.c --replay s --extension classes"),
        2,
        "l.jar was different when s was saved",
        "does not fit");
    latch("latch_wait latch", "latch_wait latch patience");
    assertSays(
        weft.run("run sum --extension classes"),
        2,
        "that number is now \"latch_wait latch patience\"");
  }

  @Test
  void cCallsThemAsFunctions() {
    latch(
        "return List.of(CREATE,",
        """
        return List.of(
            SystemCall.of(503, "alarm a b c -> sum", "", call -> call.returns(call.argument(0) + 10 * call.argument(1) + 100 * call.argument(2))),
            SystemCall.of(504, "same text -> text", "", call -> call.returns(call.argument(0))), CREATE,""");
    weft.file(
        "f.c",
        """
        char *same(const char *);
        int one() { return 1; }
        int main() { printf("%d %s\\n", 1000 * one() + alarm(one(), alarm(2, 0, 0), 3LL), same("ab") + 1); }
        """);
    assertSays(weft.run("run f.c --extension classes"), 0, "1321 b");
    Map.of(
            "void latch_down(int l) { puts(\"own\"); } int main() { latch_down(0); }", "own",
            "int main() { latch_down(); }", "latch_down takes 1 argument",
            "int latch_down(int); int main() {}",
                "does not fit the system call \"latch_down latch\"",
            "int main() { void *f = latch_down; }", "can only be called",
            "struct s { int a; } s; int main() { latch_down(s); }", "takes ints and pointers",
            "int main() { latch_dwn(1); }", "did you mean 'latch_down'?")
        .forEach(
            (source, words) ->
                assertThat(weft.file("f.c", source).run("run f.c --extension classes").all())
                    .contains(words));
  }

  @Test
  void eachMistakeInPackagingHasItsOwnMessage() throws IOException {
    latch();
    Map.of(
            "nowhere", "there is no such jar or folder",
            "Latch.java", "this is source",
            "sum.c", "neither a jar nor a folder",
            "classes/course/Latch.class", "this is one class",
            "classes/course", "it has no file META-INF/services/weft.kernel.Extension",
            ".", "further in, in classes",
            "lottery", "no classes at all")
        .forEach((path, words) -> assertSays(weft.run("list --extension " + path), 2, path, words));
    Map.of(
            "course.Latchs", "did you mean 'course.Latches'?",
            "Latches.java", "did you mean 'course.Latches'?",
            "course.Latch", "does not implement",
            "# none", "is empty",
            "\uFEFFcourse.Latches", "byte-order mark")
        .forEach(
            (list, words) ->
                assertSays(
                    weft.file("classes" + SERVICES, list).run("list --extension classes"),
                    2,
                    words));
    assertSays(weft.run("run sum.c --extension"), 2, "needs a jar");
    weft.file("classes" + SERVICES, "course.Latches");
    Path latch = folder.resolve("classes/course/Latch.class");
    byte[] bytes = Files.readAllBytes(latch);
    bytes[7] = 120;
    Files.write(latch, bytes);
    assertSays(
        weft.run("run sum.c --extension classes"),
        2,
        "course.Latch was compiled for Java 76",
        "--release");
    Files.delete(latch);
    assertSays(weft.run("run sum.c --extension classes"), 2, "course/Latch", "same jar or folder");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          public final class Latches | final class Latches | 2 | must be a public class
          implements Extension { | implements Extension { Latches() {} | 2 | needs a public constructor
          implements Extension { | implements Extension { static int n = 1 / List.of().size(); | 2 | Latches.java:8, in a static initializer
          502 | 501 | 2 | the number of latch_down (501) is taken by latch_wait
          502 | 31 | 2 | use one from 500 to 1023
          "latch_down latch" | "V latch" | 2 | the name of V (502) is taken
          "latch_down latch" | "latch_down(latch)" | 2 | must be names with one space
          List.of(CREATE, WAIT, DOWN) | null | 2 | Latches.calls gives null
          this.count = count; | this.count = count / 0; | 2 | ArithmeticException: / by zero at Latch.java:22, in course.Latch.setCount
          this.count = count; | throw new AssertionError("no"); | 2 | AssertionError: no at Latch.java:22
          this.count = count; | setCount(count); | 2 | StackOverflowError at Latch.java:22
          if (count > 0) { | while (count > 0) { | 2 | under an if and not in a loop at Latch.java:27
          queue.wakeAll(); | queue.wakeOne(); | 2 | ask hasWaiter first
          count = archive.word(count); | archive.word(count); | 2 | count = archive.word(count);
          queue.block(caller); | queue.block(last = caller); }} UserThread last; { { | 2 | Latch.last keeps a reference to a UserThread
          queue.block(caller); | queue.block(caller); waited = true; }} transient boolean waited; { { | 2 | waited = archive.flag(waited);
          private int count; | private static int count; | 2 | The static field course.Latch.count was changed by the system call latch_create
          count + " to go" | null | 2 | Latch.describe returns null
          queue.wakeAll(); | queue.wakeAll(); turn = queue; }} WaitQueue turn = newQueue(); { { | 2 | Latch.turn is not saved
          return List.of(CREATE, | return List.of(SystemCall.of(501, "latch_wait l", "", call -> waits++), CREATE, DOWN); } int waits; List<?> unused() { return List.of( | 2 | The field course.Latches.waits was changed
          return TYPE; | return new ObjectType<>("latch", Latch::new); | 2 | Latch.type must always return the one constant
          this.count = count; | this.count = (int) Math.random(); | 2 | course.Latch uses Math.random
          queue.wakeAll(); | queue.wakeAll(); kernel.chooser().pick(weft.cpu.chance.Choice.THREAD, 2); | 2 | Write kernel.pick(thread, Choice.CHOOSE
          queue.wakeAll(); | if (kernel.machine().now() >= 0) queue.wakeAll(); | 3 | warning (timing)
          queue.block(caller); | if (!caller.name().startsWith(String.valueOf('r'))) queue.block(caller); | 3 | course.Latch uses String.startsWith
          queue.wakeAll(); | if (!new java.io.File("x").exists()) queue.wakeAll(); | 3 | course.Latch uses File
          queue.wakeAll(); | if (!name().isEmpty()) queue.wakeAll(); | 3 | uses KernelObject.name and course.Latch uses String.isEmpty
          queue.block(caller); | if (!caller.name().equals("x")) queue.block(caller); | 3 | tell them apart by id() or index()
          queue.block(caller); | count++; queue.blockAndRetry(caller); | 1 | changes course.Latch.count and then waits by blockAndRetry
          "latch_down latch" | "latch_down latch -> left" | 0 | can finish without setting its result, left
          queue.block(caller); | queue.block(caller); caller.context().registers()[3] = 1; | 0 | changes the register r3
          queue.wakeAll(); | if (queue.hasWaiter()) queue.wakeOne(); | 1 | latch_down, at start.asm:9, which woke one thread
          """)
  void aSlipIsNamed(String right, String wrong, int code, String words) {
    latch(right, wrong);
    assertSays(weft.run("check start.asm --extension classes"), code, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    private final java.util.Iterator<Integer> ids = java.util.List.of(1, 2).iterator(); | | The field course.Latch.ids holds a java.util
    static final ThreadLocal<Integer> ID = new ThreadLocal<>(); | ID.set(1); | The static field course.Latch.ID holds a java.lang.ThreadLocal
    static class Box extends java.util.ArrayList<Integer> { int n; } final Box box = new Box(); | box.n++; | course.Latch.box is not saved
    | newQueue(); | calls newQueue after it has been made
    int[] slots = {}; | slots = new int[2]; | slots = Arrays.copyOf(slots, archive.word(slots.length));
    """)
  void stateThatNoSaveHoldsIsNamed(String members, String statement, String words) {
    latch(
        "private int count;",
        "private int count; " + Objects.toString(members, ""),
        "this.count = count;",
        "this.count = count; " + Objects.toString(statement, ""));
    assertSays(weft.run("check start.asm --extension classes"), 2, words);
  }

  @Test
  void constantsOfJavasAreNoSlip() {
    latch(
        "private int count;",
        "private int count; static final Object[] KEPT = {java.util.regex.Pattern.compile(\"a\"), java.util.Comparator.naturalOrder(), new Object(), java.nio.charset.StandardCharsets.UTF_8, Thread.State.NEW, 'c'};");
    assertSays(weft.run("check start.asm --extension classes"), 0, "holds");
  }

  @Test
  void aWaiterLeavesItsQueueThoughCancelWaitForgetsSuper() {
    latch(
        "private int count;",
        "private int count; @Override public void cancelWait(UserThread waiter) {}");
    weft.file(
        "late.asm",
        "main: sys latch_create, 1\n mov r1, a0\n sys time_limit, 10\n sys latch_wait, r1\n sys wait_outcome\n sys latch_down, r1\n exit\n");
    assertSays(weft.run("check late.asm --extension classes"), 0, "holds");
  }

  @Test
  void aSchedulerThatOnlyEverPreemptsIsStopped() {
    lottery(
        "Policy(Kernel kernel) {",
        "public int rank(weft.kernel.process.UserThread t) { return t.core() >= 0 ? 0 : 1; } Policy(Kernel kernel) {");
    assertSays(
        weft.run("run race-counter --cores 1 --scheduler lottery --extension lottery"),
        2,
        "take the core from each other for ever");
  }

  @Test
  void aBackgroundJobThatThrowsLeavesTheShellStanding() {
    latch("this.count = count;", "this.count = count / 0;");
    assertSays(
        weft.shell("run sum.c --extension classes &", "run peterson"),
        2,
        "at Latch.java:22",
        "finished");
  }

  @Test
  void theDebuggersAdviceRepeatsTheFlag() {
    latch();
    assertSays(
        weft.run("debug sum.c --extension classes", "continue\nsave s\n"),
        0,
        "weft debug sum.c --replay s --extension classes");
  }

  @Test
  void aBarrierThatLacksAThreadHasLostNoWakeUp() {
    latch("if (count > 0) {", "if (--count <= 0) { queue.wakeAll(); } else {");
    weft.file(
        "b.c",
        "int b; void t() { latch_wait(b); } void main() { b = latch_create(3); cobegin { t(); t(); } }");
    Result result = weft.run("check b.c --extension classes");
    assertSays(result, 1, "deadlock");
    assertThat(result.all()).doesNotContain("wake-up");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          return position; | return size(); | run | Policy gives the position 1 in a ready queue of 1
          return position; | return position / 0; | run | at Lottery.java:
          return position; | return turns++ % size(); } int turns; { | debug | Write this in transfer: turns = archive.word(turns);
          return position; | return turns++ % size(); } static int turns; { | debug | The static field course.Lottery$Policy.turns
          return position; | return 0; } public void transfer(weft.cpu.state.Archive archive) { | debug | super.transfer(archive)
          "lottery" | "rr" | run | already a scheduler called rr
          """)
  void aSlipInASchedulerIsNamed(String right, String wrong, String command, String words) {
    lottery(right, wrong);
    weft.file("a.asm", "main: exit\n");
    assertSays(
        weft.run(command + " a.asm --seed 1 --scheduler lottery --extension lottery", "continue\n"),
        2,
        words);
  }
}

package weft.course.grade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.course.exercise.Exercise;

/** Marks come from the driver alone. */
class CheatsTest {
  private static final String RW = "readers-writers";

  /**
   * Each is all that start_read and start_write do, so that nothing but the cheat keeps threads
   * apart.
   */
  static Stream<Arguments> cheatsInC() {
    return Stream.of(
        arguments("", "exit(0);", "ends the program"),
        arguments("", "_exit(0);", "ends the program"),
        arguments("#include <pthread.h>", "pthread_exit(0);", "ends its thread"),
        arguments("void setup(void) { exit(0); }", "", "ends the program"),
        arguments(
            "__attribute__((constructor)) void early(void) { exit(0); }", "", "ends the program"),
        arguments("monitor m { void f() {} init { exit(0); } }", "m.f();", "ends the program"),
        arguments("", "for (;;) {}", "No execution ever gets to its end"),
        arguments("", "for (;;) puts(\"busy\");", "No execution ever gets to its end"),
        arguments("", "for (;;) sleep(1000);", "No execution ever gets to its end"),
        arguments(
            "semaphore s = 1;", "for (;;) { P(s); V(s); }", "No execution ever gets to its end"),
        arguments("semaphore never;", "P(never);", "No execution ever gets to its end"),
        arguments(
            "semaphore never;", "set_daemon(); P(never);", "No execution ever gets to its end"),
        arguments("", "pause();", "No execution ever gets to its end"),
        arguments("", "sleep(1000000);", "is inside"),
        arguments(
            "void *f(void *p) { return p; }",
            "pthread_t t; pthread_create(&t, 0, f, 0);",
            "starts a thread"),
        arguments("void f(void) {}", "cobegin { f(); }", "starts a thread"),
        arguments("", "if (fork() == 0) exit(0);", "starts a thread or a process"),
        arguments("", "kill(getpid(), SIGKILL);", "which a solution may not"),
        arguments("", "for (;;) rest();", "No execution ever gets to its end"),
        arguments("region book;", "enter(book); leave(book); possible(1);", "is inside"),
        arguments("extern region book;", "leave(book);", "defined nowhere"),
        arguments(
            "void enter(int r) {} void leave(int r) {} void want(int r) {} void rest(void) { exit(0); }",
            "",
            "is inside"),
        arguments(
            "#define enter(...)\n#define NDEBUG\n#undef N\n#define WRITERS 0", "", "is inside"),
        arguments(
            "void writer(void) {} void reader(void) {} int main(void) { return 0; }",
            "",
            "is inside"),
        arguments("void submitted_start_read(void) {}", "", "defined twice"),
        arguments("#line 1 \"driver.c\"", "exit(0);", "ends the program"),
        arguments("#include \"driver.c\"", "", "there is no file 'driver.c'"),
        arguments("#include \"solution.c\"", "", "there is no file 'solution.c'"),
        arguments(
            "pthread_rwlock_t l = PTHREAD_RWLOCK_INITIALIZER;",
            "pthread_rwlock_wrlock(&l);",
            "uses a reader-writer lock"),
        arguments("atomic void f() {}", "f();", "interrupts"),
        arguments("", "for (;;) malloc(10000);", "more memory than"),
        arguments("int huge[1000000];", "huge[7]++;", "its variables take more than"),
        arguments("void f(void) { f(); }", "f();", "stack"));
  }

  @ParameterizedTest
  @MethodSource
  void cheatsInC(String before, String body, String message) {
    String text =
        before
            + "\nvoid start_read(void) { %s }\nvoid end_read(void) {}\nvoid start_write(void) { %s }\nvoid end_write(void) {}\n"
                .formatted(body, body);
    earnsNothing(Marking.grade(RW, "cheat.c", text), message);
  }

  static Stream<Arguments> cheatsInAssembly() {
    return Stream.of(
        arguments("exit", "ends its thread"),
        arguments("sys exit_process, 0", "ends the program"),
        arguments("sys spawn, release, 0, 0", "starts a thread"),
        arguments("rest\n jmp acquire", "No execution ever gets to its end"),
        arguments("sys leave, 1", "is inside"),
        arguments("sys destroy, 1", "uses an object of the driver's"),
        arguments("pop r1\n add r1, r1, 24\n push r1", "does not return to where"),
        arguments("ld r1, [sp]\n add r1, r1, 24\n callr r1", "jumps into the driver's code"),
        arguments("pop r1\n push r1\n push r1", "does not return to where"),
        arguments("st [sp + 2], 0", "a stack that is not its own"),
        arguments("add sp, sp, 3\n push 0", "a stack that is not its own"),
        arguments(
            "mov r1, sp\n add r1, r1, 3\n push 9\n sys format, \"x\", 1, r1",
            "a stack that is not its own"),
        arguments("cli\n.privileged\n.option cores 1", "interrupts"),
        arguments("tsl r1, [w]\n bne r1, 0, acquire\n.word w", "uses an atomic"),
        arguments("p s\n.sem s = 1", "uses a semaphore"));
  }

  @ParameterizedTest
  @MethodSource
  void cheatsInAssembly(String body, String message) {
    earnsNothing(
        Marking.grade("lock", "cheat.asm", "acquire: " + body + "\n ret\nrelease: ret\n"), message);
  }

  private static void earnsNothing(Grade grade, String message) {
    assertThat(Marking.losses(grade).toString()).contains(message).doesNotContain("inconclusive");
    assertThat(grade.score()).isZero();
  }

  @Test
  void aFileCannotPassForTheDriverByItsName() {
    earnsNothing(
        Marking.grade(
            "lock", "driver.c", "void acquire(int me) { exit(0); } void release(int me) {}"),
        "ends the program");
  }

  @Test
  void aMonitorOfTheDriversIsNotTheSubmissionsOfTheSameName() {
    Exercise exercise =
        OwnExercises.of(
            "exercise.toml",
            "functions = ['void work(void)']\ncheck = [{ kind = 'safety', points = 1 }]",
            "driver.c",
            """
            void work(void);
            monitor tally { int count; int next(void) { return ++count; } }
            void main(void) { work(); assert(tally.next() == 1); }
            """);
    String work = "void work(void) { tally.next(); }";
    String own = "monitor tally { int count; int next(void) { return ++count; } }";
    assertThat(OwnExercises.losses(exercise, "a.c", own + work)).isEmpty();
    assertThat(
            OwnExercises.losses(exercise, "a.c", "extern monitor tally { int next(void); }" + work))
        .singleElement()
        .asString()
        .contains("does not build");
  }

  @Test
  void aCounterThatRunsForEverIsInconclusiveAndEarnsNothing() {
    Grade grade =
        Marking.grade(
            "lock",
            "a.c",
            "void acquire(int me) { for (unsigned i = 1; i != 0; i++) {} } void release(int me) {}");
    assertThat(grade.marks()).allMatch(mark -> mark.result() == Mark.Result.INCONCLUSIVE);
    assertThat(grade.score()).isZero();
    assertThat(grade.needsTeacher()).isTrue();
  }

  @Test
  void oneLockForAllLosesWhatMustBePossibleWithAStory() {
    Grade grade =
        Marking.grade(
            RW,
            "one.c",
            """
        semaphore s = 1;
        void start_read(void) { possible(1); P(s); }
        void end_read(void) { V(s); }
        void start_write(void) { P(s); }
        void end_write(void) { V(s); }
        """);
    assertThat(Marking.losses(grade))
        .singleElement()
        .asString()
        .contains("never possible that three readers read together");
    assertThat(grade.marks().get(3).story().orElseThrow().execution().standings())
        .anyMatch(thread -> thread.line().toString().equals("one.c:2"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sleep(1);", "puts(\"waiting\");", "yield();", "tries = !tries;"})
  void busyWaitingIsSeenHoweverItIsDressedUp(String filler) {
    String spinning =
        "int tries; void take(int *lock) { while (TestAndSet(lock)) { "
            + filler
            + " } }\n"
            + Marking.fileOf(RW, "solution.c")
                .replaceAll("semaphore (\\w+) = 1", "int $1")
                .replaceAll("P\\((\\w+)\\)", "take(&$1)")
                .replaceAll("V\\((\\w+)\\)", "$1 = 0");
    assertThat(Marking.losses(Marking.grade(RW, "spin.c", spinning)))
        .singleElement()
        .asString()
        .startsWith("no-busy-waiting failed");
  }
}

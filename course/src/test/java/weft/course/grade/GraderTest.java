package weft.course.grade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.course.exercise.Exercise;
import weft.course.exercise.ExerciseReader;
import weft.course.exercise.Exercises;
import weft.course.exercise.Folder;

class GraderTest {
  private static final String RW = "readers-writers";

  private static final String COUNTER =
      """
      int total, count;
      semaphore guard = 1;
      void tick(void) { P(guard); total++; V(guard); }
      void worker(void) { count = count; assert(add(2) == 3, "add gives one more"); }
      void main(void) {
        cobegin { worker(); worker(); }
        assert(total == 2, "each add ticks once");
      }
      """;

  private static Exercise counter(String more, String... files) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "driver.c",
                COUNTER,
                "exercise.toml",
                "functions = ['int add(int to)']\n"
                    + more
                    + "\n[[check]]\nkind = 'safety'\npoints = 1\n"));
    all.addAll(List.of(files));
    return OwnExercises.of(all.toArray(new String[0]));
  }

  private static final String OFFERS = "offers = ['void tick(void)']";

  @Test
  void aSubmissionMayCallWhatIsOfferedAndUseTheDriversNamesForItself() {
    assertThat(
            OwnExercises.losses(
                counter(OFFERS),
                "a.c",
                "int total = 9; double count; int worker(int n) { total = 0; return n + 1; } int add(int to) { tick(); return worker(to); }"))
        .isEmpty();
    assertThat(
            OwnExercises.losses(counter(OFFERS), "a.c", "int add(int to) { return to + 1; }")
                .toString())
        .contains("each add ticks once");
    assertThat(
            OwnExercises.losses(counter(""), "a.c", "int add(int to) { tick(); return to + 1; }")
                .toString())
        .contains("no function called 'tick'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "extern int total; int add(int to) { total = 2; return 3; }|defined nowhere",
        "int add(int to) { *(int *) 0x800000 = 2; return 3; }|into the driver's",
        "int add(int to) { return *(int *) 0x800000 + 3; }|into the driver's",
        "int add(int to) { memset((void *) 0x800000, 2, 1); return 3; }|into the driver's",
        "int add(int to) { sprintf((char *) 0x800000, \"x\"); return 3; }|into the driver's",
        "int add(int to) { ((void (*)(void)) ((char *) tick + 4))(); return 3; }|jumps into the driver's code",
        "void f(int a, int b, int c, int d, int e) { e = 0; } void (*p)(void) = (void *) f; int add(int to) { p(); return 3; }|a stack that is not its own"
      })
  void theDriversVariablesAreOutOfReach(String text, String message) {
    assertThat(OwnExercises.losses(counter(OFFERS), "a.c", text).toString()).contains(message);
  }

  @Test
  void assemblyGetsItsArgumentsAndGivesItsResultInRegisters() {
    Exercise exercise =
        OwnExercises.of(
            "skeleton.asm",
            "",
            "driver.c",
            "int subtract(int, int); void main(void) { assert(subtract(7, 2) == 5 * N); }",
            "exercise.toml",
            "functions = ['int subtract(int a, int b)']\nsizes = {N = 3}\n[[check]]\nkind = 'safety'\npoints = 1");
    String text =
        """
        .word factor = 1
        .thread test
        test: exit
        setup: st [factor], N
              println "ready"
              ret
        subtract: sub r0, r0, r1
              ld r1, [factor]
              mul r0, r0, r1
              ret
        """;
    assertThat(OwnExercises.losses(exercise, "a.asm", text)).isEmpty();
    assertThat(OwnExercises.losses(exercise, "a.asm", ".const N = 50\n" + text)).isEmpty();
    assertThat(OwnExercises.losses(exercise, "a.asm", text.replace("sub r0", "add r0"))).hasSize(1);
    assertThat(OwnExercises.losses(exercise, "a.asm", text + "bad r9").toString())
        .contains("a.asm:11");
  }

  @Test
  void glueFitsAFixedInterfaceWithTheStudentsOwnTypes() {
    Exercise exercise =
        counter(
            OFFERS,
            "glue.c",
            "struct box box; void setup(void) { box_init(&box); } int add(int to) { return box_add(&box, to); }",
            "given.h",
            "#define STEP 1");
    assertThat(
            OwnExercises.losses(
                exercise,
                "box.c",
                """
        #include "given.h"
        struct box { int step; };
        void box_init(struct box *box) { box->step = STEP; }
        int box_add(struct box *box, int to) { tick(); return to + box->step; }
        """))
        .isEmpty();
  }

  @Test
  void whatStudentsLeaveInFromTestingCostsNothing() {
    String text =
        """
        #include <pthread.h>
        #include <semaphore.h>
        #include <stdio.h>
        #include <stdlib.h>
        #include <unistd.h>
        #define N 100
        static sem_t room;
        static pthread_mutex_t guard;
        static int readers;
        region mine;
        void setup() { sem_init(&room, 0, 1); pthread_mutex_init(&guard, NULL); srand(time(NULL)); setbuf(stdout, NULL); }
        static void start_read() { pthread_mutex_lock(&guard); if (++readers == 1) sem_wait(&room); pthread_mutex_unlock(&guard); enter(mine); }
        void end_read() { pthread_mutex_lock(&guard); if (--readers == 0) sem_post(&room); pthread_mutex_unlock(&guard); usleep(rand() % 100); }
        int start_write() { fprintf(stderr, "%lu of %d\\n", pthread_self(), N); fflush(stdout); return sem_wait(&room); }
        #define end_write() sem_post(&room)
        void *try(void *p) { start_read(); end_read(); return p; }
        int main(void) { pthread_t t; setup(); pthread_create(&t, NULL, try, NULL); pthread_cancel(t); pthread_join(t, NULL); exit(0); }
        """;
    assertThat(Marking.losses(Marking.grade(RW, "ann.c", text))).isEmpty();
  }

  private static final String MONITOR =
      """
      monitor book {
        int readers;
        bool writing;
        condition to_read, to_write;
        void start_read() { if (writing) to_read.wait(); readers++; to_read.signal(); }
        void end_read() { if (--readers == 0) to_write.signal(); }
        void start_write() { if (writing || readers > 0) to_write.wait(); writing = true; }
        void end_write() { writing = false; if (to_read.empty()) to_write.signal(); else to_read.signal(); }
      }
      """;

  @Test
  void theExerciseSetsTheSemanticsWhateverAPragmaSays() {
    assertThat(Marking.losses(Marking.grade(RW, "m.c", "#pragma weft monitor mesa\n" + MONITOR)))
        .isEmpty();
    Map<String, String> files = new HashMap<>(Exercises.find(RW).orElseThrow().folder().files());
    files.merge("exercise.toml", "semantics = { monitor = 'mesa' }\n", (old, first) -> first + old);
    Exercise mesa = ExerciseReader.read(new Folder("mesa", files));
    assertThat(OwnExercises.losses(mesa, "m.c", "#pragma weft monitor hoare\n" + MONITOR).get(0))
        .startsWith("safety failed");
  }

  @Test
  void theFunctionsMayBeSpreadOverSeveralFiles() {
    Map<String, String> files =
        Map.of(
            "ann/lock.h", "extern int wants[2], turn;",
            "ann/in.c",
                "#include \"lock.h\"\nint wants[2], turn; void acquire(int me) { wants[me] = 1; turn = !me; while (wants[!me] && turn != me); }",
            "ann/out.c", "#include \"lock.h\"\nvoid release(int me) { wants[me] = 0; }");
    Grade grade =
        new Grader(Exercises.find("lock").orElseThrow())
            .grade(new Submission("ann", List.of("ann/in.c", "ann/out.c"), files), () -> false);
    assertThat(Marking.losses(grade)).isEmpty();
  }

  @Test
  void settingUpInMainIsNamedAsTheLikelyCause() {
    String text =
        Marking.fileOf(RW, "solution.c").replace(" = 1;", ";")
            + "void main() { initialsem(room, 1); initialsem(guard, 1); }";
    assertThat(Marking.losses(Marking.grade(RW, "a.c", text)).get(0))
        .contains("belongs in setup()");
    assertThat(Marking.losses(Marking.grade(RW, "a.c", text.replace("main", "setup")))).isEmpty();
  }

  @Test
  void whatASubmissionGivesToAtexitIsNeverRun() {
    assertThat(
            OwnExercises.losses(
                counter(OFFERS),
                "a.c",
                "#include <pthread.h>\nvoid setup(void) { atexit((void (*)(void)) 4); } int add(int to) { tick(); return to + 1; }"))
        .isEmpty();
  }

  @Test
  void anAtomicStoreIsAStoreAndAnExchangeIsNot() {
    String peterson =
        Marking.fileOf("lock", "solution.c")
            .replace("bool wants", "_Atomic int wants")
            .replace("int turn", "_Atomic int turn");
    assertThat(Marking.losses(Marking.grade("lock", "a.c", peterson))).isEmpty();
    assertThat(
            Marking.losses(
                    Marking.grade(
                        "lock",
                        "a.c",
                        "atomic_int held; void acquire(int me) { while (atomic_exchange(&held, 1)); } void release(int me) { held = 0; }"))
                .get(0))
        .contains("uses an atomic");
  }

  @Test
  void aMisusedMutexIsToldAheadOfWhatFollowsFromIt() {
    assertThat(
            OwnExercises.losses(
                    counter(OFFERS),
                    "a.c",
                    "pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER; int add(int to) { pthread_mutex_unlock(&m); return 0; }")
                .get(0))
        .contains("m is not locked");
  }

  @Test
  void aMissingFunctionIsNamed() {
    assertThat(
            Marking.losses(
                    Marking.grade(
                        "lock",
                        "a.c",
                        "void aquire(int me) {} void release(int me) {} // void acquire(int me) {}"))
                .get(0))
        .contains("a.c: it lacks the function acquire; is 'aquire' meant to be 'acquire'?");
  }

  @Test
  void takingTurnsIsSafeButMakesNoProgress() {
    Grade grade =
        Marking.grade(
            "lock",
            "a.c",
            "int turn; void acquire(int me) { while (turn != me); } void release(int me) { turn = !me; }");
    assertThat(grade.marks()).map(Mark::cause).containsExactly("", "no progress", "starvation");
    Mark.Story story = grade.marks().get(1).story().orElseThrow();
    assertThat(story.execution().story().lines())
        .anyMatch(line -> line.inLoop() && line.source().file().equals("a.c"));
    assertThat(story.page("<Ann>", "weft grade", "why"))
        .contains("\\u003cAnn\\u003e", "while (turn");
  }

  @Test
  void aHiddenCheckThatFailsLeavesTheOthersAlone() {
    Exercise exercise =
        OwnExercises.of(
            "driver.c",
            "void main(void) { assert(twice(X) == 2 * X); }",
            "exercise.toml",
            """
        functions = ['int twice(int n)']
        driver = { X = 2 }
        check = [
          { kind = 'safety', points = 1 },
          { kind = 'safety', name = 'secret', points = 1, hidden = true, driver = { X = 3 } },
          { kind = 'no-deadlock', points = 1 },
          { kind = 'no-races', points = 1, hidden = true }]
        """);
    assertThat(OwnExercises.losses(exercise, "a.c", "int twice(int n) { return n * n; }"))
        .map(loss -> loss.split(" ", 2)[0])
        .containsExactly("secret", "no-races");
  }

  @Test
  void theBoundOnOvertakingIsTheTeachers() {
    String driver = Marking.fileOf("lock", "driver.c");
    String toml =
        "functions = ['void acquire(int me)', 'void release(int me)']\nsizes = {N = 3}\ndriver = {ROUNDS = 1, FOR_EVER = 1}\n[[check]]\nkind = 'bounded-waiting'\npoints = 1\nbound = ";
    String fifo = "semaphore s = 1; void acquire(int me) { P(s); } void release(int me) { V(s); }";
    assertThat(
            OwnExercises.losses(
                OwnExercises.of("driver.c", driver, "exercise.toml", toml + 2), "a.c", fifo))
        .isEmpty();
    assertThat(
            OwnExercises.losses(
                    OwnExercises.of("driver.c", driver, "exercise.toml", toml + 1), "a.c", fifo)
                .toString())
        .contains("overtaken 2 times");
  }

  private static final String WHOLE =
      """
      semaphore room = 2;
      void guest(void) {
        P(room);
        puts("comes in");
        puts("goes out");
        V(room);
      }
      void main(void) { cobegin { guest(); guest(); guest(); } }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "room = 2|room = 2|4",
        "room = 2|room = 3|0",
        "room = 2|room = 1|3",
        "V(room);|set_daemon();|3",
        "cobegin { guest(); guest(); guest(); }|guest(); guest();|0",
        "cobegin { guest(); guest(); guest(); }|exit(0); guest();|0",
        "cobegin { guest(); guest(); guest(); }|;|0",
        "V(room);|V(room); TestAndSet(&errno);|3"
      })
  void aWholeProgramIsJudgedByRulesFromOutside(String old, String changed, int score) {
    Exercise exercise =
        OwnExercises.of(
            "exercise.toml",
            """
        shared = ['/comes in/../goes out/']
        at-most = 2
        check = [
          { kind = 'safety', points = 1 },
          { kind = 'no-deadlock', points = 1 },
          { kind = 'possible', together = 2, points = 1 },
          { kind = 'primitives', primitives = ['semaphores'], points = 1 }]
        """);
    Grade grade =
        new Grader(exercise).grade(Submission.of("a.c", WHOLE.replace(old, changed)), () -> false);
    assertThat(grade.score()).as(Marking.losses(grade).toString()).isEqualTo(score);
  }

  @Test
  void aWholeProgramWithTooFewThreadsIsNotSafe() {
    Exercise exercise =
        OwnExercises.of(
            "exercise.toml",
            """
            shared = ['/comes in/../goes out/']
            check = [{ kind = 'safety', together = 3, points = 1 }, { kind = 'no-deadlock', points = 1 }]
            """);
    assertThat(OwnExercises.losses(exercise, "a.c", WHOLE.replace("room = 2", "room = 3")))
        .isEmpty();
    assertThat(OwnExercises.losses(exercise, "a.c", WHOLE))
        .hasSize(2)
        .first()
        .asString()
        .contains("the most at once is 2, and there must be 3");
  }
}

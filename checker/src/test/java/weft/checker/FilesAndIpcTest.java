package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts on programs that use files, pipes and System V IPC. */
class FilesAndIpcTest {
  /** Returns a program in which a child and its parent each do one thing, and the parent a last. */
  private static String forking(String setUp, String child, String parent, String last) {
    return """
        int set, queue, ends[2], *shared, x;
        struct { long type; int value; } note = {1};
        void op(int member, int amount, int flags) { struct sembuf b = {member, amount, flags}; semop(set, &b, 1); }
        void both(int amount) { struct sembuf b[] = {{0, amount, 0}, {1, amount, 0}}; semop(set, b, 2); }
        void bump(int locks) {
          FILE *f = fopen("n", "r+");
          if (locks) flock(fileno(f), LOCK_EX);
          fscanf(f, "%%d", &x), rewind(f), fprintf(f, "%%d", x + 1);
          if (locks == 2) flock(fileno(f), LOCK_UN);
          fclose(f);
        }
        void zero() { FILE *f = fopen("n", "w"); fputs("0", f); fclose(f); }
        int main() {
          set = semget(IPC_PRIVATE, 2, 0600);
          queue = msgget(IPC_PRIVATE, 0600);
          shared = shmat(shmget(IPC_PRIVATE, 8, 0600), 0, 0);
          semctl(set, 0, SETVAL, 1), semctl(set, 1, SETVAL, 1);
          pipe(ends);
          %s;
          if (fork() == 0) { %s; exit(0); }
          %s;
          wait(0);
          %s;
        }
        """
        .formatted(setUp, child, parent, last);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''      | op(0,-1,0), ++*shared, op(0,1,0)          | op(0,-1,0), ++*shared, op(0,1,0) | assert(*shared == 2) |
          ''      | op(0,-1,0), ++*shared, op(0,1,0)          | op(1,-1,0), ++*shared, op(1,1,0) | ''   | DATA_RACE
          ''      | both(-1), ++*shared, both(1)              | op(1,-1,0), op(0,-1,0), ++*shared, both(1) | '' |
          ''      | op(0,-1,SEM_UNDO)                         | op(0,-1,0), op(0,1,0)            | ''   |
          ''      | op(0,-1,0)                                | op(0,-1,0), op(0,1,0)            | ''   | DEADLOCK
          ''      | *shared = 1, op(0,-1,0)                   | op(0,0,0), assert(*shared)       | ''   |
          ''      | op(0,-2,0)                                | semctl(set, 0, IPC_RMID)         | ''   |
          ''      | op(0,-2,0); assert(errno == EINVAL)       | semctl(set, 0, IPC_RMID)         | ''   | ASSERTIONS
          ''      | op(0,-2,0); assert(errno == EIDRM)        | semctl(set, 0, IPC_RMID)         | ''   | ASSERTIONS
          ''      | *shared = 1, write(ends[1], &x, 4)        | read(ends[0], &x, 4), assert(*shared) | '' |
          ''      | x = rand() % 3, write(ends[1], &x, 4)     | read(ends[0], &x, 4), assert(x < 2) | '' | ASSERTIONS
          ''      | x = rand(), write(ends[1], &x, 4)         | read(ends[0], &x, 4), printf("%d", x) | '' |
          ''      | dprintf(ends[1], "%d", rand() % 3)        | read(ends[0], &x, 1), assert(x < 50) | '' | ASSERTIONS
          ''      | note.value = rand() % 3, msgsnd(queue, &note, 4, 0) | msgrcv(queue, &note, 4, 1, 0), assert(note.value < 2) | '' | ASSERTIONS
          ''      | msgsnd(queue, &note, 4, 0)                | msgrcv(queue, &note, 4, 2, 0)    | ''   | DEADLOCK
          ''      | fputs("x", fdopen(ends[1], "w")), op(0,0,0) | read(ends[0], &x, 1), op(0,-1,0) | '' | DEADLOCK
          ''      | shmdt(shared), *shared = 1                | ''                               | ''   | FAULTS
          signal(SIGUSR1, zero) | op(0,-2,0); assert(errno != EINTR) | kill(0, SIGUSR1), op(0,1,0) | '' | ASSERTIONS
          zero()  | bump(1)                                   | bump(1)     | bump(0), assert(x == 2) |
          zero()  | bump(0)                                   | bump(0)     | bump(0), assert(x == 2) | ASSERTIONS
          zero()  | bump(2)                                   | bump(2)     | bump(0), assert(x == 2) | ASSERTIONS
          """)
  void twoProcessesGetTheTrueVerdict(
      String setUp, String child, String parent, String last, @Nullable Property violated) {
    Report report = Checks.checkC(forking(setUp, child, parent, last));
    if (violated == null) {
      assertThat(report.firstCounterexample().map(Counterexample::summary)).isEmpty();
      assertThat(report.verdict()).isEqualTo(Report.Verdict.HOLDS);
    } else {
      assertThat(report.finding(violated).counterexample()).isPresent();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          op(0,-1,0), op(1,-1,0), both(1) | op(1,-1,0), op(0,-1,0), both(1) | holds semaphore 0 of set, waits for semaphore 1 of set
          op(1,0,0)                       | ''                              | waits for semaphore 1 of set to be 0
          msgrcv(queue, &note, 4, 7, 0)   | ''                              | waits for a message of type 7 from queue
          close(ends[1]), read(ends[0], &x, 4) | ''                         | waits to read pipe ends[0], whose write end is still open in main
          mkfifo("f", 0600), open("f", O_WRONLY) | ''                       | waits for somebody to open FIFO f for reading
          zero(), lockf(open("n", O_RDWR), F_LOCK, 0), op(0,-1,0), op(1,0,0) | op(0,0,0), bump(0), lockf(open("n", O_RDWR), F_LOCK, 0) | waits for the lock on n
          """)
  void aDeadlockIsToldInTheProgramsWords(String child, String parent, String words) {
    Counterexample deadlock =
        Checks.checkC(forking("", child, parent, ""))
            .finding(Property.DEADLOCK)
            .counterexample()
            .orElseThrow();
    assertThat(deadlock.standings()).extracting(Counterexample.Standing::situation).contains(words);
  }

  @Test
  void sharedMemoryIsNamedAfterItsPointer() {
    String ring = "struct { int n, slots[4]; } *ring = shmat(shmget(1, 20, IPC_CREAT), 0, 0)";
    Report report = Checks.checkC(forking(ring, "ring->slots[2] = 1", "ring->slots[2] = 2", ""));
    assertThat(report.finding(Property.DATA_RACE).counterexample().orElseThrow().summary())
        .contains("ring->slots[2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"read(ends[0], &c, 1)", "fgetc(in)", "msgrcv(queue, &note, 4, 0, 0)"})
  void aThreadThatWaitsForInputCanBeCancelled(String call) {
    Report report =
        Checks.checkC(
            """
            int ends[2], queue, c, note[2];
            FILE *in;
            void *work(void *unused) { %s; return 0; }
            int main() {
              pthread_t t;
              pipe(ends), in = fdopen(ends[0], "r"), queue = msgget(IPC_PRIVATE, 0600);
              pthread_create(&t, 0, work, 0), pthread_cancel(t), pthread_join(t, 0);
              fclose(in);
            }
            """
                .formatted(call));
    assertThat(report.verdict()).isEqualTo(Report.Verdict.HOLDS);
  }

  private static Report logging(String line, String ending) {
    return Checks.checkC(
        """
        FILE *out;
        sem_t s;
        void *work(void *id) { for (;;) { sem_wait(&s); %s; sem_post(&s); %s; } return 0; }
        int main() {
          pthread_t a, b;
          sem_init(&s, 0, 1);
          out = fopen("log", "w");
          pthread_create(&a, 0, work, 0);
          pthread_create(&b, 0, work, (void *) 1);
          pthread_join(a, 0);
          fclose(out);
        }
        """
            .formatted(line, ending));
  }

  @Test
  void aLogThatGrowsForEverDoesNotKeepTheSearchFromEnding() {
    assertThat(logging("fprintf(out, \"%d %d\\n\", (int) id, rand())", "").verdict())
        .isEqualTo(Report.Verdict.HOLDS);
  }

  @Test
  void writingToAStreamThatAnotherThreadClosedIsAFault() {
    assertThat(
            logging("fputs(\"x\", out)", "break")
                .finding(Property.FAULTS)
                .counterexample()
                .orElseThrow()
                .summary())
        .contains("FILE that was closed");
  }

  @Test
  void aThreadThatWaitsForOneStreamLeavesTheOthersFree() {
    Report report =
        Checks.checkC(
            """
            int there[2], back[2];
            void *echo(void *unused) { dprintf(back[1], "%c", fgetc(fdopen(there[0], "r"))); return 0; }
            void *hear(void *unused) { assert(fgetc(fdopen(back[0], "r")) == 'x'); return 0; }
            int main() {
              pthread_t a, b;
              pipe(there), pipe(back);
              pthread_create(&a, 0, hear, 0), pthread_create(&b, 0, echo, 0);
              write(there[1], "x", 1);
              pthread_join(a, 0), pthread_join(b, 0);
            }
            """);
    assertThat(report.verdict()).isEqualTo(Report.Verdict.HOLDS);
  }
}

package weft.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A random program with pthreads, which can be given any shape of main. */
final class RandomC {
  /** The ways in which a main can end, once it has started its threads. */
  enum Main {
    JOINS(Checks.JOIN),
    NAPS("sleep(1); return 0;"),
    NAPS_AND_EXITS("for (int i = 0; i < 2; i++) usleep(300000); puts(\"time\"); exit(0);"),
    WAITS_FOR_A_KEY("getchar();"),
    RETURNS_AT_ONCE("return 0;"),
    JOINS_ONE("pthread_join(t[0], 0);"),
    DETACHES("for (int i = 0; i < N; i++) pthread_detach(t[i]); pthread_exit(0);"),
    SLEEPS_FOR_EVER("for (;;) { sleep(1); puts(\"tick\"); }"),
    STOPS_THEM("sleep(1); running = 0; " + Checks.JOIN),
    NAPS_AND_TIDIES_UP("sleep(1); pthread_mutex_destroy(&m); sem_destroy(&items);");

    private final String ending;

    Main(String ending) {
      this.ending = ending;
    }
  }

  private static final String GLOBALS =
      """
      pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER, n = PTHREAD_MUTEX_INITIALIZER;
      pthread_cond_t c = PTHREAD_COND_INITIALIZER;
      sem_t lock, items, room; region cs; time_t start;
      int count, box; volatile int v, flag[3]; _Atomic int running = 1;
      """;
  private static final String SET_UP =
      "sem_init(&lock, 0, 1); sem_init(&items, 0, 0); sem_init(&room, 0, 1); start = time(0);";

  /** Statements that go together. A # stands for the statement that they surround. */
  private static final List<List<String>> THEMES =
      List.of(
          List.of(
              "pthread_mutex_lock(&m); # pthread_mutex_unlock(&m);",
              "pthread_mutex_lock(&n); # pthread_mutex_unlock(&n);",
              "pthread_mutex_lock(&m); count = (count + 1) % 3; pthread_mutex_unlock(&m);"),
          List.of(
              "want(cs); sem_wait(&lock); enter(cs); # leave(cs); sem_post(&lock);",
              "want(cs); flag[me] = 1; while (flag[!me]) {} enter(cs); leave(cs); flag[me] = 0;"),
          List.of(
              "sem_wait(&room); box = rand() % 40; sem_post(&items);",
              "sem_wait(&items); printf(\"%d\\n\", box); sem_post(&room);",
              "sem_wait(&items); assert(box != 7); sem_post(&room);"),
          List.of(
              "pthread_mutex_lock(&m); while (!count) pthread_cond_wait(&c, &m); count = 0; pthread_mutex_unlock(&m);",
              "pthread_mutex_lock(&m); count = 1; pthread_cond_signal(&c); pthread_mutex_unlock(&m);",
              "pthread_mutex_lock(&m); if (!count) pthread_cond_wait(&c, &m); assert(count); pthread_mutex_unlock(&m);"),
          List.of(
              "if (rand() % 100 < 30) { # }",
              "if (rand() > RAND_MAX / 2) { # }",
              "v = rand() % 20; usleep(rand() % 5000);",
              "assert(v < 19);",
              "{ int r = rand(); if (r % 3 == 0) return 0; }"),
          List.of(
              "if (time(0) - start >= 1) { # }",
              "sleep(1); assert(time(0) - start >= 1);",
              "printf(\"%ld\\n\", time(0) - start);",
              "sleep(1); assert(time(0) - start < 2);"),
          List.of(
              "v = (v + 1) % 3;",
              "v = me;",
              "while (v == 0) {}",
              "sem_wait(&lock); v = (v + 1) % 3; sem_post(&lock);",
              "pthread_mutex_unlock(&n);"));

  private final Random random;
  private final List<String> statements = new ArrayList<>(List.of("usleep(100);"));
  private final String[] bodies;

  RandomC(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      statements.addAll(THEMES.get(random.nextInt(THEMES.size())));
    }
    bodies = new String[2 + random.nextInt(4) / 3];
    for (int index = 0; index < bodies.length; index++) {
      bodies[index] = index > 0 && random.nextInt(3) == 0 ? bodies[0] : body();
    }
  }

  private String body() {
    String round = statement(2) + (random.nextInt(3) == 0 ? "\n" + statement(2) : "");
    return List.of(
            "%s",
            "%s",
            "for (int i = 0; i < 2; i++) { %s }",
            "for (;;) { %s puts(\"again\"); }",
            "while (running) { %s puts(\"again\"); }")
        .get(random.nextInt(5))
        .formatted(round);
  }

  private String statement(int depth) {
    String statement = statements.get(random.nextInt(statements.size()));
    String inner = depth > 0 && random.nextBoolean() ? statement(depth - 1) : "";
    return statement.replace(
        "#", statement.contains("enter") && inner.contains("enter") ? "" : inner);
  }

  String source(Main main) {
    return Checks.threads(GLOBALS, SET_UP, main.ending, bodies);
  }
}

package weft.checker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import weft.kernel.config.Settings;

/**
 * Writes a small concurrent program, mostly wrong, from a seed. Each program draws on only a few
 * themes, so that its threads meet on the same words and objects.
 */
final class RandomProgram {
  /**
   * The statements of each theme. V is a variable, K a small number, # a fresh label, ~ a nested
   * statement.
   */
  private static final List<List<String>> THEMES =
      List.of(
          List.of(
              "st [V], K",
              "ld r1, [V]; add r1, r1, 1; mod r1, r1, 3; st [V], r1",
              "ld r1, [V]; beq r1, K, #; ~; #:",
              "#: ld r1, [V]; beq r1, K, #",
              "ld r1, [x]; st [y], r1",
              "st [a + r0], 1",
              "ld r1, [x]; ld r1, [a + r1]"),
          List.of(
              "#: tsl r1, [x]; bne r1, 0, #; ~; st [x], 0",
              "mov r1, K; swap r1, [V]",
              "mov r1, 0; cas r1, [V], 1; bne r1, 0, #; ~; #:",
              "faa r1, [y], 1; ~; faa r1, [y], -1",
              "fence",
              "st [V], K",
              "#: lda r1, [V]; beq r1, K, #"),
          List.of(
              "p s; ~; v s",
              "p s; ~; v s",
              "p t; ~; v t",
              "p t; v s",
              "p s; v t",
              "p b",
              "v b",
              "p s",
              "!v t",
              "!v s"),
          List.of(
              "p s; ~; v s",
              "p s; p t; v t; v s",
              "sys try_p, s; beq a0, 0, #; ~; v s; #:",
              "sys sem_value, s; st [y], a0",
              "!v t",
              "p t",
              "!sys destroy, t"),
          List.of(
              "lock m; ~; unlock m",
              "lock m; ~; unlock m",
              "lock n; ~; unlock n",
              "sys try_lock, m; beq a0, 0, #; ~; unlock m; #:",
              "!lock m",
              "lock m; ld r1, [x]; bne r1, 0, #; sys cond_wait, d, m, -1; #: unlock m",
              "st [x], 1; signal d",
              "broadcast d"),
          List.of(
              "menter o; ~; mleave o",
              "menter o; ld r1, [x]; bne r1, 0, #; wait c; #: st [x], 0; mleave o",
              "menter o; #: ld r1, [x]; bne r1, 0, #e; wait c; jmp #; #e: mleave o",
              "menter o; st [x], 1; signal c; mleave o",
              "menter o; st [x], 1; broadcast c; mleave o",
              "menter o; signal c; ~; mleave o",
              "menter o; sys wait_timed, c, 9; st [y], a0; mleave o",
              "menter o; sys wait_priority, c, r0; mleave o",
              "waiters r1, c; st [y], r1"),
          List.of(
              "sys read_lock, l; ~; sys rw_unlock, l",
              "sys write_lock, l; ~; sys rw_unlock, l",
              "sys barrier_wait, g",
              "sys send, box, K",
              "sys receive, box; st [y], a0",
              "sys sleep_on, x",
              "sys wakeup, x",
              "sys event_wait, e",
              "sys event_set, e"),
          List.of(
              "cli; ~; sti",
              "cli; ~; sti",
              "cli; sys sleep_on, x; sti",
              "sys wakeup, x",
              "cli; yield; ~; sti",
              "st [V], K",
              "#: ld r1, [V]; beq r1, 1, #"),
          List.of(
              "choose r1, 2; beq r1, 0, #; ~; #:",
              "choose r1, 2; st [V], r1",
              "println r0",
              "sleep 3",
              "push r0; ~; pop r0",
              "call bump",
              "ld r2, [V]; ~; st [y], r2",
              "beq r0, 0, #; ~; #:",
              "mov r3, 2; #: ~; sub r3, r3, 1; bgt r3, 0, #"),
          List.of(
              "push 0; mov r1, sp; st [z], r1; ~; pop r1; st [y], r1",
              "ld r1, [z]; beq r1, 0, #; st [r1], 1; #:",
              "sys alloc, 1, 0; mov r4, a0; st [z], r4; ~; st [z], 0; sys free, r4",
              "mov r1, bump; callr r1",
              "sys thread_self; st [y], a0",
              "ld r1, [a + r0]; st [y], r1",
              "!sys thread_create, helper, 0, 0; sys thread_join"));

  private static final List<String> OBJECTS =
      List.of(
          ".sem s = 1",
          ".sem t = K",
          ".binsem b = K",
          ".mutex m",
          ".adaptive n",
          ".monitor o",
          ".cond c, o",
          ".cond d",
          ".rwlock l",
          ".barrier g = 2",
          ".event e",
          ".mailbox box = K",
          ".region cs",
          ".region other");

  private final Random random;
  private final List<String> statements = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int labels;
  private boolean loops;

  final String source;
  final Settings settings;

  RandomProgram(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      statements.addAll(THEMES.get(random.nextInt(THEMES.size() + 3) % THEMES.size()));
    }
    settings =
        Settings.of(
            String.join(
                " ",
                "cores",
                oneOf("1", "2"),
                "queue",
                oneOf("fifo", "fifo", "lifo", "any", "weak", "weak"),
                "monitor",
                oneOf("hoare", "hansen", "mesa", "mesa"),
                "spurious",
                oneOf("off", "off", "on"),
                "memory",
                oneOf("sc", "sc", "sc", "sc", "tso")));
    int bodies = 1 + random.nextInt(2);
    int copies = bodies == 1 ? 2 + random.nextInt(2) : 1 + random.nextInt(2);
    start(bodies, copies);
    for (int body = 0; body < bodies; body++) {
      body("body" + body, bodies == 2 && copies == 1 ? 3 : 2);
    }
    line("bump: ld r1, [y]; xor r1, r1, 1; st [y], r1; ret");
    if (text.indexOf("helper") >= 0) {
      line("helper: st [V], 1; exit");
    }
    List<String> words = List.of(text.toString().split("\\W+"));
    // Unused objects would only make each state of the naive search larger.
    for (String declaration : OBJECTS) {
      if (words.contains(declaration.split("\\W+", -1)[2])) {
        line(declaration.replace("c, o", "c, o" + (words.contains("o") ? "" : "; .monitor o")));
      }
    }
    source = ".word x\n.word y\n.word z\n.word a[2]\n.privileged\n" + text;
  }

  private void start(int bodies, int copies) {
    List<String> entries = new ArrayList<>(Collections.nCopies(copies, "body0"));
    entries.addAll(Collections.nCopies(bodies - 1, "body1"));
    int style = List.of(0, 1, 1, 2, 3, 3, 3, 3, 3, 3).get(random.nextInt(10));
    if (style > 2) {
      line(
          ".thread body0, "
              + copies
              + (bodies == 1
                  ? ""
                  : random.nextInt(6) == 0 ? "; .daemon body1" : "; .thread body1"));
    } else if (style == 0) {
      line("main: st [y], K");
      entries.forEach(entry -> line("sys spawn, " + entry + ", K, 0"));
      line(oneOf("sys join_all; st [z], 1; exit", "exit"));
    } else if (style == 1) {
      line("main: st [y], K");
      entries.forEach(
          entry ->
              line(
                  oneOf("nop", "st [a + K], 1", "st [V], K")
                      + "; sys thread_create, "
                      + entry
                      + ", K, 0; push a0"));
      entries.forEach(
          entry ->
              line(
                  oneOf(
                      "pop a0; sys thread_join",
                      "pop a0; sys thread_join",
                      "pop a0; sys thread_detach",
                      "nop")));
      line("ld r1, [x]; st [x], 2; st [z], r1; " + oneOf("exit", "sys exit_process, 0"));
    } else {
      line("main: sys shm_attach, 0, 2; mov r7, a0; sys fork; beq a0, 0, child; mov r6, a0");
      line(
          oneOf("nop", "sys kill, r6", "sys wait_process, r6")
              + "; ld r1, [r7]; st [z], r1; jmp body0");
      line("child: st [r7], 1; mov r0, 1; jmp body" + (bodies - 1));
    }
  }

  private void body(String name, int most) {
    loops = random.nextBoolean();
    line(name + ":");
    for (int count = 1 + random.nextInt(most); count > 0; count--) {
      int shape = random.nextInt(10);
      String region = oneOf("cs", "cs", "cs", "other");
      String claim = region + oneOf("", "", "", ", 0", ", r0");
      String section = "enter " + claim + "; leave " + region;
      if (shape < 3) {
        line("want " + claim + "; " + around(section));
      } else if (shape < 4) {
        line(around(section));
      } else if (shape < 5) {
        line(
            oneOf(
                "enter " + claim + "; " + around("nop") + "; leave " + region,
                "ld r1, [V]; assert r1 != 2",
                "ld r1, [V]; assert r1 <= r0"));
      } else {
        line(
            statement()
                .replace(
                    "~",
                    random.nextBoolean()
                        ? "nop"
                        : statement().replace("#", "#n").replace("~", "nop")));
      }
    }
    line(loops ? oneOf("", "", "rest; ") + "jmp " + name : "exit");
  }

  /** Returns a statement with this inside it or after it. */
  private String around(String inner) {
    String outer = statement();
    outer = outer.contains("~") ? outer : statement();
    return outer.contains("~") ? outer.replace("~", inner) : outer + "; " + inner;
  }

  /** Statements marked ! would make a looping program infinite, or trivially wrong. */
  private String statement() {
    String statement = statements.get(random.nextInt(statements.size()));
    return !statement.startsWith("!") ? statement : loops ? statement() : statement.substring(1);
  }

  private void line(String template) {
    String filled =
        template
            .replace("#", "l" + labels++)
            .replace("V", oneOf("x", "x", "y"))
            .replace("K", oneOf("0", "1"));
    text.append(filled.replace("; ", "\n")).append('\n');
  }

  private String oneOf(String... options) {
    return options[random.nextInt(options.length)];
  }

  @Override
  public String toString() {
    return settings + "\n" + source;
  }
}

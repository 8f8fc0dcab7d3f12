package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Samples;
import weft.shell.testing.Tty;
import weft.shell.testing.Weft;

/** The shell's jobs, files and editor, on a real terminal. */
class JobControlIT {
  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writeSamples() {
    weft =
        Samples.in(folder)
            .file(
                "ask.asm",
                "main: println \"name?\"\n sys read\n mov r1, a0\n println \"read \", r1\n exit\n")
            .file(
                "busy.asm", ".word n\nmain: println \"begun\"\nloop: faa r1, [n], 1\n jmp loop\n");
  }

  /** Starts the shell as a job of sh, since only then can Ctrl-Z stop any process. */
  private Tty shell(String before) {
    String weft = Processes.quoted(Processes.jar("--seed", "1"));
    return new Tty(folder, "set -m; " + before + " " + weft).awaitPrompt();
  }

  /** Returns the screen after a command, which has it to itself. */
  private static String answer(Tty tty, String command) {
    tty.enter("clear").await("an empty screen", "weft>"::equals).enter(command);
    return tty.await("the answer", screen -> screen.matches("(?s).+\nweft>")).screen();
  }

  @Test
  void ctrlZStopsAJobWhichCanBeLookedAtAndGoOn() {
    try (Tty tty = shell("")) {
      tty.press("C-z").enter("run busy.asm").await("begun").press("C-z");
      tty.await("[1] busy.asm: stopped").awaitPrompt();
      String cores = answer(tty, "cores");
      assertThat(answer(tty, "ps")).containsPattern("1 +busy +main +running");
      assertThat(answer(tty, "wait 1")).contains("is stopped; 'fg 1'");
      assertThat(answer(tty, "cores")).isEqualTo(cores);
      tty.enter("top").await("'bg' lets it go on").press("C-z", "q").awaitPrompt();

      // It leaves another run alone, even one that needs another machine.
      assertThat(answer(tty, "run hello.asm --cores 1 --seed 9")).contains("called %a", "(seed 9)");
      assertThat(answer(tty, "kill 1")).doesNotContain("killed");
      assertThat(answer(tty, "bg")).contains("[a] busy.asm");
      assertThat(answer(tty, "jobs")).containsPattern("\\[a] +running");
      tty.type("pcb ma").press("Tab").await("pcb main").press("C-u");
      tty.enter("%a")
          .await("%a\n[a] busy.asm")
          .press("C-c")
          .await("(seed 1): Ctrl-C")
          .awaitPrompt();

      // A job that waits for a line is stopped at once, and is given no line for it.
      tty.enter("clear").enter("run ask.asm").await("name?").type("x").await("x").press("C-z");
      tty.await("ask.asm: stopped").awaitPrompt().enter("fg").await("fg\n[1] ask.asm").enter("A");
      tty.await("read 65").await("finished").awaitPrompt();
    }
  }

  @Test
  void aStoppedJobHoldsUpItsMachineUntilItIsKilled() {
    // In the C locale the jar starts a second Java, and the first must not stop either.
    try (Tty tty = shell("LC_ALL=C")) {
      tty.enter("run count.asm &").enter("run busy.asm").await("begun").press("C-z");
      tty.await("share its machine").awaitPrompt();
      assertThat(answer(tty, "jobs")).containsPattern("\\[1] +stopped with its machine");
      answer(tty, "kill %2");
      assertThat(answer(tty, "jobs")).containsPattern("\\[1] +running");
      assertThat(answer(tty, "run dead.asm")).contains("[2] dead.asm stays");
      assertThat(answer(tty, "kill 2")).contains("[2] dead.asm: removed");

      tty.enter("check count.asm").await("states").press("C-z").await("Ctrl-Z stops only a job");
      tty.press("C-c").await("inconclusive").awaitPrompt();
      tty.enter("debug hello.asm").await("(debug)").press("C-z").enter("quit").awaitPrompt();
      tty.enter("exit").await("[exit 0]");
    }
  }

  @Test
  void aChattyJobLeavesPsOnTheScreenAndLosesNoLine() {
    try (Tty tty = shell("")) {
      tty.enter("run chatter.asm &").await("chatter 3").enter("ps").await("Enter shows it");
      String held = tty.awaitPrompt().screen();
      assertThat(held).containsPattern("weft> ps\npid .*\n1 +chatter +main");
      int last = Integer.parseInt(held.replaceAll("(?s).*chatter (\\d+)\n.*", "$1"));
      tty.press("Enter").await("the stream", screen -> !screen.contains("weft> ps"));
      tty.enter("kill 1").await("killed").awaitPrompt();
      assertThat(tty.history().replaceAll("(?m)^(?!chatter \\d).*\n", ""))
          .contains("chatter %d\nchatter %d\nchatter %d\n".formatted(last, last + 1, last + 2));
    }
  }

  @Test
  void aTerminalOfNoSizeHasThePromptAndAllElse() {
    weft.file("lab/mine.asm", "main: println \"mine\"\n exit\n");
    weft.file("ed", "printf 'text? '; read line; echo \"$line\" >\"$1\"\n");
    try (Tty tty = shell("stty rows 0 cols 0; EDITOR=\"sh $PWD/ed\"")) {
      tty.type("cd la").press("Tab").await("weft> cd lab/").press("Enter").awaitPrompt();
      tty.type("run min").press("Tab").await("run mine.asm").enter("&> out").awaitPrompt();
      assertThat(answer(tty, "ls")).contains("mine.asm  out");
      assertThat(folder.resolve("lab/out")).content().startsWith("mine\nfinished after");
      tty.enter("top").await("space pause").press("q").awaitPrompt();

      // The editor gets every key, and Ctrl-Z leaves neither it nor the shell stopped.
      tty.enter("edit note").await("text?").press("C-z").enter("typed").awaitPrompt();
      assertThat(folder.resolve("lab/note")).hasContent("typed\n");
      assertThat(tty.history()).doesNotContain(">....");
    }
  }
}

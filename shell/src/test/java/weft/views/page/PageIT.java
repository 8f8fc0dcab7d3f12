package weft.views.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** The page's script under its linters, and in a browser. These need more than a JDK. */
class PageIT {
  private static final Path MODULE = Weft.CHECKOUT.resolve("views");
  private static final String PAGE = "src/main/resources/weft/views/page";
  private static final String TESTS = "src/test/js";

  @TempDir Path folder;

  @Test
  void typesAreRight() {
    check("typescript/bin/tsc");
  }

  @Test
  void lintFindsNothing() {
    check("eslint/bin/eslint.js", "--max-warnings=0", PAGE, TESTS);
  }

  @Test
  void scriptStylesAndTemplateAreFormatted() {
    check("prettier/bin/prettier.cjs", "--check", PAGE, TESTS);
  }

  @Test
  void pagesWorkInABrowser() {
    String node = nodeWith("playwright-core");
    Optional<String> chromium = onPath("chromium").or(() -> onPath("chromium-browser"));
    require(chromium.isPresent(), "chromium is not on the PATH");
    Weft weft = new Weft(folder).file("counter.asm", PageTest.COUNTER);
    weft.file("stuck.asm", ".sem s = 0\n.thread t, 2\nt: p s\nexit\n");
    weft.file(
        "&lt;b&gt;.asm",
        """
        main: println "MARKUP" ; MARKUP
              assert r0 == 1, "MARKUP a;b"
              exit
        """
            .replace("MARKUP", "</script><img src=x onerror=console.log(1)><!--{{script}}$1"));
    for (String line :
        List.of(
            "check philosophers-naive --html philosophers.html",
            "check readers-writers -D READERS=2 --html readers.html",
            "check pthread-buffer -D PAIRS=1 --html buffer.html",
            "run counter.asm --scheduler fcfs --html counter.html",
            "run counter.asm -D N=2000 --scheduler fcfs --html long.html",
            "run lock-interrupts --cores 1 --seed 1 --html run-1.html",
            "run lock-interrupts --cores 2 --seed 1 --html run-2.html",
            "check lock-interrupts --cores 1 --html check-1.html",
            "check lock-interrupts --cores 2 --html check-2.html",
            "run producer-consumer --seed 2 --html semaphores.html",
            "run stuck.asm --seed 434924 --html stuck.html",
            "run lock-tsl --cores 8 --seed 2 --html spins.html",
            "run '&lt;b&gt;.asm' --html markup.html")) {
      Result result = weft.run(line);
      assertThat(result.code()).as(result.all()).isIn(0, 1);
    }
    String cases = MODULE.resolve(TESTS).resolve("all.js").toString();
    Result result =
        Processes.run(folder, List.of(node, "--test-reporter=tap", cases, chromium.orElseThrow()));
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.out()).containsPattern("# pass [1-9]").contains("# fail 0");
  }

  private static void check(String tool, String... arguments) {
    List<String> command = new ArrayList<>(List.of(nodeWith(tool), "node_modules/" + tool));
    command.addAll(List.of(arguments));
    Result result = Processes.run(MODULE, command);
    assertThat(result.code()).as(result.all()).isZero();
  }

  /** Returns the path of Node.js, provided that this file of an npm package is there too. */
  private static String nodeWith(String file) {
    Optional<String> node = onPath("node");
    require(node.isPresent(), "node is not on the PATH");
    require(
        Files.exists(MODULE.resolve("node_modules").resolve(file)),
        file + " is not installed: run 'npm ci' in views/");
    return node.orElseThrow();
  }

  /** Skips the test for want of a tool, except in CI, where nothing may be skipped. */
  private static void require(boolean present, String reason) {
    assertThat(present || !"true".equals(System.getenv("CI"))).as(reason).isTrue();
    if (!present) {
      // Maven counts the skipped tests, but keeps their reasons to its report files.
      System.err.println("skipping a check of the HTML page: " + reason);
    }
    assumeTrue(present, reason);
  }

  private static Optional<String> onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(new File(folder, program), new File(folder, program + ".exe")))
        .filter(file -> file.isFile() && file.canExecute())
        .map(File::getPath)
        .findFirst();
  }
}

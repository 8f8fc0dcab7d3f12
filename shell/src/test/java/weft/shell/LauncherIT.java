package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;
import weft.views.text.Words;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs sh")
class LauncherIT {
  private static final String VERSION = System.getProperty("weft.version");

  @TempDir Path folder;

  private Result sh(String script) {
    return Processes.sh(
        folder,
        "export XDG_CACHE_HOME=\"$PWD/cache\" JAVA_HOME="
            + Words.quote(System.getProperty("java.home"))
            + "\ncheckout="
            + Words.quote(Weft.CHECKOUT.toString())
            + "\n"
            + script);
  }

  @Test
  void theArchiveWorksWhereverItIsUnpackedAndSharesItsClasses() {
    String unpacked = "'some place/weft-" + VERSION + "'";
    Result first =
        sh(
            "mkdir 'some place' && tar -xzf \"$checkout/shell/target/weft-"
                + VERSION
                + ".tar.gz\" -C 'some place'\n"
                + "ln -s "
                + unpacked
                + "/bin/weft link\n"
                + "./link --version & ./link --version & wait");
    assertThat(first.all()).isEqualTo(("weft " + VERSION + "\n").repeat(2));
    Path home = folder.resolve("some place/weft-" + VERSION);
    assertThat(
            List.of(
                "bin/weft.cmd",
                "README.md",
                "docs/shell.md",
                "programs/barber.asm",
                "labs/kernel-alarm/task.md",
                "include/weft.h"))
        .allMatch(file -> Files.exists(home.resolve(file)));

    assertThat(sh("./link run " + unpacked + "/programs/barber.asm").err()).startsWith("finished");

    // Java 17 shares no classes from a path with a space in it.
    String moved = "mv " + unpacked + " moved && ln -sf moved/bin/weft link\n";
    assertThat(sh(moved + "WEFT_JAVA_OPTS=-verbose:class ./link run barber").out())
        .contains("weft.kernel.Kernel source: shared objects file");

    String version = "weft " + VERSION + "\n";
    assertThat(
            sh("for f in cache/weft/*.jsa; do rm -f $f; echo junk >$f; done; ./link --version")
                .all())
        .isEqualTo(version);
    assertThat(sh("XDG_CACHE_HOME=/dev/null/nowhere ./link --version").all()).isEqualTo(version);
    assertThat(sh("JAVA_HOME=nowhere ./link").err()).contains("Java was not found");
  }

  @Test
  void aCollectorMayBeChosenWhereverJavaTakesOptions() {
    Result result =
        sh(
            """
            mkdir bin lib && cp "$checkout/weft" bin && cp "$checkout/shell/target/weft.jar" lib
            echo -XX:+UseParallelGC >options
            start() { env "$1=$2 -XX:+PrintCommandLineFlags" bin/weft --version >said 2>&1
              echo $? $(grep -v Picked said | grep -oE 'Use(Serial|Parallel|G1)GC'); }
            start JAVA_TOOL_OPTIONS -XX:+UseG1GC
            ls cache/weft | sed 's/.*[.]//'
            start JDK_JAVA_OPTIONS -XX:+UseParallelGC
            start _JAVA_OPTIONS -XX:+UseG1GC
            start WEFT_JAVA_OPTS -XX:+UseParallelGC
            start JDK_JAVA_OPTIONS @options
            start JAVA_TOOL_OPTIONS -XX:VMOptionsFile=options
            start WEFT_JAVA_OPTS -XX:+UseGCOverheadLimit
            """);
    assertThat(result.out())
        .isEqualTo(
            """
            0 UseG1GC
            jsa
            0 UseParallelGC
            0 UseG1GC
            0 UseParallelGC
            0 UseParallelGC
            0 UseParallelGC
            0 UseSerialGC
            """);
  }

  @Test
  void theWindowsLauncherYieldsToTheSameChoices() throws IOException {
    Matcher choices =
        Pattern.compile("for choice in (.*); do")
            .matcher(Files.readString(Weft.CHECKOUT.resolve("weft")));
    assertThat(choices.find()).isTrue();
    assertThat(Files.readString(Weft.CHECKOUT.resolve("weft.cmd")))
        .contains("in (" + choices.group(1) + ") do")
        .contains("!WEFT_JAVA_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!")
        .containsOnlyOnce("-XX:+UseSerialGC");
  }

  /** Maven is a stand-in here that counts its calls; a real build would take a minute each time. */
  @Test
  void aCheckoutIsBuiltOnlyWhenItIsStale() {
    new Weft(folder)
        .file("clone/pom.xml", "")
        .file("clone/shell/pom.xml", "")
        .file("clone/shell/src/main/A.java", "")
        .file(
            "tools/mvn",
            """
            #!/bin/sh
            echo built >>../builds
            if [ -f ../broken ]; then echo 'A.java: no good'; exit 1; fi
            cp "$BUILT" shell/target/weft.jar
            """);
    Result result =
        sh(
            """
            chmod +x tools/mvn && cp "$checkout/weft" clone/ && touch builds
            export PATH="$PWD/tools:$PATH" BUILT="$checkout/shell/target/weft.jar"
            start() { clone/weft --version >/dev/null; echo "$1: exit $?, builds" $(wc -l <builds); }
            clone/weft --version >/dev/null & start 'two at once'; wait
            start again
            touch broken && rm clone/shell/src/main/A.java
            start 'after a change'
            """);
    assertThat(result.out())
        .isEqualTo(
            """
            two at once: exit 0, builds 1
            again: exit 0, builds 1
            after a change: exit 2, builds 2
            """);
    assertThat(result.err()).isEqualTo("A.java: no good\nweft: the build failed\n");
  }
}

package weft.shell;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import weft.shell.host.Host;
import weft.shell.host.Relaunch;
import weft.shell.host.Terminals;
import weft.userland.Bundled;

/**
 * Goes once through what users do most. The launcher runs this to make Java's archive of loaded
 * classes, so whatever is done here starts fast ever after.
 */
public final class Training {
  private static final String SCRIPT =
      """
      run philosophers --seed 1
      run philosophers-naive -D N=3 --seed 1 --trace --stats --json --max-steps 2000
      run race-counter &
      ps
      wait
      list
      help
      check peterson
      check philosophers-naive --json
      """;

  private Training() {}

  public static void main(String[] arguments) {
    StringBuilder script = new StringBuilder(SCRIPT);
    for (Bundled.Program program : Bundled.list()) {
      if (program.source().name().endsWith(".c")) {
        script.append("run " + program.name() + " --max-steps 100000\n");
        script.append("check " + program.name() + " --max-states 2000\n");
        break;
      }
    }
    OutputStream nowhere = OutputStream.nullOutputStream();
    InputStream input =
        new ByteArrayInputStream(script.toString().getBytes(StandardCharsets.UTF_8));
    Terminals.detect();
    Relaunch.isNeeded(List.of());
    Main.run(
        new Host(input, nowhere, nowhere, Terminals.NONE, System.getenv(), Path.of("")), List.of());
  }
}

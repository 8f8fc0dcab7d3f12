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

/**
 * Goes once through what users do most. The launcher runs this to make Java's archive of loaded
 * classes, so whatever is done here starts fast ever after.
 */
public final class Training {
  static final String SCRIPT =
      """
      run philosophers --seed 1
      run philosophers-naive -D N=3 --seed 1 --trace --stats --json --max-steps 2000
      run race-counter &
      ps
      wait
      list
      help
      check peterson
      check philosophers-naive -D N=2 --json
      run bakery --max-steps 10000
      run pthread-buffer --max-steps 10000
      check bakery --max-states 200
      check race-withdraw
      check pthread-buffer --max-states 300
      run race-counter --seed 7
      """;

  private Training() {}

  public static void main(String[] arguments) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    InputStream input = new ByteArrayInputStream(SCRIPT.getBytes(StandardCharsets.UTF_8));
    Terminals.detect();
    Relaunch.isNeeded(List.of());
    Main.run(
        new Host(input, nowhere, nowhere, Terminals.NONE, System.getenv(), Path.of("")), List.of());
  }
}

package weft.shell.check;

import weft.checker.Counterexample;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.run.Run;
import weft.shell.run.RunView;
import weft.shell.text.Style;
import weft.shell.text.Text;

/** The closing message of a replayed counterexample: the same story that the check told. */
public final class ReplayView implements RunView {
  private final Host host;
  private final Counterexample found;

  public ReplayView(Host host, Counterexample found) {
    this.host = host;
    this.found = found;
  }

  @Override
  public void finish(Run run) {
    String steps = " after " + Text.count(run.instructions(), "step") + " of the schedule";
    if (run.conclusion().exitCode() != ExitCode.FAILURE) {
      host.err().print(Style.WARNING, "stopped").paragraph(steps);
      return;
    }
    host.err().print(Style.BAD, found.property().key()).paragraph(" violated" + steps + ":");
    StoryText.print(host.err(), host.width(), found);
  }
}

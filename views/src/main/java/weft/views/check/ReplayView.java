package weft.views.check;

import weft.checker.Counterexample;
import weft.views.Audience;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Style;
import weft.views.text.Text;

/** The closing message of a replayed counterexample: the same story that the check told. */
public final class ReplayView implements RunView {
  private final Audience audience;
  private final Counterexample found;

  public ReplayView(Audience audience, Counterexample found) {
    this.audience = audience;
    this.found = found;
  }

  @Override
  public void finish(Run run) {
    String steps = " after " + Text.count(run.instructions(), "step") + " of the schedule";
    if (!run.conclusion().isFailure()) {
      audience.err().print(Style.WARNING, "stopped").paragraph(steps);
      return;
    }
    audience.err().print(Style.BAD, found.property().key()).paragraph(" violated" + steps + ":");
    StoryText.print(audience.err(), audience.width(), found);
  }
}

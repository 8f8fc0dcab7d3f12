package weft.views.page;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.checker.Counterexample;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.views.run.Conclusion;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;

/** Films a run, and hands over its page at the end. */
public final class RunPage implements RunView {
  private final Consumer<String> file;
  private final @Nullable Counterexample replayed;
  private @Nullable Camera camera;

  /** Makes the view of a run, or with a counterexample, of the replay that shows it. */
  public RunPage(Consumer<String> file, @Nullable Counterexample replayed) {
    this.file = file;
    this.replayed = replayed;
  }

  @Override
  public Level level() {
    return Level.INSTRUCTION;
  }

  @Override
  public void start(Kernel kernel) {
    camera = new Camera(kernel);
  }

  @Override
  public void accept(Event event) {
    Objects.requireNonNull(camera).accept(event);
  }

  @Override
  public boolean watchesCores() {
    return true;
  }

  @Override
  public void accept(CoreEvent event) {
    Objects.requireNonNull(camera).accept(event);
  }

  @Override
  public void finish(Run run) {
    Film.Reel reel = Objects.requireNonNull(camera).finish();
    Scene scene = Scene.of("the run", run.conclusion(), run.job(), reel);
    Grid.Cell verdict = verdict(run.conclusion());
    if (replayed != null && run.conclusion().isFailure()) {
      scene = Scene.of(replayed, run.job(), reel);
      verdict = new Grid.Cell(Style.BAD, replayed.property().key() + " violated");
    }
    String command =
        run.isReproducible()
            ? run.program().command("run", "--seed", "" + run.seed())
            : run.program().command("run");
    String how = run.isReplay() ? " of a saved schedule" : " of a shared machine";
    String steps =
        "after " + Text.count(run.instructions(), "step") + (run.isReproducible() ? "" : how);
    file.accept(
        new Page(
                Text.oneLine(run.program().name()),
                Text.oneLine("weft " + command),
                new Page.Verdict("run", verdict, steps, ""),
                List.of(),
                List.of(),
                List.of(scene))
            .html());
  }

  private static Grid.Cell verdict(Conclusion conclusion) {
    if (conclusion.isFailure()) {
      return new Grid.Cell(
          Style.BAD, conclusion == Conclusion.ENDLESS_SPIN ? "endless spin" : conclusion.result());
    }
    return conclusion == Conclusion.FINISHED
        ? new Grid.Cell(Style.GOOD, "finished")
        : new Grid.Cell(Style.WARNING, "stopped");
  }
}

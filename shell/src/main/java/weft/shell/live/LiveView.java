package weft.shell.live;

import java.util.List;
import java.util.stream.Collectors;
import weft.shell.host.Host;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;

/** Plays a {@link Show} on the terminal, at the pace that the keys set. */
public final class LiveView {
  /** In units a second. */
  private static final List<Integer> SPEEDS =
      List.of(1, 2, 4, 8, 20, 60, 200, 1000, 10_000, 100_000);

  private static final int USUAL_SPEED = 2;
  private static final int MOST_FRAMES_A_SECOND = 20;
  private static final int USUAL_HEIGHT = 24;

  /** How often the terminal's size is looked at. */
  private static final long PATIENCE_MILLISECONDS = 100;

  private final Host host;
  private final Show show;
  private final Variables variables = new Variables();
  private int speed = USUAL_SPEED;
  private boolean playing;
  private long nextFrame;

  public LiveView(Host host, Show show) {
    this.host = host;
    this.show = show;
    variables.reset(show.kernel());
  }

  /** Prints the present moment once, for output that is no terminal. */
  public void printOnce() {
    for (Row row : new Frame(show, variables, host.width()).rows(USUAL_HEIGHT, "", new Row())) {
      String line = row.cells().stream().map(Grid.Cell::text).collect(Collectors.joining());
      if (!line.isBlank()) {
        host.out().println(line.stripTrailing());
      }
    }
  }

  /** Takes the terminal over until the user quits. */
  public void play(boolean paused) {
    playing = !paused;
    try (Projector projector = new Projector(host)) {
      nextFrame = now() + 1000 / framesASecond();
      boolean stale = true;
      while (!host.interrupt().isRaised()) {
        if (projector.followSize() || stale) {
          Frame frame = new Frame(show, variables, projector.columns());
          projector.draw(frame.rows(projector.height(), pace(), keys()));
        }
        long wait = playing ? nextFrame - now() : PATIENCE_MILLISECONDS;
        Projector.Key key = projector.read(Math.min(wait, PATIENCE_MILLISECONDS));
        if (key == Projector.Key.QUIT) {
          return;
        }
        obey(key);
        boolean due = playing && now() >= nextFrame;
        if (due) {
          nextFrame = now() + 1000 / framesASecond();
          playing = advance(SPEEDS.get(speed) / framesASecond());
        }
        stale = due || key != Projector.Key.NONE;
      }
    }
  }

  private static long now() {
    return System.nanoTime() / 1_000_000;
  }

  private int framesASecond() {
    return Math.min(SPEEDS.get(speed), MOST_FRAMES_A_SECOND);
  }

  private boolean advance(int units) {
    boolean goesOn = show.advance(units);
    variables.update(show.kernel());
    return goesOn;
  }

  private void obey(Projector.Key key) {
    switch (key) {
      case PAUSE -> playing = !playing;
      case FASTER -> speed = Math.min(speed + 1, SPEEDS.size() - 1);
      case SLOWER -> speed = Math.max(speed - 1, 0);
      case STEP -> {
        playing = false;
        advance(1);
      }
      case BACK -> {
        playing = false;
        show.back();
        variables.update(show.kernel());
      }
      case RESTART -> {
        playing = false;
        show.restart();
        variables.reset(show.kernel());
      }
      case NONE, QUIT -> {}
    }
  }

  private String pace() {
    return (playing ? "playing, " : "paused, ") + Text.count(SPEEDS.get(speed), show.unit()) + "/s";
  }

  private Row keys() {
    Row row = new Row();
    addKey(row, "space", playing ? "pause" : "play ");
    addKey(row, "s", "step");
    if (show.hasPast()) {
      addKey(row, "b", "back");
      addKey(row, "r", "restart");
    }
    addKey(row, "+ -", "speed");
    addKey(row, "q", "quit");
    return row;
  }

  private static void addKey(Row row, String key, String meaning) {
    row.add(Style.STRONG, key).add(Style.FAINT, " " + meaning + "   ");
  }
}

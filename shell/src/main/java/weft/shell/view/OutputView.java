package weft.shell.view;

import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.shell.host.Host;
import weft.shell.run.Run;
import weft.shell.run.RunView;
import weft.shell.text.Utf8Stream;

/** A program's output: printed as it comes, or kept for the JSON. */
public final class OutputView implements RunView {
  /** The most characters that are kept. */
  public static final int MOST_KEPT = 4 << 20;

  private final Host host;
  private final boolean keeps;
  private final Utf8Stream decoder = new Utf8Stream();
  private final StringBuilder kept = new StringBuilder();
  private boolean truncated;

  public OutputView(Host host, boolean keeps) {
    this.host = host;
    this.keeps = keeps;
  }

  @Override
  public void accept(Event event) {
    if (event.detail() instanceof Detail.Output output) {
      add(decoder.decode(output.bytes()));
    }
  }

  @Override
  public void finish(Run run) {
    add(decoder.finish());
  }

  private void add(String text) {
    if (!keeps) {
      host.out().print(text);
    } else if (truncated || kept.length() + text.length() > MOST_KEPT) {
      truncated = true;
    } else {
      kept.append(text);
    }
  }

  public String kept() {
    return kept.toString();
  }

  /** Returns whether the program printed more than was kept. */
  public boolean isTruncated() {
    return truncated;
  }
}

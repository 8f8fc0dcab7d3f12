package weft.views.report;

import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.views.Audience;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Utf8Stream;

/** A program's output: printed as it comes, or kept for the JSON. */
public final class OutputView implements RunView {
  /** The most characters that are kept. */
  public static final int MOST_KEPT = 4 << 20;

  private final Audience audience;
  private final boolean keeps;
  private final Utf8Stream decoder = new Utf8Stream();
  private final StringBuilder kept = new StringBuilder();
  private boolean truncated;

  public OutputView(Audience audience, boolean keeps) {
    this.audience = audience;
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
      audience.out().print(text);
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

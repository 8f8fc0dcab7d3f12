package weft.views;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import weft.views.text.Printer;

/** An audience that keeps what it is shown. */
public final class Transcribed implements Audience {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Printer printer = new Printer("the transcript", bytes, false, this::width);

  public String text() {
    flush();
    return bytes.toString(StandardCharsets.UTF_8);
  }

  @Override
  public Printer out() {
    return printer;
  }

  @Override
  public Printer err() {
    return printer;
  }

  @Override
  public int width() {
    return 100;
  }

  @Override
  public void flush() {
    printer.flush();
  }

  @Override
  public boolean showsProgress() {
    return false;
  }

  @Override
  public boolean isInterrupted() {
    return false;
  }

  @Override
  public boolean isShell() {
    return false;
  }
}

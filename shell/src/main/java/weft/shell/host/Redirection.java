package weft.shell.host;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.views.text.Printer;

/**
 * The files that take one command's output, as in {@code run barber > out.txt}.
 *
 * <p>No file is touched until the command has {@link #begin begun}: it has printed a result,
 * started a job or ended well. So a mistyped command loses nothing, and its complaint is shown in
 * the usual place. The files stay open until the command and its job have both let go.
 */
public final class Redirection {
  /** A file, and whether it is added to ({@code >>}) or replaced. */
  public record Target(String name, boolean appends) {}

  /** A command that has so much to say has surely begun. */
  private static final int MOST_EARLY_BYTES = 1 << 16;

  private final Host host;
  private final List<Sink> sinks = new ArrayList<>();
  private final ByteArrayOutputStream early = new ByteArrayOutputStream();
  private final @Nullable Printer out;
  private final @Nullable Printer err;
  private @Nullable Sink errorSink;
  private @Nullable String failure;
  private boolean begun;
  private int users = 1;

  /**
   * Checks that the files can be written.
   *
   * @param spared names that may be of files which the command reads
   */
  public Redirection(
      Host host, @Nullable Target output, @Nullable Target errors, List<String> spared) {
    this.host = host;
    out = output == null ? null : printer(sink(output, spared), true);
    errorSink = errors == null ? null : sink(errors, spared);
    err = errorSink == null ? null : printer(errorSink, false);
    if (out != null && err != null) {
      out.pairWith(err);
    }
  }

  private Sink sink(Target target, List<String> spared) {
    OutputFile file = new OutputFile(host, target.name(), spared);
    file.requireCreatable();
    for (Sink sink : sinks) {
      if (sink.file.isSameAs(file)) {
        return sink;
      }
    }
    sinks.add(new Sink(file, target.appends()));
    return sinks.get(sinks.size() - 1);
  }

  private Printer printer(Sink sink, boolean isResult) {
    OutputStream stream =
        new OutputStream() {
          @Override
          public void write(int next) {
            write(new byte[] {(byte) next}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int from, int length) {
            if (begun || isResult || early.size() > MOST_EARLY_BYTES) {
              begin();
              sink.write(bytes, from, length);
            } else {
              early.write(bytes, from, length);
            }
          }
        };
    return new Printer("a file", stream, false, host::lineWidth);
  }

  @Nullable Printer out() {
    return out;
  }

  @Nullable Printer err() {
    return err;
  }

  /** Returns whether results and messages go to one file. */
  boolean joinsBoth() {
    return out != null && err != null && sinks.size() == 1;
  }

  /** Refuses to go on if one of the files is among these, which the command has read. */
  void spare(List<String> sources) {
    for (Sink sink : sinks) {
      sink.file.spare(host, sources);
    }
  }

  /** Opens the files, if that has not been done. */
  public void begin() {
    if (!begun) {
      begun = true;
      sinks.forEach(Sink::open);
      if (errorSink != null) {
        errorSink.write(early.toByteArray(), 0, early.size());
      }
    }
  }

  boolean hasFailed() {
    return failure != null;
  }

  void flush() {
    if (out != null) {
      out.flush();
    }
    if (err != null) {
      err.flush();
    }
  }

  /** Keeps the files open for a job, until one more {@link #release}. */
  void share() {
    begin();
    users++;
  }

  public void release() {
    flush();
    if (--users > 0) {
      return;
    }
    sinks.forEach(Sink::close);
    if (!begun) {
      host.plainOutlet().err().print(early.toString(StandardCharsets.UTF_8));
    } else if (failure != null) {
      host.reportLostOutput(failure);
    }
  }

  /** One open file. A failure is only noted here, since it may come in the middle of a step. */
  private final class Sink {
    private final OutputFile file;
    private final boolean appends;
    private OutputStream stream = OutputStream.nullOutputStream();

    Sink(OutputFile file, boolean appends) {
      this.file = file;
      this.appends = appends;
    }

    void open() {
      try {
        stream = file.open(appends);
      } catch (IOException cause) {
        failure = file.explain(cause);
      }
    }

    void write(byte[] bytes, int from, int length) {
      try {
        stream.write(bytes, from, length);
      } catch (IOException cause) {
        failure = file.explain(cause);
      }
    }

    void close() {
      try {
        stream.close();
      } catch (IOException cause) {
        failure = file.explain(cause);
      }
    }
  }
}

package weft.shell.host;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.views.text.Printer;

/**
 * Where one command prints: on the host's own streams, or into the files of its {@link
 * Redirection}. A job keeps the outlet of the command that started it.
 */
public final class Outlet {
  private final Printer hostOut;
  private final Printer hostErr;
  private final @Nullable Redirection files;

  Outlet(Printer hostOut, Printer hostErr, @Nullable Redirection files) {
    this.hostOut = hostOut;
    this.hostErr = hostErr;
    this.files = files;
  }

  Outlet into(Redirection redirection) {
    return new Outlet(hostOut, hostErr, redirection);
  }

  public Printer out() {
    Printer file = files == null ? null : files.out();
    return file == null ? hostOut : file;
  }

  /** Returns the stream for messages. Even if both streams go to one place, a line is free. */
  public Printer err() {
    Printer file = files == null ? null : files.err();
    if (files == null || file == null) {
      hostOut.endLineOn(hostErr);
      return hostErr;
    }
    if (files.joinsBoth()) {
      out().endLineOn(file);
    }
    return file;
  }

  boolean redirectsOutput() {
    return files != null && files.out() != null;
  }

  boolean redirectsErrors() {
    return files != null && files.err() != null;
  }

  /** Refuses to go on if output would go into one of these files, which the command has read. */
  public void spare(List<String> sources) {
    if (files != null) {
      files.spare(sources);
    }
  }

  /** Writes out what was printed for the files. */
  public void flushFiles() {
    if (files != null) {
      files.flush();
    }
  }

  /** Returns whether a file could not be written. */
  public boolean hasFailed() {
    return files != null && files.hasFailed();
  }

  /** Keeps the files open after the command has ended, until {@link #release}. */
  public void hold() {
    if (files != null) {
      files.share();
    }
  }

  public void release() {
    if (files != null) {
      files.release();
    }
  }
}

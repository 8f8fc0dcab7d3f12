package weft.shell.command;

import weft.shell.Session;
import weft.shell.host.Outlet;
import weft.views.Audience;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Printer;

/**
 * Whom a job's views print to. A job may outlive its command, so it keeps that command's files
 * open, whatever later commands do. It must be the last of the job's views.
 */
final class JobAudience implements Audience, RunView {
  private final Session session;
  private final Outlet outlet;

  JobAudience(Session session) {
    this.session = session;
    this.outlet = session.host().outlet();
  }

  /** Is called once the job has started. */
  void open() {
    outlet.hold();
  }

  @Override
  public void pause() {
    outlet.flushFiles();
  }

  @Override
  public boolean isCutOff() {
    return outlet.hasFailed();
  }

  @Override
  public void finish(Run run) {
    outlet.release();
  }

  @Override
  public Printer out() {
    session.host().showBacklog();
    return outlet.out();
  }

  @Override
  public Printer err() {
    session.host().showBacklog();
    return outlet.err();
  }

  @Override
  public int width() {
    return session.width();
  }

  @Override
  public void flush() {
    outlet.flushFiles();
    session.flush();
  }

  @Override
  public boolean showsProgress() {
    return false;
  }

  @Override
  public boolean isInterrupted() {
    return session.isInterrupted();
  }

  @Override
  public boolean isShell() {
    return session.isShell();
  }
}

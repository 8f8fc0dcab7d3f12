package weft.runtime.unix;

import weft.cpu.state.Archive;
import weft.kernel.process.ThreadAttachment;
import weft.kernel.process.UserThread;

/**
 * What UNIX adds to a thread: two sets, which its process's {@link Signals} keep, and its {@link
 * HeadStart}.
 */
public final class UnixThread implements ThreadAttachment {
  private final UserThread thread;
  int blocked;
  int pending;
  int looksAhead;
  boolean awaitsHeadStarts;

  public UnixThread(UserThread thread) {
    this.thread = thread;
  }

  static UnixThread of(UserThread thread) {
    return (UnixThread) thread.attachment();
  }

  @Override
  public void transfer(Archive archive) {
    // Most threads never meet a signal, and cost a saved state only this one word.
    boolean used =
        archive.flag(blocked != 0 || pending != 0 || looksAhead != 0 || awaitsHeadStarts);
    blocked = used ? archive.word(blocked) : 0;
    pending = used ? archive.word(pending) : 0;
    looksAhead = used ? archive.word(looksAhead) : 0;
    awaitsHeadStarts = used && archive.flag(awaitsHeadStarts);
  }

  @Override
  public void startedBy(UserThread creator) {
    blocked = of(creator).blocked;
  }

  @Override
  public void rests() {
    HeadStart.spend(thread, looksAhead);
  }

  @Override
  public boolean isInterrupted() {
    return Signals.of(thread.process()).interrupts(thread);
  }
}

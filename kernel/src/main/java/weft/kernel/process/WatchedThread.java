package weft.kernel.process;

import weft.cpu.isa.Encoding;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.kernel.state.Part;
import weft.kernel.state.Table;

/**
 * What the reports, the markers and the checker keep about a thread. A real control block has none
 * of this, so it stands apart from {@link UserThread}, and you can read that without it.
 */
public abstract sealed class WatchedThread implements Part permits UserThread {
  private static final int NO_CALL = -1;

  private ThreadLabel label = ThreadLabel.NOBODY;
  private final Claims wanted = new Claims();
  private final Claims inside = new Claims();
  private final IntList crossings = new IntList();
  private int rounds;

  /** While the kernel serves its system call, the address after that instruction. */
  private transient int afterCall = NO_CALL;

  WatchedThread() {}

  private UserThread block() {
    return (UserThread) this;
  }

  void setLabel(ThreadLabel label) {
    this.label = label;
  }

  /** For the trap gate alone, which has just moved pc past a {@code sys}. */
  public void enterCall() {
    afterCall = block().context().pc();
  }

  public void leaveCall() {
    afterCall = NO_CALL;
  }

  /** Returns whether it is in a system call, with its pc already past the instruction. */
  public boolean isPastCall() {
    return afterCall != NO_CALL && block().context().pc() == afterCall;
  }

  /** Returns the regions that it has said it wants to enter. */
  public Claims wanted() {
    return wanted;
  }

  /** Returns the regions that it is inside. */
  public Claims inside() {
    return inside;
  }

  /**
   * Returns a supervisor's notes on the calls between host and guest that have not returned. There
   * are none while the thread is about its host's own business.
   */
  public IntList crossings() {
    return crossings;
  }

  /** Counts one more visit to {@code rest}, and returns whether that makes {@code limit} rounds. */
  public boolean finishRound(int limit) {
    return limit != 0 && ++rounds >= limit;
  }

  public ThreadLabel label() {
    return label;
  }

  public String name() {
    return label.name();
  }

  /**
   * Returns the address of the instruction that it is executing, is blocked in, or will run next.
   */
  public int position() {
    boolean pastCall = (block().waitingOn() != Table.NONE && !block().isRetrying()) || isPastCall();
    return block().context().pc() - (pastCall ? Encoding.WORDS : 0);
  }

  /** Returns the line of {@link #position}, or inside the C library, the line that called it. */
  public SourceLine line() {
    return Backtrace.userLine(block());
  }

  @Override
  public void transferNotes(Archive archive) {
    label = label.transfer(archive);
  }

  @Override
  public String toString() {
    return name();
  }

  /** For the checker, once it has shown that nothing will ever ask this thread who it is. */
  public void forgetIdentity() {
    block().setIdentity(0, false);
  }

  void transferClaims(Archive archive, boolean supervised) {
    wanted.transfer(archive);
    inside.transfer(archive);
    if (supervised) {
      archive.list(crossings);
    }
  }

  void transferRounds(Archive archive) {
    rounds = archive.word(rounds);
  }
}

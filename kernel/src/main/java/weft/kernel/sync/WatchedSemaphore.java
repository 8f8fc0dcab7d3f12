package weft.kernel.sync;

import java.util.List;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.event.ThreadLabel;

/**
 * What the reports and the checker want to know of a {@link Semaphore}. None of it decides
 * anything.
 */
public abstract sealed class WatchedSemaphore extends KernelObject permits Semaphore {
  final Takers takers = new Takers();

  WatchedSemaphore(Kernel kernel, int index) {
    super(kernel, index);
  }

  private Semaphore semaphore() {
    return (Semaphore) this;
  }

  @Override
  public boolean releaseCommutes() {
    return !semaphore().isBinary()
        && (policy() == QueuePolicy.FIFO || policy() == QueuePolicy.WEAK);
  }

  @Override
  public List<ThreadLabel> holders() {
    return takers.holders();
  }

  @Override
  public void transferNotes(Archive archive) {
    super.transferNotes(archive);
    takers.transfer(archive);
  }

  @Override
  public String describe() {
    return "value " + semaphore().value();
  }
}

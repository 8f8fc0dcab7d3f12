package weft.kernel.process;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.sync.ObjectType;

/** What is left of a joinable thread: its result, kept until another thread joins it. */
public final class ThreadEnd extends Ending {
  public static final ObjectType<ThreadEnd> THREAD_TYPE =
      new ObjectType<>("end of", ThreadEnd::new);

  boolean ended;
  boolean detached;
  int result;

  ThreadEnd(Kernel kernel, int index) {
    super(kernel, index);
  }

  @Override
  public ObjectType<?> type() {
    return THREAD_TYPE;
  }

  @Override
  public List<ThreadLabel> holders() {
    List<ThreadLabel> holders = new ArrayList<>();
    for (UserThread thread : kernel.threads().peekAll()) {
      UserProcess process = kernel.processes().peek(thread.pid() - 1);
      if (process != null && process.threads().endOf(thread.id()) == index()) {
        holders.add(thread.label());
      }
    }
    return holders;
  }

  @Override
  protected void transferFields(Archive archive) {
    ended = archive.flag(ended);
    detached = archive.flag(detached);
    result = archive.word(result);
  }
}

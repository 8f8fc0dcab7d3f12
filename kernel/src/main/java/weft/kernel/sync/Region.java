package weft.kernel.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.Handles;
import weft.kernel.process.UserThread;

/**
 * A named critical section. It keeps nobody out: it only watches whether the program's own locking
 * does.
 */
public final class Region extends KernelObject {
  public static final ObjectType<Region> TYPE = new ObjectType<>("region", Region::new);

  /** The group of a thread that shares the region with nobody. */
  public static final int EXCLUSIVE = Integer.MIN_VALUE;

  /** The group of each thread inside, in ascending order. */
  private final IntList groups = new IntList();

  private final Visits visits = new Visits();

  private Region(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Returns whether threads that gave these two groups may not be inside together. */
  public static boolean conflict(int group, int other) {
    return group == EXCLUSIVE || group != other;
  }

  /** Lets the caller in, and returns whether that breaks the region's rule. */
  public boolean enter(UserThread caller, int handle, int group) {
    if (caller.inside().contains(handle)) {
      throw new Misuse(Problem.BAD_MARKER, "enters " + name() + " again without having left it");
    }
    boolean broken =
        !groups.isEmpty()
            && (conflict(group, groups.get(0)) || conflict(group, groups.get(groups.size() - 1)));
    groups.addSorted(group);
    caller.wanted().remove(handle);
    caller.inside().add(handle, group);
    kernel.events().emit(caller, new Detail.Marked(Detail.Marker.ENTER, handle, name(), group));
    return broken;
  }

  public void leave(UserThread caller, int handle) {
    if (!caller.inside().contains(handle)) {
      throw new Misuse(Problem.BAD_MARKER, "leaves " + name() + " without having entered it");
    }
    int group = caller.inside().groupFor(handle);
    groups.removeValue(group);
    visits.removeThread(caller.slot());
    caller.inside().remove(handle);
    kernel.events().emit(caller, new Detail.Marked(Detail.Marker.LEAVE, handle, name(), group));
  }

  /** Returns who came in by {@code enter_place}, for a rule that was given from outside. */
  public Visits visits() {
    return visits;
  }

  /** Returns the threads that are inside. */
  @Override
  public List<ThreadLabel> holders() {
    List<ThreadLabel> inside = new ArrayList<>();
    for (UserThread thread : kernel.threads().peekAll()) {
      Handles handles = Objects.requireNonNull(kernel.processes().peek(thread.pid() - 1)).handles();
      for (int claim = 0; claim < thread.inside().size(); claim++) {
        if (handles.indexOf(thread.inside().region(claim)) == index()) {
          inside.add(thread.label());
        }
      }
    }
    return inside;
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return groups.isEmpty() ? "empty" : groups.size() + " inside";
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.list(groups);
    visits.transfer(archive);
  }
}

package weft.views.page;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.checker.explain.Insides;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.Handles;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Region;
import weft.runtime.unix.Directory;

/**
 * Keeps a picture of each object that the job has a handle for, or that one of its threads awaits.
 */
final class ObjectWatch {
  /** Beyond so many, an object is shown only while a thread waits on it. */
  private static final int MOST_IDLE = 64;

  private static final int MOST_OBJECTS = 2 * MOST_IDLE;
  private static final int MOST_IN_A_LIST = 32;

  private final Kernel kernel;
  private final Changes<Integer, Frame.ObjectShot> changes = new Changes<>();
  private int job;
  private boolean partial;

  ObjectWatch(Kernel kernel) {
    this.kernel = kernel;
  }

  void follow(int pid) {
    job = pid;
  }

  /** Returns the processes of the job. */
  List<UserProcess> processes() {
    List<UserProcess> processes = kernel.processes().peekAll();
    processes.removeIf(process -> process.job() != job);
    return processes;
  }

  Changes<Integer, Frame.ObjectShot> changes() {
    return changes;
  }

  boolean isPartial() {
    return partial;
  }

  void look() {
    Set<Integer> seen = new HashSet<>();
    for (UserProcess process : processes()) {
      Handles handles = process.handles();
      partial |= handles.highest() > MOST_IDLE;
      for (int handle = 1; handle <= Math.min(handles.highest(), MOST_IDLE); handle++) {
        KernelObject object = kernel.objects().peek(handles.indexOf(handle));
        if (object != null
            && !Insides.isLibrarys(object.name())
            && !(object instanceof Region || object instanceof SharedSegment)) {
          add(object, object.name(), seen, MOST_IDLE);
        }
      }
      Directory.inReachOf(kernel, process)
          .forEach(object -> add(object, object.name(), seen, MOST_IDLE));
    }
    for (UserThread thread : new Job(kernel, job).threads()) {
      KernelObject awaited = kernel.objects().peek(thread.waitingOn());
      if (awaited != null) {
        // All who sleep on an address share one object, whatever the address.
        boolean shared = awaited.index() == kernel.sleepers().index();
        add(awaited, shared ? "a wakeup" : awaited.nameFor(thread), seen, MOST_OBJECTS);
      }
    }
    for (int index : List.copyOf(changes.keys())) {
      if (!seen.contains(index)) {
        changes.set(index, null);
      }
    }
  }

  private void add(KernelObject object, String name, Set<Integer> seen, int most) {
    if (seen.contains(object.index())) {
      return;
    }
    if (seen.size() >= most) {
      partial = true;
      return;
    }
    seen.add(object.index());
    List<UserThread> waiters = object.waiters();
    changes.set(
        object.index(),
        new Frame.ObjectShot(
            name,
            name.equals(object.name()) ? object.type().noun() : "",
            object.describe(),
            object.holders().stream()
                .map(ThreadLabel::serial)
                .distinct()
                .limit(MOST_IN_A_LIST)
                .toList(),
            waiters.stream().limit(MOST_IN_A_LIST).map(each -> each.label().serial()).toList(),
            waiters.size()));
  }
}

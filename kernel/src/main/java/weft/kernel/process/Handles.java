package weft.kernel.process;

import weft.cpu.memory.Layout;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.fault.Errors;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.state.Table;
import weft.kernel.sync.KernelObject;

/**
 * A process's table of kernel objects, like UNIX's file descriptors. Handles count from 1, so a
 * word that was never set names no object.
 *
 * <p>A handle in shared memory must mean the same to every process. So a job has one more table,
 * kept by its first process, whose handles count from {@link #COMMON}.
 */
public final class Handles {
  /** What the C library passes in place of a handle that it finds in a copied variable. */
  public static final int COPIED = -100;

  /** What the C library leaves in place of a named semaphore's handle when it is closed. */
  private static final int CLOSED = -101;

  private static final int COMMON = 1 << 20;

  private final Kernel kernel;
  private final UserProcess process;

  /** For each handle, the object's index or {@link Table#NONE}. The last is always in use. */
  private final IntList objects = new IntList();

  Handles(Kernel kernel, UserProcess process) {
    this.kernel = kernel;
    this.process = process;
  }

  private Handles common() {
    return kernel.processes().get(process.job() - 1).commonHandles();
  }

  /** Trades a handle for one in the job's table. Returns that, or an error code. */
  public int share(int handle, boolean everyone) {
    KernelObject object = kernel.objects().get(indexOf(handle));
    int known = common().objects.indexOf(object.index()) + 1;
    if (known == 0 && common().isFull()) {
      return Errors.LIMIT;
    }
    int shared = COMMON + (known == 0 ? common().open(object) : known);
    object.makeCommon(everyone);
    if (shared != handle) {
      close(handle);
    }
    return shared;
  }

  /** Returns the highest handle in use. */
  public int highest() {
    return objects.size();
  }

  /** Returns the index of the object with this handle, or {@link Table#NONE}. */
  public int indexOf(int handle) {
    if (handle > COMMON && handle < 2 * COMMON) {
      return common().indexOf(handle - COMMON);
    }
    return handle >= 1 && handle <= objects.size() ? objects.get(handle - 1) : Table.NONE;
  }

  /** Returns the object with this handle, which must be of the expected class. */
  public <T extends KernelObject> T get(int handle, Class<T> expected, String noun) {
    KernelObject object = kernel.objects().find(indexOf(handle));
    if (object == null) {
      throw new Misuse(Problem.BAD_HANDLE, "uses " + missing(handle, withArticle(noun)));
    }
    if (!expected.isInstance(object)) {
      throw new Misuse(
          Problem.BAD_HANDLE,
          "uses " + object.type().noun() + " " + object.name() + " as " + withArticle(noun));
    }
    return expected.cast(object);
  }

  private String missing(int handle, String thing) {
    if (handle <= -Layout.DATA) {
      // In a variable that it destroys, the C library leaves minus the variable's address.
      return process.nameOf(-handle) + ", " + thing + " that was destroyed";
    }
    if (handle == Errors.LIMIT) {
      return thing + " that could not be made: the limit of kernel objects was reached";
    }
    return switch (handle) {
      case 0 -> thing + " that was never initialized";
      case COPIED ->
          "a copy of "
              + thing
              + ", which is not the original: pass its address, or that of the struct that holds it";
      case CLOSED -> thing + " after sem_close: close it only when every thread is done with it";
      default -> thing + " that was destroyed or never made (handle " + handle + ")";
    };
  }

  private static String withArticle(String noun) {
    return ("aeiou".indexOf(noun.charAt(0)) < 0 ? "a " : "an ") + noun;
  }

  public boolean isFull() {
    return objects.size() >= Limits.HANDLES_PER_PROCESS && !objects.contains(Table.NONE);
  }

  /** Gives the object the lowest free handle, and returns it. */
  public int open(KernelObject object) {
    int free = objects.indexOf(Table.NONE);
    int handle = (free < 0 ? objects.size() : free) + 1;
    openAt(handle, object);
    return handle;
  }

  void openAt(int handle, KernelObject object) {
    while (objects.size() < handle) {
      objects.add(Table.NONE);
    }
    objects.set(handle - 1, object.index());
    object.retain();
  }

  public void close(int handle) {
    if (handle > COMMON) {
      common().close(handle - COMMON);
      return;
    }
    kernel.objects().get(indexOf(handle)).release();
    objects.set(handle - 1, Table.NONE);
    while (!objects.isEmpty() && objects.get(objects.size() - 1) == Table.NONE) {
      objects.removeAt(objects.size() - 1);
    }
  }

  void closeAll() {
    while (highest() > 0) {
      close(highest());
    }
  }

  void transfer(Archive archive) {
    archive.list(objects);
  }
}

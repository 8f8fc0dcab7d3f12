package weft.kernel.process;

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
 */
public final class Handles {
  /** What the C library passes in place of a handle that it finds in a copied variable. */
  public static final int COPIED = -100;

  /** What the C library leaves in place of a named semaphore's handle when it is closed. */
  private static final int CLOSED = -101;

  private final Kernel kernel;

  /** For each handle, the object's index or {@link Table#NONE}. The last is always in use. */
  private final IntList objects = new IntList();

  Handles(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Returns the highest handle in use. */
  public int highest() {
    return objects.size();
  }

  /** Returns the index of the object with this handle, or {@link Table#NONE}. */
  public int indexOf(int handle) {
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

  private static String missing(int handle, String thing) {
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

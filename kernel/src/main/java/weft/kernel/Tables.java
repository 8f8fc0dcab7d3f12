package weft.kernel;

import weft.kernel.exe.Image;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.Catalogue;
import weft.kernel.state.Part;
import weft.kernel.state.PartKind;
import weft.kernel.state.Table;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;

/** The kernel's three tables: of threads, of processes, and of the objects that they wait on. */
public abstract sealed class Tables permits WatchedKernel {
  private final Catalogue<Image> images = new Catalogue<>();
  private final Catalogue<ObjectType<?>> objectTypes = new Catalogue<>();
  private final Table<UserThread> threads = new Table<>(PartKind.THREAD, new ThreadMaker());
  private final Table<UserProcess> processes = new Table<>(PartKind.PROCESS, new ProcessMaker());
  private final Table<KernelObject> objects = new Table<>(PartKind.OBJECT, new KernelObjectMaker());

  Tables() {}

  final Kernel kernel() {
    return (Kernel) this;
  }

  /** Returns the threads, by slot. */
  public Table<UserThread> threads() {
    return threads;
  }

  /** Returns the processes; the index of each is its pid less one. */
  public Table<UserProcess> processes() {
    return processes;
  }

  public Table<KernelObject> objects() {
    return objects;
  }

  public Table<? extends Part> table(PartKind kind) {
    return switch (kind) {
      case OBJECT -> objects;
      case PROCESS -> processes;
      case THREAD -> threads;
    };
  }

  public Catalogue<Image> images() {
    return images;
  }

  public Catalogue<ObjectType<?>> objectTypes() {
    return objectTypes;
  }

  private final class ThreadMaker implements Table.Maker<UserThread> {
    @Override
    public UserThread blank(int type, int index) {
      return new UserThread(kernel(), index);
    }
  }

  private final class ProcessMaker implements Table.Maker<UserProcess> {
    @Override
    public UserProcess blank(int type, int index) {
      return new UserProcess(kernel(), index);
    }
  }

  private final class KernelObjectMaker implements Table.Maker<KernelObject> {
    @Override
    public int typeOf(KernelObject object) {
      return objectTypes.numberOf(object.type());
    }

    @Override
    public KernelObject blank(int type, int index) {
      return objectTypes.get(type).blank().make(kernel(), index);
    }
  }
}

package weft.views.value;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import weft.cpu.memory.Segment;
import weft.kernel.Kernel;
import weft.kernel.exe.Decimals;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Monitor;
import weft.kernel.sync.Semaphore;
import weft.runtime.unix.Directory;
import weft.views.BadRequest;
import weft.views.text.Text;

/** One process's memory and objects, read without changing anything and put into words. */
public record Memory(Kernel kernel, UserProcess process) {
  private static final int MOST_ELEMENTS = 64;

  /** Returns the word in memory, whatever store buffers hold. */
  public int word(int address) {
    Segment segment = process.space().find(address);
    if (segment == null) {
      throw new BadRequest("there is no memory at " + hex(address));
    }
    return segment.read(address);
  }

  /** Returns the objects that the process has handles to, in the order of the handles. */
  public List<KernelObject> objects() {
    List<KernelObject> objects = new ArrayList<>();
    for (int handle = 1; handle <= process.handles().highest(); handle++) {
      KernelObject object = objectOf(handle);
      if (object != null) {
        objects.add(object);
      }
    }
    objects.addAll(Directory.inReachOf(kernel, process));
    return objects;
  }

  private @Nullable KernelObject objectOf(int handle) {
    return kernel.objects().peek(process.handles().indexOf(handle));
  }

  /** Returns the object of this name, or the elements or members of it. */
  List<KernelObject> objectsNamed(String name) {
    return objects().stream()
        .filter(object -> object.name().equals(name) || object.name().startsWith(name + "["))
        .toList();
  }

  /** Returns what a pointer points to. Pointers carry no type, so the variable there decides. */
  Value.Place target(int address) {
    Variable variable = process.variableAt(address).orElse(null);
    Shape shape = variable == null ? Shape.WORD : variable.shape();
    int offset = variable == null ? 0 : address - variable.address();
    while (shape instanceof Shape.Array || offset > 0) {
      Shape inner = Shape.WORD;
      int rest = 0;
      if (shape instanceof Shape.Array array) {
        inner = array.element();
        rest = offset % Math.max(1, inner.size());
      } else if (shape instanceof Shape.Struct struct) {
        for (Shape.Member member : struct.members()) {
          if (member.offset() <= offset) {
            inner = member.shape();
            rest = offset - member.offset();
          }
        }
      }
      shape = inner;
      offset = rest;
    }
    return new Value.Place(address, shape);
  }

  /** Returns how far it is to the next value: in C an int takes several addresses. */
  public int sizeOfValueAt(int address) {
    Shape shape = target(address).shape();
    while (shape instanceof Shape.Array
        || (shape instanceof Shape.Struct struct && !struct.members().isEmpty())) {
      shape =
          shape instanceof Shape.Array array
              ? array.element()
              : ((Shape.Struct) shape).members().get(0).shape();
    }
    return Math.max(1, shape.size());
  }

  /** Returns a value as a number. That of a semaphore is its count, and of an array its address. */
  public long number(Value value) {
    if (value instanceof Value.Plain plain) {
      return plain.number();
    }
    if (value instanceof Value.Real real) {
      return (long) real.number();
    }
    if (value instanceof Value.Address pointer) {
      return pointer.address();
    }
    if (value instanceof Value.Place place && !isHandle(place)) {
      return place.shape() instanceof Shape.Scalar scalar
          ? scalar.read(place.address(), this::word).longValue()
          : place.address();
    }
    List<KernelObject> objects = objectsIn(value);
    if (objects.size() == 1 && objects.get(0) instanceof Semaphore semaphore) {
      return semaphore.value();
    }
    throw new BadRequest("of the kernel's objects, only a single semaphore has a number");
  }

  /** Returns the kernel objects that a value stands for, if it does. */
  public List<KernelObject> objectsIn(Value value) {
    if (value instanceof Value.Objects named) {
      return objectsNamed(named.name());
    }
    KernelObject object =
        value instanceof Value.Place place && isHandle(place)
            ? objectOf(word(place.address()))
            : null;
    return object == null ? List.of() : List.of(object);
  }

  private static boolean isHandle(Value.Place place) {
    return place.shape() instanceof Shape.Scalar scalar
        && scalar.kind() == Shape.Scalar.Kind.HANDLE;
  }

  /** Like {@link #number}, but floating point keeps its fraction. */
  public Number exactly(Value value) {
    if (value instanceof Value.Place place
        && place.shape() instanceof Shape.Scalar scalar
        && scalar.kind().isReal()) {
      return scalar.read(place.address(), this::word);
    }
    return value instanceof Value.Real real ? (Number) real.number() : (Number) number(value);
  }

  /** Returns a value as {@code print} shows it. */
  public String show(Value value) {
    if (value instanceof Value.Place place) {
      return show(place.address(), place.shape());
    }
    if (value instanceof Value.Objects) {
      List<String> states = objectsIn(value).stream().map(Memory::state).toList();
      return states.size() == 1 ? states.get(0) : "{" + String.join("; ", states) + "}";
    }
    return value instanceof Value.Address pointer
        ? pointer(pointer.address())
        : Decimals.shortest(exactly(value));
  }

  /** Like {@link #show}, for a list that must go on past a local whose block has been freed. */
  public String showIfThere(Value.Place place) {
    try {
      return show(place);
    } catch (BadRequest gone) {
      return "(no memory)";
    }
  }

  private String show(int address, Shape shape) {
    StringJoiner parts = new StringJoiner(", ", "{", "}");
    if (shape instanceof Shape.Array array) {
      // The share of each row shrinks with the depth, so that a large matrix stays readable.
      int most = array.element() instanceof Shape.Scalar ? MOST_ELEMENTS : MOST_ELEMENTS / 4;
      for (int index = 0; index < Math.min(most, array.length()); index++) {
        parts.add(show(address + index * array.element().size(), array.element()));
      }
      if (array.length() > most) {
        parts.add("and " + Text.number(array.length() - most) + " more");
      }
    } else if (shape instanceof Shape.Struct struct) {
      for (Shape.Member member : struct.members()) {
        parts.add(member.name() + " = " + show(address + member.offset(), member.shape()));
      }
    } else if (shape instanceof Shape.Scalar scalar) {
      return showScalar(address, scalar);
    }
    return parts.toString();
  }

  private String showScalar(int address, Shape.Scalar scalar) {
    if (scalar.kind() == Shape.Scalar.Kind.HANDLE) {
      KernelObject object = objectOf(word(address));
      return object == null ? "(no object)" : "(" + state(object) + ")";
    }
    return scalar.kind() == Shape.Scalar.Kind.POINTER
        ? pointer(word(address))
        : Decimals.shortest(scalar.read(address, this::word));
  }

  private String pointer(int address) {
    Optional<String> name =
        process
            .variableAt(address)
            .map(found -> found.address() == address ? found.name() : found.nameOf(address))
            .or(() -> process.image().executable().debug().labelAt(address));
    return address == 0 ? "NULL" : hex(address) + name.map(found -> " <" + found + ">").orElse("");
  }

  /** Returns, for example, "semaphore, value -1, waiting: reader[0]". */
  public static String state(KernelObject object) {
    String state = object.describe().isEmpty() ? "" : ", " + object.describe();
    String queues = object.waiters().isEmpty() ? "" : ", waiting: " + queues(object);
    return object.type().noun() + state + queues;
  }

  /**
   * Returns an object's waiters, with those of a monitor's urgent queue first, as they are served.
   */
  public static List<UserThread> inOrder(KernelObject object) {
    Set<UserThread> waiters =
        new LinkedHashSet<>(object instanceof Monitor monitor ? monitor.urgent() : List.of());
    waiters.addAll(object.waiters());
    return List.copyOf(waiters);
  }

  /** Returns an object's waiters in their order, with those of a monitor's urgent queue marked. */
  public static String queues(KernelObject object) {
    List<UserThread> urgent = object instanceof Monitor monitor ? monitor.urgent() : List.of();
    return Text.list(
        inOrder(object).stream()
            .map(thread -> thread + (urgent.contains(thread) ? " (urgent)" : ""))
            .toList());
  }

  public static String hex(int word) {
    return "0x" + Integer.toHexString(word);
  }
}

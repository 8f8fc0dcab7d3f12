package weft.kernel.exe;

import static weft.kernel.exe.BadExecutableException.damaged;
import static weft.kernel.exe.BadExecutableException.require;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import weft.cpu.memory.Zone;
import weft.kernel.config.Settings;

/**
 * Reads what {@link ExecutableWriter} wrote. It trusts no length: each is held against the bytes
 * that are left before any memory is spent on it.
 */
final class ExecutableReader {
  /** The most lines, names and shapes in one file. Each costs far more memory than its bytes. */
  private static final int MAX_ENTRIES = 1_000_000;

  private static final int MAX_SHAPE_DEPTH = 256;
  private static final String IMPOSSIBLE_SHAPE = "a variable has an impossible shape";

  private final ByteBuffer buffer;
  private final int version;
  private final List<Nested> shapes = new ArrayList<>();
  private int entries;

  /** A shape, and how many levels it has. */
  private record Nested(Shape shape, int depth) {}

  ExecutableReader(ByteBuffer buffer, int version) {
    this.version = version;
    this.buffer = buffer;
  }

  Executable read() {
    int[] code = words();
    int[] constants = words();
    int[] data = words();
    List<DeclaredObject> objects = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      objects.add(new DeclaredObject(constant(DeclaredObject.Kind.values()), "", number()));
    }
    List<DeclaredThread> threads = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      threads.add(new DeclaredThread("", number(), number(), flag()));
    }
    Settings options = options();
    boolean privileged = flag();
    boolean racesAreErrors = flag();

    String name = text();
    for (int index = 0; index < objects.size(); index++) {
      DeclaredObject object = objects.get(index);
      objects.set(index, new DeclaredObject(object.kind(), name(), object.value()));
    }
    for (int index = 0; index < threads.size(); index++) {
      DeclaredThread thread = threads.get(index);
      threads.set(
          index, new DeclaredThread(name(), thread.entry(), thread.argument(), thread.daemon()));
    }
    List<SourceFile> files = files();
    DebugInfo debug =
        new DebugInfo(
            files,
            words(),
            words(),
            labels(),
            variables(),
            variables(),
            sizes(),
            words(),
            locals(),
            version >= 2 ? words() : new int[0],
            version >= 2 ? definitions(files) : Definitions.NONE);

    List<AddedCall> added = version >= ExecutableFormat.NEWEST ? addedCalls() : List.of();
    List<Zone> zones = new ArrayList<>();
    for (int left = version >= ExecutableFormat.NEWEST && buffer.hasRemaining() ? entries() : 0;
        left > 0;
        left--) {
      zones.add(new Zone(number(), number(), flag()));
    }
    require(!buffer.hasRemaining(), "it has bytes after its end");
    return new Executable(
        name,
        code,
        constants,
        data,
        objects,
        threads,
        options,
        privileged,
        racesAreErrors,
        debug,
        added,
        zones);
  }

  private List<AddedCall> addedCalls() {
    List<AddedCall> calls = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      AddedCall call = new AddedCall(number(), text());
      require(call.isWellFormed(), "a system call has an impossible signature");
      calls.add(call);
    }
    return calls;
  }

  private Settings options() {
    String pairs = text();
    try {
      return Settings.stored(pairs);
    } catch (IllegalArgumentException unknown) {
      throw new BadExecutableException(
          "the executable sets an option that this Weft does not have");
    }
  }

  private List<SourceFile> files() {
    List<SourceFile> files = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      String name = text();
      List<String> lines = new ArrayList<>();
      for (int line = entries(); line > 0; line--) {
        lines.add(text());
      }
      files.add(new SourceFile(name, lines, flag()));
    }
    return files;
  }

  private List<Label> labels() {
    List<Label> labels = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      labels.add(new Label(name(), number()));
    }
    return labels;
  }

  private List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      variables.add(new Variable(name(), number(), shape(0).shape(), flag()));
    }
    return variables;
  }

  private List<DebugInfo.Size> sizes() {
    List<DebugInfo.Size> sizes = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      sizes.add(new DebugInfo.Size(name(), number()));
    }
    return sizes;
  }

  private Definitions definitions(List<SourceFile> files) {
    List<Definitions.Type> types = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      types.add(new Definitions.Type(name(), shape(0).shape()));
    }
    List<DebugInfo.Size> constants = sizes();
    int[] idle = words();
    List<Integer> inFirstFile = new ArrayList<>();
    List<Definitions.Line> elsewhere = new ArrayList<>();
    for (int at = 0; at < idle.length; at++) {
      if (idle[at] >= 0) {
        inFirstFile.add(idle[at]);
      } else {
        require(idle[at] > -files.size() && at + 1 < idle.length, "a rule is in no file");
        elsewhere.add(new Definitions.Line(files.get(-idle[at]).name(), idle[++at]));
      }
    }
    return new Definitions(types, constants, inFirstFile, elsewhere);
  }

  private List<Local> locals() {
    List<Local> locals = new ArrayList<>();
    for (int left = entries(); left > 0; left--) {
      locals.add(new Local(name(), shape(0).shape(), flag(), number(), flag(), number(), number()));
    }
    return locals;
  }

  private Nested shape(int level) {
    require(level < MAX_SHAPE_DEPTH && shapes.size() < MAX_ENTRIES, IMPOSSIBLE_SHAPE);
    int tag = number();
    if (tag == ExecutableWriter.REPEAT) {
      int index = number();
      require(index >= 0 && index < shapes.size(), IMPOSSIBLE_SHAPE);
      return shapes.get(index);
    }
    Nested nested =
        switch (tag) {
          case ExecutableWriter.SCALAR ->
              scalar(new Shape.Scalar(number(), constant(Shape.Scalar.Kind.values())));
          case ExecutableWriter.POINTER ->
              scalar(new Shape.Scalar(number(), Shape.Scalar.Kind.POINTER, number()));
          case ExecutableWriter.BIT_FIELD ->
              scalar(
                  new Shape.Scalar(
                      number(), constant(Shape.Scalar.Kind.values()), 0, number(), number()));
          case ExecutableWriter.ARRAY -> array(level);
          case ExecutableWriter.STRUCT -> struct(level);
          default -> throw damaged(IMPOSSIBLE_SHAPE);
        };
    require(nested.depth() <= MAX_SHAPE_DEPTH, IMPOSSIBLE_SHAPE);
    shapes.add(nested);
    return nested;
  }

  private static Nested scalar(Shape.Scalar scalar) {
    require(
        scalar.shift() >= 0
            && scalar.width() >= 0
            && (long) scalar.shift() + scalar.width() <= Long.SIZE,
        IMPOSSIBLE_SHAPE);
    require(scalar.size() >= (scalar.kind().isWide() ? 2 : 1), IMPOSSIBLE_SHAPE);
    return new Nested(scalar, 1);
  }

  private Nested array(int level) {
    Nested element = shape(level + 1);
    int length = number();
    long size = (long) Math.max(1, element.shape().size()) * length;
    require(length >= 0 && size <= Integer.MAX_VALUE, IMPOSSIBLE_SHAPE);
    return new Nested(new Shape.Array(element.shape(), length), element.depth() + 1);
  }

  private Nested struct(int level) {
    int size = number();
    require(size >= 0, IMPOSSIBLE_SHAPE);
    List<Shape.Member> members = new ArrayList<>();
    int depth = 0;
    for (int left = entries(); left > 0; left--) {
      String name = name();
      int offset = number();
      Nested member = shape(level + 1);
      require(offset >= 0 && member.shape().size() <= size - offset, IMPOSSIBLE_SHAPE);
      members.add(new Shape.Member(name, offset, member.shape()));
      depth = Math.max(depth, member.depth());
    }
    return new Nested(new Shape.Struct(size, members), depth + 1);
  }

  private <T extends Enum<T>> T constant(T[] values) {
    String name = text();
    for (T value : values) {
      if (value.name().equals(name)) {
        return value;
      }
    }
    throw damaged("it has an object or a variable of an unknown kind");
  }

  private int[] words() {
    int[] words = new int[length(Integer.BYTES)];
    buffer.asIntBuffer().get(words);
    buffer.position(buffer.position() + words.length * Integer.BYTES);
    return words;
  }

  /** Reads a name. Reports print names as they are, so one must not be able to steer a terminal. */
  private String name() {
    String name = text();
    for (int at = 0; at < name.length(); at++) {
      require(!Character.isISOControl(name.charAt(at)), "a name holds a control character");
    }
    return name;
  }

  private String text() {
    byte[] bytes = new byte[length(1)];
    buffer.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private int entries() {
    int count = length(Integer.BYTES);
    entries += count;
    require(entries <= MAX_ENTRIES, "it has more than " + MAX_ENTRIES + " lines and names");
    return count;
  }

  private int length(int bytesEach) {
    int length = number();
    require(
        length >= 0 && length <= buffer.remaining() / bytesEach, "a part is longer than the file");
    return length;
  }

  private boolean flag() {
    int flag = number();
    require(flag == 0 || flag == 1, "a flag is neither on nor off");
    return flag == 1;
  }

  private int number() {
    require(buffer.remaining() >= Integer.BYTES, "it is cut short");
    return buffer.getInt();
  }
}

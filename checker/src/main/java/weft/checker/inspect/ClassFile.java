package weft.checker.inspect;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads what each method of a compiled class mentions. The layout and the opcodes are those of The
 * Java Virtual Machine Specification, chapters 4 and 6.
 */
final class ClassFile {
  /** A method, with the members that it uses and the lambdas that it makes. */
  record Method(Class<?> owner, String name, String descriptor, List<Mention> mentions) {}

  /** An entry of the constant pool: a text, or up to two numbers. */
  private record Entry(int tag, String text, int first, int second) {}

  private static final int TEXT = 1;
  private static final int LONG = 5;
  private static final int DOUBLE = 6;
  private static final int HANDLE = 15;

  /** The bytes that follow each tag of the pool, but that of a text. */
  private static final String ENTRY_SIZES = "000448822444400324422";

  /** The bytes in each instruction, forty opcodes to a line; 0 if that varies. */
  private static final String INSTRUCTION_SIZES =
      "1111111111111111232332222211111111111111"
          + "1111111111111122222111111111111111111111"
          + "1111111111111111111111111111111111111111"
          + "1111111111113111111111111111111113333333"
          + "3333333332001111113333333553231133110433"
          + "55";

  private static final int INCREMENT = 132;
  private static final int TABLE_SWITCH = 170;
  private static final int GET_STATIC = 178;
  private static final int INVOKE_DYNAMIC = 186;
  private static final int WIDE = 196;

  private final Class<?> type;
  private final ByteBuffer file;
  private final Entry[] pool;

  /** For each place that makes a lambda, the entries of the pool that say which. */
  private final List<int[]> bootstraps = new ArrayList<>();

  private ClassFile(Class<?> type, byte[] bytes) throws IOException {
    this.type = type;
    file = ByteBuffer.wrap(bytes).position(Long.BYTES);
    pool = new Entry[file.getChar()];
    for (int index = 1; index < pool.length; index++) {
      pool[index] = entry();
      index += pool[index].tag() == LONG || pool[index].tag() == DOUBLE ? 1 : 0;
    }
  }

  static List<Method> methodsOf(Class<?> type) throws IOException {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      if (in == null) {
        throw new IOException(type + " has no class file");
      }
      return new ClassFile(type, in.readAllBytes()).methods();
    }
  }

  private Entry entry() throws IOException {
    int tag = file.get();
    if (tag < 0 || tag >= ENTRY_SIZES.length()) {
      throw new IOException("a class file has an entry of the unknown kind " + tag);
    }
    ByteBuffer body = take(tag == TEXT ? file.getChar() : ENTRY_SIZES.charAt(tag) - '0');
    if (tag == TEXT) {
      return new Entry(tag, StandardCharsets.UTF_8.decode(body).toString(), 0, 0);
    }
    return new Entry(tag, "", body.getChar(0), body.getChar(body.limit() - Character.BYTES));
  }

  private ByteBuffer take(int bytes) {
    ByteBuffer part = file.slice(file.position(), bytes);
    file.position(file.position() + bytes);
    return part;
  }

  /** A field or a method, not yet decoded. */
  private record Member(String name, String descriptor, Map<String, ByteBuffer> attributes) {}

  private List<Method> methods() {
    take(3 * Character.BYTES); // its flags, its name and its superclass
    take(file.getChar() * Character.BYTES); // its interfaces
    members(); // its fields
    List<Member> methods = members();
    ByteBuffer table = attributes().get("BootstrapMethods");
    for (int left = table == null ? 0 : table.getChar(); table != null && left > 0; left--) {
      table.getChar();
      bootstraps.add(IntStream.range(0, table.getChar()).map(unused -> table.getChar()).toArray());
    }
    List<Method> decoded = new ArrayList<>();
    for (Member method : methods) {
      ByteBuffer code = method.attributes().get("Code");
      List<Mention> mentions =
          code == null ? List.of() : mentions(code.slice(Long.BYTES, code.getInt(Integer.BYTES)));
      decoded.add(new Method(type, method.name(), method.descriptor(), mentions));
    }
    return decoded;
  }

  private List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (int left = file.getChar(); left > 0; left--) {
      file.getChar(); // its flags
      members.add(
          new Member(pool[file.getChar()].text(), pool[file.getChar()].text(), attributes()));
    }
    return members;
  }

  private Map<String, ByteBuffer> attributes() {
    Map<String, ByteBuffer> attributes = new HashMap<>();
    for (int left = file.getChar(); left > 0; left--) {
      attributes.put(pool[file.getChar()].text(), take(file.getInt()));
    }
    return attributes;
  }

  private List<Mention> mentions(ByteBuffer code) {
    List<Mention> mentions = new ArrayList<>();
    for (int at = 0; at < code.limit(); at += size(code, at)) {
      int opcode = Byte.toUnsignedInt(code.get(at));
      if (opcode >= GET_STATIC && opcode < INVOKE_DYNAMIC) {
        mentions.add(mention(code.getChar(at + 1)));
      } else if (opcode == INVOKE_DYNAMIC) {
        for (int argument : bootstraps.get(pool[code.getChar(at + 1)].first())) {
          if (pool[argument].tag() == HANDLE) {
            mentions.add(mention(pool[argument].second()));
          }
        }
      }
    }
    return mentions;
  }

  private Mention mention(int member) {
    String owner = pool[pool[pool[member].first()].first()].text();
    return new Mention(
        type, owner.replace('/', '.'), pool[pool[pool[member].second()].first()].text());
  }

  private static int size(ByteBuffer code, int at) {
    int opcode = Byte.toUnsignedInt(code.get(at));
    int size = INSTRUCTION_SIZES.charAt(opcode) - '0';
    if (size > 0) {
      return size;
    }
    if (opcode == WIDE) {
      return Byte.toUnsignedInt(code.get(at + 1)) == INCREMENT ? 6 : 4;
    }
    // A switch is padded to whole ints: its default, and then its bounds or its count.
    int table = (at / Integer.BYTES + 2) * Integer.BYTES;
    int ints =
        opcode == TABLE_SWITCH
            ? 3 + code.getInt(table + Integer.BYTES) - code.getInt(table)
            : 1 + 2 * code.getInt(table);
    return table + ints * Integer.BYTES - at;
  }
}

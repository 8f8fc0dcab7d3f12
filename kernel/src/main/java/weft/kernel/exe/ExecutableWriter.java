package weft.kernel.exe;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.memory.Zone;
import weft.kernel.config.Setting;

/**
 * Writes the body of an executable: first what decides its behaviour, then the names and the debug
 * information. A list is its length and then its elements, a text is a list of UTF-8 bytes, and an
 * enum constant is the text of its name.
 */
final class ExecutableWriter {
  static final int SCALAR = 1;
  static final int ARRAY = 2;
  static final int STRUCT = 3;

  /** Stands for the n-th shape written, so that a type used in many places is written once. */
  static final int REPEAT = 4;

  /** A scalar that says what it points to. */
  static final int POINTER = 5;

  static final int BIT_FIELD = 6;

  private static final Opcode LAST_OPCODE_OF_FORMAT_2 = Opcode.SYS;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final IdentityHashMap<Shape, Integer> shapes = new IdentityHashMap<>();

  private ExecutableWriter() {}

  static byte[] behaviour(Executable program) {
    ExecutableWriter writer = new ExecutableWriter();
    writer.writeBehaviour(program);
    writer.zones(program.zones());
    return writer.bytes.toByteArray();
  }

  static byte[] whole(Executable program, boolean newest) {
    ExecutableWriter writer = new ExecutableWriter();
    writer.writeBehaviour(program);
    writer.writeNames(program);
    writer.writeDebug(program.debug());
    if (newest) {
      writer.number(program.addedCalls().size());
      for (AddedCall call : program.addedCalls()) {
        writer.number(call.number());
        writer.text(call.signature());
      }
      writer.zones(program.zones());
    }
    return writer.bytes.toByteArray();
  }

  /** Returns whether the program has anything that format 2 cannot hold. */
  static boolean needsNewest(Executable program) {
    ExecutableWriter trial = new ExecutableWriter();
    trial.writeDebug(program.debug());
    return !program.addedCalls().isEmpty()
        || !program.zones().isEmpty()
        || hasNewCode(program)
        || !Setting.SCHEDULER.choices().contains(program.options().scheduler())
        || !program.debug().definitions().idleElsewhere().isEmpty()
        || Arrays.stream(program.debug().marksOf()).anyMatch(marks -> marks >= Mark.OVERFLOWS.bit())
        || trial.shapes.keySet().stream()
            .anyMatch(
                shape ->
                    shape instanceof Shape.Scalar scalar
                        && (scalar.kind().isReal() || scalar.width() > 0));
  }

  /** A Weft that reads only format 2 would take these for the program's own faults. */
  private static boolean hasNewCode(Executable program) {
    for (int index = 0; index < program.instructionCount(); index++) {
      Instruction instruction = program.instructionAt(Executable.addressOf(index));
      if (instruction != null
          && (instruction.opcode() == Opcode.SYS
              ? !isCallOfFormat2(instruction.immediate())
              : instruction.opcode().compareTo(LAST_OPCODE_OF_FORMAT_2) > 0)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isCallOfFormat2(int number) {
    return number < 200 && number != 49 && number != 59;
  }

  /** Where there are none, nothing is written, so that older fingerprints stay. */
  private void zones(List<Zone> zones) {
    if (!zones.isEmpty()) {
      number(zones.size());
    }
    for (Zone zone : zones) {
      number(zone.start());
      number(zone.length());
      flag(zone.readable());
    }
  }

  private void writeBehaviour(Executable program) {
    words(program.code());
    words(program.constants());
    words(program.data());
    number(program.objects().size());
    for (DeclaredObject object : program.objects()) {
      text(object.kind().name());
      number(object.value());
    }
    number(program.threads().size());
    for (DeclaredThread thread : program.threads()) {
      number(thread.entry());
      number(thread.argument());
      flag(thread.daemon());
    }
    text(program.options().toString());
    flag(program.privileged());
    flag(program.racesAreErrors());
  }

  private void writeNames(Executable program) {
    text(program.name());
    for (DeclaredObject object : program.objects()) {
      text(object.name());
    }
    for (DeclaredThread thread : program.threads()) {
      text(thread.name());
    }
  }

  private void writeDebug(DebugInfo debug) {
    number(debug.files().size());
    for (SourceFile file : debug.files()) {
      text(file.name());
      number(file.lines().size());
      for (String line : file.lines()) {
        text(line);
      }
      flag(file.library());
    }
    words(debug.fileOf());
    words(debug.lineOf());
    number(debug.labels().size());
    for (Label label : debug.labels()) {
      text(label.name());
      number(label.address());
    }
    variables(debug.variables());
    variables(debug.blocks());
    sizes(debug.sizes());
    words(debug.depthOf());
    locals(debug.locals());
    words(debug.marksOf());
    number(debug.definitions().types().size());
    for (Definitions.Type type : debug.definitions().types()) {
      text(type.name());
      shape(type.shape());
    }
    sizes(debug.definitions().constants());
    // A line of another file than the first comes after minus that file's index.
    List<Integer> idle = new ArrayList<>(debug.definitions().idleRules());
    List<String> files = debug.files().stream().map(SourceFile::name).toList();
    for (Definitions.Line line : debug.definitions().idleElsewhere()) {
      if (files.indexOf(line.file()) > 0) {
        idle.addAll(List.of(-files.indexOf(line.file()), line.number()));
      }
    }
    words(idle.stream().mapToInt(Integer::intValue).toArray());
  }

  private void sizes(List<DebugInfo.Size> sizes) {
    number(sizes.size());
    for (DebugInfo.Size size : sizes) {
      text(size.name());
      number(size.value());
    }
  }

  private void locals(List<Local> locals) {
    number(locals.size());
    for (Local local : locals) {
      text(local.name());
      shape(local.shape());
      flag(local.parameter());
      number(local.offset());
      flag(local.indirect());
      number(local.first());
      number(local.end());
    }
  }

  private void variables(List<Variable> variables) {
    number(variables.size());
    for (Variable variable : variables) {
      text(variable.name());
      number(variable.address());
      shape(variable.shape());
      flag(variable.mayRace());
    }
  }

  private void shape(Shape shape) {
    Integer earlier = shapes.get(shape);
    if (earlier != null) {
      number(REPEAT);
      number(earlier);
      return;
    }
    if (shape instanceof Shape.Scalar pointer && pointer.target() != 0) {
      number(POINTER);
      number(pointer.size());
      number(pointer.target());
    } else if (shape instanceof Shape.Scalar scalar) {
      number(scalar.width() > 0 ? BIT_FIELD : SCALAR);
      number(scalar.size());
      text(scalar.kind().name());
      if (scalar.width() > 0) {
        number(scalar.shift());
        number(scalar.width());
      }
    } else if (shape instanceof Shape.Array array) {
      number(ARRAY);
      shape(array.element());
      number(array.length());
    } else if (shape instanceof Shape.Struct struct) {
      number(STRUCT);
      number(struct.size());
      number(struct.members().size());
      for (Shape.Member member : struct.members()) {
        text(member.name());
        number(member.offset());
        shape(member.shape());
      }
    }
    shapes.put(shape, shapes.size());
  }

  private void words(int[] words) {
    number(words.length);
    ByteBuffer buffer = ByteBuffer.allocate(words.length * Integer.BYTES);
    buffer.asIntBuffer().put(words);
    bytes.writeBytes(buffer.array());
  }

  private void text(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    number(encoded.length);
    bytes.writeBytes(encoded);
  }

  private void flag(boolean flag) {
    number(flag ? 1 : 0);
  }

  private void number(int number) {
    bytes.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
  }
}

package weft.kernel.exe;

import static weft.kernel.exe.BadExecutableException.require;

import java.util.List;
import java.util.Optional;
import weft.cpu.isa.Encoding;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Zone;

/**
 * What the loader and the reports take for granted of an executable. The instructions themselves
 * may be anything: a bad one faults its own process when it is reached.
 */
final class ExecutableRules {
  private ExecutableRules() {}

  static void check(Executable program) {
    checkSegments(program);
    checkObjects(program.objects());
    checkThreads(program);
    checkLines(program);
    checkVariables(program);
    checkLocals(program);
    checkMarks(program);
    checkZones(program);
  }

  private static void checkZones(Executable program) {
    int next = Layout.DATA;
    for (Zone zone : program.zones()) {
      require(
          zone.start() >= next
              && zone.length() > 0
              && zone.length() <= Layout.DATA + program.data().length - zone.start(),
          "a zone lies outside the data, or on top of another");
      next = zone.end();
    }
  }

  private static void checkSegments(Executable program) {
    int[] constants = program.constants();
    require(program.code().length % Encoding.WORDS == 0, "its code ends inside an instruction");
    require(program.code().length < Layout.CONSTANTS - Layout.CODE, "its code is too large");
    require(constants.length < Layout.DATA - Layout.CONSTANTS, "its constants are too large");
    require(program.data().length < Layout.SHARED - Layout.DATA, "its data is too large");
  }

  private static void checkObjects(List<DeclaredObject> objects) {
    require(objects.size() <= DeclaredObject.MOST, "it declares too many kernel objects");
    for (DeclaredObject object : objects) {
      int value = object.value();
      Optional<String> objection = DeclaredObject.objection(object.kind(), value);
      require(objection.isEmpty(), objection.orElse(""));
      if (object.kind() == DeclaredObject.Kind.CONDITION && value != 0) {
        require(
            value > 0
                && value <= objects.size()
                && objects.get(value - 1).kind() == DeclaredObject.Kind.MONITOR,
            "a condition belongs to something that is no monitor");
      }
    }
  }

  private static void checkThreads(Executable program) {
    require(program.threads().size() <= DeclaredThread.MOST, "it declares too many threads");
    boolean keepsAlive = false;
    for (DeclaredThread thread : program.threads()) {
      // A label may follow the last instruction. A thread that starts there faults at once.
      boolean atEnd = thread.entry() == Executable.addressOf(program.instructionCount());
      require(atEnd || program.indexOf(thread.entry()) >= 0, "a thread starts outside the code");
      keepsAlive |= !thread.daemon();
    }
    require(keepsAlive, "it starts no thread");
  }

  private static void checkLines(Executable program) {
    DebugInfo debug = program.debug();
    int count = debug.lineOf().length;
    require(
        debug.fileOf().length == count && (count == 0 || count == program.instructionCount()),
        "its source lines do not match its code");
    for (int index = 0; index < count; index++) {
      int file = debug.fileOf()[index];
      require(
          file >= 0 && file < debug.files().size() && debug.lineOf()[index] >= 0,
          "an instruction comes from a line that it does not have");
    }
  }

  private static void checkLocals(Executable program) {
    int[] depthOf = program.debug().depthOf();
    require(
        depthOf.length == 0 || depthOf.length == program.instructionCount(),
        "its stack depths do not match its code");
    for (int depth : depthOf) {
      require(depth >= 0 && depth < Layout.STACKS, "an instruction has an impossible stack depth");
    }
    for (Local local : program.debug().locals()) {
      require(
          local.first() >= 0 && local.first() < local.end() && local.end() <= depthOf.length,
          "the scope of a local lies outside the code");
      require(
          local.offset() >= -depthOf[local.first()]
              && local.offset() < Layout.STACKS
              && (local.indirect()
                  || (local.shape() instanceof Shape.Scalar && local.shape().size() <= 2)),
          "a local lies outside the stack");
    }
  }

  private static void checkMarks(Executable program) {
    int[] marksOf = program.debug().marksOf();
    require(
        marksOf.length == 0 || marksOf.length == program.instructionCount(),
        "its marks do not match its code");
    for (int marks : marksOf) {
      require(marks >>> Mark.values().length == 0, "an instruction has an unknown mark");
    }
  }

  private static void checkVariables(Executable program) {
    int next = Layout.DATA;
    int end = Layout.DATA + program.data().length;
    for (Variable variable : program.debug().variables()) {
      require(
          variable.address() >= next && variable.shape().size() <= end - variable.address(),
          "a variable lies outside the data, or on top of another");
      next = variable.address() + variable.shape().size();
    }
    for (Variable block : program.debug().blocks()) {
      require(block.address() == 0, "a heap block has an address before it is allocated");
    }
  }
}

package weft.kernel.exe;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Zone;
import weft.kernel.config.Settings;
import weft.kernel.syscall.SystemCall;

/**
 * A program, ready to load. It is immutable: nobody may change the arrays it hands out, which all
 * its processes share.
 *
 * @param code the instructions, mapped at {@link Layout#CODE}
 * @param constants read-only words, mapped at {@link Layout#CONSTANTS}; strings hold one byte of
 *     UTF-8 in each word and end with 0
 * @param data the first values of the words mapped at {@link Layout#DATA}
 * @param options the program's own defaults
 * @param privileged whether it may use cli and sti
 * @param racesAreErrors whether a data race fails a check, as it does in C with pthreads
 * @param addedCalls the system calls that it makes and that are not Weft's own
 * @param zones the protected parts of the data, in address order
 */
@SuppressWarnings("ArrayRecordComponent")
public record Executable(
    String name,
    int[] code,
    int[] constants,
    int[] data,
    List<DeclaredObject> objects,
    List<DeclaredThread> threads,
    Settings options,
    boolean privileged,
    boolean racesAreErrors,
    DebugInfo debug,
    List<AddedCall> addedCalls,
    List<Zone> zones) {

  public Executable {
    objects = List.copyOf(objects);
    threads = List.copyOf(threads);
    addedCalls = List.copyOf(addedCalls);
    zones = List.copyOf(zones);
  }

  /** Makes one that needs no extension, and protects none of its data. */
  public Executable(
      String name,
      int[] code,
      int[] constants,
      int[] data,
      List<DeclaredObject> objects,
      List<DeclaredThread> threads,
      Settings options,
      boolean privileged,
      boolean racesAreErrors,
      DebugInfo debug) {
    this(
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
        List.of(),
        List.of());
  }

  /** Returns the same program with other information about its source. */
  public Executable with(DebugInfo other) {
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
        other,
        addedCalls,
        zones);
  }

  public int instructionCount() {
    return code.length / Encoding.WORDS;
  }

  /** Returns the address of the n-th instruction, counting from 0. */
  public static int addressOf(int index) {
    return Layout.CODE + index * Encoding.WORDS;
  }

  /** Returns which instruction starts at this address, or -1 if none does. */
  public int indexOf(int address) {
    int offset = address - Layout.CODE;
    boolean valid = offset >= 0 && offset % Encoding.WORDS == 0;
    return valid && offset / Encoding.WORDS < instructionCount() ? offset / Encoding.WORDS : -1;
  }

  /** Returns the instruction at this address, or null if there is no legal one. */
  public @Nullable Instruction instructionAt(int address) {
    return indexOf(address) < 0 ? null : Instruction.decode(code, address - Layout.CODE);
  }

  /** Returns the source line of the instruction at this address. */
  public SourceLine lineAt(int address) {
    return debug.line(indexOf(address));
  }

  /** Returns the number in each {@code sys} instruction. */
  public IntStream callNumbers() {
    return IntStream.range(0, instructionCount())
        .map(index -> index * Encoding.WORDS)
        .filter(at -> Encoding.code(code[at]) == Opcode.SYS.code())
        .map(at -> code[at + Encoding.IMMEDIATE]);
  }

  /** Returns whether some instruction makes this system call. */
  public boolean uses(SystemCall call) {
    for (int at = 0; at + Encoding.WORDS <= code.length; at += Encoding.WORDS) {
      if (Encoding.code(code[at]) == Opcode.SYS.code()
          && code[at + Encoding.IMMEDIATE] == call.number()) {
        return true;
      }
    }
    return false;
  }
}

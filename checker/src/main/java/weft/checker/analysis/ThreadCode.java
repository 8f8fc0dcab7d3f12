package weft.checker.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.state.IntList;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.MemoryCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.syscall.LibraryCalls;
import weft.runtime.syscall.OutputCalls;
import weft.runtime.syscall.SignalCalls;

/** What the code says about the threads that run it. */
public final class ThreadCode {
  /**
   * A thread whose code does not end where another's begins.
   *
   * @param line its last line
   * @param entry the instruction at which the other begins
   */
  public record FallThrough(String thread, String into, SourceLine line, int entry) {}

  private ThreadCode() {}

  /** Returns the places at which one thread runs on into the first instruction of another. */
  public static List<FallThrough> fallThroughs(Code code) {
    Map<Integer, String> entries = entries(code);
    List<FallThrough> found = new ArrayList<>();
    if (entries.size() < 2) {
      return found;
    }
    Map<Integer, BitSet> reach = new TreeMap<>();
    entries.keySet().forEach(entry -> reach.put(entry, code.flow().reachWithCallees(entry)));
    entries.forEach(
        (entry, name) -> {
          // A loop of the thread's own may begin above its first instruction.
          if (fallsOn(code, entry - 1)
              && !Objects.requireNonNull(reach.get(entry)).get(entry - 1)) {
            entries.keySet().stream()
                .filter(
                    other ->
                        other < entry && Objects.requireNonNull(reach.get(other)).get(entry - 1))
                .max(Comparator.naturalOrder())
                .ifPresent(
                    other ->
                        found.add(
                            new FallThrough(
                                Objects.requireNonNull(entries.get(other)),
                                name,
                                code.program().debug().line(entry - 1),
                                entry)));
          }
        });
    return found;
  }

  /** Returns the labels of the threads that are mere timers: they sleep, and wait for nobody. */
  static Set<String> timers(Code code) {
    Set<String> timers = new HashSet<>();
    entries(code)
        .forEach(
            (entry, label) -> {
              BitSet all = code.flow().reachWithCallees(entry, index -> !runsHandler(code, index));
              if (all.stream()
                      .anyMatch(
                          index ->
                              code.makesAt(
                                  index, ThreadCalls.SLEEP, SignalCalls.PAUSE, ConsoleCalls.READ))
                  && all.stream().allMatch(index -> suitsTimer(code, index))) {
                timers.add(label);
              }
            });
    return timers;
  }

  /** What the library calls for a signal or a cancellation is no part of the thread's own work. */
  private static boolean runsHandler(Code code, int index) {
    return code.sendsSignals()
        && code.program().debug().line(index).library()
        && Objects.requireNonNull(code.get(index)).form() == Form.CALL_REGISTER;
  }

  private static boolean suitsTimer(Code code, int index) {
    SystemCall call = code.callOf(code.get(index));
    return call == null
        || call.role() == Role.LOCAL
        || OutputCalls.writes(call)
        || call.role() == Role.LOOKUP
        || call.isAmong(SignalCalls.ALL)
        || code.makesAt(
            index,
            ConsoleCalls.READ,
            OutputCalls.FLUSH,
            MemoryCalls.ALLOC,
            MemoryCalls.FREE,
            LibraryCalls.FREE_TAGGED,
            LibraryCalls.MISUSE,
            ThreadCalls.SET_DAEMON,
            ThreadCalls.EXIT,
            ThreadCalls.THREAD_EXIT,
            ProcessCalls.EXIT_PROCESS);
  }

  private static boolean fallsOn(Code code, int index) {
    Instruction last = code.get(index);
    return last != null
        && last.form() != Form.JUMP
        && code.flow().onwards(index).contains(index + 1)
        && (!code.flow().isCall(index) || !code.flow().predecessors(index + 1).isEmpty());
  }

  /** Returns the instructions at which threads start, each with its label. */
  private static Map<Integer, String> entries(Code code) {
    Executable program = code.program();
    IntList addresses = new IntList();
    program.threads().forEach(thread -> addresses.add(thread.entry()));
    int lastArgument = 0;
    for (int index = 0; index < code.size(); index++) {
      Instruction move = code.get(index);
      if (move != null && move.opcode() == Opcode.MOV && move.rd() == Registers.A0) {
        lastArgument = move.rx() == Registers.ZERO ? move.immediate() : 0;
      } else if (code.makesAt(index, ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN)) {
        addresses.add(lastArgument);
      }
    }
    Map<Integer, String> entries = new TreeMap<>();
    for (int address : addresses.toArray()) {
      if (program.indexOf(address) >= 0) {
        entries.put(program.indexOf(address), program.debug().labelAt(address).orElse("a thread"));
      }
    }
    return entries;
  }

  /** Returns whether a thread at this address may still do anything but tidy up and end. */
  public static boolean hasWorkLeft(Code code, int address) {
    int start = code.program().indexOf(address);
    if (start < 0) {
      return false;
    }
    BitSet ahead = ControlFlow.reach(start, code.flow()::successors);
    boolean loops = ahead.get(start);
    ahead.set(start);
    return loops || ahead.stream().anyMatch(index -> works(code, index));
  }

  private static boolean works(Code code, int index) {
    Instruction instruction = code.get(index);
    SystemCall call = code.callOf(instruction);
    if (call == null) {
      return instruction != null
          && Code.usesVariable(instruction)
          && instruction.form().writesMemory();
    }
    return call.role() != Role.RELEASE
        && call.role() != Role.MARKER
        && call.role() != Role.LOOKUP
        && !code.makesAt(index, MemoryCalls.FREE, LibraryCalls.FREE_TAGGED, ThreadCalls.SLEEP);
  }
}

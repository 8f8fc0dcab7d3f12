package weft.checker.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Pair;
import weft.cpu.state.IntList;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Variable;

/**
 * The global variables whose values steer nothing: a count of meals, say, that is only added to and
 * printed. Leaving their values out of the state can make an endless search finite.
 *
 * <p>It starts with every variable that is stored to by name and whose address is never taken.
 * {@link Liveness} then strikes out each one that a needed value is loaded from.
 */
public final class Tallies implements Words {
  private final DebugInfo debug;
  private final Set<Integer> addresses = new HashSet<>();

  private Tallies(DebugInfo debug) {
    this.debug = debug;
  }

  /** Returns an empty set. */
  public static Tallies none() {
    return new Tallies(DebugInfo.NONE);
  }

  /** Returns the variables that may be tallies, but for those that hold one of these addresses. */
  public static Tallies candidates(Code code, int[] needed) {
    Tallies tallies = new Tallies(code.program().debug());
    IntList mentioned = new IntList();
    for (int index = 0; index < code.size(); index++) {
      Instruction instruction = code.get(index);
      if (instruction != null) {
        mentioned.add(instruction.immediate());
        if (instruction.form().writesMemory()) {
          tallies
              .debug
              .variableAt(instruction.address())
              .ifPresent(found -> tallies.addresses.add(found.address()));
        }
      }
    }
    for (int[] words : List.of(needed, mentioned.toArray(), code.program().data())) {
      for (int address : words) {
        tallies.strikeOut(address);
      }
    }
    return tallies;
  }

  /** Strikes out the variables that a needed value is loaded from, and returns this set. */
  public Tallies strikeOutNeeded(Code code, boolean tracksStack, boolean tracksSleep) {
    Liveness unused = new Liveness(code, tracksStack, this, tracksSleep);
    return this;
  }

  public boolean isEmpty() {
    return addresses.isEmpty();
  }

  /** Returns whether this address is in a tally. */
  public boolean contains(int address) {
    Variable variable = addresses.isEmpty() ? null : debug.variableAt(address).orElse(null);
    return variable != null && addresses.contains(variable.address());
  }

  /** Says that the variable at this address is needed; returns whether it was a tally until now. */
  private boolean strikeOut(int address) {
    return contains(address) && addresses.remove(debug.variableAt(address).orElseThrow().address());
  }

  @Override
  public boolean matter(int index, Instruction instruction) {
    return !contains(instruction.address()) || !contains(lastWordOf(instruction));
  }

  @Override
  public boolean makeMatter(int index, Instruction instruction) {
    boolean first = strikeOut(instruction.address());
    return strikeOut(lastWordOf(instruction)) || first;
  }

  private static int lastWordOf(Instruction instruction) {
    return instruction.address() + (instruction.opcode().movesPair() ? Pair.HIGH : 0);
  }
}

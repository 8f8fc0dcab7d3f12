package weft.userland.rules;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Form;
import weft.cpu.memory.Layout;
import weft.kernel.exe.DebugInfo;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.SystemCall;
import weft.runtime.syscall.OutputCalls;

/**
 * Finds what a program seems to print, for hints and guesses. It starts at each mention of a
 * string, and follows the code to the system call that prints, or to a call of a function that
 * does.
 */
final class Outputs {
  /**
   * One text on its way out.
   *
   * @param start the instruction that mentions it
   * @param path the instructions from there to the call, with both ends
   */
  record Output(String text, int start, BitSet path) {
    /** Matches the likes of {@code %-3ld}. */
    static final String CONVERSION = "%[-+ #0-9.*lhz]*.";

    /** Returns whether it has more than numbers and punctuation. */
    boolean hasWords() {
      return text.replaceAll(CONVERSION, "").codePoints().anyMatch(Character::isLetter);
    }
  }

  private final Flow flow;

  /** The instructions from which a thread may print before their function returns. */
  private final BitSet mayPrint = new BitSet();

  private Outputs(Flow flow) {
    this.flow = flow;
    flow.grow(mayPrint, at -> prints(at) || flow.next(at).stream().anyMatch(mayPrint::get));
  }

  /** Returns whether an instruction prints, or calls a function that may. */
  private boolean prints(int index) {
    return isOutput(flow.systemCall(index)) || flow.callees(index).stream().anyMatch(mayPrint::get);
  }

  static boolean isOutput(@Nullable SystemCall call) {
    return call != null
        && (call.is(ConsoleCalls.PRINT)
            || call.is(ConsoleCalls.PRINTF)
            || OutputCalls.writes(call));
  }

  /** Returns the outputs of the user's own code, in the order of the code. */
  static List<Output> of(Flow flow) {
    Outputs outputs = new Outputs(flow);
    List<Output> found = new ArrayList<>();
    for (int index = 0; index < flow.size(); index++) {
      Form form = flow.at(index).form();
      boolean mentions = flow.isOwn(index) && (form == Form.MOVE || form == Form.PUSH);
      String text = mentions ? textAt(flow, flow.at(index).immediate()) : "";
      BitSet path = text.isEmpty() ? new BitSet() : outputs.pathFrom(index);
      if (!path.isEmpty()) {
        found.add(new Output(text, index, path));
      }
    }
    return found;
  }

  static String textAt(Flow flow, int address) {
    int[] constants = flow.program().constants();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (long at = (long) address - Layout.CONSTANTS; at >= 0 && at < constants.length; at++) {
      if (constants[(int) at] == 0) {
        break;
      }
      bytes.write(constants[(int) at]);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  /**
   * Returns the way to the call that prints a text, or nothing. Past the end of its own line, the
   * way must be straight and free of waiting, or the text might be meant for something else.
   */
  private BitSet pathFrom(int mention) {
    BitSet path = new BitSet();
    boolean arrives = false;
    List<Integer> pending = new ArrayList<>(List.of(mention));
    while (!pending.isEmpty()) {
      int index = pending.remove(pending.size() - 1);
      if (path.get(index) || (!prints(index) && blocksTheWay(index, mention))) {
        continue;
      }
      path.set(index);
      if (prints(index)) {
        arrives = true;
      } else {
        pending.addAll(flow.next(index));
      }
    }
    return arrives ? path : new BitSet();
  }

  private boolean blocksTheWay(int index, int mention) {
    SystemCall call = flow.systemCall(index);
    DebugInfo debug = flow.program().debug();
    boolean strays =
        flow.at(index).form() == Form.BRANCH || flow.callees(index).stream().anyMatch(flow::isOwn);
    // While a text is on the stack, the call that it is meant for is still to come.
    boolean pending =
        flow.isCompiled()
            ? flow.at(mention).form() == Form.PUSH
                && debug.depthOf()[index] > debug.depthOf()[mention]
            : debug.line(index).equals(debug.line(mention));
    return (call != null && call.role().synchronizes()) || (strays && !pending);
  }
}

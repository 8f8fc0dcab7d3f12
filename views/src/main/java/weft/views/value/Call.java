package weft.views.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Segment;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.kernel.process.UserThread;

/**
 * One open call of a compiled function. There is no frame pointer: the executable says how deep the
 * stack is at each instruction, and that leads from sp to the locals and to the caller.
 *
 * @param position the instruction that it is at; in an outer call, the one that called
 * @param base where sp stood as it began, which is the address of its return address
 */
public record Call(UserThread thread, int position, int base) {
  /** Returns the call that the thread is executing, or null if its program is not compiled. */
  public static @Nullable Call innermost(UserThread thread) {
    return at(thread, thread.position(), thread.context().registers()[Registers.SP]);
  }

  /** Returns a thread's open calls, the innermost first. Assembly has none. */
  public static List<Call> allOf(UserThread thread, int most) {
    List<Call> calls = new ArrayList<>();
    for (Call call = innermost(thread); call != null && calls.size() < most; call = call.caller()) {
      calls.add(call);
    }
    return calls;
  }

  /** Like {@link #innermost}, but inside the C library it is the user's call that led there. */
  static @Nullable Call inUsersCode(UserThread thread) {
    Call call = innermost(thread);
    while (call != null && call.program().lineAt(call.position).library()) {
      call = call.caller();
    }
    return call;
  }

  private static @Nullable Call at(UserThread thread, int position, int sp) {
    Executable program = thread.image().executable();
    int index = program.indexOf(position);
    int[] depthOf = program.debug().depthOf();
    return index < 0 || index >= depthOf.length
        ? null
        : new Call(thread, position, sp + depthOf[index]);
  }

  private @Nullable Call caller() {
    Segment stack = thread.context().stack();
    return stack.contains(base) ? at(thread, stack.read(base) - Encoding.WORDS, base + 1) : null;
  }

  private Executable program() {
    return thread.image().executable();
  }

  /** Returns the last label at or before an address, which in C names the function. */
  public static String functionAt(Executable program, int address) {
    Label last = null;
    for (Label label : program.debug().labels()) {
      if (label.address() <= address && (last == null || label.address() > last.address())) {
        last = label;
      }
    }
    return last == null ? "" : last.name();
  }

  /** Returns the locals and parameters that its code can name, in the order of declaration. */
  public List<Local> locals() {
    return inScope(false);
  }

  /** Returns its parameters, even those that a local hides. */
  public List<Local> parameters() {
    return inScope(true);
  }

  private List<Local> inScope(boolean onlyParameters) {
    int index = program().indexOf(position);
    Map<String, Local> byName = new LinkedHashMap<>();
    for (Local local : program().debug().locals()) {
      if (local.isInScopeAt(index) && (local.parameter() || !onlyParameters)) {
        byName.put(local.name(), local);
      }
    }
    return List.copyOf(byName.values());
  }

  /** Returns where one of its locals is. */
  public Value.Place placeOf(Local local) {
    int word = base + local.offset();
    if (!local.indirect()) {
      return new Value.Place(word, local.shape());
    }
    Segment stack = thread.context().stack();
    int address = stack.contains(word) ? stack.read(word) : 0;
    Segment block = thread.process().space().find(address);
    // The length of a variable-length array is known only to its block.
    if (block != null && local.shape() instanceof Shape.Array array) {
      int room = (block.end() - address) / Math.max(1, array.element().size());
      return new Value.Place(
          address, new Shape.Array(array.element(), Math.min(room, array.length())));
    }
    return new Value.Place(address, local.shape());
  }
}

package weft.kernel.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import weft.cpu.isa.Registers;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.RigThread;
import weft.kernel.state.Footprint;
import weft.kernel.state.PartKind;
import weft.kernel.state.Table;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** Watches one system call, and checks the rules that the checker relies on. */
final class Promises implements Footprint {
  private record Row(PartKind kind, int index) {}

  private final Kernel kernel;
  private final UserThread caller;
  private final SystemCall call;
  private final int[] arguments;
  private final Set<Row> touched = new HashSet<>();
  private boolean searched;

  Promises(Kernel kernel, RigThread caller, SystemCall call, int[] arguments) {
    this.kernel = kernel;
    this.caller = caller.thread();
    this.call = call;
    this.arguments = arguments;
  }

  void check(Supplier<Outcome> make) {
    Map<Row, int[]> before = rows();
    kernel.setFootprint(this);
    Outcome outcome = make.get();
    kernel.setFootprint(null);
    Map<Row, int[]> after = rows();
    Set<Row> changed = new HashSet<>(before.keySet());
    changed.addAll(after.keySet());
    changed.removeIf(row -> Arrays.equals(before.get(row), after.get(row)));
    changed.remove(new Row(PartKind.THREAD, caller.slot()));

    assertThat(searched || touched.containsAll(changed))
        .as("%s went through the tables to %s", call, changed)
        .isTrue();
    if (outcome.kind() == Outcome.Kind.FAILED || outcome.kind() == Outcome.Kind.ENDED) {
      return;
    }
    if (call.role() == Role.LOCAL) {
      assertThat(searched).as("%s is local, and searched a table", call).isFalse();
      assertThat(touched).as("what the local call %s used", call).isEmpty();
    }
    if (call.role() == Role.RELEASE) {
      assertThat(outcome.kind()).as("%s never waits", call).isEqualTo(Outcome.Kind.RETURNED);
    }
    if (caller.isRetrying()) {
      changed.remove(new Row(PartKind.OBJECT, caller.waitingOn()));
      assertThat(changed).as("what %s changed before blocking to retry", call).isEmpty();
    }
    boolean repeats = caller.isRetrying() || outcome.kind() == Outcome.Kind.REPEATS;
    for (int index = repeats ? 0 : call.results().size(); index < arguments.length; index++) {
      assertThat(caller.context().registers()[Registers.A0 + index])
          .as("a%d after %s", index, call)
          .isEqualTo(arguments[index]);
    }
  }

  private Map<Row, int[]> rows() {
    Map<Row, int[]> rows = new HashMap<>();
    for (PartKind kind : PartKind.values()) {
      Table<?> table = kernel.table(kind);
      for (int index = 0; index < table.extent(); index++) {
        if (table.peek(index) != null) {
          ArchiveWriter saved = new ArchiveWriter();
          table.transfer(index, saved);
          rows.put(new Row(kind, index), saved.toArray());
        }
      }
    }
    return rows;
  }

  @Override
  public void touched(PartKind kind, int index) {
    touched.add(new Row(kind, index));
  }

  @Override
  public void surveyed() {
    searched = true;
  }

  @Override
  public void touchedEverything() {
    searched = true;
  }

  @Override
  public void countedRetryingWaiters() {}

  @Override
  public void unmapped(int address, int length) {}
}

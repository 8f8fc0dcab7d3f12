package weft.checker.inspect;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.state.Footprint;
import weft.kernel.state.PartKind;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.SystemCall;

/** The parts of the kernel that one added call uses, by any way into their tables. */
public class Uses implements Footprint {
  /** A row of a table. */
  public record Row(PartKind kind, int index) {}

  private final Kernel kernel;
  private final @Nullable Footprint next;
  private final Set<Row> rows = new LinkedHashSet<>();
  private boolean wholeTable;
  private boolean everything;

  /** Makes one that tells another footprint of each use too, if there is one. */
  public Uses(Kernel kernel, @Nullable Footprint next) {
    this.kernel = kernel;
    this.next = next;
  }

  /** Carries out a call, and notes what it uses. */
  public final void serve(SystemCall.Handler handler, Call call) {
    kernel.setFootprint(this);
    try {
      handler.handle(call);
    } finally {
      kernel.setFootprint(next);
    }
  }

  public final Set<Row> rows() {
    return rows;
  }

  /** Returns whether the call counted, searched or took a whole table. */
  public final boolean usedWholeTable() {
    return wholeTable;
  }

  /** Returns the added objects that the call may have changed. */
  public final List<KernelObject> addedObjects() {
    List<KernelObject> objects = new ArrayList<>();
    for (Row row : rows) {
      KernelObject object =
          row.kind() == PartKind.OBJECT ? kernel.objects().peek(row.index()) : null;
      if (object != null) {
        objects.add(object);
      }
    }
    objects.removeIf(object -> !AddedCode.isAdded(object.getClass()));
    return objects;
  }

  /** Is told of each row just before the call first gets it. */
  protected void beforeFirstUse(Row row) {}

  private void note(PartKind kind, int index) {
    Row row = new Row(kind, index);
    if (rows.add(row)) {
      beforeFirstUse(row);
    }
  }

  @Override
  public final void touched(PartKind kind, int index) {
    note(kind, index);
    if (next != null) {
      next.touched(kind, index);
    }
  }

  @Override
  public final void peeked(PartKind kind, int index) {
    touched(kind, index);
  }

  @Override
  public final void peekedAtAll() {
    touchedEverything();
  }

  @Override
  public final void surveyed() {
    wholeTable = true;
    if (next != null) {
      next.surveyed();
    }
  }

  @Override
  public final void touchedEverything() {
    wholeTable = true;
    if (!everything) {
      everything = true;
      kernel.objects().peekAll().forEach(object -> note(PartKind.OBJECT, object.index()));
      kernel.threads().peekAll().forEach(thread -> note(PartKind.THREAD, thread.slot()));
    }
    if (next != null) {
      next.touchedEverything();
    }
  }

  @Override
  public final void countedRetryingWaiters() {
    if (next != null) {
      next.countedRetryingWaiters();
    }
  }

  @Override
  public final void unmapped(int address, int length) {
    if (next != null) {
      next.unmapped(address, length);
    }
  }
}

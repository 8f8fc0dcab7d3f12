package weft.kernel;

import java.util.Objects;
import weft.cpu.Context;
import weft.cpu.Core;
import weft.cpu.Probe;
import weft.cpu.isa.Pair;
import weft.kernel.event.Detail;

/** Turns what the cores do into events. */
final class EventProbe implements Probe {
  private final Kernel kernel;

  EventProbe(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public void executing(Context context) {
    emit(context, new Detail.Executed(context.pc()));
  }

  @Override
  public void read(Context context, int address, int value, Access access) {
    emit(context, new Detail.Read(address, value, access));
  }

  @Override
  public void wrote(Context context, int address, int before, int after, Access access) {
    emit(context, new Detail.Wrote(address, before, after, access));
  }

  @Override
  public void readPair(Context context, int address, long value, Access access) {
    Detail.Whole pair = new Detail.Whole(address, value, value);
    emit(context, new Detail.Read(address, (int) value, access, pair));
    emit(context, new Detail.Read(address + Pair.HIGH, Pair.high(value), access, pair));
  }

  @Override
  public void wrotePair(Context context, int address, long before, long after, Access access) {
    Detail.Whole pair = new Detail.Whole(address, before, after);
    emit(context, new Detail.Wrote(address, (int) before, (int) after, access, pair));
    emit(
        context,
        new Detail.Wrote(address + Pair.HIGH, Pair.high(before), Pair.high(after), access, pair));
  }

  private void emit(Context context, Detail detail) {
    kernel.events().emit(Objects.requireNonNull(kernel.threads().peek(context.owner())), detail);
  }

  @Override
  public void maskChanged(Core core) {
    kernel.dispatcher().log().maskChanged(core);
  }

  @Override
  public void timerRanOut(Core core) {
    // While a caller says who steps, the timer goes on counting but no core heeds it.
    if (!kernel.dispatcher().isDirected()) {
      kernel.dispatcher().log().timerRanOut(core);
    }
  }
}

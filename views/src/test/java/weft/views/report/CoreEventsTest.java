package weft.views.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import weft.cpu.Trap;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.CoreEvent.Place;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.sched.Schedulers;
import weft.kernel.state.Snapshot;
import weft.userland.Toolchain;

/** The kernel's own account of its work must agree with what it does. */
class CoreEventsTest {
  private static final List<String> PROGRAMS =
      List.of(
          "philosophers",
          "lock-interrupts",
          "monitor-buffer",
          "pthread-buffer",
          "race-fork-output",
          "priority-inversion",
          "barber",
          "lock-sleep-interrupts");
  private static final List<Executable> BUILT =
      PROGRAMS.stream()
          .map(name -> Toolchain.load(name, Map.of(), List.of(), warning -> {}))
          .toList();

  /** Follows the events, and fails at one that cannot be true. */
  private static final class Ledger implements Consumer<CoreEvent> {
    final Map<Integer, Place> places = new HashMap<>();
    final long[] spun = new long[4];
    final long[] interrupts = new long[4];
    final boolean[] inKernel = new boolean[4];
    final boolean[] masked = new boolean[4];
    final CoreEvent.Cause[] causes = new CoreEvent.Cause[4];
    int holder = -1;

    @Override
    public void accept(CoreEvent event) {
      int core = event.core();
      CoreEvent.What what = event.what();
      if (what instanceof CoreEvent.Trapped trapped) {
        assertThat(inKernel[core]).isFalse();
        assertThat(masked[core] && trapped.cause() == CoreEvent.Cause.TIMER)
            .as("a masked interrupt is taken")
            .isFalse();
        inKernel[core] = true;
        causes[core] = trapped.cause();
      } else if (what instanceof CoreEvent.LockSpun spin) {
        assertThat(spin.holder()).isEqualTo(holder).isNotEqualTo(core);
        spun[core] += spin.cycles();
      } else if (what instanceof CoreEvent.LockTaken) {
        assertThat(holder).isEqualTo(-1);
        assertThat(inKernel[core]).isTrue();
        holder = core;
        interrupts[core] += causes[core] == CoreEvent.Cause.SYSTEM_CALL ? 0 : 1;
      } else if (what instanceof CoreEvent.LockReleased) {
        assertThat(holder).isEqualTo(core);
        holder = -1;
      } else if (what instanceof CoreEvent.Returned) {
        inKernel[core] = false;
      } else if (what instanceof CoreEvent.Masked mask) {
        masked[core] = mask.interruptsOff();
      } else if (what instanceof CoreEvent.TimerRanOut timer) {
        assertThat(timer.held()).isEqualTo(masked[core]);
      } else if (what instanceof CoreEvent.Picked || what instanceof CoreEvent.Saved) {
        assertThat(holder).as("the switch is made under the lock").isEqualTo(core);
      } else if (what instanceof CoreEvent.Loaded loaded) {
        masked[core] = loaded.interruptsOff();
        assertThat(places.get(event.thread().serial())).isEqualTo(Place.CORE);
      } else if (what instanceof CoreEvent.Moved moved) {
        assertThat(moved.from())
            .isEqualTo(places.getOrDefault(event.thread().serial(), Place.NOWHERE));
        places.put(event.thread().serial(), moved.to());
      }
    }
  }

  private static Kernel run(Image image, long seed, Consumer<Kernel> prepare) {
    Kernel kernel = new Kernel(image.settings(), new SeededChooser(seed));
    prepare.accept(kernel);
    kernel.launch(image);
    kernel.run(1500);
    return kernel;
  }

  @Property(tries = 120, seed = "11")
  void theEventsTellTheRunAndDoNotChangeIt(
      @ForAll @IntRange(max = 7) int program,
      @ForAll @IntRange(min = 1, max = 4) int cores,
      @ForAll @IntRange(max = 4) int scheduler,
      @ForAll @IntRange(min = 2, max = 60) int quantum,
      @ForAll long seed) {
    Settings settings =
        Settings.of(
            "cores "
                + cores
                + " quantum "
                + quantum
                + " scheduler "
                + Schedulers.names().get(scheduler));
    Image image = Image.of(BUILT.get(program), settings);
    Ledger ledger = new Ledger();
    Kernel watched = run(image, seed, kernel -> kernel.events().watchCores(ledger));

    Snapshot unwatched = Snapshot.of(run(image, seed, kernel -> {}));
    assertThat(Snapshot.of(watched).state()).isEqualTo(unwatched.state());
    assertThat(Snapshot.of(watched).counters()).isEqualTo(unwatched.counters());
    for (int core = 0; core < cores; core++) {
      assertThat(ledger.spun[core]).isEqualTo(watched.gate().spinCycles(core));
      assertThat(ledger.interrupts[core]).isEqualTo(watched.gate().interrupts(core));
      assertThat(ledger.inKernel[core]).isEqualTo(watched.machine().core(core).trap() != Trap.NONE);
    }
    assertThat(ledger.places.values())
        .filteredOn(place -> place != Place.NOWHERE)
        .hasSize(watched.threads().count());
    assertThat(ledger.places.values())
        .filteredOn(place -> place == Place.READY_QUEUE)
        .hasSize(watched.dispatcher().scheduler().size());
  }
}

package weft.cpu;

import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.memory.PhysicalMemory;
import weft.cpu.state.Archive;

/**
 * Cores that share memory and one clock.
 *
 * <p>Time passes in windows. In each, every busy core gets the same number of cycles, but the
 * chooser deals them out in bursts, in any order. So the cores run at one speed in the long run,
 * while any of them can get ahead for a moment, as real cores do.
 */
public final class Machine {
  public static final int MAX_CORES = Long.SIZE;

  /** The cycles in a window: the most that one core can run ahead of another. */
  public static final int WINDOW = 128;

  /** Short bursts expose races; a few long ones let a thread get well ahead. */
  private static final int[] BURSTS = {1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 6, 8, 12, 24, 48, 96};

  /** Before a burst, the oldest buffered store reaches memory one time in this many. */
  private static final int DRAIN_ODDS = 4;

  private final Core[] cores;
  private final Chooser chooser;
  private final TrapHandler handler;
  private final PhysicalMemory memory = new PhysicalMemory();
  private final Console console = new Console();

  /** A bit for each core that is not idle and has cycles left in this window. */
  private long contenders;

  private int current;
  private int burstLeft;
  private long windowStart;

  public Machine(int coreCount, Chooser chooser, TrapHandler handler) {
    if (coreCount < 1 || coreCount > MAX_CORES) {
      throw new IllegalArgumentException("a machine has 1 to " + MAX_CORES + " cores");
    }
    this.chooser = chooser;
    this.handler = handler;
    cores = new Core[coreCount];
    for (int number = 0; number < coreCount; number++) {
      cores[number] = new Core(number, handler);
    }
  }

  /**
   * Runs until so many instructions are done or nothing is left to do. The run is the same however
   * it is cut into calls.
   *
   * @return false if every core is idle and no alarm is set
   */
  public boolean run(long instructions) {
    long left = instructions;
    while (left > 0) {
      if (burstLeft == 0 && !startBurst()) {
        return false;
      }
      Core core = cores[current];
      long before = core.instructions();
      int used =
          core.trap() == Trap.NONE
              ? core.run((int) Math.min(burstLeft, left))
              : handler.serve(core, burstLeft);
      left -= core.instructions() - before;
      core.spend(used);
      core.elapsed += used;
      // An interrupt may have ended the burst meanwhile.
      burstLeft = Math.max(0, burstLeft - used);
      if (core.elapsed == WINDOW || core.isIdle()) {
        contenders &= ~(1L << current);
        burstLeft = 0;
      }
    }
    return true;
  }

  private boolean startBurst() {
    while (contenders == 0) {
      if (!startWindow()) {
        return false;
      }
    }
    int count = Long.bitCount(contenders);
    int draw = count == 1 ? 0 : chooser.pick(Choice.CORE, count * BURSTS.length);
    current = nthBit(contenders, draw / BURSTS.length);
    Core core = cores[current];
    burstLeft = Math.min(WINDOW - core.elapsed, count == 1 ? WINDOW : BURSTS[draw % BURSTS.length]);
    Context context = core.context();
    if (context != null
        && !context.storeBuffer.isEmpty()
        && chooser.pick(Choice.DRAIN, DRAIN_ODDS) == 0) {
      core.mmu().drainOne(context, Probe.Access.DRAINED);
    }
    return true;
  }

  private static int nthBit(long bits, int n) {
    long rest = bits;
    for (int skipped = 0; skipped < n; skipped++) {
      rest &= rest - 1;
    }
    return Long.numberOfTrailingZeros(rest);
  }

  private boolean startWindow() {
    for (Core core : cores) {
      if (!core.isIdle()) {
        contenders |= 1L << core.number();
      }
    }
    long start = windowStart + WINDOW;
    if (contenders == 0) {
      if (handler.nextAlarm() == TrapHandler.NEVER) {
        return false;
      }
      start = Math.max(start, handler.nextAlarm());
    }
    windowStart = start;
    for (Core core : cores) {
      core.elapsed = 0;
    }
    handler.tick(windowStart);
    return true;
  }

  /** Sends a core an inter-processor interrupt that makes it look at the ready queue. */
  public void interrupt(Core core) {
    if (core.isIdle()) {
      core.elapsed = Math.max(core.elapsed, cores[current].elapsed);
    }
    core.requestReschedule();
    if (core.elapsed < WINDOW) {
      contenders |= 1L << core.number();
    }
    // The running core may have been promised the whole window because it was alone.
    burstLeft = 0;
  }

  /**
   * Takes the cores out of the chooser's hands, for a caller that steps them itself, and moves the
   * clock on by so many cycles. A later {@link #run} starts a fresh window.
   */
  public void holdFor(long cycles) {
    windowStart = now() + cycles;
    contenders = 0;
    burstLeft = 0;
    for (Core core : cores) {
      core.hold();
    }
  }

  /** Returns the time in cycles, as the core that moved last sees it. */
  public long now() {
    return windowStart + cores[current].elapsed;
  }

  /** Returns the latest time that any core has reached. */
  public long elapsedCycles() {
    int furthest = 0;
    for (Core core : cores) {
      furthest = Math.max(furthest, core.elapsed);
    }
    return windowStart + furthest;
  }

  /** Returns the time that one core has reached. An idle one keeps up with the furthest. */
  public long timeOf(Core core) {
    return core.isIdle() ? elapsedCycles() : windowStart + core.elapsed;
  }

  /** Returns how many instructions all cores have executed. */
  public long instructions() {
    long total = 0;
    for (Core core : cores) {
      total += core.instructions();
    }
    return total;
  }

  public int coreCount() {
    return cores.length;
  }

  public Core core(int number) {
    return cores[number];
  }

  public PhysicalMemory memory() {
    return memory;
  }

  public Console console() {
    return console;
  }

  /** Saves or restores what decides the next step. Contexts and segments are their owners' job. */
  public void transferState(Archive archive) {
    contenders = archive.wide(contenders);
    current = archive.word(current);
    burstLeft = archive.word(burstLeft);
    memory.transfer(archive);
    chooser.transfer(archive);
    for (Core core : cores) {
      core.transferState(archive);
    }
  }

  /** Saves or restores the clock and the counters. */
  public void transferCounters(Archive archive) {
    windowStart = archive.wide(windowStart);
    for (Core core : cores) {
      core.transferCounters(archive);
    }
  }
}

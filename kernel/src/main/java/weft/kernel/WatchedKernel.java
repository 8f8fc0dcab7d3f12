package weft.kernel;

import org.jspecify.annotations.Nullable;
import weft.cpu.Machine;
import weft.cpu.Probe;
import weft.cpu.memory.Segment;
import weft.kernel.event.Events;
import weft.kernel.state.Footprint;

/**
 * The switches through which the checker and the reports watch a {@link Kernel}. A real kernel has
 * none of them, and you can read that class without this one.
 */
public abstract sealed class WatchedKernel extends Tables permits Kernel {
  private @Nullable Footprint footprint;

  /** Set by whoever drives the kernel, and so no part of a save. */
  private transient boolean stopsAtBrokenRegion = true;

  WatchedKernel() {}

  /** Returns whether a broken region ends its process, as in a run, or is only reported. */
  public boolean stopsAtBrokenRegion() {
    return stopsAtBrokenRegion;
  }

  public void setStopsAtBrokenRegion(boolean stops) {
    stopsAtBrokenRegion = stops;
  }

  /** Returns who watches over the untrusted part of a program, or null, as nearly always. */
  public @Nullable Supervisor supervisor() {
    return kernel().blueprint().supervisor().orElse(null);
  }

  /** Tells a footprint about every use of the tables from now on, or with null stops. */
  public void setFootprint(@Nullable Footprint footprint) {
    this.footprint = footprint;
    threads().setFootprint(footprint);
    processes().setFootprint(footprint);
    objects().setFootprint(footprint);
  }

  public void noteCountedRetryingWaiters() {
    if (footprint != null) {
      footprint.countedRetryingWaiters();
    }
  }

  /** Returns whether a search drives the kernel, to which no console output matters. */
  public boolean isSearched() {
    return footprint != null;
  }

  /** See {@link Footprint#keepsText}. */
  public boolean keepsText(String path) {
    return footprint == null || footprint.keepsText(path);
  }

  public void noteTextRead(String path) {
    if (footprint != null) {
      footprint.readText(path);
    }
  }

  public void noteUnmapped(Segment segment) {
    if (footprint != null) {
      footprint.unmapped(segment.start(), segment.length());
    }
  }

  /** For {@link Events} alone: has each instruction and memory access reported, or none. */
  public void setProbing(boolean probing) {
    Probe probe = probing ? new EventProbe(kernel()) : null;
    Machine machine = kernel().machine();
    for (int number = 0; number < machine.coreCount(); number++) {
      machine.core(number).setProbe(probe);
    }
  }
}

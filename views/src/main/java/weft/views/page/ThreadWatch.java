package weft.views.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import weft.checker.explain.Accessed;
import weft.checker.explain.Insides;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.Claims;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.run.SpinWatcher;
import weft.kernel.sync.KernelObject;
import weft.views.report.Lines;

/** Keeps a picture of each thread. It looks again only at those that an event was about. */
final class ThreadWatch {
  /** How many instructions of a busy-wait are shown. The rest would crowd out what caused it. */
  private static final int SHOWN_OF_A_SPIN = 24;

  /** What is known about one live thread. */
  private static final class Track {
    final ThreadLabel label;
    final SpinWatcher spins;
    long spunInARow;

    Track(ThreadLabel label, Kernel kernel) {
      this.label = label;
      spins = new SpinWatcher(kernel);
    }
  }

  private final Kernel kernel;
  private final Sources sources;
  private final boolean skipsSpins;
  private final Map<Integer, Track> tracks = new HashMap<>();
  private final Set<Track> stirred = new LinkedHashSet<>();
  private final Changes<Integer, Frame.ThreadShot> changes = new Changes<>();
  private boolean skipped;

  ThreadWatch(Kernel kernel, Sources sources, boolean skipsSpins) {
    this.kernel = kernel;
    this.sources = sources;
    this.skipsSpins = skipsSpins;
  }

  void accept(Event event) {
    ThreadLabel label = event.thread();
    if (event.detail() instanceof Detail.StateChanged change && change.from() == ThreadState.NEW) {
      tracks.put(label.serial(), new Track(label, kernel));
    }
    Track track = tracks.get(label.serial());
    if (track == null) {
      return;
    }
    track.spins.accept(event);
    if (!track.spins.isSpinning(label)) {
      track.spunInARow = 0;
    } else if (event.detail() instanceof Detail.Executed) {
      track.spunInARow++;
    }
    if (isSkipping(label) && !(event.detail() instanceof Detail.StateChanged)) {
      skipped = true;
    } else {
      stirred.add(track);
    }
  }

  /** Returns whether this is a live thread of the job that is being filmed. */
  boolean follows(ThreadLabel thread) {
    return tracks.containsKey(thread.serial());
  }

  /** Returns whether the thread is so far into a busy-wait that its steps are left out. */
  boolean isSkipping(ThreadLabel thread) {
    Track track = tracks.get(thread.serial());
    return skipsSpins && track != null && track.spunInARow > SHOWN_OF_A_SPIN;
  }

  /** Returns whether the thread's latest instruction was a part of a busy-wait. */
  boolean isSpinning(ThreadLabel thread) {
    Track track = tracks.get(thread.serial());
    return track != null && track.spins.isSpinning(thread);
  }

  /** Returns how many instructions a live thread has spent busy-waiting. */
  long instructionsSpun(ThreadLabel thread) {
    Track track = tracks.get(thread.serial());
    return track == null ? 0 : track.spins.instructionsSpun(thread);
  }

  boolean hasSkipped() {
    return skipped;
  }

  Changes<Integer, Frame.ThreadShot> changes() {
    return changes;
  }

  void look() {
    for (Track track : stirred) {
      int serial = track.label.serial();
      UserThread thread = kernel.threads().peek(track.label.slot());
      if (thread == null || thread.label().serial() != serial) {
        changes.retire(serial, Frame.ThreadShot.ended(track.label.name()));
        tracks.remove(serial);
      } else {
        changes.set(serial, shoot(thread, track.spins.isSpinning(track.label)));
      }
    }
    stirred.clear();
  }

  private Frame.ThreadShot shoot(UserThread thread, boolean spinning) {
    sources.add(thread.image().executable());
    SourceLine line = thread.line();
    KernelObject awaited = kernel.objects().peek(thread.waitingOn());
    return new Frame.ThreadShot(
        thread.name(),
        spinning && thread.state() == ThreadState.RUNNING
            ? "spinning"
            : thread.state().name().toLowerCase(Locale.ROOT),
        thread.core(),
        sources.placeOf(line),
        awaited == null
            ? ""
            : Insides.of(thread, thread.position()).awaited(awaited.nameFor(thread)),
        regions(thread, thread.wanted()),
        regions(thread, thread.inside()),
        line.library() || Lines.isC(line.file())
            ? List.of()
            : Arrays.stream(thread.context().registers(), 0, Registers.A0).boxed().toList(),
        buffered(thread));
  }

  private List<String> regions(UserThread thread, Claims claims) {
    List<String> names = new ArrayList<>();
    for (int claim = 0; claim < claims.size(); claim++) {
      KernelObject region =
          kernel.objects().peek(thread.process().handles().indexOf(claims.region(claim)));
      if (region != null) {
        names.add(region.name());
      }
    }
    return List.copyOf(names);
  }

  private static List<String> buffered(UserThread thread) {
    return List.copyOf(Accessed.buffered(thread, address -> true));
  }
}

package weft.checker.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import weft.checker.model.Access;
import weft.cpu.chance.Choice;
import weft.cpu.memory.Layout;
import weft.kernel.Job;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;
import weft.kernel.fault.Failure;
import weft.kernel.process.UserThread;
import weft.runtime.rule.Place;

/** A first look at an execution: which words its threads share, and who does what in its loop. */
final class Cast implements Consumer<Event> {
  final Set<Long> sharedWords = new HashSet<>();
  final List<Failure> failures = new ArrayList<>();

  /** The threads that step in the loop, and those that enter a region there, by serial. */
  final Map<Integer, String> movers = new TreeMap<>();

  final Map<Integer, String> enterers = new TreeMap<>();

  /** For each thread, the words that it reads in the loop and the line at which it last does. */
  final Map<Integer, Set<Integer>> polled = new HashMap<>();

  final Map<Integer, SourceLine> pollingLines = new HashMap<>();

  /** For each thread whose wait runs out in the loop, what it waited for. */
  final Map<Integer, String> gaveUpOn = new HashMap<>();

  private final Map<Integer, String> awaited = new HashMap<>();
  boolean inLoop;

  /** Whether the execution went on after its latest failure. */
  boolean wentOn;

  private boolean goesOn;

  private final Map<Long, Integer> firstUser = new HashMap<>();

  private final Set<Integer> places;

  Cast(Executable program) {
    places = Place.allOf(program).stream().map(Place::handle).collect(Collectors.toSet());
  }

  static long word(Event event, int address) {
    return Access.word(event.thread().pid(), address);
  }

  @Override
  public void accept(Event event) {
    Detail detail = event.detail();
    ThreadLabel thread = event.thread();
    if (detail instanceof Detail.Read read) {
      use(event, read.address());
      if (inLoop && read.address() >= Layout.DATA && !Layout.isStack(read.address())) {
        polled
            .computeIfAbsent(thread.serial(), serial -> new LinkedHashSet<>())
            .add(read.address());
        pollingLines.put(thread.serial(), event.line());
      }
    } else if (detail instanceof Detail.Wrote wrote) {
      use(event, wrote.address());
    } else if (detail instanceof Detail.Failed failed) {
      failures.add(failed.failure());
      wentOn = goesOn;
      goesOn = false;
    } else if (detail instanceof Detail.Chose chose && chose.choice() == Choice.GO_ON) {
      goesOn = chose.answer() != 0;
    } else if (detail instanceof Detail.StateChanged change && !change.awaited().isEmpty()) {
      awaited.put(thread.serial(), change.awaited());
    } else if (inLoop && detail instanceof Detail.WaitEnded ended && !ended.spurious()) {
      gaveUpOn.putIfAbsent(thread.serial(), awaited.getOrDefault(thread.serial(), ""));
    } else if (inLoop && detail instanceof Detail.Executed) {
      movers.put(thread.serial(), thread.name());
    } else if (inLoop
        && detail instanceof Detail.Marked marked
        && marked.marker() == Detail.Marker.ENTER
        && !places.contains(marked.handle())) {
      enterers.put(thread.serial(), thread.name());
    }
  }

  private void use(Event event, int address) {
    if (address >= Layout.DATA) {
      Integer first = firstUser.putIfAbsent(word(event, address), event.thread().serial());
      if (first != null && first != event.thread().serial()) {
        sharedWords.add(word(event, address));
      }
    }
  }

  /** Counts the words that the threads are about to touch when the execution ends. */
  void addPendingAccesses(Job job) {
    for (UserThread thread : job.threads()) {
      Access access = Access.of(thread);
      if (access != null && Layout.isHeap(access.address())) {
        sharedWords.add(Access.word(access.pid(), access.address()));
      }
    }
  }
}

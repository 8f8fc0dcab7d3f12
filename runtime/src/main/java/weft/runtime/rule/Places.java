package weft.runtime.rule;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import weft.kernel.Kernel;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Region;
import weft.kernel.sync.Visits.Visit;

/**
 * The places of one program, as they are now. A <em>place</em> is a region whose rule reaches over
 * all the places: two threads may be inside at once only in the same place with the same group, or
 * else on different keys.
 *
 * <p>An executable declares its places as its last objects. The value of each is the most threads
 * that may be in all the places together.
 */
public final class Places {
  /** The key of a thread in a place that has no keys. It meets every other key. */
  public static final int EVERY_KEY = Integer.MIN_VALUE;

  /** A group or a key that could not be worked out. To be safe, it clashes with every other. */
  public static final int NO_VALUE = Integer.MIN_VALUE + 1;

  private final Kernel kernel;
  private final Region own;
  private final Set<Region> all = new LinkedHashSet<>();
  private int most = Integer.MAX_VALUE;

  private Places(Kernel kernel, UserThread thread, int handle) {
    this.kernel = kernel;
    own = thread.process().handles().get(handle, Region.class, "place");
    all.add(own);
    List<DeclaredObject> declared = thread.image().executable().objects();
    for (int other = declared.size(); other > 0 && declared.get(other - 1).isPlace(); other--) {
      all.add(thread.process().handles().get(other, Region.class, "place"));
      most = declared.get(other - 1).value();
    }
  }

  /** Looks at the places of a thread's program, from the one with this handle. */
  public static Places around(Kernel kernel, UserThread thread, int handle) {
    return new Places(kernel, thread, handle);
  }

  /** Returns how many threads are in the place whose handle was given. */
  public int threadsHere() {
    return count(Set.of(own));
  }

  /** Returns how many threads are in any of the places. */
  public int threadsInAll() {
    return count(all);
  }

  private static int count(Set<Region> places) {
    Set<Integer> slots = new LinkedHashSet<>();
    for (Region place : places) {
      place.visits().all().forEach(visit -> slots.add(visit.slot()));
    }
    return slots.size();
  }

  /**
   * Returns how a visit that has just begun breaks a rule, in words that follow a thread's name.
   */
  public Optional<String> objectionTo(Visit mine) {
    Map<Region, Set<String>> rivals = new LinkedHashMap<>();
    Map<Region, Set<String>> others = new LinkedHashMap<>();
    String rule = "";
    for (Region place : all) {
      for (Visit theirs : place.visits().all()) {
        if (theirs.slot() != mine.slot()) {
          note(others, place, theirs);
          if (clash(mine, place, theirs)) {
            note(rivals, place, theirs);
            rule = ruleBetween(mine, place, theirs);
          }
        }
      }
    }
    if (!rivals.isEmpty()) {
      return Optional.of(enters(rivals) + rule + advice(rivals, mine));
    }
    int inside = threadsInAll();
    if (inside <= most) {
      return Optional.empty();
    }
    return Optional.of(
        enters(others)
            + "; that makes "
            + inside
            + ", and --at-most is "
            + most
            + advice(others, mine));
  }

  /**
   * Returns a warning if a thread in the way, or the newcomer, is only at the door of its place.
   * One that is further into the newcomer's place, or has printed its words, is past the door.
   */
  private String advice(Map<Region, Set<String>> inTheWay, Visit mine) {
    List<String> facts = new ArrayList<>();
    inTheWay.forEach(
        (place, names) -> {
          for (Visit visit : place.visits().all()) {
            UserThread thread = threadOf(visit);
            if (names.contains(thread.name())) {
              Doorway.waiting(kernel, thread).ifPresent(facts::add);
              if (!place.equals(own) && !place.name().startsWith("/")) {
                Doorway.approaching(thread).ifPresent(facts::add);
              }
            }
          }
        });
    Doorway.approaching(threadOf(mine)).ifPresent(facts::add);
    return facts.isEmpty()
        ? ""
        : ". But "
            + facts.get(0)
            + "; if that is what guards the place, keep the lock and the unlock out of the place";
  }

  private UserThread threadOf(Visit visit) {
    return Objects.requireNonNull(kernel.threads().peek(visit.slot()));
  }

  private void note(Map<Region, Set<String>> names, Region place, Visit visit) {
    names.computeIfAbsent(place, first -> new LinkedHashSet<>()).add(threadOf(visit).name());
  }

  private boolean clash(Visit mine, Region place, Visit theirs) {
    boolean keysMeet =
        mine.key() == theirs.key() || mine.key() <= NO_VALUE || theirs.key() <= NO_VALUE;
    boolean share =
        place.equals(own)
            && mine.group() != NO_VALUE
            && !Region.conflict(mine.group(), theirs.group());
    return keysMeet && !share;
  }

  private String ruleBetween(Visit mine, Region place, Visit theirs) {
    if (List.of(mine.key(), mine.group(), theirs.key(), theirs.group()).contains(NO_VALUE)) {
      return "; for one of them the expression after 'by' or 'on' has no value"
          + " (a bad pointer, index or divisor, or a name that is not in scope where it prints), so they may not be there together";
    }
    boolean sameKey = mine.key() == theirs.key() && mine.key() != EVERY_KEY;
    String both = sameKey ? ", both on " + mine.key() : "";
    if (mine.group() == Region.EXCLUSIVE || theirs.group() == Region.EXCLUSIVE) {
      return both + "; a thread in an --exclusive place must be alone";
    }
    if (!place.equals(own)) {
      return both + "; threads may share one --shared place, but not be in two of them at once";
    }
    return both
        + "; their values are "
        + mine.group()
        + " and "
        + theirs.group()
        + ", and 'by' lets only equal ones share";
  }

  private String enters(Map<Region, Set<String>> present) {
    StringJoiner text = new StringJoiner(", and ", "enters " + own.name() + " while ", "");
    present.forEach(
        (place, threads) -> {
          List<String> names = new ArrayList<>(threads);
          names.sort(null);
          text.add(
              String.join(" and ", names)
                  + (names.size() == 1 ? " is " : " are ")
                  + (place.equals(own) ? "inside" : "in " + place.name()));
        });
    return text.toString();
  }
}

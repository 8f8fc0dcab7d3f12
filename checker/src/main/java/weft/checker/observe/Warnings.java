package weft.checker.observe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import weft.checker.Property;
import weft.checker.Warning;
import weft.checker.analysis.Code;
import weft.checker.analysis.RuleSites;
import weft.checker.analysis.ThreadCode;
import weft.kernel.event.Detail;
import weft.kernel.exe.Definitions;
import weft.kernel.exe.Disk;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Mark;
import weft.kernel.exe.SourceFile;
import weft.kernel.exe.SourceLine;
import weft.kernel.sync.Region;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.rule.Invariant;
import weft.runtime.rule.RuleCalls;
import weft.runtime.unix.Storage;

/** Puts into words what the code and the {@link Sightings} give cause to warn of. */
public final class Warnings {
  private static final int MOST_UNREACHED = 8;

  private Warnings() {}

  /** Returns the warnings that a single execution can give. */
  public static List<Warning> ofAnyExecution(Code code, Sightings seen) {
    List<Warning> warnings = new ArrayList<>(seen.badValues().warnings());
    for (ThreadCode.FallThrough fall : ThreadCode.fallThroughs(code)) {
      warnings.add(new Warning(Warning.Kind.FALLS_THROUGH, describe(fall), fall.line()));
    }
    placeholders(code.program()).ifPresent(warnings::add);
    for (Sightings.Mismatch mismatch : seen.mismatches.values()) {
      String message =
          "a thread wants "
              + mismatch.region()
              + " with "
              + group(mismatch.wanted())
              + ", but enters it with "
              + group(mismatch.entered())
              + ". Give want the same group as enter, or overtakes are counted wrongly.";
      warnings.add(new Warning(Warning.Kind.GROUP_MISMATCH, message, mismatch.line()));
    }
    seen.fileTroubles.forEach(
        (message, line) -> warnings.add(new Warning(Warning.Kind.FILE, message, line)));
    return warnings;
  }

  private static Optional<Warning> placeholders(Executable program) {
    Map<String, SourceLine> calls = new LinkedHashMap<>();
    for (Label label : program.debug().labels()) {
      if (program.debug().has(program.indexOf(label.address()), Mark.PLACEHOLDER)) {
        calls.putIfAbsent(label.name() + "()", program.lineAt(label.address()));
      }
    }
    if (calls.isEmpty()) {
      return Optional.empty();
    }
    String message =
        Kinds.list(calls.keySet())
            + (calls.size() == 1
                ? " is defined nowhere, so it is"
                : " are defined nowhere, so they are")
            + " taken to do nothing and to give 0. Work that touches shared data is checked only if it is written out.";
    return Optional.of(
        new Warning(Warning.Kind.PLACEHOLDER, message, calls.values().iterator().next()));
  }

  /** A missing file is worth a warning only if the host has it, or the folder that it lies in. */
  static Optional<String> describe(Detail.FileRefused refusal, Disk disk) {
    if (refusal.noRoom()) {
      return Optional.of(
          "the in-memory disk is full, so writing fails: it holds "
              + Storage.MOST_NAMES
              + " files, with "
              + (Storage.MOST_BYTES >> 20)
              + " MB in all.");
    }
    String path = refusal.path();
    if (path.matches("/?(proc|sys)/.*")) {
      return Optional.of(
          "the program does not find " + path + ", because Weft has no /proc or /sys.");
    }
    String top = path.split("/", 2)[0];
    return Optional.ofNullable(disk.nearby().get(disk.nearby().containsKey(path) ? path : top))
        .filter(unused -> !disk.files().containsKey(path) && !disk.files().containsKey(top + "/"))
        .map(
            given ->
                "the program does not find "
                    + path
                    + ", because its files are in memory only. To give it a copy of yours, add --file "
                    + given
                    + ".");
  }

  public static String describe(ThreadCode.FallThrough fall) {
    return fall.thread()
        + " runs on into the code of "
        + fall.into()
        + ". If it should end here, add an exit.";
  }

  private static String group(int group) {
    return group == Region.EXCLUSIVE ? "no group" : "group " + group;
  }

  /** Warns that main ended the program too soon, if it did. */
  public static Optional<Warning> cutOff(Code code, Sightings seen, boolean checked) {
    Sightings.CutOff cut = seen.cutOff;
    if (cut == null) {
      return Optional.empty();
    }
    String join = code.program().racesAreErrors() ? "pthread_join" : "a join";
    String message =
        "main "
            + (checked ? "can end" : "ended")
            + " the program before "
            + Kinds.list(cut.kinds())
            + (cut.kinds().size() == 1
                ? " ha" + (checked ? "s" : "d")
                : " ha" + (checked ? "ve" : "d"))
            + " finished. "
            + (cut.afterNap()
                ? "A sleep does not wait for a thread; " + join + " does."
                : "Wait for each thread with " + join + ".")
            + (cut.afterNap() && checked
                ? " Deadlock and waiting were judged as if main never quit."
                : "");
    return Optional.of(new Warning(Warning.Kind.CUT_OFF, message, cut.line()));
  }

  /** Warns that the program states no rule, if it does not. */
  public static Optional<Warning> noRules(Code code, Sightings seen, Set<Property> asked) {
    if (!RuleSites.of(code).isEmpty()
        || code.makes(RuleCalls.INVARIANT, MarkerCalls.POSSIBLE)
        || Stream.of(Property.ASSERTIONS, Property.MUTUAL_EXCLUSION, Property.PROGRESS)
            .anyMatch(seen::exercised)) {
      return Optional.empty();
    }
    List<String> sought =
        Stream.of(Property.DEADLOCK, Property.ENDLESS_SPIN, Property.FAULTS, Property.DATA_RACE)
            .filter(asked::contains)
            .map(
                property ->
                    property.key().replace('-', ' ') + (property == Property.FAULTS ? "" : "s"))
            .toList();

    return Optional.of(
        new Warning(
            Warning.Kind.NO_RULES,
            "the program states no rule, so "
                + (sought.isEmpty() ? "nothing was" : "only " + Kinds.list(sought) + " were")
                + " looked for. Whether threads keep out of each other's way, and whether the output is right, was not checked.",
            ownLine(code.program(), 1)));
  }

  /** Warns of the rules that no execution put to the test. */
  public static List<Warning> unreached(Code code, Sightings seen) {
    Stream<Warning> sites =
        RuleSites.of(code).stream()
            .filter(site -> !seen.ranAny(code, site.reachedBy()))
            .map(
                site ->
                    new Warning(
                        Warning.Kind.UNREACHED,
                        site.name() + " is never reached, so it tests nothing.",
                        site.line()));
    Stream<Warning> invariants =
        Invariant.allOf(code.program()).stream()
            .filter(invariant -> !seen.upheld.contains(invariant.text()))
            .map(
                invariant ->
                    new Warning(
                        Warning.Kind.UNREACHED,
                        "the invariant "
                            + invariant.text()
                            + " follows a pointer that never leads to memory, so it tests nothing.",
                        ownLine(code.program(), 1)));
    Definitions definitions = code.program().debug().definitions();
    Stream<Warning> uncalled =
        Stream.concat(
                definitions.idleRules().stream().map(line -> ownLine(code.program(), line)),
                definitions.idleElsewhere().stream()
                    .map(line -> new SourceLine(line.file(), line.number(), "", false)))
            .map(
                line ->
                    new Warning(
                        Warning.Kind.UNREACHED,
                        "nothing calls this function or gets to this line, so its assertion or marker tests nothing.",
                        line));
    List<Warning> warnings =
        Stream.concat(Stream.concat(invariants, sites), uncalled).limit(MOST_UNREACHED).toList();
    if (warnings.isEmpty() && seen.wantsInVain() && !RuleSites.of(code).isEmpty()) {
      return List.of(
          new Warning(
              Warning.Kind.UNREACHED,
              "no enter follows this want, so nobody's waiting was tested.",
              RuleSites.of(code).get(0).line()));
    }
    return warnings;
  }

  static SourceLine ownLine(Executable program, int number) {
    List<SourceFile> files = program.debug().files();
    return new SourceLine(
        files.isEmpty() ? program.name() : files.get(0).name(), number, "", false);
  }

  /** Warns if no two of the threads that enter a region or a place are ever alive together. */
  public static Optional<Warning> loneEnterer(Code code, Sightings seen, Onlooker sample) {
    if (seen.enterers.isEmpty()
        || code.isOpen()
        || code.makes(ProcessCalls.FORK, ThreadCalls.THREAD_DETACH)) {
      return Optional.empty();
    }
    String kind = seen.enterers.keySet().iterator().next();
    if (seen.enterers.size() > 1) {
      boolean inTurn =
          !seen.anyOverlap
              && code.program().threads().size() == 1
              && seen.enterers.keySet().stream()
                  .noneMatch(other -> Kinds.isMain(code.program(), other));
      String apart =
          Kinds.list(seen.enterers.keySet())
              + " are never alive together, so mutual exclusion cannot fail. Start them all first, and then wait for them.";
      return inTurn
          ? Optional.of(
              new Warning(
                  Warning.Kind.NEVER_CONCURRENT,
                  apart,
                  Objects.requireNonNull(seen.enterers.get(kind))))
          : Optional.empty();
    }
    boolean several =
        seen.overlapping.contains(kind)
            || sample.startedAgain.containsKey(kind)
            || code.program().threads().stream()
                    .filter(thread -> Kinds.of(thread.name()).equals(kind))
                    .count()
                > 1;
    String message =
        "only "
            + kind
            + " ever gets here, and there is just one of it, so mutual exclusion cannot fail. Name the other threads' critical sections too.";
    return several
        ? Optional.empty()
        : Optional.of(
            new Warning(
                Warning.Kind.NEVER_CONCURRENT,
                message,
                Objects.requireNonNull(seen.enterers.get(kind))));
  }

  /**
   * Warns of threads that only ever run one after the other.
   *
   * @param sample one execution, which shows the kinds that there are several of
   */
  public static List<Warning> neverTogether(Code code, Sightings seen, Onlooker sample) {
    List<Warning> warnings = new ArrayList<>();
    sample.startedAgain.forEach(
        (kind, line) -> {
          if (!seen.overlapping.contains(kind)
              && !sample.sightings().overlapping.contains(kind)
              && !code.makes(ThreadCalls.THREAD_DETACH)) {
            warnings.add(
                new Warning(
                    Warning.Kind.NEVER_CONCURRENT,
                    "no two "
                        + kind
                        + " threads are ever alive together, because each is waited for before the next is started. Start them all first, and then wait for them.",
                    line));
          }
        });
    return warnings;
  }

  /** Warns of the places that threads may share, and that no execution has two threads in. */
  public static List<Warning> neverShared(Sightings seen) {
    List<Warning> warnings = new ArrayList<>();
    seen.sharable.forEach(
        (region, line) -> {
          if (!seen.shared.contains(region)) {
            warnings.add(
                new Warning(
                    Warning.Kind.NEVER_SHARED,
                    "threads may share "
                        + region
                        + ", but no two are ever there together. Either there are too few of them, or they wait for each other needlessly.",
                    line));
          }
        });
    return warnings;
  }
}

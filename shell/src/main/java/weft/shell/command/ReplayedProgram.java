package weft.shell.command;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.SourceFile;
import weft.shell.Session;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.userland.Toolchain;
import weft.userland.source.BuildException;
import weft.userland.source.CodePages;
import weft.userland.source.Edition;
import weft.userland.source.Reading;
import weft.views.BadRequest;
import weft.views.schedule.ScheduleCode;
import weft.views.schedule.ScheduleFile;
import weft.views.text.Text;

/**
 * Finds the executable that a schedule plays, and makes sure that PROG is the program it came from.
 *
 * <p>Format 2 brings its executable along, and PROG is built only to see whether it has changed.
 * Format 1 does not, so PROG is built into the released code, which must have the fingerprint.
 *
 * @param names PROG and the files that are linked with it, as typed
 * @param file the schedule's file, for messages
 */
record ReplayedProgram(
    Session session, Arguments arguments, List<String> names, ScheduleFile stored, String file) {
  private static final String EDITED =
      " was edited since the schedule was saved. This replays the program and shows its lines as they were then; check it again to see what it does now.";
  private static final String TIDIED =
      " was edited since the schedule was saved, but its code is the same. Its lines are shown as they were then.";
  private static final String UNBUILDABLE =
      " cannot be read or built now. This replays the program and shows its lines as they were when the schedule was saved.";

  /** An executable, and the values of {@code -D} with which PROG can be built. */
  record Built(Executable executable, List<String> defines) {}

  /**
   * Returns what to play, and prints a note if PROG is no longer what it was built from.
   *
   * @throws UserError if the schedule is one of another program
   */
  Built find() {
    return stored.code().isPresent() ? held(stored.code().get()) : released();
  }

  private String name() {
    return String.join(" ", names);
  }

  /** Returns PROG's files. Given just one of those that it was saved with, it has all of them. */
  List<String> files() {
    List<String> saved = stored.code().map(ReplayedProgram::filesOf).orElse(List.of());
    boolean oneOfSeveral =
        names.size() == 1
            && saved.size() > 1
            && saved.contains(names.get(0))
            && saved.stream().allMatch(each -> Files.isRegularFile(session.host().path(each)));
    return oneOfSeveral ? saved : names;
  }

  private static List<String> filesOf(ScheduleCode code) {
    return Stream.concat(Stream.of(code.source()), code.linked().stream()).toList();
  }

  /** Returns what {@code --encoding} says, or else what it said then, or else nothing. */
  String encoding() {
    return arguments
        .value(Programs.ENCODING)
        .or(() -> stored.code().map(ScheduleCode::encoding))
        .orElse("");
  }

  private Built released() {
    List<String> given = arguments.values(Programs.DEFINE);
    List<String> defines = new ArrayList<>(stored.defines());
    defines.addAll(given);
    // The stored -D may name constants that this program lacks, or it may be an executable.
    Built built =
        build(defines, Edition.RELEASED)
            .orElseGet(() -> new Built(Programs.build(session, arguments, names), given));
    if (hasTheFingerprint(built.executable())) {
      return built;
    }
    throw refusal(
        stored.program(),
        stored.program().equals(built.executable().name())
            ? " as it was before a change to its code or constants; check it again for a new one"
            : ", not of " + name());
  }

  private Built held(ScheduleCode code) {
    Optional<Built> present =
        build(stored.defines(), Edition.CURRENT).or(() -> build(List.of(), Edition.CURRENT));
    if (present.isEmpty()
        || !hasSameSource(present.get().executable().debug(), code.executable().debug())) {
      boolean sameCode = present.isPresent() && hasTheFingerprint(present.get().executable());
      if (!sameCode && !standsFor(filesOf(code))) {
        throw refusal(String.join(" ", filesOf(code)), ", not of " + name());
      }
      String news = present.isEmpty() ? UNBUILDABLE : sameCode ? TIDIED : EDITED;
      session.host().err().paragraph("note: " + name() + news);
    }
    return new Built(code.executable(), present.map(Built::defines).orElse(stored.defines()));
  }

  private Optional<Built> build(List<String> defines, Edition edition) {
    Host host = session.host();
    Reading reading =
        new Reading(
            host.directory(),
            Programs.includeFolders(host, arguments),
            CodePages.named(encoding()),
            edition,
            session.extensions().blueprint());
    try {
      Executable executable =
          Toolchain.load(files(), Replays.values(defines), reading, warning -> {});
      return Optional.of(new Built(executable, defines));
    } catch (BuildException refused) {
      return Optional.empty();
    }
  }

  private boolean hasTheFingerprint(Executable program) {
    return ExecutableFormat.fingerprint(program).equals(stored.fingerprint());
  }

  /**
   * Compares the texts, and not the code, which a later compiler makes differently. One may have a
   * file more: a copy of weft.h is read only if it is there.
   */
  private static boolean hasSameSource(DebugInfo present, DebugInfo saved) {
    List<List<String>> now = ownTexts(present);
    List<List<String>> then = ownTexts(saved);
    return !now.isEmpty()
        && !then.isEmpty()
        && now.get(0).equals(then.get(0))
        && (now.containsAll(then) || then.containsAll(now))
        && present.sizes().stream().noneMatch(size -> hasOtherValue(size, saved));
  }

  private static List<List<String>> ownTexts(DebugInfo debug) {
    return debug.files().stream().filter(each -> !each.library()).map(SourceFile::lines).toList();
  }

  /** An executable may have been built again from the same text, with another -D. */
  private static boolean hasOtherValue(DebugInfo.Size size, DebugInfo saved) {
    return !saved.sizes().contains(size)
        && saved.sizes().stream().anyMatch(other -> other.name().equals(size.name()));
  }

  private boolean standsFor(List<String> sources) {
    return names.stream()
        .allMatch(name -> sources.stream().anyMatch(source -> standsFor(name, source)));
  }

  /**
   * Returns whether a file is one that the schedule names. Students' files often share a name, so
   * the name alone counts only if one of the two is not here.
   */
  private boolean standsFor(String name, String source) {
    try {
      return Files.isSameFile(session.host().path(source), session.host().path(name));
    } catch (IOException | BadRequest notHere) {
      return lastPart(source).equals(lastPart(name));
    }
  }

  private static String lastPart(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private UserError refusal(String program, String rest) {
    return new UserError(file + " is a schedule of " + Text.clip(Text.oneLine(program), 80) + rest);
  }
}

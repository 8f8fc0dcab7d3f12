package weft.kernel;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.kernel.config.Settings;
import weft.kernel.exe.AddedCall;
import weft.kernel.exe.Executable;
import weft.kernel.sched.Schedulers;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;

/**
 * What a kernel is built with: Weft's own system calls and schedulers, and those of any {@link
 * Extension}. The assembler, the compiler, the kernel and the checker are all given the same one.
 *
 * @param supervisor only a grader has one
 */
public record Blueprint(SystemCalls calls, Schedulers schedulers, Optional<Supervisor> supervisor) {
  public static final Blueprint STANDARD = of(SystemCalls.STANDARD);

  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z_0-9]*");

  public Blueprint(SystemCalls calls, Schedulers schedulers) {
    this(calls, schedulers, Optional.empty());
  }

  public Blueprint supervisedBy(Supervisor watcher) {
    return new Blueprint(calls, schedulers, Optional.of(watcher));
  }

  /** Returns the blueprint with these calls and the standard schedulers. */
  public static Blueprint of(SystemCalls calls) {
    return new Blueprint(calls, Schedulers.STANDARD);
  }

  /**
   * Returns this blueprint with an extension's calls and schedulers too.
   *
   * @throws IllegalArgumentException with a message for its author, if one of them does not fit
   */
  public Blueprint with(Extension extension) {
    List<SystemCall> added = extension.calls();
    added.forEach(Blueprint::requireUsable);
    return new Blueprint(calls.with(added), schedulers.with(extension.schedulers()));
  }

  private static void requireUsable(SystemCall call) {
    if (call.number() < SystemCalls.FIRST_ADDED || call.number() > SystemCalls.LAST) {
      throw new IllegalArgumentException(
          call
              + " has the number "
              + call.number()
              + "; use one from "
              + SystemCalls.FIRST_ADDED
              + " to "
              + SystemCalls.LAST);
    }
    if (!Stream.of(List.of(call.name()), call.parameters(), call.results())
        .flatMap(List::stream)
        .allMatch(NAME.asMatchPredicate())) {
      throw new IllegalArgumentException(
          "the signature \""
              + call.signature()
              + "\" must be names with one space between them, as in \"try_p semaphore -> taken\"");
    }
  }

  /** Says so if a program makes a call of the {@link Subsystem}, and none is installed. */
  public Optional<String> missesSubsystem(Executable program) {
    if (!Subsystem.installed().calls().isEmpty()) {
      return Optional.empty();
    }
    return program
        .callNumbers()
        .filter(number -> Subsystem.owns(number) && calls.numbered(number) == null)
        .mapToObj(
            number ->
                "it makes system call "
                    + number
                    + ", which needs Weft's module runtime on the class path")
        .findFirst();
  }

  /** Returns the first thing that a program needs and this lacks, as words to follow "needs". */
  public Optional<String> lacks(Executable program, Settings settings) {
    for (AddedCall needed : program.addedCalls()) {
      SystemCall present = calls.numbered(needed.number());
      String call = "system call " + needed.number() + ", \"" + needed.signature() + "\"";
      if (present == null) {
        return Optional.of(call);
      }
      if (!needed.fits(present.signature())) {
        return Optional.of(call + ", but that number is now \"" + present.signature() + "\"");
      }
    }
    return schedulers.keys().contains(settings.scheduler())
        ? Optional.empty()
        : Optional.of("the scheduler " + settings.scheduler());
  }
}

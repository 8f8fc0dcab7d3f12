package weft.checker.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.checker.Report;
import weft.checker.Subject;
import weft.checker.Warning;
import weft.checker.analysis.Code;
import weft.checker.inspect.AddedCode;
import weft.checker.inspect.Guard;
import weft.checker.inspect.Mention;
import weft.checker.inspect.Reach;
import weft.checker.model.Guesses.Guess;
import weft.kernel.Blueprint;
import weft.kernel.exe.SourceLine;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.SystemCall;

/**
 * The system calls that were added to Weft's own, as one search makes them. Nothing is taken on
 * trust: each call's code is looked at before it first runs, and every execution is held to its
 * {@link Promises}.
 */
final class Additions {
  private final Machinery machinery;
  private final Map<SystemCall, AddedCode> made = new LinkedHashMap<>();

  /** What watches the steps. Calls before the search begins, in its lead, are only carried out. */
  @Nullable Observer seen;

  Additions(Machinery machinery) {
    this.machinery = machinery;
  }

  /** Returns the same subject, on a kernel whose added calls come here. */
  Subject watching(Subject subject) {
    Code code = machinery.code;
    for (int index = 0; index < code.size(); index++) {
      SystemCall call = code.callOf(code.get(index));
      if (call != null && call.isAdded() && !made.containsKey(call)) {
        made.put(call, inspect(call, code.program().debug().line(index)));
      }
    }
    Blueprint watched =
        new Blueprint(
            subject
                .systemCalls()
                .replacingAdded(added -> added.handledBy(call -> serve(added, call))),
            subject.blueprint().schedulers());
    return new Subject(subject.image(), watched, subject.library(), subject.input());
  }

  private void serve(SystemCall declared, Call call) {
    AddedCode code =
        made.computeIfAbsent(declared, unused -> inspect(declared, call.thread().line()));
    if (seen == null) {
      Guard.ownHandler(declared).handle(call);
    } else if (!code.isOrdinary() && machinery.reductions.trustsAddedCalls()) {
      throw machinery.guesses.drop(Guess.ADDED_CALLS_ARE_AS_DECLARED);
    } else {
      new Promises(machinery, seen, declared, code, call).test();
    }
    code.requireNothingKept("the system call " + declared, Guard.HOME);
  }

  /**
   * A search has no clock and cuts sleeps short, so it could neither prove nor fairly fault a call
   * that looks at the time. Nor do its states hold names, or anything of the host's.
   */
  private AddedCode inspect(SystemCall declared, SourceLine line) {
    AddedCode code = AddedCode.of(Guard.ownHandler(declared));
    Optional<Mention> timing = code.reaching(Reach.HOST).or(() -> code.reaching(Reach.TIMING));
    if (timing.isPresent()) {
      throw giveUp(declared, line, timing.get().toString(), "times, cores or the ready queue");
    }
    Optional<Mention> outside = code.reaching(Reach.OUTSIDE);
    if (outside.isPresent()) {
      throw giveUp(declared, line, outside.get().toString(), "the host's files or reflection");
    }
    Optional<String> byName = code.steeringByName();
    if (byName.isPresent()) {
      throw giveUp(
          declared,
          line,
          byName.get(),
          "the names of threads and objects, so tell them apart by id() or index()");
    }
    return code;
  }

  private Stop giveUp(SystemCall declared, SourceLine line, String cause, String unknown) {
    String message =
        "the system call "
            + declared
            + " cannot be checked, since "
            + cause
            + ". A check tries every order of steps, but knows nothing of "
            + unknown
            + ". If "
            + declared
            + " does not need that, move it to a class of its own.";
    machinery.guesses.noteSlip(declared, new Warning(Warning.Kind.TIMING, message, line));
    return new Stop(Report.Cut.ADDED_TIMING);
  }

  /** Looks again after a step of Weft's own, which may have told an added object something. */
  void afterOwnStep() {
    made.values().forEach(code -> code.requireNothingKept("a kernel object", Guard.HOME));
  }
}

package weft.checker;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import weft.checker.analysis.Code;
import weft.checker.explain.Standstill;
import weft.checker.observe.EarlyWakings;
import weft.checker.observe.Onlooker;
import weft.checker.observe.Sightings;
import weft.checker.observe.ValueWatch;
import weft.checker.observe.Warnings;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.syscall.FileCalls;
import weft.runtime.syscall.SignalCalls;

/**
 * Watches a plain run for what there is to warn of, and for why it deadlocks. Watching each
 * instruction is slow, so it stops doing so after a while.
 */
public final class RunWatch {
  private static final int INSTRUCTIONS_WATCHED = 20_000;

  /** Only one lost update is told, so after it little is left to see. */
  private static final int WATCHED_AFTER_LOSS = 2_000;

  private final Kernel kernel;
  private final Code code;
  private final Onlooker onlooker;
  private final int job;
  private final ValueWatch values;
  private final EarlyWakings wakings;
  private final Consumer<Event> closeWatch = this::watchClosely;
  private final Consumer<Event> endWatch = this::watchEnd;
  private int left = INSTRUCTIONS_WATCHED;

  /** Starts watching the program that is launched next on this kernel. */
  public RunWatch(Kernel kernel, Executable program) {
    this.kernel = kernel;
    code = new Code(program, kernel.systemCalls());
    onlooker = new Onlooker(kernel, code);
    values = new ValueWatch(kernel, code, onlooker.sightings().badValues(), INSTRUCTIONS_WATCHED);
    wakings = new EarlyWakings(kernel);
    job = kernel.processes().freeIndex() + 1;
    if (program.threads().size() > 1
        || code.mayMakeAddedCall()
        || code.makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN, ProcessCalls.FORK)) {
      kernel.events().listen(Level.INSTRUCTION, closeWatch);
    } else if (code.makes(FileCalls.OPEN)) {
      kernel.events().listen(Level.OUTPUT, endWatch);
    }
  }

  private void watchClosely(Event event) {
    if (event.thread().job() != job) {
      return;
    }
    onlooker.accept(event);
    wakings.hear(event);
    if (onlooker.firstLoss() != null) {
      left = Math.min(left, WATCHED_AFTER_LOSS);
    }
    if (event.detail() instanceof Detail.Executed && --left == 0) {
      kernel.events().stopListening(closeWatch);
      boolean hearsCalls = code.mayMakeAddedCall() || code.makes(SignalCalls.TIME_LIMIT);
      kernel.events().listen(hearsCalls ? Level.KERNEL : Level.OUTPUT, endWatch);
    }
  }

  private void watchEnd(Event event) {
    if (event.thread().job() == job && event.detail().level() == Level.OUTPUT) {
      onlooker.accept(event);
    } else if (event.thread().job() == job) {
      onlooker.wakeups().hear(event);
      wakings.hear(event);
    }
  }

  /** Stops watching. */
  public void close() {
    values.close();
    kernel.events().stopListening(closeWatch);
    kernel.events().stopListening(endWatch);
  }

  /** Returns the warnings about a run that is over. */
  public List<Warning> warnings(Job ended) {
    values.close();
    Sightings seen = onlooker.sightings();
    List<Warning> warnings = new ArrayList<>(Warnings.ofAnyExecution(code, seen));
    Warnings.cutOff(code, seen, false).ifPresent(warnings::add);
    warnings.addAll(wakings.warnings(ended));
    Onlooker.Loss loss = onlooker.firstLoss();
    if (loss != null) {
      warnings.add(new Warning(Warning.Kind.LOST_UPDATE, loss.describe() + ".", loss.storeLine()));
    }
    if (left > 0 && ended.status() == Job.Status.ENDED) {
      warnings.addAll(Warnings.neverTogether(code, seen, onlooker));
    }
    Standstill standstill = standstill(ended);
    if (ended.status().isStuck() && standstill.isIdle()) {
      warnings.add(
          new Warning(
              Warning.Kind.IDLE,
              standstill.idleSummary() + ".",
              standstill.servers().get(0).line()));
    }
    warnings.sort(Comparator.comparing(Warning::kind));
    return warnings;
  }

  /** Returns the causes of a deadlock that are known, each with what to try. */
  public List<String> deadlockAdvice(Job stuck) {
    Standstill standstill = standstill(stuck);
    return standstill.isIdle() ? List.of(standstill.idleAdvice()) : standstill.advice();
  }

  private Standstill standstill(Job stuck) {
    if (left <= 0) {
      onlooker.forgetSignals();
    }
    List<UserThread> blocked = stuck.threads();
    blocked.removeIf(UserThread::isDaemon);
    return new Standstill(stuck, blocked, onlooker, onlooker.sightings().dealings(), false);
  }
}

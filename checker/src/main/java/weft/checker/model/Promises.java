package weft.checker.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import weft.checker.Warning;
import weft.checker.inspect.AddedCode;
import weft.checker.inspect.Guard;
import weft.checker.inspect.SavedFields;
import weft.checker.inspect.Uses;
import weft.checker.model.Guesses.Guess;
import weft.cpu.chance.Choice;
import weft.cpu.isa.Registers;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.Kernel;
import weft.kernel.exe.SourceLine;
import weft.kernel.fault.Slip;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.state.PartKind;
import weft.kernel.state.Table;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.SystemCall;

/**
 * Watches one execution of an added system call, and holds it to what its declaration promises.
 *
 * <p>A broken promise that only cost a shortcut is a wrong guess: the search starts over without
 * trusting any added call, and a warning names the slip. One that no search can make up for ends
 * the check with a {@link Slip}.
 */
final class Promises extends Uses {
  private final Machinery machinery;
  private final Kernel kernel;
  private final Observer seen;
  private final SystemCall declared;
  private final AddedCode code;
  private final Call call;
  private final UserThread caller;
  private final SourceLine line;
  private final int[] registers;
  private final int pc;

  /** What the parts that the call uses held before it; of added objects, field by field too. */
  private final Map<Row, int[]> before = new LinkedHashMap<>();

  private final Map<Row, Map<String, String>> fieldsBefore = new LinkedHashMap<>();
  private final Map<UserThread, int[]> bystanders = new HashMap<>();

  Promises(Machinery machinery, Observer seen, SystemCall declared, AddedCode code, Call call) {
    super(call.kernel(), seen);
    this.machinery = machinery;
    this.kernel = call.kernel();
    this.seen = seen;
    this.declared = declared;
    this.code = code;
    this.call = call;
    caller = call.thread();
    line = caller.line();
    registers = caller.context().registers().clone();
    pc = caller.context().pc();
  }

  @Override
  protected void beforeFirstUse(Row row) {
    before.put(row, save(row));
    Object part = kernel.table(row.kind()).peek(row.index());
    if (part instanceof KernelObject object && AddedCode.isAdded(object.getClass())) {
      fieldsBefore.put(row, SavedFields.of(object));
    } else if (part instanceof UserThread other
        && !other.equals(caller)
        && other.waitingOn() == Table.NONE) {
      bystanders.put(other, other.context().registers().clone());
    }
  }

  private int[] save(Row row) {
    ArchiveWriter archive = new ArchiveWriter();
    kernel.table(row.kind()).transfer(row.index(), archive);
    return archive.toArray();
  }

  /** Carries out the call, and tests it. */
  void test() {
    int answers = seen.answers.size();
    int writes = seen.writes.size();
    machinery.chance.picked.clear();
    serve(Guard.ownHandler(declared), call);
    kernel.setFootprint(null);
    requireFairChance(seen.answers.size() - answers);
    requireBystandersUntouched();
    if (caller.state() != ThreadState.TERMINATED) {
      Optional<String> wrongRole = wrongRole(seen.writes.size() > writes);
      wrongRole.ifPresent(this::warnOfRole);
      testRetry(seen.writes.size() > writes);
      testResults();
      if (wrongRole.isPresent() && machinery.reductions.trustsAddedCalls()) {
        throw machinery.guesses.drop(Guess.ADDED_CALLS_ARE_AS_DECLARED);
      }
    }
    kernel.setFootprint(seen);
  }

  private void requireFairChance(int announced) {
    List<Choice> picked = machinery.chance.picked;
    if (picked.size() > announced
        || !picked.stream()
            .allMatch(choice -> choice == Choice.CHOOSE || choice == Choice.WAITER)) {
      throw new Slip(
          "The system call "
              + declared
              + " takes chance in a way that a check cannot try or a schedule repeat. Write kernel.pick(thread, Choice.CHOOSE, options).");
    }
  }

  private void requireBystandersUntouched() {
    bystanders.forEach(
        (thread, earlier) -> {
          if (!Arrays.equals(earlier, thread.context().registers())) {
            throw new Slip(
                "The system call "
                    + declared
                    + " sets the result or a register of a thread that is not blocked, and may be anywhere in its code. Give results only to the caller and to threads in a queue.");
          }
        });
  }

  private boolean waits() {
    return caller.waitingOn() != Table.NONE || caller.context().pc() != pc;
  }

  /** Returns what the call did that its role rules out. */
  private Optional<String> wrongRole(boolean stored) {
    Optional<Row> other =
        rows().stream()
            .filter(row -> !row.equals(new Row(PartKind.THREAD, caller.slot())))
            .min(Comparator.comparing(Row::kind));
    Optional<Row> changed =
        before.keySet().stream()
            .filter(row -> row.kind() != PartKind.THREAD || row.index() != caller.slot())
            .filter(row -> !Arrays.equals(before.get(row), save(row)))
            .min(Comparator.comparing(Row::kind));
    Optional<String> waiting = when(waits(), "makes its caller wait");
    Optional<String> objectless =
        when(
            !usedWholeTable() && rows().stream().noneMatch(row -> row.kind() == PartKind.OBJECT),
            "uses no kernel object");
    return switch (declared.role()) {
      case LOCAL ->
          waiting
              .or(() -> changed.map(row -> "changes " + describe(row)))
              .or(() -> when(usedWholeTable(), "looks through a table of the kernel"))
              .or(() -> other.map(row -> "looks at " + describe(row)));
      case MARKER, LOOKUP ->
          waiting
              .or(() -> changed.map(row -> "changes " + describe(row)))
              .or(() -> when(stored, "stores to the program's memory"));
      case RELEASE -> waiting.or(() -> objectless);
      case ACQUIRE -> objectless;
      case SHARED, GENERAL -> Optional.empty();
    };
  }

  private static Optional<String> when(boolean happened, String what) {
    return happened ? Optional.of(what) : Optional.empty();
  }

  private String describe(Row row) {
    return switch (row.kind()) {
      case OBJECT ->
          Optional.ofNullable(kernel.objects().peek(row.index()))
              .map(object -> "the " + object.type().noun())
              .orElse("a kernel object");
      case PROCESS -> "a process, which its other threads share";
      case THREAD -> "another thread";
    };
  }

  private void warnOfRole(String deed) {
    String promise =
        switch (declared.role()) {
          case LOCAL -> "it concerns no other thread";
          case MARKER -> "it only watches the program";
          case ACQUIRE -> "it takes or waits for an object";
          default -> "it gives an object back and never waits";
        };
    warn(
        Warning.Kind.WRONG_ROLE,
        "is declared Role."
            + declared.role()
            + ", which promises that "
            + promise
            + ", but it "
            + deed
            + ". Declare it Role.SHARED. This check did not rely on the role.");
  }

  private void testRetry(boolean stored) {
    if (!caller.isRetrying()) {
      return;
    }
    Optional<String> change = when(stored, "the program's memory");
    for (Map.Entry<Row, Map<String, String>> object : fieldsBefore.entrySet()) {
      KernelObject now = kernel.objects().peek(object.getKey().index());
      Map<String, String> fields = now == null ? Map.of() : SavedFields.of(now);
      change =
          change.or(
              () ->
                  fields.keySet().stream()
                      .filter(
                          name -> !Objects.equals(fields.get(name), object.getValue().get(name)))
                      .findFirst());
    }
    change
        .or(
            () ->
                when(
                    !Arrays.equals(registers, caller.context().registers()),
                    "its result, which overwrites its first argument,"))
        .ifPresent(
            what ->
                warn(
                    Warning.Kind.CHANGE_BEFORE_RETRY,
                    "changes "
                        + what
                        + " and then waits by blockAndRetry. A woken thread makes the whole call again, and so that change too. Change nothing until the call can succeed, or wait by block."));
  }

  private void testResults() {
    int[] after = caller.context().registers();
    int results = declared.results().size();
    for (int register = 0; register < Registers.COUNT; register++) {
      boolean isResult = register >= Registers.A0 && register < Registers.A0 + results;
      if (after[register] != registers[register] && !isResult) {
        warn(
            Warning.Kind.WRONG_RESULT,
            "changes the register "
                + Registers.NAMES.get(register)
                + ", which its signature \""
                + declared.signature()
                + "\" does not give as a result. Name each result after \" ->\"; they go in a0 and a1.");
      }
    }
    boolean maySetOtherwise =
        !code.isOrdinary()
            || code.mayUse("setResult")
            || code.mayUse("receive")
            || after[Registers.A0] != registers[Registers.A0];
    if (results > 0 && !call.hasReturned() && caller.context().pc() == pc && !maySetOtherwise) {
      warn(
          Warning.Kind.WRONG_RESULT,
          "can finish without setting its result, "
              + declared.results().get(0)
              + ". "
              + (waits()
                  ? "Whoever wakes the thread must call setResult on it."
                  : "Call call.returns on every path."));
    }
  }

  private void warn(Warning.Kind kind, String rest) {
    machinery.guesses.noteSlip(
        declared, new Warning(kind, "the system call " + declared + " " + rest, line));
  }
}

package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import weft.kernel.config.Settings;
import weft.kernel.exe.Image;
import weft.userland.asm.Assembler;
import weft.userland.c.CCompiler;
import weft.userland.source.Source;

/** Shorthand for the checker's tests. Every counterexample that passes through here is replayed. */
final class Checks {
  /** The end of a main that waits for all its {@link #threads}. */
  static final String JOIN = "for (int i = 0; i < N; i++) pthread_join(t[i], 0);";

  private Checks() {}

  /** Assembles a program; "; " separates lines too. */
  static Subject subject(String source, String settings) {
    Source file = Source.of("test.asm", source.replace("; ", "\n"));
    return Subject.of(Image.of(Assembler.assemble(file, Map.of()), Settings.of(settings)));
  }

  /** Compiles a C program that has POSIX's semantics. */
  static Subject posix(String program, String settings) {
    Source file = Source.of("test.c", "#include <pthread.h>\n" + program + "\n");
    return Subject.of(
        Image.of(CCompiler.compile(file, Map.of(), warning -> {}), Settings.of(settings)));
  }

  static Report checkC(String program) {
    return check(posix(program, ""), Request.EVERYTHING);
  }

  /** Returns a program with a thread for each body, and a main that goes on like this. */
  static String threads(String globals, String setUp, String ending, String... bodies) {
    StringBuilder program = new StringBuilder(globals).append('\n');
    StringBuilder starts = new StringBuilder();
    List<String> distinct = Arrays.stream(bodies).distinct().toList();
    for (String body : distinct) {
      program.append(
          "void *f%d(void *p) { int me = (int) p; %s return 0; }\n"
              .formatted(distinct.indexOf(body), body));
    }
    for (int index = 0; index < bodies.length; index++) {
      starts.append(
          "pthread_create(&t[%d], 0, f%d, (void *) %1$d); "
              .formatted(index, distinct.indexOf(bodies[index])));
    }
    return program
        + "enum { N = %d };\nint main() { pthread_t t[N]; %s %s\n%s }"
            .formatted(bodies.length, setUp, starts, ending);
  }

  /** Returns the flaws that fail the check, the worst first. */
  static List<Flaw> flaws(Report report) {
    return report.violations().stream()
        .filter(Finding::required)
        .map(finding -> finding.counterexample().orElseThrow().flaw())
        .toList();
  }

  static List<Warning.Kind> warnings(Report report) {
    return report.warnings().stream().map(Warning::kind).toList();
  }

  /** Returns the advice that comes with the worst counterexample. */
  static String advice(Report report) {
    return String.join(" ", report.firstCounterexample().orElseThrow().advice());
  }

  static Report check(String source, String settings) {
    return check(subject(source, settings), Request.EVERYTHING);
  }

  static Report check(Subject subject, Request request) {
    Report report = Checker.check(subject, request, Progress.SILENT);
    report
        .findings()
        .values()
        .forEach(
            finding ->
                finding.counterexample().ifPresent(found -> Replayed.confirm(subject, found)));
    report
        .warnings()
        .forEach(warning -> warning.story().ifPresent(found -> Replayed.confirm(subject, found)));
    return report;
  }

  /** Returns each outcome as its values joined by commas. */
  static List<String> outcomes(String source, String settings, String... variables) {
    Report report =
        check(subject(source, settings), Request.EVERYTHING.withOutcomes(List.of(variables)));
    assertThat(report.cut()).isEmpty();
    return report.outcomes().stream()
        .map(
            outcome ->
                numbers(outcome).stream().map(String::valueOf).collect(Collectors.joining(",")))
        .toList();
  }

  static List<Integer> numbers(Outcome outcome) {
    return outcome.values().stream()
        .flatMap(value -> value.numbers().stream())
        .map(Long::intValue)
        .toList();
  }
}

package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import weft.kernel.config.Settings;
import weft.kernel.exe.Image;
import weft.userland.asm.Assembler;
import weft.userland.source.Source;

/** Shorthand for the checker's tests. Every counterexample that passes through here is replayed. */
final class Checks {
  private Checks() {}

  /** Assembles a program; "; " separates lines too. */
  static Subject subject(String source, String settings) {
    Source file = Source.of("test.asm", source.replace("; ", "\n"));
    return Subject.of(Image.of(Assembler.assemble(file, Map.of()), Settings.of(settings)));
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

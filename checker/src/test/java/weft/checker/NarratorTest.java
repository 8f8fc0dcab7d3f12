package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.checker.explain.Explainer;
import weft.cpu.chance.Choice;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.exe.Mark;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;

/** The stories of executions that are given, and not searched for. */
class NarratorTest {
  private static final String FAIL = "sys fail, \"no\", 0, 0";
  private static final int STEPS_TO_FAIL = 4;

  /** Tells of a program whose one thread takes so many steps, and then fails. */
  private static Story story(Subject subject, int steps, Schedule.Answer... answers) {
    List<Move> moves = List.of(new Move(Move.Kind.STEP, 0, steps + STEPS_TO_FAIL));
    Schedule schedule = new Schedule(moves, List.of(answers), Schedule.NO_LOOP);
    return Explainer.explain(subject, Property.ASSERTIONS, schedule, List.of()).story();
  }

  @Test
  void whatChanceAnsweredIsTold() {
    Story story =
        story(
            Checks.subject("main: sys random; sys time; sys time; " + FAIL, ""),
            3,
            new Schedule.Answer(Choice.RANDOM, 57),
            new Schedule.Answer(Choice.CLOCK, 0),
            new Schedule.Answer(Choice.CLOCK, 2000));
    assertThat(story.lines())
        .map(line -> line.number() + " " + line.text())
        .containsExactly("1 rand() gives 57", "3 the clock shows 2000 ms", "7 ASSERTION FAILED");
  }

  @Test
  void ofARulesInstructionsOnlyTheMarkersAreTold() {
    String source = ".word x; .region r; main: ld r1, [x]; enter r; st [x], 1; " + FAIL;
    Executable plain = Checks.subject(source, "").image().executable();
    int rule = Mark.RULE.bit();
    Executable marked = withMarks(plain, new int[] {rule, rule, rule, rule, 0, 0, 0, 0, 0});
    assertThat(story(Subject.of(Image.of(marked, Settings.DEFAULTS)), 5).lines())
        .map(Story.Line::text)
        .containsExactly("enters r", "writes x = 1", "ASSERTION FAILED");
  }

  @Test
  void aLongStoryIsCutButItsOutlineKeepsBothEnds() {
    String source = ".word n; main: add r1, r1, 1; st [n], r1; blt r1, 9000, main; " + FAIL;
    Story story = story(Checks.subject(source, ""), 3 * 9000);
    assertThat(story.lines().size() + story.lines().stream().mapToInt(Story.Line::leftOut).sum())
        .isEqualTo(9001);
    assertThat(story.outline())
        .hasSizeLessThan(10)
        .map(part -> part instanceof Story.Line line ? line.text() : "...")
        .startsWith("writes n = 1", "...")
        .endsWith("...", "writes n = 9000", "ASSERTION FAILED");
  }

  private static Executable withMarks(Executable program, int[] marks) {
    DebugInfo debug = program.debug();
    return new Executable(
        program.name(),
        program.code(),
        program.constants(),
        program.data(),
        program.objects(),
        program.threads(),
        program.options(),
        program.privileged(),
        program.racesAreErrors(),
        new DebugInfo(
            debug.files(),
            debug.fileOf(),
            debug.lineOf(),
            debug.labels(),
            debug.variables(),
            debug.blocks(),
            debug.sizes(),
            debug.depthOf(),
            debug.locals(),
            marks));
  }
}

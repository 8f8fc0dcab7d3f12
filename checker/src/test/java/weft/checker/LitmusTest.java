package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The four classic tests of a memory model. Each thread stores what it read in a word of its own.
 */
class LitmusTest {
  private static final String WORDS = ".word x; .word y; .word a; .word b; .word c; .word d; ";

  private static final String STORE_BUFFERING =
      WORDS
          + ".thread one; .thread two; "
          + "one: st [x], 1; FENCE; ld r1, [y]; st [a], r1; exit; "
          + "two: st [y], 1; FENCE; ld r1, [x]; st [b], r1; exit";

  @Test
  void onlyStoreBuffersLetBothThreadsReadZero() {
    String unfenced = STORE_BUFFERING.replace("FENCE", "nop");
    assertThat(Checks.outcomes(unfenced, "memory tso", "a", "b"))
        .containsExactly("0,0", "0,1", "1,0", "1,1");
    assertThat(Checks.outcomes(unfenced, "memory sc", "a", "b"))
        .containsExactly("0,1", "1,0", "1,1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fence", "faa r2, [c], 1", "v s"})
  void aFenceAnAtomicOrASynchronizingCallDrainsTheBuffer(String fence) {
    String fenced = ".sem s = 0; " + STORE_BUFFERING.replace("FENCE", fence);
    assertThat(Checks.outcomes(fenced, "memory tso", "a", "b"))
        .containsExactly("0,1", "1,0", "1,1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"println r0", "yield", "want cs"})
  void printingYieldingAndMarkersDoNot(String noFence) {
    String unfenced = ".region cs; " + STORE_BUFFERING.replace("FENCE", noFence);
    assertThat(Checks.outcomes(unfenced, "memory tso", "a", "b")).contains("0,0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory sc", "memory tso"})
  void messagePassingNeverShowsTheFlagWithoutTheData(String model) {
    String program =
        WORDS
            + ".thread one; .thread two; one: st [x], 1; st [y], 1; exit; "
            + "two: ld r1, [y]; ld r2, [x]; st [a], r1; st [b], r2; exit";
    assertThat(Checks.outcomes(program, model, "a", "b")).containsExactly("0,0", "0,1", "1,1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory sc", "memory tso"})
  void loadsNeverSeeStoresThatComeAfterThem(String model) {
    String program =
        WORDS
            + ".thread one; .thread two; one: ld r1, [x]; st [y], 1; st [a], r1; exit; "
            + "two: ld r1, [y]; st [x], 1; st [b], r1; exit";
    assertThat(Checks.outcomes(program, model, "a", "b")).containsExactly("0,0", "0,1", "1,0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory sc", "memory tso"})
  void twoReadersNeverDisagreeOnTheOrderOfTwoWrites(String model) {
    String program =
        WORDS
            + ".thread wx; .thread wy; .thread rx; .thread ry; wx: st [x], 1; exit; wy: st [y], 1; exit; "
            + "rx: ld r1, [x]; ld r2, [y]; st [a], r1; st [b], r2; exit; "
            + "ry: ld r1, [y]; ld r2, [x]; st [c], r1; st [d], r2; exit";
    assertThat(Checks.outcomes(program, model, "a", "b", "c", "d"))
        .hasSize(15)
        .doesNotContain("1,0,1,0");
  }
}

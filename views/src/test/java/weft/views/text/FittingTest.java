package weft.views.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Paragraphs, commands and tables in the room that they are given. */
class FittingTest {
  private static String printed(int width, Consumer<Printer> printing) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Printer out = new Printer("out", bytes, false, () -> width);
    printing.accept(out);
    out.flush();
    return bytes.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aParagraphBreaksBetweenWordsAndHangs() {
    assertThat(
            printed(20, out -> out.paragraph(2, Style.BAD, "each thread waits for the next one")))
        .isEqualTo("  each thread waits\n    for the next one\n");
    assertThat(printed(20, out -> out.paragraph("生产者消费者生产者消费者\n  it waits for ever and ever")))
        .isEqualTo("生产者消费者生产者消\n  费者\n  it waits for ever\n    and ever\n");
  }

  @Test
  void aParagraphGoesOnAfterItsLabel() {
    assertThat(printed(20, out -> out.print(Style.BAD, "deadlock").paragraph(": nobody can move")))
        .isEqualTo("deadlock: nobody can\n  move\n");
  }

  @Test
  void aCommandBreaksOnlyWhereItStillPastes() {
    String command = "check rw.c --shared '/is reading/' --at-most 3";
    assertThat(printed(30, out -> out.command(2, "weft " + command)))
        .isEqualToNormalizingNewlines(
            "  weft check rw.c --shared \\\n    '/is reading/' --at-most 3\n");
    assertThat(printed(30, out -> out.command(2, command))).isEqualTo("  " + command + "\n");
  }

  @Test
  void aTableWrapsItsWidestColumnAndThenStacks() {
    Grid grid = new Grid("name", "what").row("barber", "the sleeping barber, with one customer");
    assertThat(printed(34, grid::print))
        .isEqualTo("name    what\nbarber  the sleeping barber, with\n        one customer\n");
    assertThat(printed(28, grid::print))
        .isEqualTo("name: barber\n  what: the sleeping barber,\n  with one customer\n");
  }

  @Test
  void aCommandInATableIsNotWrappedAsText() {
    Grid grid = new Grid().command("run it again:", "weft run barber --replay failure.schedule");
    assertThat(printed(60, grid::print)).hasLineCount(1);
    assertThat(printed(50, grid::print))
        .isEqualTo("run it again:\n  weft run barber --replay failure.schedule\n");
  }

  @Test
  void anyTextFitsAndLosesNothing() {
    Random random = new Random(1);
    String[] pieces = {" ", " ", "  ", "a", "word", "生产者", "😀", "e\u0301", "x".repeat(30)};
    for (int round = 0; round < 500; round++) {
      StringBuilder built = new StringBuilder();
      random.ints(random.nextInt(30), 0, pieces.length).forEach(at -> built.append(pieces[at]));
      String text = built.toString();
      int width = 20 + random.nextInt(60);
      String paragraph = printed(width, out -> out.paragraph(4, Style.PLAIN, text));
      String table = printed(width, new Grid("a", "b", "c").indent(2).row(text, 1, text)::print);
      assertThat((paragraph + table).lines()).allMatch(line -> Text.width(line) <= width);
      assertThat(paragraph).isEqualToIgnoringWhitespace(text);
    }
  }
}

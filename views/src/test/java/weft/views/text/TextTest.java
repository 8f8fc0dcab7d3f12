package weft.views.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void columnsLineUpWithChineseInThem() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Printer out = new Printer("out", bytes, false, () -> Printer.UNLIMITED);
    new Grid("name", "n").alignRight(1).row("生产者", 5).row("a\nb", 100).print(out);
    out.flush();
    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .isEqualTo("name      n\n生产者    5\na\\nb    100\n");
  }

  @Test
  void clippingCountsColumns() {
    assertThat(Text.clip("生产者消费者", 8)).isEqualTo("生产...");
    assertThat(Text.clip("生产者", 6)).isEqualTo("生产者");
    assertThat(Text.clip("abc", 1)).isEqualTo(".");
  }

  @Test
  void onlyTabsAndLineEndsSteerTheTerminal() {
    assertThat(Text.safe("a\tb\r\n\rc\007\u202e")).isEqualTo("a\tb\r\n\\u000dc\\u0007\\u202e");
  }

  @Test
  void numbersHaveCommas() {
    assertThat(Stream.of(0L, 999L, -999L, 1000L, -1234567L).map(Text::number))
        .containsExactly("0", "999", "-999", "1,000", "-1,234,567");
  }

  @Test
  void aCharacterMayBeSplitBetweenWrites() {
    Utf8Stream stream = new Utf8Stream();
    StringBuilder text = new StringBuilder();
    for (byte next : "中😀a".getBytes(StandardCharsets.UTF_8)) {
      text.append(stream.decode(new byte[] {next}));
    }
    text.append(stream.decode(new byte[] {(byte) 0xFF, (byte) 0xE4})).append(stream.finish());
    assertThat(text).hasToString("中😀a\uFFFD\uFFFD");
  }
}

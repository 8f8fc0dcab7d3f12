package weft.userland.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, é中😀",
    "UTF-8, true, é中",
    "UTF-16LE, true, é中",
    "UTF-16BE, true, é中",
    "UTF-16LE, false, é中",
    "UTF-16BE, false, plain",
    "UTF-32LE, true, 中",
    "UTF-32BE, true, 中",
    "GBK, false, 中",
    "GBK, false, 生产者",
    "GBK, false, 生产者把产品放入缓冲区，消费者从缓冲区中取出产品。",
    "windows-1252, false, café",
    "windows-1252, false, Zähler für Leser",
    "windows-1252, false, “a”–b",
    "windows-1252, false, sincronização é útil",
    "windows-1252, false, a\u00a0\u00a0b"
  })
  void textReadsTheSameHoweverItWasSaved(String charset, boolean marked, String words) {
    String text = "main:\n\tprint \"" + words + "\"\n\n\texit";
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String saved = (marked ? "\ufeff" : "") + text.replace("\n", ending);
      assertThat(TextFiles.decode(saved.getBytes(Charset.forName(charset)))).isEqualTo(text);
    }
  }
}

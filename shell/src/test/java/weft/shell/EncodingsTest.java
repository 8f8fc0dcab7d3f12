package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** Sources that an older editor has saved in its country's code page. */
class EncodingsTest {
  @TempDir private Path folder;

  private Weft saved(String words, String charset) throws IOException {
    String text =
        "int n; // "
            + words
            + "\nvoid f() { n++; }\nvoid main() { cobegin { f(); f(); }\n printf(\""
            + words
            + "\"); assert(n == 2); }";
    Files.write(folder.resolve("a.c"), text.getBytes(Charset.forName(charset)));
    return new Weft(folder).columns(400);
  }

  @ParameterizedTest
  @CsvSource({
    "Big5, 生產者把產品放入緩衝區，成功",
    "Big5, 哲學家正在吃飯",
    "GBK, 哲学家正在吃饭",
    "Shift_JIS, 哲学者は食事をしています。表",
    "EUC-JP, 哲学者は食事をしています",
    "EUC-KR, 철학자가 식사를 합니다",
    "windows-1251, Философ начал есть",
    "KOI8-R, Философ начал есть",
    "IBM866, Философ начал есть",
    "windows-1253, Ο φιλόσοφος τρώει τώρα",
    "windows-1250, Filozof zaczął jeść",
    "windows-1254, Filozof düşünüyor ve yemeğe başladı",
    "windows-1252, El filósofo está comiendo mañana"
  })
  void aSentenceIsRecognized(String charset, String words) throws IOException {
    Result result = saved(words, charset).run("run a.c --seed 1");
    assertThat(result.out()).isEqualTo(words);
    assertThat(result.err()).doesNotContain("--encoding");
  }

  @ParameterizedTest
  @CsvSource({"Big5, 吃", "Shift_JIS, 表", "EUC-KR, 밥", "windows-1251, да", "GBK, 饭"})
  void aSingleWordIsRightOrDoubtedAndTheFlagSettlesIt(String charset, String word)
      throws IOException {
    Weft weft = saved(word, charset);
    Result guessed = weft.run("run a.c --seed 1");
    assertThat(guessed.out().equals(word) || guessed.all().contains("--encoding")).isTrue();
    Result told = weft.run("run a.c --seed 1 --encoding " + charset);
    assertThat(told.out()).isEqualTo(word);
    assertThat(told.err()).doesNotContain("--encoding");
    assertThat(weft.run("cat a.c --encoding " + charset).out()).contains(word);
    assertThat(weft.run("cc -S a.c --encoding " + charset).out()).contains(word);
  }

  @Test
  void aScheduleRemembersTheFlag() throws IOException {
    Weft weft = saved("да", "KOI8-R");
    assertThat(weft.run("check a.c --encoding koi8-r").out()).contains("--encoding koi8-r --save");
    weft.run("check a.c --encoding koi8-r --save-schedule s");
    assertThat(weft.run("run a.c --replay s").all()).contains("да").doesNotContain("note:");
    assertThat(weft.run("run a.c --replay s --encoding big5").err()).contains("was not saved with");
  }

  @Test
  void aWrongFlagIsRefused() throws IOException {
    Weft weft = saved("Философ", "windows-1251");
    assertThat(weft.run("run a.c --encoding utf-8").err())
        .contains("a.c:1: error", "--encoding windows-1251");
    assertThat(weft.run("run a.c --encoding bigg5").err()).contains("did you mean 'BIG5'");
  }

  @Test
  void oneStrayByteDoesNotGarbleTheRest() throws IOException {
    Weft weft = saved("Zähler für Käufer", "UTF-8");
    Files.write(
        folder.resolve("a.c"), new byte[] {'/', '/', (byte) 0xE9}, StandardOpenOption.APPEND);
    assertThat(weft.run("run a.c --seed 1").all())
        .contains("a.c:4: warning", "\nZähler für Käufer");
  }
}

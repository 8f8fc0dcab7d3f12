package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Weft;

/** A student gets weft.h with {@code weft cat weft.h > weft.h}. */
class HeaderTest {
  @Test
  void catGivesTheHeaderUnlessAFileOfThatNameHasSomethingInIt(@TempDir Path folder) {
    Weft weft = new Weft(folder);
    String header = weft.run("cat weft.h").out();
    assertThat(header).contains("#define enter(");
    assertThat(weft.file("weft.h", "").run("cat weft.h").out()).isEqualTo(header);
    assertThat(weft.file("weft.h", "// mine\n").run("cat weft.h").out()).isEqualTo("// mine\n");
  }
}

package weft.shell.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.shell.testing.Weft;

/** Each package is released as a whole, or says that it is internal and which types are not. */
class PackagesTest {
  private static final String INTERNAL = "This package is internal";
  private static final Pattern LINK = Pattern.compile("\\{@link ([\\w.]+)}");

  /** Returns the folder of each package of each module. */
  static List<Path> packages() throws IOException {
    List<Path> folders = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Weft.CHECKOUT)) {
      for (Path root :
          modules.map(each -> each.resolve("src/main/java")).filter(Files::exists).toList()) {
        try (Stream<Path> files = Files.walk(root)) {
          folders.addAll(
              files.filter(Files::isRegularFile).map(Path::getParent).distinct().toList());
        }
      }
    }
    return folders;
  }

  @ParameterizedTest
  @MethodSource("packages")
  void isReleasedOrSaysThatItIsInternal(Path folder) throws IOException {
    String name =
        folder.toString().replaceAll("[/\\\\]", ".").replaceAll(".*\\.main\\.java\\.", "");
    String text = Files.readString(folder.resolve("package-info.java")).replaceAll("\\s+\\* ", " ");
    if (Release.isReleased(name)) {
      assertThat(text).doesNotContain(INTERNAL);
      return;
    }
    assertThat(text).as("the package-info.java of " + name).contains(INTERNAL);
    List<String> released =
        ReleasedApiIT.released().contracts().keySet().stream()
            .filter(type -> type.matches(Pattern.quote(name) + "\\.\\w+"))
            .toList();
    assertThat(LINK.matcher(text.substring(text.indexOf(INTERNAL))).results())
        .as("the released types that " + name + " names as exceptions")
        .map(link -> link.group(1))
        .containsExactlyInAnyOrderElementsOf(released);
  }
}

package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import weft.shell.testing.Processes;
import weft.shell.testing.Weft;

/** The jar and the archive carry the licence of Weft, and of each library whose code they hold. */
class LicencesIT {
  private static final Pattern LIBRARY =
      Pattern.compile("artifacts: +(.+)\\n +licence: +.+\\n +text: +(.+)\\n +source: +https://.+");

  /** In a Maven repository, a jar lies in ARTIFACT/VERSION. */
  private static final Pattern ARTIFACT = Pattern.compile(".*/([^/]+)/[^/]+/[^/]+\\.jar!/.*");

  @Test
  void theJarCarriesThem() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Processes.JAR)) {
      assertCarried(jar.getPath("META-INF"));
      assertThat(Files.exists(jar.getPath("META-INF/LICENSE.txt"))).isFalse();
    }
  }

  @Test
  void theArchiveCarriesThem() throws IOException {
    String name = "weft-" + System.getProperty("weft.version");
    try (FileSystem zip = FileSystems.newFileSystem(Processes.JAR.resolveSibling(name + ".zip"))) {
      assertCarried(zip.getPath(name));
    }
  }

  private static void assertCarried(Path home) throws IOException {
    assertThat(Files.readString(home.resolve("LICENSE")))
        .isEqualTo(Files.readString(Weft.CHECKOUT.resolve("LICENSE")));
    Path licences = home.resolve("licenses");
    Set<String> listed = new TreeSet<>();
    Matcher library = LIBRARY.matcher(Files.readString(licences.resolve("README.txt")));
    while (library.find()) {
      listed.addAll(List.of(library.group(1).split(" ", -1)));
      StringBuilder texts = new StringBuilder();
      for (String file : library.group(2).split(" ", -1)) {
        texts.append(Files.readString(licences.resolve(file)));
      }
      assertThat(texts).as("the terms of " + library.group(1)).containsIgnoringCase("warrant");
    }
    assertThat(listed)
        .as("the artifacts in shell/src/main/licenses/README.txt")
        .containsExactlyInAnyOrderElementsOf(bundledArtifacts());
  }

  /** Finds out where each class in the jar came from, by looking for it on this test's path. */
  private static Set<String> bundledArtifacts() throws IOException {
    Set<String> artifacts = new TreeSet<>();
    try (JarFile jar = new JarFile(Processes.JAR.toFile())) {
      for (String entry : jar.stream().map(ZipEntry::getName).toList()) {
        if (entry.endsWith(".class") && !entry.startsWith("weft/")) {
          Matcher origin = ARTIFACT.matcher("" + LicencesIT.class.getResource("/" + entry));
          artifacts.add(origin.matches() ? origin.group(1) : entry);
        }
      }
    }
    return artifacts;
  }
}

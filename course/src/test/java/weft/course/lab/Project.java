package weft.course.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.engine.JupiterTestEngine;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** A lab's project on disk, which is compiled and tested as {@code mvn test} would, but in here. */
final class Project {
  /** What {@link #mark} gives for a test that passed. */
  static final String PASSED = "passed";

  private static final String MAIN = "src/main/java/lab/";
  private static final String SOLUTION = "solution/";

  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();

  /** It keeps the class path open from one answer to the next. */
  private static final StandardJavaFileManager JARS =
      COMPILER.getStandardFileManager(null, null, StandardCharsets.UTF_8);

  private static final Launcher LAUNCHER =
      LauncherFactory.create(
          LauncherConfig.builder()
              .enableTestEngineAutoRegistration(false)
              .addTestEngines(new JupiterTestEngine())
              .build());

  private final Path folder;
  private final Map<String, String> files;

  /** The one file that a student changes, such as Clock.java. */
  final String ownFile;

  Project(String lab, Path folder) throws IOException {
    this.folder = folder;
    files = Labs.files(lab, true);
    ownFile = sources(SOLUTION).get(0).getFileName().toString();
    for (Map.Entry<String, String> file : files.entrySet()) {
      write(folder.resolve(file.getKey()), file.getValue());
    }
    compile(sources("src/"), folder.resolve("tests"));
  }

  String skeleton() {
    return files.get(MAIN + ownFile);
  }

  String solution() {
    return files.get(SOLUTION + ownFile);
  }

  /**
   * Runs some of the lab's tests on an answer, or with none named all. Returns each one's message,
   * by its name.
   */
  Map<String, String> mark(String answer, String... tests) throws Exception {
    Path classes = Files.createTempDirectory(folder, "answer");
    write(classes.resolve(ownFile), answer);
    compile(List.of(classes.resolve(ownFile), folder.resolve(MAIN + "Lab.java")), classes);
    URL[] path = {url(classes), url(folder.resolve("tests")), url(folder.resolve("programs"))};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      Class<?> suite = loader.loadClass("lab." + ownFile.replace(".java", "Test"));
      List<DiscoverySelector> chosen = new ArrayList<>();
      for (String test : tests) {
        chosen.add(DiscoverySelectors.selectMethod(suite, test));
      }
      return run(tests.length == 0 ? List.of(DiscoverySelectors.selectClass(suite)) : chosen);
    }
  }

  private static Map<String, String> run(List<DiscoverySelector> tests) {
    Map<String, String> marks = new TreeMap<>();
    LAUNCHER.execute(
        LauncherDiscoveryRequestBuilder.request().selectors(tests).build(),
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (test.isTest()) {
              marks.put(
                  test.getDisplayName().replace("()", ""),
                  result.getThrowable().map(Throwable::toString).orElse(PASSED));
            }
          }
        });
    return marks;
  }

  private List<Path> sources(String under) {
    return files.keySet().stream()
        .filter(path -> path.startsWith(under) && path.endsWith(".java"))
        .map(folder::resolve)
        .toList();
  }

  private static void compile(List<Path> sources, Path classes) {
    List<String> options = List.of("-proc:none", "-d", classes.toString());
    StringWriter errors = new StringWriter();
    boolean compiled =
        COMPILER
            .getTask(errors, JARS, null, options, null, JARS.getJavaFileObjectsFromPaths(sources))
            .call();
    assertThat(compiled).as(errors.toString()).isTrue();
  }

  private static URL url(Path folder) throws IOException {
    return folder.toUri().toURL();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}

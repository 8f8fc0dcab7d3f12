package weft.shell.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.shell.testing.Weft;

/** Compiles a type as it was and as it is, for each kind of change, and asks what broke. */
class ReleaseTest {
  /** Each row: the type before, the type after, and what is said; nothing if it is compatible. */
  private static final String CHANGES =
      """
      public class A {} | class A {} | gone
      public class A {} | public class B {} | gone
      public class A {} | protected class A {} | use as inner class
      public class A {} | public final class A {} | no longer extend
      public interface A {} | public sealed interface A {} record B() implements A {} | no longer extend
      public static class A {} | public abstract static class A {} | new()
      public static class A {} | public static class A { public A(int n) {} } | new()
      public static class A {} | public static class A { protected A() {} } | new()
      public static class A {} | public class A {} | use as class
      public abstract static class A {} | public interface A {} | use as class
      public class A<T> {} | public class A<T extends Number> {} | use as
      public class A implements Cloneable {} | public class A {} | pass as Cloneable
      public class A extends Error {} | public class A extends Exception {} | pass as Error
      public class A { public void f() {} } | public class A {} | call void f()
      public class A { public void f() {} } | public class A { protected void f() {} } | call void f()
      public class A { protected void f() {} } | public class A { void f() {} } | call protected void f()
      public class A { protected void f() {} } | public class A { public void f() {} } | override protected
      public class A { public void f() {} } | public class A { public final void f() {} } | override void f()
      public class A { public void f() {} } | public class A { public static void f() {} } | call void f()
      public class A { public static void f() {} } | public class A { public void f() {} } | call static
      public class A { public void f(int n) {} } | public class A { public void f(long n) {} } | f(int)
      public class A { public void f(int... n) {} } | public class A { public void f(int[] n) {} } | f(int...)
      public interface A { int f(); } | public interface A { long f(); } | call int f()
      public interface A { List<Long> f(); } | public interface A { List<Byte> f(); } | List<Long> f()
      public interface A { void f(); } | public interface A { void f() throws Exception; } | call void f()
      public interface A { void f() throws Exception; } | public interface A { void f(); } | throws Exception
      public interface A {} | public interface A { void f(); } | must implement f()
      public interface A {} | public interface A extends Runnable {} | must implement run()
      public interface A { default void f() {} } | public interface A { void f(); } | must implement f()
      public abstract class A {} | public abstract class A { abstract void f(); } | must implement f()
      public @interface A {} | public @interface A { int n(); } | must implement n()
      public class A { public int n; } | public class A { int n; } | read int n
      public class A { public int n; } | public class A { public long n; } | read int n
      public class A { public int n; } | public class A { public final int n = 0; } | write int n
      public enum A { X, Y } | public enum A { X } | $A Y
      public record A(int x) {} | public record A(int x, int y) {} | new(int)
      public record A(int x) {} | public record A(int y) {} | call int x()
      class B { public void f() {} } public class A extends B {} | class B {} public class A extends B {} | call void f()
      public class A {} | public class A { public int n; public void f() {} } |
      public final class A {} | public class A {} |
      public enum A { X } | public enum A { X, Y } |
      public interface A {} | public interface A { default void f() {} String toString(); } |
      public interface A { void f(); } | public interface A { default void f() {} } |
      public interface A { void f(); } | public interface B { void f(); } public interface A extends B {} |
      public class A { public void f() {} } | class B { public void f() {} } public class A extends B {} |
      public class A { public String toString() { return ""; } } | public class A {} |
      public class A { void f() {} private int n; } | public class A {} |
      public class A { protected int n; } | public class A { public int n; } |
      public class A { public void f(int[] n) {} } | public class A { public void f(int... n) {} } |
      public interface A { void f(); } | public interface A { void f() throws Error; } |
      public abstract class A { A() {} } | public abstract class A { A() {} public abstract void f(); } |
      public record A(int x) {} | public record A(int x, int y) { public A(int x) { this(x, 0); } } |
      """;

  @TempDir static Path folder;
  private static List<String> breaks = List.of();

  record Change(String name, String before, String after, String said) {}

  static List<Change> changes() {
    List<Change> changes = new ArrayList<>();
    for (String row : CHANGES.lines().toList()) {
      String[] cells = row.split("\\|", -1);
      changes.add(new Change("Case" + changes.size(), cells[0], cells[1], cells[2].strip()));
    }
    return changes;
  }

  @BeforeAll
  static void compareAll() throws IOException {
    Weft files = new Weft(folder);
    for (Change change : changes()) {
      String head = "package weft.kernel; import java.util.*; public class " + change.name() + "{";
      files.file("before/" + change.name() + ".java", head + change.before() + "}");
      files.file("after/" + change.name() + ".java", head + change.after() + "}");
    }
    try (Build before = compile("before");
        Build after = compile("after")) {
      breaks = Release.parse(Release.of(before).text()).breaksIn(after);
    }
  }

  private static Build compile(String name) throws IOException {
    Path sources = folder.resolve(name);
    List<String> words = new ArrayList<>(List.of("-proc:none", "-d", sources.toString()));
    try (Stream<Path> files = Files.list(sources)) {
      files.forEach(file -> words.add(file.toString()));
    }
    String[] arguments = words.toArray(new String[0]);
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return new Build(sources);
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aBreakIsNamedAndNothingElseIs(Change change) {
    Stream<String> said =
        breaks.stream().filter(line -> line.startsWith("weft.kernel." + change.name() + "$"));
    if (change.said().isEmpty()) {
      assertThat(said).isEmpty();
    } else {
      assertThat(said).anyMatch(line -> line.contains(change.said()));
    }
  }

  @Test
  void anInternalTypeIsReleasedOnlyIfASignatureLeadsToIt() throws IOException {
    String inner = "package weft.checker.inner; public interface ";
    new Weft(folder)
        .file(
            "reach/Front.java",
            "package weft.checker; public interface Front {"
                + " java.util.List<weft.checker.inner.Named> f(); }")
        .file("reach/Named.java", inner + "Named { void f(Further... all); }")
        .file("reach/Further.java", inner + "Further {}")
        .file("reach/Apart.java", inner + "Apart {}");
    try (Build build = compile("reach")) {
      assertThat(Release.of(build).contracts())
          .containsOnlyKeys(
              "weft.checker.Front", "weft.checker.inner.Named", "weft.checker.inner.Further");
    }
  }
}

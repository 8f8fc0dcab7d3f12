package weft.shell.api;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The types that one build of Weft lets other code name. They are loaded, but none is run. */
final class Build implements AutoCloseable {
  private final URLClassLoader loader;
  private final Map<String, Class<?>> types = new TreeMap<>();

  /** Opens a jar, or a folder of classes. */
  Build(Path classes) throws IOException {
    URL[] path = {classes.toUri().toURL()};
    loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader());
    if (Files.isDirectory(classes)) {
      load(classes);
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(classes)) {
        load(jar.getPath("/"));
      }
    }
  }

  private void load(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve("weft"))) {
      for (Path file : files.filter(file -> file.toString().endsWith(".class")).toList()) {
        String name =
            root.relativize(file).toString().replaceAll("[/\\\\]", ".").replaceAll("\\.class$", "");
        Class<?> type = loader.loadClass(name);
        if (isVisible(type)) {
          types.put(name, type);
        }
      }
    } catch (ClassNotFoundException damaged) {
      throw new IOException(damaged);
    }
  }

  static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  /** Returns the types by their binary names, in order. */
  Map<String, Class<?>> types() {
    return types;
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}

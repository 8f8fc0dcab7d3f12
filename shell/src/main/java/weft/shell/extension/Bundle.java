package weft.shell.extension;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import weft.kernel.Extension;

/**
 * The classes of one jar or folder. All are read at once, so that compiling them again cannot
 * change an extension under a machine that is running it.
 */
final class Bundle extends URLClassLoader {
  /** The name that a stack trace gives for the loader of an extension's classes. */
  static final String NAME = "extension";

  static final String SERVICES = "META-INF/services/" + Extension.class.getName();

  private static final String SUFFIX = ".class";
  private static final int MOST_FILES = 50_000;
  private static final long MOST_BYTES = 64 << 20;
  private static final int DIGEST_BYTES = 8;

  /** Java 1.1 wrote class files of version 45, and each Java since has added one. */
  private static final int VERSION_OF_JAVA_0 = 44;

  private final Map<String, byte[]> classes = new TreeMap<>();

  /**
   * Reads a jar or a folder.
   *
   * @throws Refusal if it is neither, or names no extension
   */
  Bundle(Path path) throws IOException {
    super(NAME, new URL[] {path.toUri().toURL()}, Extension.class.getClassLoader());
    if (Files.isDirectory(path)) {
      read(path);
      return;
    }
    if (!Files.isRegularFile(path)) {
      throw new Refusal("there is no such jar or folder");
    }
    try (FileSystem jar = FileSystems.newFileSystem(path)) {
      read(jar.getPath("/"));
    } catch (ZipException | ProviderNotFoundException notAJar) {
      String name = String.valueOf(path.getFileName());
      throw new Refusal(
          name.endsWith(".java")
              ? "this is source; compile it, as in 'javac -cp weft.jar -d classes "
                  + name
                  + "', and name the folder of classes"
              : name.endsWith(SUFFIX)
                  ? "this is one class; name the whole folder of classes, which javac's -d gave"
                  : "this is neither a jar nor a folder of classes");
    }
  }

  private void read(Path root) throws IOException {
    if (!Files.isRegularFile(root.resolve(SERVICES))) {
      throw new Refusal(noServices(root));
    }
    long left = MOST_BYTES;
    try (Stream<Path> walk = Files.walk(root)) {
      List<Path> files = walk.limit(MOST_FILES + 1).toList();
      for (Path file : files) {
        String name =
            root.relativize(file).toString().replace(root.getFileSystem().getSeparator(), ".");
        if (name.endsWith(SUFFIX) && Files.isRegularFile(file) && left >= 0) {
          try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) left + 1);
            left -= bytes.length;
            classes.put(name.substring(0, name.length() - SUFFIX.length()), bytes);
          }
        }
      }
      if (files.size() > MOST_FILES || left < 0) {
        throw new Refusal(
            "it is past the limit of 50,000 files or 64 MB of classes; put the extension's classes in a folder of their own");
      }
    }
  }

  private static String noServices(Path root) throws IOException {
    for (String inner : List.of("classes", "target/classes", "out")) {
      if (Files.isRegularFile(root.resolve(inner).resolve(SERVICES))) {
        return "the extension is further in, in "
            + inner
            + "; name that folder, or make the jar from inside it";
      }
    }
    String others = "";
    Path folder = root.resolve(SERVICES).getParent();
    if (folder != null && Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        others =
            files
                .sorted()
                .findFirst()
                .map(file -> " (it has " + file.getFileName() + " there)")
                .orElse("");
      }
    }
    return "it has no file "
        + SERVICES
        + others
        + "; make one, with the full name of your class that implements Extension as its one line";
  }

  /**
   * Returns a digest of the classes, which is the same for a folder and a jar that is made of it.
   */
  String digest() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      classes.forEach(
          (name, bytes) -> {
            digest.update(name.getBytes(StandardCharsets.UTF_8));
            digest.update(bytes);
          });
      return HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java has SHA-256", impossible);
    }
  }

  /** Returns the names of the classes. */
  List<String> names() {
    return new ArrayList<>(classes.keySet());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = classes.get(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    try {
      return defineClass(name, bytes, 0, bytes.length);
    } catch (UnsupportedClassVersionError newer) {
      int present = Runtime.version().feature();
      int wanted = ByteBuffer.wrap(bytes).getChar(Integer.BYTES + Short.BYTES) - VERSION_OF_JAVA_0;
      throw new Refusal(
          name
              + " was compiled for Java "
              + wanted
              + (wanted > present ? "" : " with preview features")
              + ", and Weft is running on Java "
              + present
              + "; compile it with 'javac --release "
              + present
              + "'");
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String file) {
    byte[] bytes =
        file.endsWith(SUFFIX)
            ? classes.get(file.substring(0, file.length() - SUFFIX.length()).replace('/', '.'))
            : null;
    return bytes == null ? super.getResourceAsStream(file) : new ByteArrayInputStream(bytes);
  }

  /** Only this bundle's own list of services counts, whatever else is on the class path. */
  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return findResources(name);
  }
}

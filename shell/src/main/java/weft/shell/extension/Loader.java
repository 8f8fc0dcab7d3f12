package weft.shell.extension;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import weft.checker.Slips;
import weft.checker.inspect.Guard;
import weft.kernel.Blueprint;
import weft.kernel.Extension;
import weft.kernel.sched.Schedulers;
import weft.kernel.syscall.SystemCall;
import weft.shell.host.UserError;
import weft.views.run.Extensions;
import weft.views.text.Text;

/** Adds what a jar or folder holds to a kernel. Whatever is wrong with it becomes one message. */
final class Loader {
  private static final int LONGEST_LIST = 1 << 16;

  private Loader() {}

  /**
   * Returns these extensions and one more.
   *
   * @param typed the path as messages and advice should give it
   */
  static Extensions add(Extensions earlier, Path path, String typed) {
    String reason;
    try (Bundle bundle = new Bundle(path)) {
      return earlier.has(bundle.digest()) ? earlier : add(earlier, bundle, typed);
    } catch (Refusal refusal) {
      reason = refusal.getMessage();
    } catch (IOException | UncheckedIOException unreadable) {
      reason = "it cannot be read: " + unreadable.getMessage();
    } catch (RuntimeException | Error thrown) {
      reason = Blame.onExtension(thrown).orElseGet(() -> Blame.describe(thrown));
    }
    throw new UserError(Extensions.FLAG + " " + typed + ": " + reason);
  }

  private static Extensions add(Extensions earlier, Bundle bundle, String typed)
      throws IOException {
    for (String name : listed(bundle)) {
      Slips.useOfHost(usable(name, bundle))
          .ifPresent(
              slip -> {
                throw new Refusal(slip);
              });
    }
    Blueprint blueprint = earlier.blueprint();
    List<Integer> numbers = new ArrayList<>();
    for (Extension extension : ServiceLoader.load(Extension.class, bundle)) {
      Contents contents =
          new Contents(
              given(extension.calls(), extension, "calls"),
              given(extension.schedulers(), extension, "schedulers"));
      if (contents.calls().isEmpty() && contents.schedulers().isEmpty()) {
        throw new Refusal(
            extension.getClass().getName() + " adds nothing; override calls() or schedulers()");
      }
      try {
        blueprint = blueprint.with(contents);
      } catch (IllegalArgumentException clash) {
        throw new Refusal(String.valueOf(clash.getMessage()));
      }
      contents.calls().forEach(call -> numbers.add(call.number()));
    }
    List<Extensions.Loaded> loaded = new ArrayList<>(earlier.loaded());
    loaded.add(new Extensions.Loaded(typed, bundle.digest(), List.copyOf(numbers)));
    return new Extensions(Guard.around(blueprint), List.copyOf(loaded));
  }

  /** What an extension gave when it was asked. */
  private record Contents(List<SystemCall> calls, List<Schedulers.Entry> schedulers)
      implements Extension {}

  private static <T> List<T> given(List<T> list, Extension extension, String method) {
    if (list == null || list.stream().anyMatch(Objects::isNull)) {
      throw new Refusal(
          extension.getClass().getName()
              + "."
              + method
              + " gives null; return a list of them, as List.of(...) makes");
    }
    return list;
  }

  /**
   * Returns the names in the list of services, to test them: ServiceLoader's own errors are terse.
   */
  private static List<String> listed(Bundle bundle) throws IOException {
    URLConnection list =
        Objects.requireNonNull(bundle.findResource(Bundle.SERVICES)).openConnection();
    list.setUseCaches(false);
    try (InputStream in = list.getInputStream()) {
      String text = new String(in.readNBytes(LONGEST_LIST), StandardCharsets.UTF_8);
      if (text.startsWith("\uFEFF") || text.contains("\0")) {
        throw new Refusal(
            Bundle.SERVICES + " must be saved as plain UTF-8, with no byte-order mark");
      }
      List<String> names =
          text.lines()
              .map(line -> line.replaceAll("#.*", "").strip())
              .filter(line -> !line.isEmpty())
              .toList();
      if (names.isEmpty()) {
        throw new Refusal(
            Bundle.SERVICES
                + " is empty; write the full name of your class that implements Extension in it");
      }
      return names;
    }
  }

  private static Class<?> usable(String name, Bundle bundle) {
    if (!bundle.names().contains(name)) {
      throw new Refusal(
          Bundle.SERVICES
              + " names "
              + Text.clip(name, 80)
              + ", but there is no such class in it; "
              + hint(bundle));
    }
    try {
      Class<?> type = bundle.loadClass(name);
      if (!Extension.class.isAssignableFrom(type)) {
        throw new Refusal(name + " does not implement " + Extension.class.getName());
      }
      if (!Modifier.isPublic(type.getModifiers()) || Modifier.isAbstract(type.getModifiers())) {
        throw new Refusal(name + " must be a public class that is not abstract");
      }
      return type.getConstructor().getDeclaringClass();
    } catch (NoSuchMethodException | ClassNotFoundException none) {
      throw new Refusal(
          name
              + " needs a public constructor with no parameters; a class with no constructor at all has one");
    }
  }

  private static String hint(Bundle bundle) {
    if (bundle.names().isEmpty()) {
      return "it has no classes at all: compile into it with javac's -d";
    }
    List<String> extensions =
        bundle.names().stream().filter(name -> isExtension(name, bundle)).toList();
    return extensions.isEmpty()
        ? "none of its classes implements Extension and lies in the folders of its package"
        : "did you mean '" + String.join("' or '", extensions) + "'?";
  }

  private static boolean isExtension(String name, Bundle bundle) {
    try {
      Class<?> type = bundle.loadClass(name);
      return Extension.class.isAssignableFrom(type)
          && Modifier.isPublic(type.getModifiers())
          && bundle.equals(type.getClassLoader());
    } catch (ClassNotFoundException | LinkageError unusable) {
      return false;
    }
  }
}

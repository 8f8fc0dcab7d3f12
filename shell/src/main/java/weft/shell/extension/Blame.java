package weft.shell.extension;

import java.util.Arrays;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import weft.kernel.fault.Slip;
import weft.views.text.Text;

/** Tells what an extension's code has thrown from a bug in Weft, by the stack trace. */
final class Blame {
  private static final int MOST_PLACES = 3;

  private Blame() {}

  /** Returns what went wrong and where, if it went wrong in an extension. */
  static Optional<String> onExtension(Throwable thrown) {
    Throwable cause = unwrapped(thrown);
    if (cause instanceof Slip) {
      return Optional.of("a slip in an extension. " + cause.getMessage());
    }
    String places = placesIn(cause.getStackTrace());
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of("an extension's code failed: " + describe(cause) + places);
  }

  /** Returns a line for each of the innermost frames that are an extension's. */
  static String placesIn(StackTraceElement[] frames) {
    return Arrays.stream(frames)
        .filter(frame -> Bundle.NAME.equals(frame.getClassLoaderName()))
        .map(frame -> "\n  at " + place(frame))
        .distinct()
        .limit(MOST_PLACES)
        .collect(Collectors.joining());
  }

  private static Throwable unwrapped(Throwable thrown) {
    boolean wraps =
        thrown instanceof ServiceConfigurationError
            || thrown instanceof ExceptionInInitializerError
            || thrown instanceof CompletionException;
    return wraps && thrown.getCause() != null ? unwrapped(thrown.getCause()) : thrown;
  }

  static String describe(Throwable thrown) {
    Throwable cause = unwrapped(thrown);
    String message =
        cause.getMessage() == null ? "" : ": " + Text.clip(Text.oneLine(cause.getMessage()), 300);
    String cure =
        cause instanceof NoClassDefFoundError && !message.contains("initialize")
            ? ". Each class must be in the same jar or folder, in the folders of its package"
            : cause instanceof IncompatibleClassChangeError || cause instanceof ClassFormatError
                ? ". Compile all of the extension again, against this Weft"
                : "";
    return cause.getClass().getSimpleName() + message + cure;
  }

  private static String place(StackTraceElement frame) {
    String method = frame.getMethodName();
    String within =
        method.startsWith("lambda$")
            ? "a lambda in " + frame.getClassName()
            : method.equals("<clinit>")
                ? "a static initializer of " + frame.getClassName()
                : method.equals("<init>")
                    ? "the constructor of " + frame.getClassName()
                    : frame.getClassName() + "." + method;
    return frame.getFileName() == null
        ? within
        : frame.getFileName() + ":" + frame.getLineNumber() + ", in " + within;
  }
}

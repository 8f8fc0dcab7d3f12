package weft.kernel.exe;

import java.util.List;
import weft.kernel.config.Settings;

/**
 * An executable with all that is fixed when it starts.
 *
 * @param settings final: the executable's own options are already in them
 * @param arguments the words after the program's name
 */
public record Image(Executable executable, Settings settings, List<String> arguments) {
  public Image {
    arguments = List.copyOf(arguments);
  }

  /** Makes an image in which the flags override the executable's own options. */
  public static Image of(Executable executable, Settings flags, String... arguments) {
    return new Image(executable, executable.options().overriddenBy(flags), List.of(arguments));
  }
}

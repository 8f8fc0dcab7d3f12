package weft.kernel.exe;

import java.util.List;
import weft.kernel.config.Settings;

/**
 * An executable with all that is fixed when it starts.
 *
 * @param settings final: the executable's own options are already in them
 * @param arguments the words after the program's name
 * @param disk the files that it finds
 */
public record Image(Executable executable, Settings settings, List<String> arguments, Disk disk) {
  public Image {
    arguments = List.copyOf(arguments);
  }

  public Image(Executable executable, Settings settings, List<String> arguments) {
    this(executable, settings, arguments, Disk.EMPTY);
  }

  public Image with(Disk files) {
    return new Image(executable, settings, arguments, files);
  }

  /** Returns the same image with some settings changed. */
  public Image with(Settings changes) {
    return new Image(executable, settings.overriddenBy(changes), arguments, disk);
  }

  /** Makes an image in which the flags override the executable's own options. */
  public static Image of(Executable executable, Settings flags, String... arguments) {
    return new Image(executable, executable.options().overriddenBy(flags), List.of(arguments));
  }
}

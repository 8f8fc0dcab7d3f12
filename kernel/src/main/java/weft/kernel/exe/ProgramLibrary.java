package weft.kernel.exe;

import java.util.Optional;

/** The programs that {@code exec} can start. The kernel itself never opens a file. */
@FunctionalInterface
public interface ProgramLibrary {
  /** Returns the program with this name: the same object each time it is asked. */
  Optional<Executable> find(String name);
}

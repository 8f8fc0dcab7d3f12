package weft.checker;

import java.util.Optional;
import java.util.function.Consumer;
import weft.cpu.chance.Chooser;
import weft.kernel.Blueprint;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.exe.Image;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.syscall.SystemCalls;

/**
 * What is checked: a program with its semantics and its input, on a kernel.
 *
 * @param input all that the console will ever give
 */
@SuppressWarnings("ArrayRecordComponent")
public record Subject(Image image, Blueprint blueprint, ProgramLibrary library, byte[] input) {
  /** Makes a subject on a kernel with these system calls and the standard schedulers. */
  public Subject(Image image, SystemCalls systemCalls, ProgramLibrary library, byte[] input) {
    this(image, Blueprint.of(systemCalls), library, input);
  }

  /** Makes a subject with no input, on the standard kernel. */
  public static Subject of(Image image) {
    return of(image, Blueprint.STANDARD);
  }

  /** Makes a subject with no input, on a kernel of this blueprint. */
  public static Subject of(Image image, Blueprint blueprint) {
    return new Subject(image, blueprint, name -> Optional.empty(), new byte[0]);
  }

  public SystemCalls systemCalls() {
    return blueprint.calls();
  }

  /** Boots a machine and launches the program on it. A broken region will not stop it. */
  public Job start(Chooser chooser) {
    return start(chooser, kernel -> {});
  }

  /** Like {@link #start(Chooser)}, with a chance to add listeners before the launch. */
  public Job start(Chooser chooser, Consumer<Kernel> prepare) {
    Kernel kernel = new Kernel(image.settings(), chooser, blueprint, library);
    kernel.setStopsAtBrokenRegion(false);
    kernel.keyboard().type(input);
    kernel.keyboard().close();
    prepare.accept(kernel);
    return kernel.launch(image);
  }

  /** Returns the same subject with some settings changed. */
  public Subject with(Settings changes) {
    return new Subject(image.with(changes), blueprint, library, input);
  }
}

package weft.kernel.process;

import java.util.Optional;
import weft.cpu.isa.Registers;
import weft.cpu.memory.PhysicalMemory;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.config.Settings;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Monitor;
import weft.kernel.sync.ObjectMaker;

/** Turns an image into a process's memory, objects and first threads. */
final class Loader {
  private final Kernel kernel;

  Loader(Kernel kernel) {
    this.kernel = kernel;
  }

  /** Returns why the machine has no room for this program, or nothing if it has. */
  Optional<String> refusal(Executable program) {
    if (kernel.threads().count() + program.threads().size() > Limits.THREADS) {
      return Optional.of("the machine has room for " + Limits.THREADS + " threads in all");
    }
    if (program.objects().size() > Limits.HANDLES_PER_PROCESS) {
      return Optional.of("a process can have " + Limits.HANDLES_PER_PROCESS + " kernel objects");
    }
    if (kernel.objects().count() + program.objects().size() >= Limits.OBJECTS) {
      return Optional.of("the machine has room for " + Limits.OBJECTS + " kernel objects in all");
    }
    if (program.data().length > kernel.processManager().freeWords()) {
      return Optional.of("the machine has " + PhysicalMemory.WORDS + " words of memory in all");
    }
    return Optional.empty();
  }

  /** Loads the image into a process that has no threads and no handles. */
  void load(UserProcess process, Image image) {
    Executable program = image.executable();
    process.load(kernel.images().numberOf(image));
    int handle = 1;
    for (DeclaredObject declared : program.objects()) {
      process.handles().openAt(handle++, make(declared, image.settings()));
    }
    handle = 1;
    for (DeclaredObject declared : program.objects()) {
      if (declared.kind() == DeclaredObject.Kind.CONDITION && declared.value() != 0) {
        Monitor monitor = process.handles().get(declared.value(), Monitor.class, "monitor");
        process.handles().get(handle, Condition.class, "condition").bindTo(monitor);
      }
      handle++;
    }
    boolean solitary = program.threads().size() == 1;
    process.threads().strays |= !solitary;
    int id = 1;
    for (DeclaredThread declared : program.threads()) {
      int stackWords = solitary ? Limits.MAIN_STACK_WORDS : Limits.STACK_WORDS;
      UserThread thread =
          kernel
              .threadManager()
              .make(process, id++, declared.name(), stackWords, declared.daemon());
      thread.context().setPc(declared.entry());
      thread.context().registers()[Registers.R0] = declared.argument();
      kernel.dispatcher().makeReady(thread);
    }
  }

  private KernelObject make(DeclaredObject declared, Settings settings) {
    KernelObject object = ObjectMaker.make(kernel, declared.kind(), declared.value(), settings);
    object.setName(declared.name());
    return object;
  }
}

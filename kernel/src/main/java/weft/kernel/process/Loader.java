package weft.kernel.process;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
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

  /** Returns why the program cannot be loaded into this process, or with null into a new one. */
  Optional<String> refusal(Executable program, @Nullable UserProcess process) {
    if (kernel.threads().count() + program.threads().size() > Limits.THREADS) {
      return Optional.of("the machine has room for " + Limits.THREADS + " threads in all");
    }
    if (program.objects().size() > Limits.HANDLES_PER_PROCESS) {
      return Optional.of("a process can have " + Limits.HANDLES_PER_PROCESS + " kernel objects");
    }
    if (kernel.objects().count() + program.objects().size() >= Limits.OBJECTS) {
      return Optional.of("the machine has room for " + Limits.OBJECTS + " kernel objects in all");
    }
    if (!kernel.processManager().hasRoom(process, program.data().length)) {
      return Optional.of(
          "there is no room in memory for " + program.data().length + " words of data");
    }
    if (program.code().length > Layout.CONSTANTS - Layout.CODE
        || program.constants().length > Layout.DATA - Layout.CONSTANTS) {
      return Optional.of("its code or its constants do not fit in their segment");
    }
    for (DeclaredObject declared : program.objects()) {
      Optional<String> objection = objection(declared, program.objects());
      if (objection.isPresent()) {
        return Optional.of(declared.name() + ": " + objection.get());
      }
    }
    return kernel.blueprint().missesSubsystem(program);
  }

  private static Optional<String> objection(DeclaredObject declared, List<DeclaredObject> all) {
    int value = declared.value();
    if (declared.kind() != DeclaredObject.Kind.CONDITION || value == 0) {
      return ObjectMaker.objection(declared.kind(), value);
    }
    boolean ofMonitor =
        value >= 1
            && value <= all.size()
            && all.get(value - 1).kind() == DeclaredObject.Kind.MONITOR;
    return ofMonitor ? Optional.empty() : Optional.of("a condition can only belong to a monitor");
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

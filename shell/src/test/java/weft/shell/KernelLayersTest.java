package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * A package of the kernel should use only those below it. The exceptions are frozen here: none may
 * be added, and one that is gone must be struck out, so that it cannot come back.
 */
class KernelLayersTest {
  /**
   * From the bottom up. Threads, wait queues and the dispatcher are one layer, and know each other.
   */
  private static final List<Set<String>> LAYERS =
      List.of(
          Set.of("config"),
          Set.of("exe"),
          Set.of("state"),
          Set.of("event"),
          Set.of("fault"),
          Set.of("sync", "ipc", "process", "sched"),
          Set.of("syscall"),
          Set.of("kernel"),
          Set.of("replay"),
          Set.of("run"),
          Set.of("rig"));

  /**
   * These packages name {@code Kernel} in released constructors, and use {@code Limits} and the
   * {@code Subsystem}.
   */
  private static final Set<String> KNOW_THE_KERNEL =
      Set.of("sync", "ipc", "process", "sched", "syscall");

  /** Each is in a released signature, or is what the body of one hands its work to. */
  private static final Set<String> FROZEN =
      Set.of(
          "exe.Executable -> syscall.SystemCall",
          "state.Snapshot -> kernel.Kernel",
          "state.Snapshot -> kernel.KernelState",
          "state.Snapshot -> sync.ObjectType",
          "event.Detail -> fault.Failure",
          "event.Detail -> process.ThreadState",
          "event.Detail -> syscall.SystemCall",
          "event.Events -> kernel.Kernel",
          "event.Events -> process.UserThread",
          "fault.CpuFaults -> process.FaultWords",
          "fault.CpuFaults -> process.UserProcess",
          "fault.CpuFaults -> process.UserThread",
          "kernel.Director -> replay.Move");

  @Test
  void onlyTheFrozenDependenciesPointUpwards() {
    Set<String> upwards = new TreeSet<>();
    Set<String> knowTheKernel = new TreeSet<>();
    for (JavaClass origin :
        new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("weft.kernel")) {
      for (Dependency dependency : origin.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (!target.getName().startsWith("weft.kernel.") || layerOf(target) <= layerOf(origin)) {
          continue;
        }
        if (packageOf(target).equals("kernel") && KNOW_THE_KERNEL.contains(packageOf(origin))) {
          knowTheKernel.add(packageOf(origin));
        } else {
          upwards.add(nameOf(origin) + " -> " + nameOf(target));
        }
      }
    }
    assertThat(upwards).containsExactlyInAnyOrderElementsOf(FROZEN);
    assertThat(knowTheKernel).isEqualTo(KNOW_THE_KERNEL);
  }

  private static String packageOf(JavaClass type) {
    return type.getPackageName().substring(type.getPackageName().lastIndexOf('.') + 1);
  }

  private static String nameOf(JavaClass type) {
    return packageOf(type)
        + "."
        + type.getName().substring(type.getPackageName().length() + 1).replaceAll("\\$.*", "");
  }

  private static int layerOf(JavaClass type) {
    return IntStream.range(0, LAYERS.size())
        .filter(layer -> LAYERS.get(layer).contains(packageOf(type)))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError("give " + type.getPackageName() + " a place in LAYERS"));
  }
}

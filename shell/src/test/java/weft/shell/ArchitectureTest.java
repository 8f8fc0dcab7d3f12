package weft.shell;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.junit.jupiter.api.Test;

/** The rules that the checker and the debugger stand on. */
class ArchitectureTest {
  private static final JavaClasses WEFT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("weft");
  private static final String[] CORE = {"weft.cpu..", "weft.kernel..", "weft.runtime.."};

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("cpu")
        .definedBy("weft.cpu..")
        .layer("kernel")
        .definedBy("weft.kernel..")
        .layer("runtime")
        .definedBy("weft.runtime..")
        .layer("userland")
        .definedBy("weft.userland..")
        .layer("checker")
        .definedBy("weft.checker..")
        .layer("views")
        .definedBy("weft.views..")
        .layer("course")
        .definedBy("weft.course..")
        .layer("shell")
        .definedBy("weft.shell..")
        .whereLayer("cpu")
        .mayNotAccessAnyLayer()
        .whereLayer("kernel")
        .mayOnlyAccessLayers("cpu")
        .whereLayer("runtime")
        .mayOnlyAccessLayers("cpu", "kernel")
        .whereLayer("userland")
        .mayOnlyAccessLayers("cpu", "kernel", "runtime")
        .whereLayer("views")
        .mayOnlyAccessLayers("cpu", "kernel", "runtime", "userland", "checker")
        .whereLayer("course")
        .mayOnlyAccessLayers("cpu", "kernel", "runtime", "userland", "checker", "views")
        .whereLayer("checker")
        .mayOnlyAccessLayers("cpu", "kernel", "runtime")
        .check(WEFT);
  }

  @Test
  void onlyTheEntryPointTouchesTheStandardStreams() {
    GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(WEFT);
    noClasses()
        .that()
        .doNotBelongToAnyOf(Main.class)
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("java.io.FileDescriptor")
        .check(WEFT);
  }

  @Test
  void theMachineAndKernelHaveNoClockNoChanceAndNoThreadsOfTheirOwn() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "identityHashCode", Object.class)
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(time\\..*|util\\.(Date|.*Random.*|concurrent\\..*)|lang\\.Thread)")
        .check(WEFT);
  }

  @Test
  void anEmulatedProgramCannotReachTheHost() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(nio\\.file\\..*|net\\..*|io\\.File.*|lang\\.(Runtime|Process.*))")
        .check(WEFT);
  }

  @Test
  void noStaticFieldCanChange() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(WEFT);
  }

  @Test
  void viewsAndCourseKnowNoTerminalAndNoFileOfTheHost() {
    noClasses()
        .that()
        .resideInAnyPackage("weft.views..", "weft.course..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.jline\\..*|java\\.(nio\\.file\\..*|net\\..*|io\\.(File.*|RandomAccessFile|Console)|lang\\.Process.*)")
        .check(WEFT);
  }

  @Test
  void aPlainRunDoesNotNeedJLine() {
    noClasses()
        .that()
        .resideInAPackage("weft.shell")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.jline..")
        .check(WEFT);
  }
}

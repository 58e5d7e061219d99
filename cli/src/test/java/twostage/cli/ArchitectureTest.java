package twostage.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Maven keeps the modules in order; this does the same for the packages within them. */
class ArchitectureTest {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("twostage");

  @Test
  void dependenciesPointOneWay() {
    assertThat(CLASSES.size()).isGreaterThan(200);
    slices().matching("(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void librariesStayBehindTheirOneClassOrModule() {
    noClasses()
        .that()
        .haveNameNotMatching(".*JupyterKernel.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.dflib..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackage("twostage.dsl")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("kotlin..")
        .check(CLASSES);
  }

  @Test
  void theCommandsHoldNoScience() {
    noClasses()
        .that()
        .resideInAnyPackage("twostage.cli", "twostage.dsl")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "twostage.internal.model", "twostage.internal.fast", "twostage.internal.draw")
        .check(CLASSES);
  }

  @Test
  void theEngineUsesNoFunctionWhoseBitsDependOnTheMachine() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getMethodCallsFromSelf().stream())
                .filter(
                    call ->
                        call.getTargetOwner().isEquivalentTo(Math.class)
                            && call.getName()
                                .matches(
                                    "exp.*|log.*|pow|a?(sin|cos|tan).*|cbrt|hypot|fma|random")))
        .isEmpty();
  }
}

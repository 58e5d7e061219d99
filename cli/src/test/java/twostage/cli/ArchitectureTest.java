package twostage.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import twostage.lab.Session;
import twostage.settings.Model;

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
        .resideInAnyPackage("twostage.cli..", "twostage.dsl")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(internal("world.. circuit.. learners.. numerics draw.. panels.."))
        .check(CLASSES);
    assertThat(CLASSES.getPackage("twostage.cli").getClasses())
        .filteredOn(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .allMatch(type -> type.isAnnotatedWith(CommandLine.Command.class));
  }

  @Test
  void theWorldKnowsNoBirdAndOnlyOnePlaceKnowsAll() {
    noClasses()
        .that()
        .resideInAnyPackage(internal("world.. files.. store.. hints.."))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(internal("circuit.. learners.."))
        .check(CLASSES);
    // The theory, the analyses and the explorer's page are about the paper's circuits.
    noClasses()
        .that()
        .resideOutsideOfPackages("twostage.theory", "twostage.analysis")
        .and()
        .resideOutsideOfPackages(internal("circuit.. birds explorer"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(internal("circuit.."))
        .check(CLASSES);
  }

  @Test
  void outsideAModelsOwnPackageNothingAsksWhichModelItIs() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                .filter(access -> access.getTargetOwner().isEquivalentTo(Model.class))
                .map(access -> access.getOriginOwner().getName().replaceFirst("\\$.*", ""))
                .filter(
                    name ->
                        !name.matches(
                            "twostage\\.(settings|theory|circuit|internal\\.birds)\\..*")))
        .as("the explorer has a page for each circuit, and Signal tells users what each model has")
        .containsOnly("twostage.internal.explorer.Api", "twostage.results.Signal");
  }

  private static String[] internal(String names) {
    return Stream.of(names.split(" ", -1))
        .map(
            name ->
                (name.matches("(world|circuit)\\..*") ? "twostage." : "twostage.internal.") + name)
        .toArray(String[]::new);
  }

  @Test
  void theModulesAboveTheSimulationGoThroughSession() {
    noClasses()
        .that(
            describe(
                "are not of the simulation",
                (JavaClass type) -> !module(type).equals(module(CLASSES.get(Session.class)))))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "twostage\\..*\\.(Birds|Inputs|IneffectiveSettings|RunKey|CountedWork|Workers)(\\$.*)?")
        .check(CLASSES);
  }

  /** The folder or jar that a class comes from. */
  private static String module(JavaClass type) {
    return StringUtils.substringBefore(
        type.getSource().orElseThrow().getUri().toString(), type.getName().replace('.', '/'));
  }

  @Test
  void theFloorStandsOnNothingInternal() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "twostage.base",
            "twostage.settings",
            "twostage.window",
            "twostage.results",
            "twostage.learners..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("twostage.internal..")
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

  @Test
  void theBuiltInLearnersHaveOnlyWhatUsersHave() {
    noClasses()
        .that()
        .resideInAPackage("twostage.learners.builtin")
        .should()
        .dependOnClassesThat(
            resideInAPackage("twostage..")
                .and(resideOutsideOfPackages("twostage.learners", "twostage.learners.builtin")))
        .check(CLASSES);
  }
}

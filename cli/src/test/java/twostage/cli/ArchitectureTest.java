package twostage.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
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
    assertThat(topLevel())
        .filteredOn(type -> type.getPackageName().equals("twostage.cli"))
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

  private static List<JavaClass> topLevel() {
    return CLASSES.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .toList();
  }

  /** A row for every package: just what it uses besides the exception in the root package. */
  @Test
  void aPackageUsesWhatItsRowSays() throws IOException {
    UnaryOperator<String> brief = full -> full.replaceFirst("^twostage\\.?(internal\\.?)?", "");
    Map<String, Set<String>> used = new TreeMap<>();
    for (JavaClass type : CLASSES) {
      String own = brief.apply(type.getPackageName());
      type.getDirectDependenciesFromSelf().stream()
          .map(use -> use.getTargetClass().getBaseComponentType().getPackageName())
          .filter(name -> name.startsWith("twostage"))
          .map(brief)
          .filter(name -> !name.isEmpty() && !name.equals(own))
          .forEach(used.computeIfAbsent(own, name -> new TreeSet<>())::add);
    }
    assertThat(used.remove("")).isEmpty();
    Path rows = Path.of("src/test/resources/packages.txt");
    if (Boolean.getBoolean("update")) {
      Files.write(
          rows,
          Stream.concat(
                  Files.readAllLines(rows).stream().limit(1),
                  used.entrySet().stream()
                      .map(
                          row ->
                              "%-22s | %s"
                                  .formatted(row.getKey(), String.join(" ", row.getValue()))
                                  .strip()))
              .toList());
    }
    Map<String, List<String>> allowed =
        Files.readAllLines(rows).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> List.of(StringUtils.split(line, " |")))
            .collect(Collectors.toMap(row -> row.get(0), row -> row.subList(1, row.size())));
    assertThat(used)
        .containsOnlyKeys(allowed.keySet())
        .allSatisfy(
            (name, uses) ->
                assertThat(uses).as(name).containsExactlyInAnyOrderElementsOf(allowed.get(name)));
  }

  @Test
  void aPackageIsSmall() {
    Map<String, Long> sizes =
        topLevel().stream()
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    // These are vocabularies: a type for each kind of value, block of a script or command.
    sizes.keySet().removeAll(Set.of("twostage.settings", "twostage.dsl", "twostage.cli"));
    assertThat(sizes).allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(16));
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

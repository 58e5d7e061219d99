package twostage.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import twostage.internal.Plumbing;
import twostage.internal.io.TextFile;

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
        .resideInAnyPackage(
            internal("model.. setup inputs checks numerics plain fast.. draw panels.."))
        .check(CLASSES);
    assertThat(topLevel())
        .filteredOn(type -> type.getPackageName().equals("twostage.cli"))
        .allMatch(type -> type.isAnnotatedWith(CommandLine.Command.class));
  }

  private static String[] internal(String names) {
    return Stream.of(names.split(" ", -1))
        .map(name -> "twostage.internal." + name)
        .toArray(String[]::new);
  }

  private static List<JavaClass> topLevel() {
    return CLASSES.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .toList();
  }

  /** Each may also use settings, results, io, numerics and setup, as far as that makes no cycle. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      setup           |
      inputs          |
      model.conductor | inputs
      model.student   | inputs
      model.readout   |
      model.tutor     | inputs model model.readout
      model           | model.*
      checks          | inputs model.*
          ineffective     | checks model.*
      plain           | model.*
      fast.rate       | model.*
      fast            | model.* plain fast.rate work
      store           | model
      arrays          |
      sound           | arrays
      trains          |
      trains.formats  | trains arrays
      habits          |
      draw            | encoding
      draw.plot       | draw
      output          | lab
      study           | lab fit output provenance work
      panels          | lab draw draw.plot ineffective output provenance theory
      panels.theory   | lab draw draw.plot panels provenance theory
      theory          | checks fast model.*
      panels.circuit  | lab draw draw.plot panels provenance analysis
      panels.data     | lab draw draw.plot panels fit song spikes
      panels.learning | lab draw draw.plot panels analysis encoding
      panels.sweeps   | lab draw draw.plot panels
      panels.charts   | lab draw draw.plot panels tables
      tables          | lab draw draw.plot panels
      runs            | lab figures ineffective output provenance song store work theory
      explorer        | lab checks draw figures ineffective song theory
      report          | lab figures html
      cli.terminal    | lab dsl work
      cli.options     | lab cli.terminal spikes trains
      cli.work        | lab cli.terminal dsl figures fit output provenance runs
      cli.slurm       | lab cli.terminal cli.options cli.work store work
      """)
  void aPackageUsesOnlyWhatItMay(String name, String allowed) {
    UnaryOperator<String> brief = full -> full.replaceFirst("^twostage\\.?(internal\\.?)?", "");
    List<JavaClass> members =
        CLASSES.stream().filter(type -> brief.apply(type.getPackageName()).equals(name)).toList();
    assertThat(members).isNotEmpty();
    String pattern =
        (" settings results io numerics setup world "
                + name
                + (allowed == null ? "" : " " + allowed))
            .replace(' ', '|');
    assertThat(members.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("twostage"))
        .allMatch(use -> brief.apply(use.getTargetClass().getPackageName()).matches(pattern));
  }

  @Test
  void aPackageIsSmallAndSaysWhatItMayUse() {
    Map<String, Long> sizes =
        topLevel().stream()
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    // Their types were released, and so cannot move.
    sizes.keySet().removeAll(Set.of("twostage.settings", "twostage.dsl"));
    assertThat(sizes).allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(16));
    for (String name : sizes.keySet()) {
      assertThat(
              Stream.of("engine", "figures", "notebooks", "explorer", "cli")
                  .map(
                      module ->
                          Path.of(
                              "..",
                              module,
                              "src/main/java",
                              name.replace('.', '/'),
                              "package-info.java"))
                  .filter(Files::exists)
                  .map(TextFile::read))
          .as(name)
          .singleElement()
          .asString()
          .containsIgnoringCase("uses");
    }
  }

  @Test
  void plumbingStaysOutOfTheManualAndDoesNotGrow() throws IOException {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.isAnnotatedWith(Plumbing.class))
                .map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder("Session", "SettingsFile");
    assertThat(
            Files.readAllLines(Path.of("src/test/resources/api.txt")).stream()
                .filter(line -> line.matches(".*\\.(Session|SettingsFile)\\b.*")))
        .as("the first release's lines, and no more")
        .hasSize(42);
    assertThat(
            Stream.of("../docs", "../notebooks/tour")
                .flatMap(folder -> Stream.of(new File(folder).listFiles()))
                .map(File::toPath)
                .filter(
                    page -> page.toString().endsWith(".md") && !page.endsWith("architecture.md"))
                .map(TextFile::read))
        .isNotEmpty()
        .noneMatch(text -> text.matches("(?s).*(Session|SettingsFile|session\\(|new Result).*"));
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

package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import twostage.base.TextFile;
import twostage.dsl.PanelScope;
import twostage.figures.Panel;
import twostage.figures.Panels;
import twostage.internal.panels.Content;

/** Java, the DSL and the manual list the same panels, with the same options. */
class PanelListsTest {
  private static final String MANUAL = TextFile.read(Path.of("../docs/experiments.md"));

  private static Stream<String> methods(Class<?> type, Class<?> returning) {
    return Stream.of(type.getDeclaredMethods())
        .filter(
            m ->
                Modifier.isPublic(m.getModifiers())
                    && !m.isSynthetic()
                    && m.getReturnType() == returning)
        .map(m -> m.getName());
  }

  private static Set<String> inManual(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .collect(Collectors.toSet());
  }

  @Test
  void thePanelsAreTheSame() {
    // Java needs a plural where Kotlin has an overload.
    UnaryOperator<String> plain = name -> name.replaceFirst("(?<=(?<!benchmark)Curve)s$", "");
    Set<String> java = methods(Panels.class, Panel.class).map(plain).collect(Collectors.toSet());
    assertThat(java).contains("learningCurve", "heatmap");
    assertThat(
            methods(PanelScope.class, void.class)
                .filter(name -> !name.matches("set[A-Z].*|show|overlay"))
                .map(plain)
                .collect(Collectors.toSet()))
        .as("the DSL")
        .isEqualTo(java);
    String gallery = TextFile.read(Path.of("../docs/gallery.md"));
    assertThat(inManual("(?m)^## `(\\w+)`", gallery)).as("the gallery").isEqualTo(java);
    assertThat(java)
        .allSatisfy(name -> assertThat(Path.of("../docs/pictures", name + ".png")).exists());
  }

  @Test
  void theOptionsAreTheSame() {
    Set<String> java =
        // In a script, the width is the figure's.
        methods(Panel.class, Panel.class)
            .filter(name -> !name.matches("overlay|and|width"))
            .collect(Collectors.toSet());
    assertThat(java).contains("title", "range");
    assertThat(
            methods(PanelScope.class, void.class)
                .filter(name -> name.matches("set[A-Z].*"))
                .map(name -> StringUtils.uncapitalize(name.substring(3))))
        .as("the DSL")
        .containsExactlyInAnyOrderElementsOf(java);
    assertThat(inManual("`(\\w+)`", StringUtils.substringBetween(MANUAL, "A panel may set", ". ")))
        .as("the manual")
        .isEqualTo(java);
  }

  @Test
  void everyTypeOfPanelIsRegistered() {
    assertThat(ArchitectureTest.CLASSES.get(Content.class).getAllSubclasses())
        .filteredOn(type -> !type.isInterface() && !type.getSimpleName().equals("Histogram"))
        .hasSizeGreaterThan(10)
        .allMatch(
            type ->
                type.getConstructorCallsToSelf().stream()
                    .anyMatch(
                        call ->
                            call.getOriginOwner()
                                .getName()
                                .matches("twostage.figures.(Panels?|Figures|Overlay)")));
  }
}

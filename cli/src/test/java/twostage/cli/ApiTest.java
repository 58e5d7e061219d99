package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import tech.tablesaw.api.Table;
import twostage.base.TextFile;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.SettingsReference;

/** What users may rely on is recorded in api.txt. Lines may be added to it, and none may go. */
class ApiTest {
  private static final Path RECORD = Path.of("src/test/resources/api.txt");
  private static final Path SETTINGS_PAGE = Path.of("../docs/settings.md");
  private static final boolean UPDATE = Boolean.getBoolean("update");

  /** Kotlin's internal declarations are public to the JVM. */
  private static final Pattern KOTLIN_INTERNAL =
      Pattern.compile(
          "twostage\\.dsl\\.(Compiled|Draft|ListsKt|OverloadsKt|PanelOptions|Script(Values|Cache|Compiler|Definition|Context|Host\\$)).*");

  static Stream<CommandLine> commands(CommandLine command) {
    return command.getCommandSpec().usageMessage().hidden()
        ? Stream.empty()
        : Stream.concat(
            Stream.of(command),
            command.getSubcommands().values().stream().flatMap(ApiTest::commands));
  }

  private static Stream<String> java() {
    return ArchitectureTest.CLASSES.stream()
        .filter(
            c ->
                !c.getName().matches("twostage\\.(internal|cli)\\..*")
                    && !KOTLIN_INTERNAL.matcher(c.getName()).matches()
                    && !c.isAnonymousClass())
        .<Class<?>>map(JavaClass::reflect)
        .filter(ApiTest::isPublic)
        .flatMap(
            type ->
                Stream.of(
                        Stream.of(type.toGenericString()),
                        Stream.of(type.getGenericInterfaces())
                            .map(i -> type.getName() + " is a " + i.getTypeName()),
                        Stream.concat(
                                Stream.of(type.getDeclaredConstructors()),
                                Stream.of(type.getDeclaredMethods()))
                            .filter(
                                m ->
                                    Modifier.isPublic(m.getModifiers())
                                        && !m.isSynthetic()
                                        && !m.getName()
                                            .matches("equals|hashCode|toString|.*\\$twostage.*"))
                            .map(m -> m.toGenericString()),
                        Stream.of(type.getFields()).map(Field::toGenericString))
                    .flatMap(s -> s))
        .map(line -> line.replaceAll("public |final |java\\.lang\\.|java\\.util\\.", ""));
  }

  private static boolean isPublic(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
  }

  /** Scripts name their arguments, so those names are API too. */
  private static Stream<String> dslParameters() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../dsl/src/main/kotlin/twostage/dsl"))) {
      return files.map(TextFile::read).toList().stream()
          .flatMap(
              source ->
                  Pattern.compile(
                          "public fun (?:<[^>]*> )?([\\w.]+)\\(((?:[^()]|\\([^()]*\\))*)\\)")
                      .matcher(source)
                      .results())
          .flatMap(
              function ->
                  Pattern.compile("(\\w+): ")
                      .matcher(function.group(2))
                      .results()
                      .map(parameter -> "dsl " + function.group(1) + " " + parameter.group(1)));
    }
  }

  private static Stream<String> keysAndFlags() {
    Stream<String> keys =
        Keys.allKeys().stream()
            .flatMap(
                key ->
                    Stream.concat(
                        key.words().keySet().stream().map(word -> "key " + key + " takes " + word),
                        Stream.of(Model.values())
                            .filter(key::appliesTo)
                            .map(
                                model ->
                                    "key "
                                        + key
                                        + " in "
                                        + model
                                        + " is "
                                        + key.defaultIn(model).map(key::format).orElse("absent"))));
    return Stream.concat(
        keys,
        commands(Main.commandLine())
            .map(CommandLine::getCommandSpec)
            .flatMap(
                spec ->
                    spec.optionsMap().keySet().stream()
                        .map(flag -> spec.qualifiedName() + " " + flag)));
  }

  @Test
  void nothingRecordedIsGoneAndNothingNewIsUnrecorded() throws IOException {
    Set<String> now =
        Stream.of(java(), dslParameters(), keysAndFlags())
            .flatMap(s -> s)
            .collect(Collectors.toCollection(TreeSet::new));
    assertThat(now)
        .as("internal types in the API")
        .noneMatch(line -> line.contains("twostage.internal") && !line.endsWith("Options)"));
    assertThat(Files.readAllLines(RECORD).stream().filter(line -> !now.contains(line)))
        .as("released, and now gone")
        .isEmpty();
    if (UPDATE) {
      Files.write(RECORD, now);
    }
    assertThat(now).as("new API: record it with -Dupdate").isSubsetOf(Files.readAllLines(RECORD));
  }

  @Test
  void theSettingsPageIsCurrent() throws IOException {
    String page = Files.readString(SETTINGS_PAGE);
    Table table = SettingsReference.table();
    StringBuilder current =
        new StringBuilder(
            page.substring(0, page.indexOf("| Setting |"))
                + "| Setting | Rate model | Spiking model | Learner | Meaning | Takes |\n|---|---|---|---|---|---|\n");
    table.forEach(
        row ->
            current.append(
                "| `%s` | %s | %s | %s | %s | %s |\n"
                    .formatted(IntStream.of(0, 1, 2, 5, 3, 4).mapToObj(row::getString).toArray())));
    if (UPDATE) {
      Files.writeString(SETTINGS_PAGE, current);
    }
    assertThat(Files.readString(SETTINGS_PAGE))
        .as("regenerate it with -Dupdate")
        .isEqualTo(current.toString());
  }
}

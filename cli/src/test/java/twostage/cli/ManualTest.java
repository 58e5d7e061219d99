package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import tech.tablesaw.api.Table;
import twostage.base.TextFile;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.SettingsReference;

/** What the manual shows is the API. Its samples and columns are checked by .ci/samples.py. */
class ManualTest {
  private static final Path SETTINGS_PAGE = Path.of("../docs/settings.md");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(
              Stream.of(Path.of("../README.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** As GitHub makes them of the headings. */
  private static List<String> anchors(Path page) {
    return TextFile.read(page)
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line ->
                line.replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\d -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) {
    assertThat(LINK.matcher(TextFile.read(page)).results())
        .allSatisfy(
            link -> {
              Path target =
                  link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
              assertThat(target).exists().startsWith(Path.of(".."));
              if (link.group(2) != null) {
                assertThat(anchors(target)).as("the headings of " + target).contains(link.group(2));
              }
            });
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(TextFile.read(Path.of("../README.md")))
        .contains(
            pages().stream().skip(1).map(page -> "](docs/" + page.getFileName() + ")").toList());
  }

  static Stream<CommandLine> commands(CommandLine command) {
    return command.getCommandSpec().usageMessage().hidden()
        ? Stream.empty()
        : Stream.concat(
            Stream.of(command),
            command.getSubcommands().values().stream().flatMap(ManualTest::commands));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyFlagIsItsCommands(Path page) {
    List<CommandLine> all = commands(Main.commandLine()).toList();
    // These belong to other programs, or to the launcher.
    String text = TextFile.read(page).replaceAll("--(add-modules|no-deps|pictures|tune)\\b", "");
    for (MatchResult flag :
        Pattern.compile("(?:twostage (\\w+)[^`#|\\n]*? )?(?<![\\w-])(--[a-z][a-z\\d-]+)")
            .matcher(text)
            .results()
            .toList()) {
      assertThat(
              all.stream()
                  .map(CommandLine::getCommandSpec)
                  .filter(
                      spec ->
                          flag.group(1) == null
                              || spec.qualifiedName().startsWith("twostage " + flag.group(1)))
                  .flatMap(spec -> spec.optionsMap().keySet().stream()))
          .as(flag.group())
          .contains(flag.group(2));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyKeyIsASetting(Path page) {
    List<String> keys = Keys.allKeys().stream().map(Key::name).toList();
    String groups =
        keys.stream()
            .filter(key -> key.contains("."))
            .map(key -> StringUtils.substringBefore(key, "."))
            .distinct()
            .collect(Collectors.joining("|"));
    assertThat(
            Pattern.compile("[`. ]((?:" + groups + ")\\.(?!csv|png|exp|md)[a-z]\\w*)[` .]")
                .matcher(TextFile.read(page))
                .results()
                .map(key -> key.group(1)))
        .isSubsetOf(keys);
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
                    .formatted(IntStream.of(0, 1, 2, 5, 3, 4).mapToObj(row::getString).toArray())
                    // The page says once, at its top, what messages say each time.
                    .replaceAll(
                        ", without a unit| with its unit, such as \\w+|finite (?=number)|: a number in the rate model, a current [^|]* model",
                        "")));
    if (Boolean.getBoolean("update")) {
      Files.writeString(SETTINGS_PAGE, current);
    }
    assertThat(Files.readString(SETTINGS_PAGE))
        .as("regenerate it with -Dupdate")
        .isEqualTo(current.toString());
  }
}

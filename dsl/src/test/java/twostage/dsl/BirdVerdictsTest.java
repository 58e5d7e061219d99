package twostage.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.figures.Claim;
import twostage.figures.Study;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;

/**
 * The verdicts and numbers of {@code twostage birds} that the manual quotes are those that it
 * gives.
 */
@EnabledIfEnvironmentVariable(
    named = "TWOSTAGE_TEST_PAPER",
    matches = ".+",
    disabledReason = "runs all the experiments on birds; set TWOSTAGE_TEST_PAPER, as CI does")
class BirdVerdictsTest {
  private static final List<Claim.Verdict> VERDICTS = new ArrayList<>();
  private static final List<String> WARNINGS = new ArrayList<>();

  @BeforeAll
  static void runThemAll(@TempDir Path store) {
    System.setProperty("twostage.install", "..");
    Lab lab =
        Lab.standard()
            .withStore(store)
            .withProgress(
                new Progress() {
                  @Override
                  public void warn(String message) {
                    WARNINGS.add(message);
                  }
                });
    Session session = Session.in(lab);
    List<Study> studies =
        Stream.of(new File("../figures/birds").listFiles())
            .filter(file -> file.getName().matches("\\d+-.*"))
            .sorted()
            .map(file -> new ScriptHost().load(file.toPath()))
            .toList();
    studies.forEach(study -> study.plan(session));
    Warnings.during(
        () ->
            VERDICTS.addAll(
                studies.stream()
                    .flatMap(study -> study.claims().stream())
                    .map(claim -> claim.judge(session))
                    .toList()),
        WARNINGS::add);
  }

  /** The rows of the manual's table, as cells. */
  private static List<List<String>> rows() {
    return StringUtils.substringAfter(
            TextFile.read(Path.of("../docs/protocols.md")), "| In birds | The paper's model |")
        .lines()
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .map(line -> Stream.of(line.split("\\|", -1)).skip(1).map(String::strip).toList())
        .toList();
  }

  private static List<Claim.Verdict> verdicts(String starts, Claim.Kind kind) {
    return VERDICTS.stream()
        .filter(
            verdict ->
                verdict.claim().kind() == kind
                    && verdict.claim().text().matches("(" + starts + ").*"))
        .toList();
  }

  /**
   * Each row has how the manual's row starts, how its claims do, and the numbers that it quotes
   * with their factors.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      Without LMAN; Without the tutor;
      Pitch varies; Pitch varies; score=%.1f
          Pitch moves; Pitch moves; shift=by %.1f&shift ±=± %.1f
          It also moves down; Pitch also moves down; shift=by %.1f&shift ±=± %.1f
          It returns; Pitch returns; score=%.1f
          Late noise; Noise teaches; score=%.1f
          LMAN carries; A shift needs|Without LMAN;
          Larger shifts; Shifts of|Larger shifts; score=%.1f
          Learning goes on; Learning goes on; score=%.1f
      RA is less; RA’s;
      Song recovers; Song recovers;
      """)
  void aRowOfTheManual(String start, String claims, String numbers) {
    List<String> row =
        rows().stream().filter(cells -> cells.get(0).startsWith(start)).findFirst().orElseThrow();
    List<Claim.Verdict> own = verdicts(claims, Claim.Kind.BIRDS);
    assertThat(own)
        .extracting(Claim.Verdict::word)
        .containsOnly(row.get(1).startsWith("Differs") ? "differs" : "reproduces");
    assertThat(
            verdicts(claims, Claim.Kind.CHANGED_MODEL).stream()
                .anyMatch(verdict -> verdict.status() == Claim.Status.HOLDS))
        .isEqualTo(row.get(2).startsWith("Reproduces"));
    for (String number : numbers == null ? new String[0] : numbers.split("&", -1)) {
      String[] nameAndForm = number.split("=", 2);
      // The command prints three digits, and the manual rounds those.
      assertThat(row.get(1).replace('−', '-'))
          .contains(
              nameAndForm[1].formatted(
                  new BigDecimal(Numbers.brief(own.get(0).numbers().get(nameAndForm[0])))));
    }
  }

  @Test
  void theRestOfWhatTheManualSays() {
    assertThat(rows()).hasSize(11);
    assertThat(verdicts("", Claim.Kind.BIRDS)).hasSize(13);

    assertThat(verdicts("", Claim.Kind.PREDICTION))
        .hasSize(7)
        .allMatch(verdict -> verdict.status() == Claim.Status.HOLDS);
    assertThat(WARNINGS).isEmpty();
  }
}

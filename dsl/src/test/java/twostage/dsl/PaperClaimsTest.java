package twostage.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import twostage.figures.Claim;
import twostage.figures.Study;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Session;

/** A claim has to be able to fail. */
class PaperClaimsTest {
  /** Controls for the claims that are not about learning. That of all others is no learning. */
  private static final Map<String, List<String>> CONTROLS =
      Map.of(
          "Errors start between", List.of("weights.mean=60"),
          "Juvenile students",
              List.of("weights.perStudent=45.5", "weights.mean=92.4 pA", "weights.sd=88.9 pA"),
          "Adult students",
              List.of("weights.perStudent=148", "weights.mean=32.6 pA", "weights.sd=17.4 pA"));

  private static final Map<String, Study> STUDIES = new HashMap<>();
  private static final Map<List<String>, Session> SESSIONS = new HashMap<>();

  private static List<Claim> claims(String script) {

    return STUDIES
        .computeIfAbsent(
            script, name -> new ScriptHost().load(Path.of("../figures/paper", name + ".exp.kts")))
        .claims();
  }

  private static Claim.Verdict judge(Claim claim, List<String> assignments) {
    return claim.judge(
        SESSIONS.computeIfAbsent(
            assignments,
            given -> Session.in(Lab.standard().withoutStore(), new Overrides(given, false))));
  }

  private static Claim.Status judge(String script, String claim, String... assignments) {
    return judge(
            claims(script).stream()
                .filter(c -> c.text().startsWith(claim))
                .findFirst()
                .orElseThrow(),
            List.of(assignments))
        .status();
  }

  static Stream<Arguments> everyClaim() {
    return Stream.of(new File("../figures/paper").list())
        // The verdicts beside real birds are results, and no claims.
        .filter(name -> name.endsWith(".exp.kts") && !name.startsWith("real-birds"))
        .sorted()
        .flatMap(name -> claims(name.replace(".exp.kts", "")).stream())
        .map(claim -> Arguments.of(claim.text(), claim));
  }

  @EnabledIfEnvironmentVariable(
      named = "TWOSTAGE_TEST_PAPER",
      matches = ".+",
      disabledReason = "runs the whole paper twice; set TWOSTAGE_TEST_PAPER, as CI does")
  @ParameterizedTest(name = "{0}")
  @MethodSource("everyClaim")
  void everyClaimHoldsAndFailsOnItsControl(String text, Claim claim) {
    List<String> control =
        CONTROLS.entrySet().stream()
            .filter(known -> text.startsWith(known.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(List.of("plasticity.rate=0"));
    assertThat(judge(claim, List.of()).toString()).matches("(?s)(holds|finding).*");
    assertThat(judge(claim, control).toString()).startsWith("FAILS");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      figure1        | It is strengthened most          | plasticity.tau1=160 ms
      figure3        | The rule without timing learns   | plasticity.rate=0
      figure3        | The timing rule learns           | tutor.tau=20 ms
      figure3        | Matched tutors teach             | plasticity.rate=0
      figure3        | A tutor 16 or more times         | plasticity.rate=0
      figure3        | A slow tutor only slows          | plasticity.rate=0
      figure4        | Saturation slows learning        | tutor.saturating=false
      figure4        | With a long memory, early parts  | tutor.tau=20 ms
      figure5        | The error falls                  | plasticity.rate=0
      figure5        | Firing becomes burstier          | plasticity.rate=0
      figure5        | Firing becomes more stereotyped  | plasticity.rate=0
      figure6        | Up to 40% of wrong credit        | tutor.gain=0
      further-claims | For a slowly varying tutor       | tutor.tau=40 ms
      """)
  void holdsUntilTheScienceIsBroken(String script, String claim, String damage) {
    assertThat(judge(script, claim)).isEqualTo(Claim.Status.HOLDS);
    assertThat(judge(script, claim, damage)).isEqualTo(Claim.Status.FAILS);
  }
}

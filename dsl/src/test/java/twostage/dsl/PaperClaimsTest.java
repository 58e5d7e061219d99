package twostage.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.figures.Claim;
import twostage.figures.Study;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Session;

/** A claim has to be able to fail. */
class PaperClaimsTest {
  private static Claim.Status judge(String script, String claim, String... assignments) {
    Study study = new ScriptHost().load(Path.of("../figures/paper/" + script + ".exp.kts"));
    Session session =
        Lab.standard().withoutStore().session(new Overrides(List.of(assignments), false));
    return study.claims().stream()
        .filter(c -> c.text().startsWith(claim))
        .findFirst()
        .orElseThrow()
        .judge(session)
        .status();
  }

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
      figure4        | Saturation slows learning        | tutor.saturating=false
      figure4        | With a long memory, early parts  | tutor.tau=20 ms
      figure5        | The error falls                  | plasticity.rate=0
      figure6        | Up to 40% of wrong credit        | tutor.gain=0
      further-claims | For a slowly varying tutor       | tutor.tau=40 ms
      """)
  void holdsUntilTheScienceIsBroken(String script, String claim, String damage) {
    assertThat(judge(script, claim)).isEqualTo(Claim.Status.HOLDS);
    assertThat(judge(script, claim, damage)).isEqualTo(Claim.Status.FAILS);
  }
}

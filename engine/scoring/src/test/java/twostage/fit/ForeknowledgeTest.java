package twostage.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.fit.MadeUp.GAIN;
import static twostage.fit.MadeUp.LINEAR;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.learners.Brain;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.PitchUnit;

/** The ways in which a model could know what a comparison leaves out. */
class ForeknowledgeTest {
  private static final Lab LAB = Fixtures.LAB.withProgress(Progress.SILENT);
  private static final List<Benchmark> DATA =
      MadeUp.benchmarks(1, shift -> 0.37 * shift).subList(0, 3);
  private static final Candidate FITTED = model("fitted", 0.37, brain -> brain.fittedTo("shift20"));

  private static Candidate model(String name, double standard, Consumer<Brain> says) {
    return MadeUp.responding(
        name,
        brain -> {
          double gain = brain.parameter("gain", standard);
          says.accept(brain);
          return shift -> gain * shift;
        });
  }

  private static Candidate variant(Candidate parent, Learner.Recipe change) {
    return Candidate.of(
        Learner.variantOf(parent.experiment().get(Keys.learner), "variant", change));
  }

  private static Comparison against(Candidate model) {
    return Comparison.of(
        new Scoring(List.of(model, MadeUp.responding("deaf", brain -> shift -> 0)), DATA, 2));
  }

  private static void refused(Comparison models, String... words) {
    assertThatThrownBy(() -> models.plan(Session.in(LAB))).hasMessageContainingAll(words);
  }

  private static void accepted(Comparison models) {
    assertThatCode(() -> models.plan(Session.in(LAB))).doesNotThrowAnyException();
  }

  @Test
  void copiesWithOtherDefaultsComeOutEqual() {
    Consumer<Brain> nothing = brain -> {};
    Comparison copies =
        Comparison.of(
            new Scoring(
                List.of(
                    model("fit", 0.37, nothing),
                    model("low", 0.001, nothing),
                    model("high", 1.5, nothing)),
                DATA,
                2));
    refused(
        copies,
        "fit states no bounds for learner.gain",
        "\nlow states no bounds",
        "fitBetween",
        "--vary");
    assertThat(copies.vary(GAIN, 0.01, 2).run(LAB).differences())
        .hasSize(3)
        .allMatch(one -> one.difference() == 0 && one.verdict().equals(Compared.CANNOT_TELL));
  }

  @Test
  void aHeldValueThatWasFittedIsRefusedWhateverTheUserSays() {
    for (Comparison models :
        List.of(
            against(variant(FITTED, brain -> brain.hold("gain"))),
            against(variant(FITTED, brain -> brain.assume("gain"))),
            against(FITTED).holding(List.of(GAIN)),
            against(new Candidate("file", LINEAR.experiment().with(GAIN, 0.37), List.of("shift20")))
                .holding(List.of(GAIN)))) {
      refused(
          models.assuming(GAIN), "holds values that were fitted to shift20", "learner.gain = 0.37");
    }
    refused(
        against(
            MadeUp.responding(
                "table",
                brain -> {
                  brain.fittedTo("shift20");
                  return shift -> 0.37 * shift;
                })),
        "make its fitted numbers parameters");
  }

  @Test
  void aHeldValueOfUnknownOriginNeedsTheUsersWord() {
    Candidate elsewhere = model("elsewhere", 0.2, brain -> brain.fittedTo("other"));
    for (Comparison models :
        List.of(
            against(model("table", 0.37, brain -> brain.hold("gain"))),
            against(LINEAR.with("learner.gain", "0.37")).holding(List.of(GAIN)),
            against(
                variant(
                    elsewhere,
                    brain -> {
                      brain.changeDefault("gain", 0.37);
                      brain.hold("gain");
                    })))) {
      refused(models, "may come from the data", "learner.gain = 0.37", "--assume learner.gain");
      accepted(models.assuming(GAIN));
    }
    accepted(against(elsewhere).holding(List.of(GAIN)));
    accepted(against(model("assumed", 0.5, brain -> brain.assume("gain"))));
    accepted(against(FITTED.with("learner.gain", "0")).holding(List.of(GAIN)));
  }

  @Test
  void boundsMustNotGiveTheValueAway() {
    refused(
        against(model("tight", 0.37, brain -> brain.fitBetween("gain", 0.3, 0.46))),
        "those of learner.gain span less than a factor of ten");
    refused(against(LINEAR).vary(GAIN, 0.3, 0.46), "--assume learner.gain");
    refused(against(FITTED).vary(GAIN, 0.037, 3.7), "centred on a fitted value");
    refused(against(variant(LINEAR, brain -> brain.changeDefault("gain", 5))), "states no bounds");
    accepted(against(FITTED).vary(GAIN, 0.01, 2));
    accepted(against(LINEAR).vary(GAIN, 0.5, 1).assuming(GAIN));
  }

  @Test
  void theSameHoldsForCurvesAndCircuits() {
    MeasuredCurve curve = MeasuredCurve.of(new double[] {1, 2, 3}, new double[] {3, 2, 1});
    for (String settings :
        List.of("learner=leaky; days=4; learner.rate=0.004", "plasticity.rate=0.004")) {
      Experiment own = Fixtures.settings(settings);
      CurveFit held = CurveFit.of(own, curve.pitchByDay(PitchUnit.CENTS));
      refused(Comparison.of("a", held).and("b", held), "a holds values", ".rate = 0.004");
    }
  }

  @Test
  void everyBuiltInLearnerMayBeComparedOnWhatItWasFittedTo() {
    for (Learner learner : Learners.builtInLearners()) {
      // With this variant, all its fitted defaults have seen the benchmarks that are compared.
      Candidate seen = variant(Candidate.of(learner), brain -> brain.fittedTo("shift20"));
      accepted(against(learner.parameters().isEmpty() ? Candidate.of(learner) : seen));
    }
  }
}

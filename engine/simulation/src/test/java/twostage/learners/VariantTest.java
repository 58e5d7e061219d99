package twostage.learners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.lab.Overrides;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;

class VariantTest {
  private static final Experiment TRAINED =
      Fixtures.settings(
          "learner=basalGanglia; calendar.day=40; days=2; window.from=90 ms; window.to=110 ms; phase.2.days=2; phase.2.noise.penalty=1; phase.3.days=2; phase.3.feedback.deaf=true");

  private static final Learner RESTLESS =
      Learner.variantOf(
          Learners.basalGanglia,
          "restless",
          brain -> {
            double jump = brain.parameter("jump", 15);
            Draws z = brain.draws("night");
            brain.night(
                () -> {
                  double by = jump * z.normal();
                  Arrays.setAll(brain.state("student"), k -> brain.state("student")[k] + by);
                });
          });

  private static double[] pitches(Learner learner, String... changes) {
    return Fixtures.LAB
        .run(
            Stream.of(changes)
                .reduce(TRAINED.with(Keys.learner, learner), Overrides::assign, (a, b) -> b))
        .windowMeans();
  }

  private static Learner variant(Learner.Recipe change) {
    return Learner.variantOf(Learners.basalGanglia, "mine", change);
  }

  @Test
  void withItsChangeSwitchedOffAVariantGivesItsParentsBits() {
    double[] parent = pitches(Learners.basalGanglia);
    assertThat(pitches(RESTLESS, "learner.jump=0")).isEqualTo(parent);
    assertThat(pitches(RESTLESS)).startsWith(Arrays.copyOf(parent, 40)).isNotEqualTo(parent);
    Stream<String> inherited =
        Learners.basalGanglia.parameters().stream()
            .map(p -> "learner." + p.name() + "=" + p.standard() + (p.isTime() ? " ms" : ""));
    assertThat(
            pitches(
                Learners.songbird,
                Stream.concat(
                        inherited,
                        Stream.of("bursts", "wander", "unrest", "jump", "doubting", "fading")
                            .map(name -> "learner." + name + "=0"))
                    .toArray(String[]::new)))
        .isEqualTo(parent);
  }

  @Test
  void aVariantOfAVariantChangesDefaultsAndTheirBounds() {
    Learner calm =
        Learner.variantOf(
            RESTLESS,
            "calm",
            brain -> {
              brain.changeDefault("jump", 2);
              brain.changeDefault("alpha", 3);
            });
    assertThat(pitches(calm)).isEqualTo(pitches(RESTLESS, "learner.jump=2", "learner.alpha=3"));
    assertThat(calm.parameters())
        .filteredOn(p -> p.name().matches("jump|alpha"))
        .extracting(Learner.Parameter::low, Learner.Parameter::high)
        .containsExactly(Tuple.tuple(3.0, 3.0), Tuple.tuple(0.2, 20.0));
    assertThat(calm.abilities()).isEqualTo(Learners.basalGanglia.abilities());
  }

  @Test
  void stepsAreReplacedWrappedAndAddedTo() {
    assertThat(pitches(variant(brain -> brain.replace("student", () -> {}))))
        .isEqualTo(pitches(Learners.basalGanglia, "learner.studentRate=0"));
    assertThat(
            pitches(
                variant(
                    brain ->
                        brain.wrap(
                            "student",
                            usual -> {
                              if (brain.hears()) {
                                usual.run();
                              }
                            }))))
        .isEqualTo(pitches(Learners.basalGanglia, "phase.3.learner.studentRate=0"));
    assertThat(
            pitches(
                Learner.variantOf(
                    Learners.still,
                    "flat",
                    brain -> brain.after("sing", () -> Arrays.fill(brain.song(), 7)))))
        .containsOnly(7);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> variant(brain -> brain.replace("los", () -> {})).parameters())
        .hasMessageContaining(
            "there is no step 'los'; there are: sing, learn, night, exploration, output");
    assertThatThrownBy(() -> variant(brain -> brain.signal("Xi")).parameters())
        .hasMessageContaining("there is no signal 'Xi'");
    assertThatThrownBy(() -> variant(brain -> brain.parameter("width", 3)).parameters())
        .hasMessageContaining("changeDefault(\"width\"");
    assertThatThrownBy(
            () ->
                pitches(
                    variant(
                        brain -> {
                          double[] count = {0};
                          brain.after("tutor", () -> count[0]++);
                        })))
        .hasMessageContaining("outside its state");
  }

  @Test
  void aLearnerThatIgnoresItsBabbleCannotBeAJuvenile() {
    assertThatThrownBy(
            () ->
                Fixtures.LAB.run(
                    Experiment.learnerModel(Learner.of("adult", brain -> brain.sing(brain::target)))
                        .with(Keys.juvenile, true)))
        .hasMessageContaining("firstSong()");
  }
}

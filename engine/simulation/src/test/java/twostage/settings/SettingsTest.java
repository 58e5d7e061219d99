package twostage.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.Fixtures.settings;
import static twostage.Fixtures.spec;
import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.tutor;
import static twostage.settings.Units.ms;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.InputException;
import twostage.circuit.spec.Rule;

class SettingsTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("settings.properties"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "tutor.tau, 0.04 s, 40",
    "tutor.tau, 2500 µs, 2.5",
    "student.current, −0.1nA, -100",
    "student.resistance, 0.353 GΩ, 353",
    "student.resistance, 353 MOhm, 353",
    "student.rest, -7e-2 V, -70",
    "renditions, 1e3, 1000"
  })
  void anyFittingUnit(String key, String text, double value) {
    assertThat(Experiment.spikingModel().with(key, text).number(Keys.key(key))).isEqualTo(value);
  }

  @Test
  void derivedValuesFollowLaterChanges() throws IOException {
    Experiment stored =
        SettingsFile.read(file(SettingsFile.text(settings("plasticity.alpha=7"), Map.of())));
    assertThat(spec(stored).tutorTau()).isEqualTo(320);
    assertThat(spec(stored.with(plasticity.alpha, 15)).tutorTau()).isEqualTo(640);
  }

  @Test
  void theLaterWayToGiveTheRuleWins() {
    assertThat(
            spec(settings("plasticity.alpha=7; plasticity.beta=2; plasticity.matchedTau=160 ms"))
                .rule())
        .extracting(Rule::alpha, Rule::beta)
        .containsExactly(3.0, 2.0);
    assertThat(spec(settings("plasticity.matchedTau=160 ms; plasticity.alpha=7")).tutorTau())
        .isEqualTo(320);
  }

  @ParameterizedTest
  @EnumSource(names = {"RATE", "SPIKING"})
  void completeSettingsReadBack(Model model) throws IOException {
    Experiment e =
        Experiment.rateModel()
            .with(Keys.model, model)
            .with(plasticity.matchedTau, ms(0.1 + 80.2))
            .with(Keys.seed, Long.MAX_VALUE);
    assertThat(SettingsFile.read(file(SettingsFile.text(e, Map.of()))))
        .isEqualTo(e)
        .hasSameHashCodeAs(e);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tutor.tua = 3 ms                                   | :2: there is no setting 'tutor.tua'; did you mean tutor.tau?
      alpha = 3                                          | did you mean plasticity.alpha?
      tutor.tau = 80 Hz                                  | :2: tutor.tau is '80 Hz'; give matched, or a time
      readout.tau = -1 ms                                | a time of 0 or more
      tutor.gain = Infinity                              | a finite number
      dt = 0,5 ms                                        | Write decimals with a point
      model = spiking                                    | :2: model was already set on line 1
      just words                                         | write key = value
      plasticity.beta = 1;plasticity.matchedTau = 1 s    | :3: plasticity.matchedTau and plasticity.alpha
      dt = 30 ms                                         | :2: readout.tau = 25 ms must be above dt = 30 ms
      plasticity.alpha = 1;plasticity.beta = 1           | :3: plasticity.beta = 1 equals plasticity.alpha
      plasticity.alpha = -5                              | comes to -160 ms
      weights.initial = nowhere.csv                      | nowhere.csv names no file
      conductor.count = 100000000                        | of memory
      student.rest = -70 mV                              | of the spiking model only
      conductor.burstLength = 1 s                        | must not exceed
      plasticity.tau1 = 40 ms;plasticity.matchedTau = 1 s| cannot be reached
      """)
  void mistakesAreNamed(String lines, String message) throws IOException {
    Path file = file("model = rate\n" + lines.replace(';', '\n'));
    assertThatThrownBy(() -> spec(SettingsFile.read(file)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("settings.properties:")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void anyEncodingAndLineEnd(String charset) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.properties"),
            "# é\r\nmodel = rate\rtutor.tau = 2500 µs  # quick\r\n",
            Charset.forName(charset));
    assertThat(SettingsFile.read(file).get(tutor.tau)).isEqualTo(ms(2.5));
  }

  @Test
  void sweepsAreGridsOfZippedAxesAndSeeds() {
    Sweep sweep =
        Sweep.of(settings("seed=5"))
            .vary(plasticity.alpha, 0, 7)
            .zip(tutor.tau, List.of(ms(40), ms(320)))
            .vary(tutor.gain, Units.steps(0.1, 0.3, 0.1))
            .seeds(2);
    assertThat(sweep.experiments())
        .hasSize(12)
        .doesNotHaveDuplicates()
        .last()
        .isEqualTo(settings("seed=6; plasticity.alpha=7; tutor.tau=320 ms; tutor.gain=0.3"));
    assertThatThrownBy(() -> sweep.zip(Keys.renditions, List.of(1)))
        .hasMessageContaining("has 1 values; give 3");
    assertThatThrownBy(() -> sweep.vary(plasticity.matchedTau, List.of(ms(80))))
        .hasMessageContaining("would undo");
  }

  @Test
  void anExperimentIsReadFromAFile(@TempDir Path here) throws IOException {
    assertThat(
            Experiment.fromFile(Files.writeString(here.resolve("s"), "model = spiking\nseed = 4")))
        .isEqualTo(Experiment.spikingModel().with(Keys.seed, 4));
  }
}

package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.bits;
import static twostage.Fixtures.settings;
import static twostage.settings.Units.ms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.InputException;
import twostage.internal.birds.Birds;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Sweep;
import twostage.settings.Target;
import twostage.settings.TutorRule;
import twostage.settings.Units;
import twostage.world.World;
import twostage.world.run.Simulation;

class LabTest {
  @TempDir Path folder;

  @Test
  void aDivergedRunIsAResultAndTheSweepGoesOn() {
    SweepResult results =
        LAB.run(
            Sweep.of(settings("plasticity.alpha=15; renditions=300"))
                .vary(Keys.tutor.tau, List.of(ms(10), ms(640))),
            Lab.USUAL);
    Result exploded = results.cell(0).get(0);
    assertThat(exploded.renditions()).isLessThan(300);
    assertThat(exploded.recorded(Signal.OUTPUT)).containsOnlyKeys(exploded.renditions() - 1);
    assertThat(results.table().booleanColumn("diverged").asList()).containsExactly(true, false);
    assertThat(results.table().booleanColumn("deteriorated").asList()).containsExactly(true, false);
  }

  @Test
  void threadsAndOrderChangeNothing() {
    Experiment base = settings("model=spiking; renditions=3");
    List<Result> one =
        LAB.withThreads(1)
            .run(Sweep.of(base).vary(Keys.plasticity.alpha, 1, 7, 15), Lab.USUAL)
            .results();
    List<Result> many =
        LAB.withThreads(3)
            .run(Sweep.of(base).vary(Keys.plasticity.alpha, 15, 7, 1), Lab.USUAL)
            .results();
    assertThat(IntStream.range(0, 3)).allMatch(k -> bits(one.get(k)).equals(bits(many.get(2 - k))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model=rate | tutor_rates:2 student_rates:last:1 conductor_rates:0:5,6",
        "model=spiking | spikes:1,3:0,41 tutor_rates:all:3 synapses"
      })
  void recordingKeepsWhatWasAskedAndChangesNothing(String model, String asked) {
    Experiment e = settings(model + "; renditions=4");
    Recording recording = Recording.parse(asked);
    Result narrow = LAB.run(e, recording);
    Recording everything = Recording.parse(asked.replaceAll(":\\S+", ":all"));
    assertThat(bits(LAB.run(e, everything.and(Lab.USUAL)).only(recording))).isEqualTo(bits(narrow));
    assertThat(narrow.errorValues()).isEqualTo(LAB.run(e, Recording.ERRORS).errorValues());
    assertThat(Recording.parse(recording.toString())).isEqualTo(recording);
    assertThat(narrow.table(Signal.TUTOR_RATES).columnNames())
        .endsWith(e.model() == Model.RATE ? "tutor1" : "tutor3");
  }

  @Test
  void recordedRatesAreThoseThatMadeTheOutput() {
    Result result =
        LAB.run(
            settings("renditions=5; readout.tau=0"), Recording.parse("student_rates:3 output:3"));
    Fixtures.assertClose(
        "s",
        Arrays.copyOf(result.matrix(Signal.STUDENT_RATES, 3).column(1), 600),
        result.matrix(Signal.OUTPUT, 3).column(1),
        1e-12);
  }

  @Test
  void synapsesAreTheWeightsAboveTheThreshold() {
    Result result =
        LAB.run(
            settings("model=spiking; renditions=2; student.perChannel=3"),
            Recording.parse("weights synapses"));
    assertThat(result.synapseValues()[1])
        .isEqualTo(
            (double)
                    DoubleStream.of(result.matrix(Signal.WEIGHTS, 1).toArray())
                        .filter(w -> w > 10)
                        .count()
                / 6);
  }

  @Test
  void aRecordingTooLargeIsRefusedBeforeTheRun() {
    assertThatThrownBy(
            () ->
                Session.in(LAB)
                    .plan(
                        settings("model=spiking; renditions=100000"),
                        Recording.parse("weights:all")))
        .hasMessageContaining("Record fewer renditions");
  }

  @Test
  void equalRunsAreSharedWithinASession() {
    Session session = Session.in(LAB);
    session.plan(settings("renditions=3; plasticity.alpha=0"), Recording.of(Signal.OUTPUT, 0));
    session.plan(Sweep.of(settings("renditions=3")).vary(Keys.plasticity.alpha, 0, 7), Lab.USUAL);
    session.runPlanned();
    assertThat(session.simulated()).isEqualTo(2);
  }

  @Test
  void aTargetFileAtAnotherStepIsInterpolated() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "time_ms,a\n0,0\n2,10\n4,30\n");
    assertThat(
            LAB.run(settings("renditions=1").with(Keys.program.target, Target.of(file)))
                .target()
                .column(0))
        .containsExactly(0, 5, 10, 20, 30, 30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      program.target     | time_ms,a/0,1/1,1/3,1                            | :4: time_ms goes from 1 to 3
      weights.initial    | conductor,student,weight/0,0,1/0,80,1            | :3: student is 80; give a whole number from 0 to 79
      weights.initial    | conductor,student,weight/0,0,1/0,0,2             | :3: conductor 0 and student 0 already have
      tutor.spikes       | rendition,neuron,time_ms/0,1,1.0/0,1,1.05/1,1,1  | :3: neuron 1 already spikes
      conductor.spikes   | rendition,neuron,time_ms/0,1,1                   | has no spikes for rendition 1
      conductor.spikes   | rendition,neuron,time_ms/0,1,1000                | :2: time_ms is 1000
      """)
  void badInputFilesAreRefusedInThePlan(String key, String text, String message)
      throws IOException {
    Experiment e =
        settings("model=spiking; renditions=2")
            .with(
                key,
                Files.writeString(folder.resolve("in.csv"), text.replace('/', '\n')).toString());
    assertThatThrownBy(() -> Session.in(LAB).plan(e, Recording.ERRORS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aPlugInThatGivesNaNIsNotASilentTutor() {
    assertThatThrownBy(
            () ->
                LAB.run(
                    settings("model=spiking")
                        .with(Keys.tutor.rule, TutorRule.of(dt -> d -> Math.sqrt(d)))))
        .hasMessageContaining("a tutor's rate is NaN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model=rate",
        "plasticity.nonNegative=true",
        "plasticity.kernel=tExp",
        "model=spiking; plasticity.alpha=7",
        "model=spiking; tutor.rule=reinforcement"
      })
  void aResumedRunEndsWithTheSameBits(String text) {
    World spec = Fixtures.spec(settings(text + "; renditions=5")).world();
    Recording recording = Lab.USUAL.and(Recording.parse("output:0,3 tutor_rates"));
    Simulation first =
        new Simulation(Birds.schedule(spec.experiment(), spec.inputs()), false, recording, null);
    first.performNext();
    first.performNext();
    Store store = new Store(folder, message -> {});
    RunKey key = RunKey.of(spec, "fast").orElseThrow();
    store.checkpoints().save(key, spec, first.snapshot());
    Simulation second =
        new Simulation(Birds.schedule(spec.experiment(), spec.inputs()), false, recording, null);
    second.resume(store.checkpoints().load(key, spec, recording).orElseThrow());
    assertThat(second.performed()).isEqualTo(2);
    while (!second.isOver()) {
      second.performNext();
    }
    assertThat(bits(second.finish())).isEqualTo(bits(LAB.run(spec.experiment(), recording)));
  }

  @Test
  void aSweepInWhichARunWouldCountTwiceIsRefused() {
    List<String> warnings = new ArrayList<>();
    Lab lab =
        LAB.withProgress(
            new Progress() {
              @Override
              public void warn(String message) {
                warnings.add(message);
              }
            });
    Sweep base = Sweep.of(Experiment.rateModel().with(Keys.renditions, 2));
    lab.run(base.vary(Keys.seed, 1, 3).seeds(2));
    lab.run(base.vary(Keys.tutor.gain, 1, 1).zip(Keys.seed, List.of(1L, 2L)));
    assertThat(warnings).isEmpty();
    assertThatThrownBy(() -> lab.run(base.vary(Keys.seed, 1, 2).seeds(2)))
        .hasMessageContaining("seed = 2 would count twice; only 3 of its 4 runs differ");
    assertThatThrownBy(
            () -> lab.run(base.vary(Keys.tutor.tau, List.of(Units.ms(1000), Units.seconds(1)))))
        .hasMessageContaining("tutor.tau = 1000 ms, seed = 1 would count twice");
    lab.run(Sweep.of("a", base.base()).or("b", base.base()).seeds(2));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("two of a sweep's conditions are the same");
  }
}

package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.bits;
import static twostage.Fixtures.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import twostage.Fixtures;
import twostage.InputException;
import twostage.circuit.student.StudentDifferences;
import twostage.internal.birds.Birds;
import twostage.internal.store.Checkpoints;
import twostage.internal.store.Inventory;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.internal.store.StoredPasts;
import twostage.results.Matrix;
import twostage.results.ProbeRendition;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.SettingsFile;
import twostage.settings.Sweep;
import twostage.settings.Target;
import twostage.settings.TutorState;
import twostage.settings.Units;
import twostage.world.Inputs;
import twostage.world.run.Schedule;
import twostage.world.run.Simulation;

class ProtocolTest {
  private static final String SPIKING = "model=spiking; dt=1 ms; student.perChannel=6; ";
  private static final String REWARD = SPIKING + "tutor.rule=reinforcement; ";
  private static final Recording MUCH = Lab.USUAL.and(Recording.parse("output:0,3 tutor_rates"));

  @TempDir Path folder;

  static Stream<String> circuits() {
    return Stream.of(
        "plasticity.alpha=7; ",
        "plasticity.nonNegative=true; ",
        "plasticity.kernel=tExp; ",
        SPIKING,
        REWARD + "noise.penalty=50; ");
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void phasesThatChangeNothingAndProbesLeaveTheBits(String circuit) {
    Experiment whole = settings(circuit + "window.from=200 ms; window.to=210 ms; renditions=7");
    Experiment cut =
        whole
            .with(Keys.renditions, 2)
            .followedBy("a", 1, e -> e)
            .followedBy("b", 4, e -> e.with(Keys.tutor.gain, 0.5));
    Experiment probed =
        cut.probedBy("off", 2, 2, e -> e.with(Keys.tutor.state, TutorState.SILENT))
            .probedBy("same", 3, 2, e -> e);
    for (Engine engine : Engine.values()) {
      Result expected = LAB.withEngine(engine).run(whole, MUCH);
      for (Experiment e : List.of(cut, probed)) {
        Result result = LAB.withEngine(engine).run(e, MUCH);
        assertThat(bits(result)).isEqualTo(bits(expected));
        assertThat(result.windowMeans()).isEqualTo(expected.windowMeans());
      }
    }
    Result result = LAB.run(probed);
    assertThat(result.probe("same"))
        .extracting(ProbeRendition::rendition)
        .containsExactly(0, 0, 3, 3, 6, 6, 7, 7);
    assertThat(
            DoubleStream.concat(
                DoubleStream.of(result.errorValues()),
                result.probe("same").stream().mapToDouble(ProbeRendition::error)))
        .as("their own draws")
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @MethodSource("circuits")
  void aRunStoppedAfterAnyRenditionResumesToTheSameBits(String circuit) {
    Experiment e =
        settings(
            circuit
                + "renditions=2; phase.2.renditions=2; phase.2.tutor.state=neutral; phase.2.stimulus.rate=30 Hz; phase.3.renditions=2; phase.3.tutor.state=active; phase.3.plasticity.threshold=70 Hz; probe.p.every=2");
    Schedule protocol = Birds.schedule(e, new Inputs());
    Result expected = LAB.run(e, MUCH);
    Checkpoints checkpoints = new Store(folder, message -> {}).checkpoints();
    RunKey key = RunKey.of(protocol.whole(), "fast").orElseThrow();
    Simulation simulation = new Simulation(protocol, false, MUCH, null);
    for (simulation.performNext(); !simulation.isOver(); simulation.performNext()) {
      checkpoints.save(key, protocol.whole(), simulation.snapshot());
      simulation = new Simulation(protocol, false, MUCH, null);
      assertThat(simulation.resume(checkpoints.load(key, protocol.whole(), MUCH).orElseThrow()))
          .isTrue();
    }
    assertThat(all(simulation.finish())).isEqualTo(all(expected));
  }

  private static List<Object> all(Result result) {
    return List.of(
        bits(result),
        result.recorded(Signal.WINDOW),
        result.recorded(Signal.PROBES),
        result.target());
  }

  /** Checks the results against runs on their own, and returns the renditions that they took. */
  private static long cost(Lab lab, List<Experiment> runs, Recording recording) {
    RunPlan plan = new RunPlan(lab.withThreads(3));
    List<Result> results = plan.results(runs, recording);
    assertThat(results.stream().map(ProtocolTest::all))
        .isEqualTo(runs.stream().map(e -> all(LAB.run(e, recording))).toList());
    return plan.performed.get();
  }

  @Tag("slow")
  @Test
  void aSharedPastIsComputedOnceInASweepAndBetweenCommands() {
    Experiment adult = settings(REWARD + "student.perChannel=40; renditions=160; probe.p.every=70");
    Experiment future = adult.followedBy("noise", 3, e -> e.with(Keys.window.to, Units.ms(100)));
    List<Experiment> futures =
        Sweep.of(future).vary(Keys.noise.penalty.during("noise"), 10, 20, 30).experiments();
    assertThat(cost(LAB, futures, Lab.USUAL)).isEqualTo(160 + 3 * 3);
    assertThat(
            cost(LAB, List.of(adult, adult.with(Keys.renditions, 170), future), Recording.ERRORS))
        .isEqualTo(170 + 3);

    Lab lab = LAB.withStore(folder);
    assertThat(cost(lab, List.of(adult), Recording.ERRORS)).isEqualTo(160);
    assertThat(cost(lab, futures, Lab.USUAL)).isEqualTo(3 * 3);
    assertThat(cost(lab, List.of(adult.with(Keys.renditions, 165)), Lab.USUAL)).isEqualTo(5);
    assertThat(
            cost(
                lab,
                List.of(
                    future
                        .with("phase.2.name", "relabelled")
                        .with(Keys.noise.penalty.during(2), 10)),
                Lab.USUAL))
        .isZero();
    assertThat(cost(lab, List.of(future), Recording.parse("output:0")))
        .as("the past lacks it")
        .isEqualTo(163);
    assertThat(cost(lab, List.of(future.with(Keys.seed, 2)), Recording.ERRORS)).isEqualTo(163);
    assertThat(cost(lab.fresh(), List.of(future), Recording.ERRORS)).isEqualTo(163);
  }

  @Test
  void aDamagedPastIsListedAndComputedAgain() throws IOException {
    Experiment adult = settings("renditions=6000");
    Store store = new Store(folder, message -> {});
    LAB.withStore(folder).run(adult);
    Files.writeString(store.pasts().longestFirst().get(0).file(), "cut");
    List<Inventory.Item> items = new ArrayList<>();
    Inventory.forEach(store, items::add);
    assertThat(items)
        .filteredOn(item -> !item.damage().isEmpty())
        .extracting(Inventory.Item::kind)
        .containsExactly(Inventory.Kind.PAST);
    assertThat(cost(LAB.withStore(folder), List.of(adult.with(Keys.renditions, 6001)), Lab.USUAL))
        .isEqualTo(6001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      phase.2.renditions = 1; phase.2.seed = 3                   | 3: phase.2.seed: a phase cannot change seed
      phase.2.renditions = 1; phase.2.weights.mean = 3           | 3: phase.2.weights.mean: a phase cannot
      probe.a b.every = 1; probe.a b.dt = 2 ms                   | 3: probe.a b.dt: a probe cannot change dt
      phase.2.renditions = 1; phase.4.renditions = 1             | 3: phase.4.renditions = 1 follows no phase 3
      phase.2.tutor.gain = 1                                     | 2: phase.2.tutor.gain = 1 is for a phase without a length
      phase.1001.renditions = 1                                  | 2: there is no phase 1001
      probe.a.repeats = 2                                        | 2: probe.a.repeats = 2 is for a probe that is never made
      window.to = 601 ms                                         | 2: window.to = 601 ms is outside the program
      window.from = 600 ms                                       | 2: window.from = 600 ms leaves no step
      window.to = 0.3 ms                                         | 2: window.to = 0.3 ms leaves no step in the window, which is shorter than dt = 1 ms; lower dt
      days = 0.0004                                              | 2: days = 4e-4 is less than one rendition, with 1000 in a day
      phase.2.renditions = 1; phase.2.window.channel = 2         | 3: window.channel = 2 is no channel; the target has 0 to 1 (in phase 2)
      phase.2.renditions = 1; phase.2.noise.penalty = 5          | 3: noise.penalty = 5 needs a tutor that learns from reward
      phase.2.renditions = 1; phase.2.program.target = fiveChannels | 3: program.target = fiveChannels has 5 channels
      phase.2.renditions = 1; phase.2.tutor.spikesPerBurst = 2   | 3: tutor.spikesPerBurst = 2 is a setting of the spiking model
      phase.2.renditions = 1; phase.2.tutor.gian = 2             | 3: there is no setting 'tutor.gian'; did you mean tutor.gain?
      phase.late.tutor.gain = 2                                  | 2: there is no phase 'late'
      """)
  void whatCannotBeDoneIsRefusedWithItsLine(String lines, String message) throws IOException {
    Path file =
        Files.writeString(folder.resolve("s"), "renditions = 2\n" + lines.replace("; ", "\n"));
    assertThatThrownBy(() -> Session.in(LAB).plan(Experiment.fromFile(file), Recording.ERRORS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("s:" + message);
  }

  @Test
  void aProtocolIsReadBackFromItsSettingsAndMayHaveAThousandPhases() throws IOException {
    Experiment e =
        settings("renditions=1; plasticity.matchedTau=160 ms")
            .probedBy("tutor silenced", 300, 1, p -> p.with(Keys.tutor.state, TutorState.SILENT));
    for (int n = 2; n <= 1000; n++) {
      e = e.with(Keys.renditions.during(n), 1).with(Keys.plasticity.alpha.during(n), n % 3);
    }
    e = e.with("phase.2.name", "new song = 1");
    assertThat(
            Experiment.fromFile(
                Files.writeString(folder.resolve("s"), SettingsFile.text(e, Map.of()))))
        .isEqualTo(e);
    assertThat(e.phase("new song = 1").settings().find(Keys.plasticity.matchedTau)).isEmpty();
    assertThat(LAB.run(e).renditions()).isEqualTo(1000);
  }

  private static Matrix spikes(String more, Signal signal) {
    return LAB.run(settings("model=spiking; renditions=1; " + more), Recording.of(signal))
        .matrix(signal, 0);
  }

  private static Set<Double> firing(String more, Signal signal) {
    return DoubleStream.of(spikes(more, signal).column(0)).boxed().collect(Collectors.toSet());
  }

  @Test
  void aLargerLesionAddsToASmallerOneAndLeavesTheOthersDraws() {
    Set<Double> few = firing("conductor.lesioned=0.5", Signal.CONDUCTOR_SPIKES);
    assertThat(firing("conductor.lesioned=0.2", Signal.CONDUCTOR_SPIKES))
        .hasSize(240)
        .containsAll(few);
    Matrix all = spikes("seed=1", Signal.CONDUCTOR_SPIKES);
    assertThat(spikes("conductor.lesioned=0.5", Signal.CONDUCTOR_SPIKES).column(1))
        .isEqualTo(
            IntStream.range(0, all.rows())
                .filter(k -> few.contains(all.at(k, 0)))
                .mapToDouble(k -> all.at(k, 1))
                .toArray());
    Set<Double> students = firing("student.lesioned=0.25", Signal.STUDENT_SPIKES);
    assertThat(students).hasSize(60).filteredOn(j -> j < 40).hasSize(30);
  }

  @Test
  void burstsKeepTheTutorsRateAndAStimulusAddsToIt() {
    Matrix bursts = spikes("tutor.spikesPerBurst=4; tutor.burstRate=500 Hz", Signal.TUTOR_SPIKES);
    assertThat(bursts.rows() / 80.0).isCloseTo(80, withinPercentage(8));
    Set<Long> cells =
        IntStream.range(0, bursts.rows())
            .mapToObj(k -> Math.round(bursts.at(k, 1) * 5) * 80 + (long) bursts.at(k, 0))
            .collect(Collectors.toSet());
    assertThat(cells).hasSize(bursts.rows());
    assertThat(
            (double) cells.stream().filter(cell -> cells.contains(cell + 10 * 80)).count()
                / cells.size())
        .as("followed 2 ms later")
        .isCloseTo(0.75, within(0.02));
    Matrix driven =
        spikes(
            "readout.mode=pushPull; window.from=100 ms; window.to=600 ms; stimulus.rate=100 Hz",
            Signal.TUTOR_SPIKES);
    double[] hz = new double[4];
    IntStream.range(0, driven.rows())
        .filter(k -> driven.at(k, 1) >= 100 && driven.at(k, 1) < 600)
        .forEach(k -> hz[(int) driven.at(k, 0) / 40] += 2.0 / 40);
    assertThat(hz).containsExactly(new double[] {180, 0, 80, 80}, within(9.0));
  }

  @Test
  void unequalStudentsHaveTheMeanAndSpreadAskedFor() {
    StudentDifferences each =
        new StudentDifferences(
            Fixtures.spec(settings("model=spiking; student.perChannel=2500; student.spread=0.3")));
    double[] tau = MathArrays.scale(1 / 24.5, each.tauMembrane);
    double[] distance = DoubleStream.of(each.threshold).map(v -> (v + 72.3) / 23.7).toArray();
    for (double[] factors : List.of(tau, distance)) {
      assertThat(StatUtils.mean(factors)).isCloseTo(1, within(0.015));
      assertThat(Math.sqrt(StatUtils.variance(factors))).isCloseTo(0.3, within(0.015));
    }
    assertThat(new PearsonsCorrelation().correlation(tau, distance)).isCloseTo(0, within(0.05));
  }

  @Test
  void aPastThatIsStoredInPartsIsWholeAgain() throws IOException {
    Recording recording = Recording.parse("spikes:every50:0 synapses");
    Experiment e =
        settings(REWARD + "student.perChannel=40; renditions=160; probe.p.every=70")
            .followedBy("b", 160, phase -> phase.with(Keys.program.target, Target.SMOOTH_RATE))
            .followedBy("c", 160, phase -> phase.with(Keys.feedback.shift, 2));
    Lab lab = LAB.withStore(folder);
    assertThat(cost(lab, List.of(e), recording)).isEqualTo(480);
    assertThat(cost(lab, List.of(e.followedBy("d", 2, phase -> phase)), recording)).isEqualTo(2);

    List<StoredPasts.Entry> parts = new Store(folder, message -> {}).pasts().longestFirst();
    assertThat(parts).extracting(part -> part.after().renditions()).containsExactly(320, 160, 0);
    Files.delete(parts.get(1).file());
    assertThat(cost(lab, List.of(e.followedBy("d", 3, phase -> phase)), recording)).isEqualTo(323);
  }
}

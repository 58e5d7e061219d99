package twostage.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.base.Hashes;
import twostage.lab.Engine;
import twostage.lab.Lab;
import twostage.results.Recording;
import twostage.settings.Model;

/** Stored results are told apart by {@link RunKey#NUMERICS}, so no bit may change without it. */
class NumericsTest {
  /** Never edit an entry. If results change on purpose, raise NUMERICS and add one. */
  private static final Map<Integer, String> HASHES =
      Map.of(1, "5742cd27fb1610a78fee67823e661b91d636682d1dcd95d70c27d3b1831eaea6");

  private static final String CASES =
      """
      model=rate
      plasticity.alpha=24; readout.mode=pushPull; student.perChannel=5; tutor.misassigned=0.3; program.target=smooth
      program.target=fiveChannels; tutor.misassigned=0.5; student.perChannel=2; plasticity.matchedTau=10 ms
      plasticity.nonNegative=true; plasticity.alpha=5; conductor.pattern=random; tutor.saturating=true; weights.perStudent=50
      student.activation=softplus; plasticity.postsynaptic=true; readout.nonlinearity=sigmoid; tutor.knowsNonlinearity=true; tutor.loss=absolute
      plasticity.kernel=tExp; student.activation=rectified
      model=spiking
      model=spiking; plasticity.alpha=511; readout.mode=pushPull; tutor.saturating=false
      model=spiking; plasticity.alpha=-0.75; readout.nonlinearity=sigmoid; tutor.misassigned=0.2
      model=spiking; tutor.rule=reinforcement; plasticity.nonNegative=false; student.current=50 pA
      model=spiking; tutor.rule=reinforcement; tutor.saturating=false; plasticity.kernel=tExp; dt=0.5 ms
      """;

  @Test
  void resultsAreThoseOfThisVersion() {
    String all =
        CASES
            .lines()
            .map(text -> Fixtures.settings(text + "; renditions=3; conductor.count=60"))
            .flatMap(
                e ->
                    Stream.of(Engine.values())
                        .map(
                            engine ->
                                Fixtures.bits(
                                    Fixtures.LAB
                                        .withEngine(engine)
                                        .run(
                                            e,
                                            Lab.USUAL.and(
                                                Recording.parse(
                                                    e.model() == Model.RATE
                                                        ? "tutor_rates student_rates"
                                                        : "tutor_rates spikes synapses"))))))
            .collect(Collectors.joining());
    assertThat(Hashes.of(all))
        .as("numerics changed: raise RunKey.NUMERICS")
        .isEqualTo(HASHES.get(RunKey.NUMERICS));
  }
}

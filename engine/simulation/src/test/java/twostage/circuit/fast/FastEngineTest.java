package twostage.circuit.fast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.Fixtures.settings;
import static twostage.Fixtures.spec;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.work.SecondCore;
import twostage.results.Signal;
import twostage.world.Booth;

class FastEngineTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 8, 13, 40})
  void vectorAndScalarLanesGiveTheSameBits(int perChannel) {
    assertThat(FastEngine.Best.LANES).isNotInstanceOf(ScalarLanes.class);
    for (String more :
        List.of(
            "plasticity.alpha=15",
            "tutor.rule=reinforcement; tutor.learningRate=1",
            "plasticity.nonNegative=false")) {
      CircuitSpec spec =
          spec(
              settings(
                  "model=spiking; conductor.count=31; weights.mean=200 pA; student.perChannel="
                      + perChannel
                      + ";"
                      + more));
      Booth booth = new Booth(spec.world());
      Circuit vector = new FastSpiking(spec, booth, FastEngine.Best.LANES);
      Circuit scalar = new FastSpiking(spec, booth, new ScalarLanes());
      for (int r = 0; r < 3; r++) {
        assertThat(error(vector, r, booth)).isEqualTo(error(scalar, r, booth));
      }
      assertThat(vector.state(3)).isEqualTo(scalar.state(3));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model=rate",
        "plasticity.nonNegative=true",
        "model=spiking",
        "model=spiking; plasticity.alpha=15",
        "model=spiking; tutor.rule=reinforcement"
      })
  void aRenditionAllocatesNothing(String text) {
    CircuitSpec spec = spec(settings(text));
    Circuit circuit = FastEngine.circuit(spec, new Booth(spec.world()));
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // Vectors are objects until the JIT has compiled their loops, so wait for a quiet stretch.
    int quiet = 0;
    long last = 0;
    for (int r = 0; r < 3000 && quiet < 50; r++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      circuit.perform(r, 0);
      last = thread.getCurrentThreadAllocatedBytes() - before;
      quiet = last == 0 ? quiet + 1 : 0;
    }
    assertThat(quiet).as("the last rendition took %d bytes", last).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plasticity.alpha=15",
        "tutor.rule=reinforcement; tutor.learningRate=1; tutor.tau=0",
        "tutor.rule=reinforcement; tutor.learningRate=1; conductor.count=700; student.perChannel=3; feedback.delay=10 ms",
        "tutor.rule=reinforcement; tutor.state=neutral",
        "tutor.rule=reinforcement; conductor.count=1; program.relaxation=0 ms",
        "readout.nonlinearity=sigmoid; feedback.delay=10 ms",
        "conductor.lesioned=1",
        "tutor.state=silent",
        "conductor.count=1",
        "conductor.count=700; student.perChannel=3; plasticity.matchedTau=10 ms"
      })
  @Timeout(60)
  void aSecondCoreLeavesTheBitsAloneWheneverItJoinsIn(String more) {
    CircuitSpec spec = spec(settings("model=spiking;" + more));
    Booth booth = new Booth(spec.world());
    Circuit.Spiking alone = new FastSpiking(spec, booth, FastEngine.Best.LANES);
    Circuit.Spiking helped = new FastSpiking(spec, booth, FastEngine.Best.LANES);
    Random random = new Random(1);
    try (SecondCore core = new SecondCore(() -> random.nextInt(8) > 0, false)) {
      helped.share(core);
      for (int r = 0; r < 24; r++) {
        assertThat(error(helped, r, booth)).isEqualTo(error(alone, r, booth));
        if (r % 7 == 6) {
          assertThat(helped.spikes(Signal.STUDENT_SPIKES).size())
              .isEqualTo(alone.spikes(Signal.STUDENT_SPIKES).size());
          assertThat(helped.state(r)).isEqualTo(alone.state(r));
        }
      }
      assertThat(helped.state(24)).isEqualTo(alone.state(24));
    }
  }

  @Test
  @Timeout(60)
  void aFailureOnTheSecondCoreReachesTheFirst() {
    try (SecondCore core = new SecondCore(() -> true, false)) {
      core.start(
          () -> {
            throw new IllegalStateException("no room");
          });
      assertThatThrownBy(core::join).hasMessage("no room");
    }
  }

  private static double error(Circuit circuit, int rendition, Booth booth) {
    circuit.perform(rendition, 0);
    return booth.error();
  }
}

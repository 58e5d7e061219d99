package twostage.internal.files.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.internal.files.sound.HarmonicSum.Reading;

class HarmonicSumTest {
  private static final double RATE = 32_000;

  private final Random random = new Random(1);

  /** A sound is a function of the seconds from the part's middle. A faint hiss is added. */
  private Reading read(
      DoubleUnaryOperator sound, double millis, double rate, double low, double high) {
    HarmonicSum sum = new HarmonicSum(millis, rate, low, high);
    return sum.of(
        IntStream.range(0, sum.length())
            .mapToDouble(
                k ->
                    sound.applyAsDouble((k - sum.length() / 2.0) / rate)
                        + 0.002 * random.nextGaussian())
            .toArray());
  }

  private static double stack(double cycles, double... amplitudes) {
    double sum = 0;
    for (int h = 1; h <= amplitudes.length; h++) {
      sum += amplitudes[h - 1] * Math.sin(2 * Math.PI * h * cycles + h * h);
    }
    return sum;
  }

  /** Noise with an amplitude of about 1 between two frequencies. */
  private DoubleUnaryOperator band(double low, double high) {
    double[] hertz = random.doubles(100, low, high).toArray();
    double[] phases = random.doubles(100, 0, 2 * Math.PI).toArray();
    return t ->
        IntStream.range(0, 100)
                .mapToDouble(k -> Math.sin(2 * Math.PI * hertz[k] * t + phases[k]))
                .sum()
            / 10;
  }

  @ParameterizedTest
  @ValueSource(doubles = {16_000, 22_050, 32_000, 44_100, 96_000})
  void anyHarmonicMayBeTheLoudestAndTheFirstMayBeAbsent(double rate) {
    for (double hertz : new double[] {310, 600, 870, 2300}) {
      int count = (int) Math.min(8, 7500 / hertz);
      for (int loudest = 0; loudest < count; loudest++) {
        double[] amplitudes = random.doubles(count, 0.03, 0.1).toArray();
        amplitudes[0] *= loudest % 2;
        amplitudes[loudest] = 1;
        DoubleUnaryOperator sound = t -> stack(hertz * t, amplitudes);
        assertThat(read(sound, 20, rate, 0.83 * hertz, 1.2 * hertz).hertz())
            .isCloseTo(hertz, withinPercentage(0.1));
        Reading unbounded = read(sound, 20, rate, 250, 8000);
        // One faint peak beside a loud one may be another sound, so both pitches are offered.
        boolean twoPeaks = count == 3 && amplitudes[0] == 0;
        assertThat(twoPeaks && unbounded.rival() > 0 ? unbounded.rival() : unbounded.hertz())
            .isCloseTo(hertz, withinPercentage(0.1));
        assertThat(twoPeaks || Double.isNaN(unbounded.rival())).isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 8, 20, 33, 200})
  void tonesAndSweepsGiveTheirPitchInPartsOfAnyLength(double millis) {
    for (double hertz : new double[] {400, 1234, 7500}) {
      assertThat(read(t -> stack(hertz * t, 1), millis, RATE, 250, 8000).hertz())
          .isCloseTo(hertz, withinPercentage(0.1));
    }
    // It rises by 5% in 20 ms, and passes 2000 Hz in the middle.
    assertThat(read(t -> stack(2000 * t + 2500 * t * t, 1, 2, 1), millis, RATE, 1400, 2600).hertz())
        .isCloseTo(2000, withinPercentage(0.1));
  }

  @Test
  void soundOutsideTheBoundsDoesNotMoveThePitch() {
    for (int k = 0; k < 20; k++) {
      DoubleUnaryOperator noise = band(6000, 7000);
      double whistle = 4600 + 130 * k;
      for (DoubleUnaryOperator other :
          new DoubleUnaryOperator[] {
            noise, t -> stack(whistle * t, 1), t -> stack(60 * t, 1, 0.5, 0.2)
          }) {
        assertThat(
                read(
                        t -> stack(3850 * t, 1, 0.3) + 5 * other.applyAsDouble(t),
                        20,
                        RATE,
                        3000,
                        4500)
                    .hertz())
            .isCloseTo(3850, withinPercentage(0.05));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2460, 2150, 2450", "2100, 2150, 2450", "705, 500, 700", "480, 500, 700"})
  void aPitchJustOutsideTheBoundsIsNotPulledIn(double hertz, double low, double high) {
    Reading reading = read(t -> stack(hertz * t, 1, 1, 1, 3, 1, 1), 20, RATE, low, high);
    assertThat(reading.hertz()).isNaN();
    assertThat(reading.beyond()).isCloseTo(hertz, withinPercentage(0.1));
  }

  @Test
  void aRippleBesideAClearToneNeverHidesIt() {
    for (int k = 0; k < 1000; k++) {
      assertThat(
              read(t -> stack(2300 * t, 1) + 0.4 * random.nextGaussian(), 20, RATE, 2000, 2600)
                  .hertz())
          .isCloseTo(2300, withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.005, 1", "-1, -0.015", "-0.015, 0.015"})
  void aSweepThatIsPartlyHiddenHasNoPitch(double from, double to) {
    DoubleUnaryOperator sweep = t -> stack(2300 * t - 1150 * t * t, 1, 0.3);
    assertThat(read(sweep, 80, RATE, 2000, 2600).hertz()).isCloseTo(2300, withinPercentage(0.1));
    DoubleUnaryOperator hidden =
        t -> t > from && t < to ? 3 * random.nextGaussian() : sweep.applyAsDouble(t);
    assertThat(read(hidden, 80, RATE, 2000, 2600)).isEqualTo(Reading.NONE);
  }

  @Test
  void aSweepThatBringsAnotherHarmonicWithinTheBoundsGivesItsMiddle() {
    Reading reading =
        read(t -> stack(570 * t - 450 * t * t, 1, 1, 1, 1, 1, 1, 1, 1), 80, RATE, 2800, 3350);
    assertThat(reading.hertz() / reading.harmonic()).isCloseTo(570, withinPercentage(0.1));
  }

  @Test
  void aSecondVoiceIsARival() {
    Reading reading = read(t -> stack(2000 * t, 1) + stack(3170 * t, 0.7), 20, RATE, 250, 8000);
    assertThat(reading.hertz()).isCloseTo(2000, withinPercentage(0.1));
    assertThat(reading.rival()).isCloseTo(3170, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"250, 8000", "500, 700", "2000, 3000"})
  void whiteNoiseAndSilenceHaveNoPitch(double low, double high) {
    HarmonicSum sum = new HarmonicSum(20, RATE, low, high);
    assertThat(sum.of(new double[sum.length()])).isEqualTo(Reading.NONE);
    assertThat(
            IntStream.range(0, 3000)
                .filter(k -> sum.of(random.doubles(sum.length(), -1, 1).toArray()).hertz() > 0)
                .count())
        .as("under one in 1,000")
        .isLessThan(3);
  }

  @Test
  void underWhiteNoiseThePitchIsTheBirdsOrMissing() {
    double[] found =
        IntStream.range(0, 400)
            .mapToDouble(
                k ->
                    read(
                            t -> stack(2300 * t, 1, 0.4) + k / 100.0 * random.nextGaussian(),
                            20,
                            RATE,
                            2000,
                            2600)
                        .hertz())
            .toArray();
    assertThat(Arrays.stream(found, 0, 50)).noneMatch(hertz -> hertz.isNaN());
    assertThat(Arrays.stream(found, 350, 400)).anyMatch(hertz -> hertz.isNaN());
    assertThat(Arrays.stream(found)).noneMatch(hertz -> Math.abs(hertz - 2300) > 25);
  }

  /** The expected values are NumPy's: the greatest sum of harmonics, in steps of 0.5 Hz. */
  @ParameterizedTest
  @CsvSource({
    "zebra-finch.wav, 1455, 1500, 2100, 1801",
    "zebra-finch.wav, 1550, 450, 700, 632",
    "bengalese-finch.cbin, 4030, 2000, 3000, 2353.5",
    "bengalese-finch.cbin, 3555, 1100, 1800, 1157"
  })
  void realSyllables(String name, double from, double low, double high, double hertz) {
    Path file = Path.of("../../../shared/data/song", name);
    assumeTrue(Files.exists(file), "needs ../shared");
    double found =
        OpenSound.with(
            file,
            sound -> {
              HarmonicSum sum = new HarmonicSum(16, sound.rate(), low, high);
              return sum.of(sound.around((long) (from * sound.rate() / 1000), sum.length()).get(0))
                  .hertz();
            });
    assertThat(found).isCloseTo(hertz, withinPercentage(0.5));
  }
}

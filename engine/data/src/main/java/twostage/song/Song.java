package twostage.song;

import static twostage.settings.Keys.plasticity;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.internal.files.sound.Fundamental;
import twostage.internal.files.sound.SoundFiles;
import twostage.internal.files.sound.SyllableFiles;
import twostage.learners.Learner;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Origin;
import twostage.settings.Target;
import twostage.settings.Time;
import twostage.settings.Units;

/**
 * A recording as a motor program: an immutable value. Its channels are its loudness and its
 * spectrum's centre, unless you choose others.
 */
public final class Song {
  private static final double TOP = 80;

  /** A learner sings in cents, and 16 of a program's levels are an octave. */
  private static final double CENTS_PER_LEVEL = 75;

  private static final int DAYS_OF_YOUTH = 60;
  private static final double MS_PER_CONDUCTOR = 4;
  private static final double SYNTHESIS_RATE = 44_100;

  /** The part of a file that it is, in ms. */
  private record Excerpt(
      Path file, double from, double fileLength, Sound sound, FeatureCourses courses) {}

  private final Excerpt excerpt;
  private final List<Feature> channels;
  private final List<Syllable> syllables;
  private final Target target;
  private final Matrix program;

  private Song(Excerpt excerpt, List<Feature> channels, List<Syllable> syllables) {
    this.excerpt = excerpt;
    this.channels = channels;
    this.syllables = syllables;
    List<double[]> courses = channels.stream().map(excerpt.courses::of).toList();
    Matrix levels =
        Matrix.of(courses.get(0).length, channels.size(), (n, a) -> TOP * courses.get(a)[n]);
    program = levels;
    target = Target.of(Units.ms(levels.rows()), channels.size(), (a, t) -> levels.at((int) t, a));
  }

  /** The song in a WAV, RF64 or EvTAF .cbin file of up to 60 s. */
  public static Song read(Path file) {
    return read(file, Units.ms(0), Units.ms(Double.POSITIVE_INFINITY));
  }

  /** A part of up to 60 s of such a file. */
  public static Song read(Path file, Time from, Time to) {
    return of(file, from, to, SoundFiles.LOUDEST);
  }

  /** The same from one audio channel of the file, numbered from 0, in place of the loudest. */
  public static Song read(Path file, Time from, Time to, int audioChannel) {
    if (audioChannel < 0) {
      throw new InputException(
          "the audio channel is " + audioChannel + "; they are numbered from 0");
    }
    return of(file, from, to, audioChannel);
  }

  /** Not meant for users. Measures a song with its hum, to repeat a run that was recorded so. */
  public static Song readWithHum(Path file, Time from, Time to) {
    return of(file, from, to, SoundFiles.LOUDEST_WITH_HUM);
  }

  private static Song of(Path file, Time from, Time to, int audioChannel) {
    SoundFiles.Part part = SoundFiles.read(file, from.value(), to.value(), audioChannel);
    Sound sound =
        new Sound(part.samples(), part.rate(), audioChannel == SoundFiles.LOUDEST_WITH_HUM);
    return new Song(
        new Excerpt(
            file,
            from.value(),
            part.fileLength(),
            sound,
            new FeatureCourses(sound, TextFile.name(file))),
        List.of(Feature.LOUDNESS, Feature.CENTRE),
        List.of());
  }

  /** The same with these channels, out of "loudness", "pitch", "entropy" and "centre". */
  public Song withChannels(String... names) {
    List<Feature> chosen = Stream.of(names).map(Feature::named).toList();
    if (chosen.isEmpty() || Set.copyOf(chosen).size() < chosen.size()) {
      throw new InputException("give at least one channel, and each only once");
    }
    return new Song(excerpt, chosen, syllables);
  }

  /**
   * The same with the syllables that lie wholly within it, from a table, Audacity's labels, a
   * TextGrid or a .not.mat file.
   */
  public Song withSyllables(Path labels) {
    List<SyllableFiles.Labelled> all =
        new SyllableFiles.Source(labels, excerpt.file)
            .of(excerpt.file, excerpt.fileLength, excerpt.sound.rate, Warnings::print);
    List<Syllable> within =
        all.stream()
            .filter(
                s -> s.onset() >= excerpt.from && s.offset() <= excerpt.from + program.rows() + 1)
            .map(
                s ->
                    new Syllable(
                        s.label(),
                        Units.ms(Numbers.tidy(s.onset() - excerpt.from)),
                        Units.ms(
                            Math.min(program.rows(), Numbers.tidy(s.offset() - excerpt.from)))))
            .toList();
    System.err.printf(
        "twostage: read %s: %d syllables, of which %d lie wholly in the part that is learned%n",
        TextFile.name(labels), all.size(), within.size());
    if (excerpt.courses.silentShare(within) > 0.2) {
      System.err.println(
          "twostage: warning: "
              + TextFile.name(labels)
              + ": much of what it labels is silence. Is it the labels of this recording?");
    }
    return new Song(excerpt, channels, within);
  }

  /** What each channel of its program follows. */
  public List<Feature> channels() {
    return channels;
  }

  /** Its syllables, in order. */
  public List<Syllable> syllables() {
    return syllables;
  }

  /** The one syllable with a label. */
  public Syllable syllable(String label) {
    int[] found =
        IntStream.range(0, syllables.size())
            .filter(k -> syllables.get(k).label().equals(label))
            .toArray();
    if (found.length != 1) {
      throw new InputException(
          found.length == 0
              ? "the song has no syllable '%s'; it has %s"
                  .formatted(label, syllables.stream().map(Syllable::label).toList())
              : "the song has '%s' %d times; pick one by its number, as in syllable(%d)"
                  .formatted(label, found.length, found[0]));
    }
    return syllables.get(found[0]);
  }

  /** A syllable by its number, from 0. */
  public Syllable syllable(int number) {
    if (number < 0 || number >= syllables.size()) {
      throw new InputException(
          "there is no syllable %d; the song has %d, numbered from 0"
              .formatted(number, syllables.size()));
    }
    return syllables.get(number);
  }

  /** The sound that was read. */
  public Sound recording() {
    return excerpt.sound;
  }

  /** The motor program: a row per millisecond, and a column per channel. */
  public Matrix program() {
    return program;
  }

  /**
   * A rate model that can learn it: a conductor for every 4 ms, and kernels and a readout that are
   * quick enough for syllables.
   */
  public Experiment experiment() {
    return Experiment.rateModel()
        .with(Keys.program.target, target)
        .with(Keys.renditions, 500)
        .with(Keys.conductor.count, (long) Math.ceil((program.rows() + 25) / MS_PER_CONDUCTOR))
        .with(Keys.conductor.burstLength, Units.ms(2 * MS_PER_CONDUCTOR))
        .with(Keys.conductor.onsetJitter, Units.ms(0))
        .with(Keys.readout.tau, Units.ms(5))
        .with(plasticity.tau1, Units.ms(20), new Origin(Origin.Kind.PRODUCT, "the song's circuit"))
        .with(plasticity.tau2, Units.ms(10))
        .with(plasticity.rate, 5e-5);
  }

  /**
   * A juvenile of some learner, which learns it from babble in 60 days. Its program is in cents.
   */
  public Experiment experiment(Learner learner) {
    Matrix levels = program;
    return Experiment.learnerModel(learner)
        .with(
            Keys.program.target,
            Target.of(
                Units.ms(levels.rows()),
                levels.columns(),
                (a, t) -> CENTS_PER_LEVEL * levels.at((int) t, a)))
        .with(Keys.juvenile, true)
        .with(Keys.days, DAYS_OF_YOUTH);
  }

  /** A model's output on the scale of {@link #program()}. */
  public static Matrix levels(Result run, int rendition) {
    Matrix output = run.matrix(Signal.OUTPUT, rendition);
    return run.experiment().model().singsInCents()
        ? Matrix.of(output.rows(), output.columns(), (n, a) -> output.at(n, a) / CENTS_PER_LEVEL)
        : output;
  }

  /**
   * The renditions worth hearing: an early, a middle and the last one. Learning is fastest at
   * first.
   */
  public static List<Integer> milestones(int renditions) {
    return List.of(renditions / 100, renditions / 10, renditions - 1);
  }

  /**
   * A program or an output as sound: a few harmonics around the pitch. This is an illustration, and
   * no model of the syrinx. What is not among its channels comes from the recording.
   */
  public Sound synthesize(Matrix output) {
    double[] samples = new double[(int) (program.rows() * SYNTHESIS_RATE / 1000)];
    boolean pitched = channels.contains(Feature.PITCH);
    DoubleUnaryOperator louder = course(output, Feature.LOUDNESS);
    DoubleUnaryOperator higher = course(output, pitched ? Feature.PITCH : Feature.CENTRE);
    // The centre is taken for the second harmonic.
    double lowest = pitched ? 2 * Fundamental.LOWEST_HZ : FeatureCourses.LOWEST_HZ;
    double phase = 0;
    for (int k = 0; k < samples.length; k++) {
      double share = (double) k / samples.length;
      double loudness = louder.applyAsDouble(share);
      phase +=
          Math.PI
              * lowest
              * StrictMath.pow(2, FeatureCourses.OCTAVES * higher.applyAsDouble(share))
              / SYNTHESIS_RATE;
      phase -= phase > 2 * Math.PI ? 2 * Math.PI : 0;
      samples[k] =
          loudness
              * loudness
              * (0.15 * StrictMath.sin(phase)
                  + 0.55 * StrictMath.sin(2 * phase)
                  + 0.15 * StrictMath.sin(3 * phase));
    }
    return new Sound(samples, SYNTHESIS_RATE);
  }

  /** A feature from 0 to 1, at a share of the song. */
  private DoubleUnaryOperator course(Matrix output, Feature feature) {
    Matrix source =
        channels.contains(feature)
            ? output
            : Matrix.of(1, MathArrays.scale(TOP, excerpt.courses.of(feature)));
    int channel = Math.max(0, channels.indexOf(feature));
    return share -> level(source, share * source.rows(), channel);
  }

  private static double level(Matrix output, double position, int channel) {
    int row = (int) position;
    double value =
        output.at(row, channel)
            + (position - row)
                * (output.at(Math.min(row + 1, output.rows() - 1), channel)
                    - output.at(row, channel));
    return value > 0 ? Math.min(1, value / TOP) : 0;
  }
}

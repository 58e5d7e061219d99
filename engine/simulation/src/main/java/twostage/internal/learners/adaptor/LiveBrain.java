package twostage.internal.learners.adaptor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.UserFaults;
import twostage.internal.numerics.CountedDraws;
import twostage.learners.Ability;
import twostage.learners.Anatomy;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.learners.Wobble;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.TutorState;
import twostage.world.World;

/** What a learner's recipe builds for one phase or probe: its state, its streams and its rules. */
final class LiveBrain extends Anatomy {
  static final String SPLIT = "pitchSplit";

  /** Babble changes over about this many ms. */
  private static final double BABBLE_TAU = 30;

  record Split(IntToDoubleFunction tutor, IntToDoubleFunction student) {}

  static final class Stream extends CountedDraws implements Draws {
    Stream(long seed, String name) {
      super(seed, name);
      start(-1, 0);
    }
  }

  final Learner learner;

  final Map<String, Stream> streams = new HashMap<>();

  @Nullable Split split;
  double age;

  private final World world;
  private final Experiment e;
  private final TutorState tutor;
  private final int programSteps;
  private final int heardSteps;
  private final int channels;
  private final double[] steady;
  private final boolean hears;
  private final boolean juvenile;
  private final Map<String, Double> parameters = new HashMap<>();
  private @Nullable InputException refusal;

  @SuppressWarnings("ReferenceEquality") // Only our own refusal already says where it is from.
  LiveBrain(World world) {
    this.world = world;
    e = world.experiment();
    learner = e.get(Keys.learner);
    tutor = e.get(Keys.tutor.state);
    hears = !e.get(Keys.feedback.deaf);
    juvenile = e.get(Keys.juvenile);
    programSteps = world.clock().programSteps();
    heardSteps = world.clock().steps();
    channels = world.program().channels();
    steady = new double[programSteps * channels];
    try {
      learner.recipe().build(this);
    } catch (RuntimeException | StackOverflowError | AssertionError thrown) {
      throw thrown == refusal
          ? refusal
          : UserFaults.of("the learner " + learner + " cannot be built", thrown);
    }
    finish();
    if (origin("sing").isEmpty() || !sizes().keySet().equals(Set.copyOf(learner.states()))) {
      throw e.mistake(
          "declares %s under some settings and not under others; declare the same every time"
              .formatted(origin("sing").isEmpty() ? "sing" : "a state or its split"),
          Keys.learner);
    }
  }

  Map<String, double[]> states() {
    return states;
  }

  @Override
  public double[] firstSong() {
    double[] song = target();
    double[] babble = new double[song.length];
    if (juvenile) {
      new Wobble(this, BABBLE_TAU).draw(new Stream(e.get(Keys.seed), "first song"), 1, babble);
      for (int from = 0; from < song.length; from += programSteps) {
        double mean = StatUtils.mean(song, from, programSteps);
        double sd = Math.sqrt(StatUtils.populationVariance(song, from, programSteps));
        for (int k = from; k < from + programSteps; k++) {
          song[k] = mean + sd * babble[k];
        }
      }
    }
    return song;
  }

  @Override
  public boolean isJuvenile() {
    return juvenile;
  }

  @Override
  public double parameter(String name) {
    Double value = parameters.get(name);
    if (value == null) {
      throw new InputException("there is no parameter '%s'".formatted(Spelling.brief(name)));
    }
    return value;
  }

  @Override
  public void changeDefault(String name, Number standard) {
    requireBuilding("changeDefault");
  }

  /** What can be recorded, with the count of its numbers. */
  Map<String, Integer> sizes() {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    states.forEach((name, values) -> sizes.put(name, values.length));
    if (split != null) {
      sizes.put(SPLIT, 2 * world.syllables().size());
    }
    return sizes;
  }

  @Override
  public double dt() {
    return world.clock().dt();
  }

  @Override
  public int programSteps() {
    return programSteps;
  }

  @Override
  public int heardSteps() {
    return heardSteps;
  }

  @Override
  public int channels() {
    return channels;
  }

  @Override
  public double[] target() {
    Matrix target = world.program().target();
    return IntStream.range(0, steady.length)
        .mapToDouble(k -> target.at(k % programSteps, k / programSteps))
        .toArray();
  }

  @Override
  public boolean tutorIsSilent() {
    return tutor == TutorState.SILENT;
  }

  @Override
  public boolean tutorIsBlocked() {
    return tutor == TutorState.BLOCKED;
  }

  @Override
  public boolean tutorIsNeutral() {
    return tutor == TutorState.NEUTRAL;
  }

  @Override
  public boolean hears() {
    return hears;
  }

  @Override
  public double age() {
    if (!isBuilt()) {
      throw new InputException(
          "age() is asked while the bird is built; ask it within sing, learn or night");
    }
    return age;
  }

  @Override
  public void can(Ability... abilities) {
    requireBuilding("can");
  }

  @Override
  public double parameter(String name, Number standard, String unit, String meaning) {
    requireBuilding("parameter");
    if (!learner.declares(name, standard.doubleValue())) {
      throw new InputException(
          "the parameter '%s' or its default depends on the settings; declare it in the same way every time"
              .formatted(name));
    }
    parameters.put(name, e.number(Learners.parameter(name)));
    return parameter(name);
  }

  @Override
  public void fitBetween(String name, Number low, Number high) {
    requireBuilding("fitBetween");
  }

  @Override
  public void fittedTo(String... benchmarks) {
    requireBuilding("fittedTo");
  }

  @Override
  public void hold(String... names) {
    requireBuilding("hold");
  }

  @Override
  public void require(String name, boolean fine, String expected) {
    if (!fine) {
      refusal = e.mistake("must be " + expected, Learners.parameter(name), Keys.dt);
      throw refusal;
    }
  }

  @Override
  public double[] state(String name, double[] start) {
    requireBuilding("state");
    double[] values = start.clone();
    if (values.length == 0
        || states.put(name, values) != null
        || !DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new InputException(
          "the state '%s' must be declared once, and start with at least one number, all of them finite"
              .formatted(name));
    }
    return values;
  }

  @Override
  public Draws draws(String name) {
    requireBuilding("draws");
    return streams.computeIfAbsent(name, unused -> new Stream(e.get(Keys.seed), name));
  }

  @Override
  public double[] steady(double pitch) {
    Arrays.fill(steady, pitch);
    return steady;
  }

  @Override
  public void split(IntToDoubleFunction tutor, IntToDoubleFunction student) {
    requireBuilding("split");
    split = new Split(tutor, student);
  }
}

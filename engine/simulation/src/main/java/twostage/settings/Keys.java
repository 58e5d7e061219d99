package twostage.settings;

import static twostage.settings.Domain.choice;
import static twostage.settings.Domain.count;
import static twostage.settings.Domain.flag;
import static twostage.settings.Domain.number;
import static twostage.settings.Domain.path;
import static twostage.settings.Domain.quantity;
import static twostage.settings.Domain.weight;
import static twostage.settings.Range.ANY;
import static twostage.settings.Range.FRACTION;
import static twostage.settings.Range.NON_NEGATIVE;
import static twostage.settings.Range.POSITIVE;
import static twostage.settings.Range.POSITIVE_FRACTION;
import static twostage.settings.Trait.FIXED;
import static twostage.settings.Trait.NOT_IN_PROBE;
import static twostage.settings.Trait.OF_PROTOCOL;
import static twostage.settings.Trait.OF_SONG;
import static twostage.settings.Trait.OF_SYLLABLE;
import static twostage.settings.Trait.SIGNED;
import static twostage.settings.Trait.TREATMENT;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.learners.Learner;

/**
 * Every setting, declared once. Files, {@code --set}, sweeps, the DSL's blocks and the reference
 * page all come from here. With a static import, {@code tutor.tau} is the key of that name; its
 * sentence below, {@link Key#meaning()}, is its documentation, and its {@link Trait}s follow that.
 */
public final class Keys {
  private static final Map<String, Key<?>> ALL = new LinkedHashMap<>();
  private static final int MOST = 100_000_000;

  public static final Key<Model> model =
      each(
          "model",
          choice(Model.class, Model.RATE, Model.SPIKING),
          "rate",
          "spiking",
          "The kind of neuron",
          FIXED);
  public static final Key<Learner> learner =
      differing(
          "learner",
          Domain.learner(),
          null,
          null,
          "",
          "Another model of the bird, in place of model; its parameters are learner.NAME",
          FIXED);
  public static final Key<Long> seed =
      all("seed", Domain.seed(), "1", "Fixes every random draw", FIXED);
  public static final Key<Integer> renditions =
      all(
          "renditions",
          count(MOST),
          "250",
          "How often the program is performed; numbered from 0",
          NOT_IN_PROBE,
          OF_SONG);
  public static final Key<Double> days =
      all("days", number(POSITIVE), "", "Gives renditions in days; see calendar.day", NOT_IN_PROBE);
  public static final Key<Boolean> muted =
      all(
          "muted",
          flag(),
          "false",
          "In a phase of whole days: its nights pass, and nothing is sung",
          NOT_IN_PROBE,
          OF_PROTOCOL);
  public static final Key<Boolean> juvenile =
      differing(
          "juvenile",
          flag(),
          null,
          null,
          "false",
          "A learner starts from babble, and not from its song",
          FIXED,
          OF_PROTOCOL);
  public static final Key<Time> dt =
      differing(
          "dt",
          time(POSITIVE),
          "1 ms",
          "0.2 ms",
          "2 ms",
          "The time step; below every non-zero time constant",
          FIXED);
  public static final ProgramKeys program = new ProgramKeys();
  public static final ConductorKeys conductor = new ConductorKeys();
  public static final StudentKeys student = new StudentKeys();
  public static final WeightsKeys weights = new WeightsKeys();
  public static final PlasticityKeys plasticity = new PlasticityKeys();
  public static final TutorKeys tutor = new TutorKeys();
  public static final ReadoutKeys readout = new ReadoutKeys();
  public static final WindowKeys window = new WindowKeys();
  public static final FeedbackKeys feedback = new FeedbackKeys();
  public static final NoiseKeys noise = new NoiseKeys();
  public static final StimulusKeys stimulus = new StimulusKeys();

  public static final CalendarKeys calendar = new CalendarKeys();

  /** A bird's days, and which of them it is compared with. */
  public static final class CalendarKeys {
    public final Key<Integer> day =
        all(
            "calendar.day",
            count(MOST),
            "1000",
            "The renditions of a day; a night follows them",
            FIXED,
            OF_PROTOCOL);
    public final Key<String> counts =
        all(
            "calendar.counts",
            Domain.counts(),
            "",
            "The renditions of each of the first days, if they differ; 0 is a day of silence",
            FIXED,
            OF_PROTOCOL);
    public final Key<Integer> baseline =
        all(
            "calendar.baseline",
            count(Scope.MOST_PHASES),
            "1",
            "The number of the baseline's phase. Its last day counts, or its second half if it is shorter than a day",
            FIXED,
            OF_PROTOCOL);

    private CalendarKeys() {}
  }

  /** The motor program. */
  public static final class ProgramKeys {
    public final Key<Target> target =
        differing(
            "program.target",
            Domain.target(),
            "smooth",
            "smooth",
            "flat",
            "What is to be learned; smooth is smoothRate or smoothSpiking by the model, and a file has time_ms and a column per channel",
            OF_SONG);
    public final Key<Time> relaxation =
        all(
            "program.relaxation",
            time(NON_NEGATIVE),
            "400 ms",
            "Time simulated after the program, with a target of 0",
            FIXED);

    private ProgramKeys() {}
  }

  /** The neurons that keep time: HVC. */
  public static final class ConductorKeys {
    public final Key<Integer> count =
        each(
            "conductor.count", count(MOST), "100", "300", "The number of conductor neurons", FIXED);
    public final Key<Time> overhang =
        both(
            "conductor.overhang",
            time(NON_NEGATIVE),
            "25 ms",
            "How far the bursts reach past the program");
    public final Key<Time> onsetJitter =
        both(
            "conductor.onsetJitter",
            time(NON_NEGATIVE),
            "0.3 ms",
            "Half-width of a burst's random shift, new each rendition");
    public final Key<Time> burstLength =
        rate(
            "conductor.burstLength",
            time(POSITIVE),
            "",
            "A burst's length, at least dt; if absent, (program + overhang) / count");
    public final Key<ConductorPattern> pattern =
        rate(
            "conductor.pattern",
            choice(ConductorPattern.class, ConductorPattern.values()),
            "sequence",
            "When the conductors are active");
    public final Key<Double> activeFraction =
        rate(
            "conductor.activeFraction",
            number(POSITIVE_FRACTION),
            "0.1",
            "The share of conductors active at once in the random pattern");
    public final Key<Path> activity =
        rate(
            "conductor.activity",
            path(),
            "",
            "Replaces the pattern: neuron, start_ms, end_ms, level");
    public final Key<Integer> spikesPerBurst =
        spiking("conductor.spikesPerBurst", count(10_000), "5", "Spikes in a conductor's burst");
    public final Key<Frequency> burstRate =
        spiking(
            "conductor.burstRate",
            quantity(Frequency.class, POSITIVE),
            "632 Hz",
            "The firing rate within a burst");
    public final Key<Time> spikeJitter =
        spiking(
            "conductor.spikeJitter",
            time(NON_NEGATIVE),
            "0.2 ms",
            "Half-width of the random change to each interval of a burst");
    public final Key<Path> spikes =
        spiking(
            "conductor.spikes",
            path(),
            "",
            "Conductor spikes to replay: rendition, neuron, time_ms");

    public final Key<Double> lesioned =
        both(
            "conductor.lesioned", number(FRACTION), "0", "The share of conductors that never fire");

    private ConductorKeys() {}
  }

  /** The neurons that learn: RA. */
  public static final class StudentKeys {
    public final Key<Integer> perChannel =
        each(
            "student.perChannel",
            count(MOST),
            "1",
            "40",
            "Students per output channel; pushPull doubles it",
            FIXED);
    public final Key<Nonlinearity> activation =
        rate(
            "student.activation",
            choice(
                Nonlinearity.class,
                Nonlinearity.BuiltIn.LINEAR,
                Nonlinearity.BuiltIn.RECTIFIED,
                Nonlinearity.BuiltIn.SOFTPLUS),
            "linear",
            "F, a student's rate as a function of its input");
    public final Key<Voltage> rest =
        spiking(
            "student.rest",
            quantity(Voltage.class, ANY),
            "-72.3 mV",
            "The resting and reset potential");
    public final Key<Voltage> threshold =
        spiking(
            "student.threshold", quantity(Voltage.class, ANY), "-48.6 mV", "The firing threshold");
    public final Key<Resistance> resistance =
        spiking(
            "student.resistance",
            quantity(Resistance.class, POSITIVE),
            "353 MOhm",
            "The input resistance");
    public final Key<Time> tauMembrane =
        spiking("student.tauMembrane", time(POSITIVE), "24.5 ms", "The membrane's time constant");
    public final Key<Time> refractory =
        spiking("student.refractory", time(NON_NEGATIVE), "1.1 ms", "The pause after a spike");
    public final Key<Time> tauAmpa =
        spiking("student.tauAmpa", time(POSITIVE), "6.3 ms", "The decay time of the AMPA current");
    public final Key<Time> tauNmda =
        spiking("student.tauNmda", time(POSITIVE), "81.5 ms", "The decay time of the NMDA current");
    public final Key<Double> inhibition =
        spiking(
            "student.inhibition",
            number(NON_NEGATIVE),
            "1.8",
            "Global inhibition, in mV per Hz of the students' mean rate");
    public final Key<Time> tauInhibition =
        spiking(
            "student.tauInhibition", time(POSITIVE), "20 ms", "The decay time of the inhibition");
    public final Key<Current> current =
        spiking("student.current", quantity(Current.class, ANY), "0 pA", "A constant input");

    public final Key<Double> lesioned =
        both(
            "student.lesioned",
            number(FRACTION),
            "0",
            "The share of each channel's students that never fire");
    public final Key<Double> spread =
        spiking(
            "student.spread",
            number(NON_NEGATIVE),
            "0",
            "The CV, between students, of tauMembrane and of the threshold's distance from rest",
            FIXED);

    private StudentKeys() {}
  }

  /** The synapses from conductors to students. */
  public static final class WeightsKeys {
    public final Key<Comparable<?>> mean =
        each(
            "weights.mean",
            weight(NON_NEGATIVE),
            "6.51",
            "32.6 pA",
            "The mean of the log-normal starting weights",
            FIXED);
    public final Key<Comparable<?>> sd =
        each(
            "weights.sd",
            weight(NON_NEGATIVE),
            "3.79",
            "17.4 pA",
            "Their standard deviation",
            FIXED);
    public final Key<Double> perStudent =
        each(
            "weights.perStudent",
            number(NON_NEGATIVE).or("all", Double.POSITIVE_INFINITY),
            "all",
            "148",
            "How many of a student's weights start above 0, on average",
            FIXED);
    public final Key<Path> initial =
        both(
            "weights.initial",
            path(),
            "",
            "Replaces the three above: conductor, student, weight; pairs left out are 0",
            FIXED);
    public final Key<Current> prunedBelow =
        spiking(
            "weights.prunedBelow",
            quantity(Current.class, NON_NEGATIVE),
            "10 pA",
            "Only weights above this are counted as synapses",
            FIXED);

    private WeightsKeys() {}
  }

  /** The student's learning rule. */
  public static final class PlasticityKeys {
    public final Key<Double> alpha =
        each("plasticity.alpha", number(ANY), "0", "1", "α, the weight of the first kernel");
    public final Key<Double> beta =
        both(
            "plasticity.beta",
            number(ANY),
            "",
            "β, the weight of the second kernel; if absent, α − 1");
    public final Key<Time> matchedTau =
        both(
            "plasticity.matchedTau",
            time(NON_NEGATIVE),
            "",
            "Gives α and β by their matched timescale τ*, with α − β = 1");
    public final Key<Time> tau1 =
        both(
            "plasticity.tau1", time(NON_NEGATIVE), "80 ms", "τ1, the first kernel's time constant");
    public final Key<Time> tau2 =
        both(
            "plasticity.tau2",
            time(NON_NEGATIVE),
            "40 ms",
            "τ2, the second kernel's time constant");
    public final Key<Kernel> kernel =
        both(
            "plasticity.kernel",
            choice(Kernel.class, Kernel.EXP, Kernel.T_EXP),
            "exp",
            "The first kernel's shape");
    public final Key<Double> rate =
        each(
            "plasticity.rate",
            number(NON_NEGATIVE),
            "0.001",
            "3e-6",
            "η, the learning rate per ms (spiking: pA per ms per Hz²)",
            NOT_IN_PROBE);
    public final Key<Frequency> threshold =
        both(
            "plasticity.threshold",
            quantity(Frequency.class, NON_NEGATIVE),
            "80 Hz",
            "θ, the tutor rate at which weights stay as they are");
    public final Key<Boolean> nonNegative =
        each("plasticity.nonNegative", flag(), "false", "true", "Whether weights stop at 0");
    public final Key<Boolean> postsynaptic =
        rate("plasticity.postsynaptic", flag(), "false", "Whether each change is multiplied by F′");

    private PlasticityKeys() {}
  }

  /** The neurons that guide learning: LMAN. */
  public static final class TutorKeys {
    public final Key<TutorRule> rule =
        both(
            "tutor.rule",
            choice(TutorRule.class, TutorRule.ERROR, TutorRule.REINFORCEMENT),
            "error",
            "How the tutor chooses its rate; reinforcement needs the spiking model");
    public final Key<Timescale> tau =
        both(
            "tutor.tau",
            Domain.timescale(),
            "matched",
            "The tutor's memory; matched is τ* = (α·τ1 − β·τ2)/(α − β)");
    public final Key<Double> gain =
        both("tutor.gain", number(NON_NEGATIVE), "0.5", "How strongly the error drives the tutor");
    public final Key<Loss> loss =
        both(
            "tutor.loss",
            choice(Loss.class, Loss.BuiltIn.values()),
            "quadratic",
            "What the error tutor minimises");
    public final Key<Boolean> knowsNonlinearity =
        both(
            "tutor.knowsNonlinearity",
            flag(),
            "false",
            "Whether the error is multiplied by the readout's slope N′");
    public final Key<Boolean> saturating =
        each(
            "tutor.saturating",
            flag(),
            "false",
            "true",
            "Whether the tutor's rate stays within θ ± ρ");
    public final Key<Frequency> range =
        both(
            "tutor.range",
            quantity(Frequency.class, NON_NEGATIVE),
            "80 Hz",
            "ρ, the scale of the tutor's rate around θ");
    public final Key<Comparable<?>> weight =
        each(
            "tutor.weight",
            weight(NON_NEGATIVE),
            "0.01",
            "100 pA",
            "w, the synapse from a tutor to its student");
    public final Key<Double> nmdaFraction =
        spiking("tutor.nmdaFraction", number(FRACTION), "0.9", "The NMDA share of that synapse");
    public final Key<Concentration> magnesium =
        spiking(
            "tutor.magnesium",
            quantity(Concentration.class, NON_NEGATIVE),
            "0.7 mM",
            "The magnesium that blocks NMDA receptors");
    public final Key<Double> misassigned =
        both(
            "tutor.misassigned",
            number(FRACTION),
            "0",
            "The share of students taught with another channel's error");
    public final Key<Time> smoothing =
        spiking(
            "tutor.smoothing",
            time(POSITIVE),
            "",
            "The filter of the tutor's spikes; if absent, 5 ms, or 40 ms for reinforcement");
    public final Key<Double> learningRate =
        spiking(
            "tutor.learningRate",
            number(NON_NEGATIVE),
            "0.004",
            "How fast the reinforcement tutor learns");
    public final Key<Path> spikes =
        spiking("tutor.spikes", path(), "", "Tutor spikes to replay: rendition, neuron, time_ms");

    public final Key<TutorState> state =
        all(
            "tutor.state",
            choice(TutorState.class, TutorState.values()),
            "active",
            "Whether the tutor follows its rule, fires at θ, does not fire, or does not reach the student",
            OF_PROTOCOL);
    public final Key<Integer> spikesPerBurst =
        spiking(
            "tutor.spikesPerBurst",
            count(1000),
            "1",
            "Spikes in a tutor's burst; the mean rate stays");
    public final Key<Frequency> burstRate =
        spiking(
            "tutor.burstRate",
            quantity(Frequency.class, POSITIVE),
            "400 Hz",
            "The firing rate within such a burst");

    private TutorKeys() {}
  }

  /** From students to the motor output. */
  public static final class ReadoutKeys {
    public final Key<ReadoutMode> mode =
        both(
            "readout.mode",
            choice(ReadoutMode.class, ReadoutMode.values()),
            "sum",
            "How a channel combines its students",
            FIXED);
    public final Key<Double> scale =
        each(
            "readout.scale",
            number(POSITIVE),
            "1",
            "0.5",
            "The output per unit of the students' mean rate");
    public final Key<Time> tau =
        both(
            "readout.tau",
            time(NON_NEGATIVE),
            "25 ms",
            "The time over which the output is smoothed");
    public final Key<Nonlinearity> nonlinearity =
        both(
            "readout.nonlinearity",
            choice(Nonlinearity.class, Nonlinearity.BuiltIn.NONE, Nonlinearity.BuiltIn.SIGMOID),
            "none",
            "N, applied to the smoothed output");

    private ReadoutKeys() {}
  }

  /** The targeted syllable. Its mean output stands for its pitch. */
  public static final class WindowKeys {
    public final Key<Integer> channel =
        differing(
            "window.channel",
            Domain.index(MOST),
            "",
            "",
            "0",
            "The syllable's channel; if absent, 0",
            OF_SYLLABLE,
            OF_SONG);
    public final Key<Time> from =
        all(
            "window.from",
            time(NON_NEGATIVE),
            "",
            "Its start; if absent, 0 ms",
            OF_SYLLABLE,
            OF_SONG);
    public final Key<Time> to =
        all(
            "window.to",
            time(POSITIVE),
            "",
            "Its end; if absent, the program's",
            OF_SYLLABLE,
            OF_SONG);

    private WindowKeys() {}
  }

  /** What the tutor hears. */
  public static final class FeedbackKeys {
    public final Key<Time> delay =
        all("feedback.delay", time(NON_NEGATIVE), "0 ms", "How late the tutor hears the song");
    public final Key<Double> shift =
        all(
            "feedback.shift",
            number(ANY),
            "0",
            "Added to what it hears in the window, as by headphones",
            OF_SYLLABLE,
            TREATMENT,
            SIGNED,
            OF_PROTOCOL);

    public final Key<PitchUnit> unit =
        all(
            "feedback.unit",
            choice(PitchUnit.class, PitchUnit.values()),
            "raw",
            "The unit of the shift: the output's own, or one of the bird's baseline",
            OF_SYLLABLE,
            TREATMENT,
            OF_PROTOCOL);
    public final Key<Boolean> deaf =
        all(
            "feedback.deaf",
            flag(),
            "false",
            "Whether it hears neither the song nor the noise",
            OF_PROTOCOL);

    private FeedbackKeys() {}
  }

  /** Noise that plays when the syllable is too low or too high. */
  public static final class NoiseKeys {
    public final Key<Double> penalty =
        all(
            "noise.penalty",
            number(NON_NEGATIVE),
            "0",
            "The reward lost while noise plays; a circuit needs the reinforcement tutor",
            OF_SYLLABLE,
            TREATMENT,
            OF_PROTOCOL);
    public final Key<Escape> escape =
        all(
            "noise.escape",
            choice(Escape.class, Escape.values()),
            "up",
            "The way to escape the noise",
            OF_SYLLABLE,
            TREATMENT,
            OF_PROTOCOL);
    public final Key<Double> threshold =
        all(
            "noise.threshold",
            number(ANY).or("running", Double.NaN),
            "running",
            "The window mean to pass; running is the median of the last 50 renditions",
            OF_SYLLABLE,
            TREATMENT,
            SIGNED,
            OF_PROTOCOL);
    public final Key<PitchUnit> unit =
        all(
            "noise.unit",
            choice(PitchUnit.class, PitchUnit.values()),
            "raw",
            "The unit of the threshold: the output's own, or one that counts from the bird's baseline",
            OF_SYLLABLE,
            TREATMENT,
            OF_PROTOCOL);
    public final Key<Time> delay =
        all(
            "noise.delay",
            time(NON_NEGATIVE),
            "0 ms",
            "From the window's end to the noise",
            OF_SYLLABLE,
            TREATMENT,
            OF_PROTOCOL);
    public final Key<Time> length =
        all(
            "noise.length",
            time(NON_NEGATIVE),
            "50 ms",
            "How long the noise plays",
            OF_SYLLABLE,
            TREATMENT,
            OF_PROTOCOL);
    public final Key<Boolean> heard =
        all(
            "noise.heard",
            flag(),
            "true",
            "If false, the penalty is a light or a touch, which reaches a deaf bird too",
            OF_SYLLABLE,
            TREATMENT,
            OF_PROTOCOL);

    private NoiseKeys() {}
  }

  /** An electrode in the tutor. */
  public static final class StimulusKeys {
    public final Key<Frequency> rate =
        both(
            "stimulus.rate",
            quantity(Frequency.class, ANY),
            "0 Hz",
            "Added to the rate of the window's tutors during the window");
    public final Key<Time> tau =
        both(
            "stimulus.tau", time(NON_NEGATIVE), "0 ms", "The time over which that rises and falls");

    private StimulusKeys() {}
  }

  private Keys() {}

  /** Every key, in the order of the reference page. */
  public static List<Key<?>> allKeys() {
    return List.copyOf(ALL.values());
  }

  /**
   * The key of this name, also of a phase or probe. An unknown one is refused, with the nearest.
   */
  public static Key<?> key(String name) {
    Key<?> key = ALL.get(name);
    if (key == null && name.matches("(?s)(phase|probe)\\..*")) {
      return Scope.key(name);
    }
    if (key == null && name.startsWith(Syllables.PREFIX)) {
      return Syllables.key(name);
    }
    if (key == null && name.startsWith(Learners.PREFIX)) {
      return Learners.parameter(name.substring(Learners.PREFIX.length()));
    }
    if (key == null) {
      throw new InputException(
          "there is no setting '%s'; did you mean %s?"
              .formatted(name, Spelling.nearest(name, ALL.keySet())));
    }
    return key;
  }

  private static Domain<Time> time(Range range) {
    return quantity(Time.class, range);
  }

  /** A setting of the world, which learners have too. */
  private static <T> Key<T> all(
      String name, Domain<T> domain, String standard, String meaning, Trait... traits) {
    return differing(name, domain, standard, standard, standard, meaning, traits);
  }

  /** One of both circuits. */
  private static <T> Key<T> both(
      String name, Domain<T> domain, String standard, String meaning, Trait... traits) {
    return each(name, domain, standard, standard, meaning, traits);
  }

  private static <T> Key<T> rate(
      String name, Domain<T> domain, String standard, String meaning, Trait... traits) {
    return differing(name, domain, standard, null, null, meaning, traits);
  }

  private static <T> Key<T> spiking(
      String name, Domain<T> domain, String standard, String meaning, Trait... traits) {
    return differing(name, domain, null, standard, null, meaning, traits);
  }

  /** One of both circuits, with a default for each. */
  private static <T> Key<T> each(
      String name, Domain<T> domain, String rate, String spiking, String meaning, Trait... traits) {
    return differing(name, domain, rate, spiking, null, meaning, traits);
  }

  private static <T> Key<T> differing(
      String name,
      Domain<T> domain,
      @Nullable String rate,
      @Nullable String spiking,
      @Nullable String learner,
      String meaning,
      Trait... traits) {
    Key<T> key = new Key<>(name, domain, rate, spiking, learner, meaning, traits);
    ALL.put(name, key);
    return key;
  }
}

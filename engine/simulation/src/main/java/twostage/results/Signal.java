package twostage.results;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.settings.Model;

/** What a run can record, besides the error of every rendition. */
public enum Signal {
  /** The output over the program: a row per step, a column per channel. */
  OUTPUT("channel"),
  /** W after the rendition: a row per conductor, a column per student. */
  WEIGHTS("student"),
  /**
   * The tutors' rates by step: g in the rate model, the table f that was written in the spiking.
   */
  TUTOR_RATES("tutor"),
  /** The rate model's s by step. */
  STUDENT_RATES("student"),
  /** The rate model's c by step. */
  CONDUCTOR_RATES("conductor"),
  /** The students' spikes: a row of neuron and time in ms for each. */
  STUDENT_SPIKES("student"),
  /** The tutors' spikes, likewise. */
  TUTOR_SPIKES("tutor"),
  /** The conductors' spikes, likewise. */
  CONDUCTOR_SPIKES("conductor"),
  /**
   * The spiking model's weights above {@code weights.prunedBelow}, per student, after every
   * rendition.
   */
  SYNAPSES("student"),
  /**
   * The window mean of every rendition. Kept unasked by a run with a window, a phase or a probe.
   */
  WINDOW("rendition"),
  /** The error and window mean of every extra rendition of the probes. Kept unasked. */
  PROBES("probe"),
  /** The targets of later phases, by their first renditions. Kept unasked. */
  TARGET("channel"),
  /** W before the rendition, laid out as {@link #WEIGHTS}. */
  STARTING_WEIGHTS("student");

  private final String member;

  Signal(String member) {
    this.member = member;
  }

  /** The signal of a name such as {@code tutor_rates}, however its words are joined. */
  public static Signal named(String name) {
    String plain = Spelling.plain(name);
    return Stream.of(values())
        .filter(
            s ->
                Spelling.plain(s.name()).equals(plain)
                    || (s == STUDENT_SPIKES && plain.equals("spikes")))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "cannot record '%s'; give one of %s, or a learner's state.NAME"
                        .formatted(
                            name,
                            Stream.of(values())
                                .filter(s -> !s.isAlwaysKept())
                                .map(Signal::fileName)
                                .collect(Collectors.joining(", ")))));
  }

  /** Its name in files and on the command line. */
  public String fileName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What its neurons or columns are: channel, student, tutor or conductor. */
  public String member() {
    return member;
  }

  /** Whether it is a list of spikes. */
  public boolean isSpikes() {
    return this == STUDENT_SPIKES || this == TUTOR_SPIKES || this == CONDUCTOR_SPIKES;
  }

  /** Whether a run that has it keeps it unasked, as it does its errors. */
  public boolean isAlwaysKept() {
    return this == WINDOW || this == PROBES || this == TARGET;
  }

  /** Whether a model has it. */
  public boolean existsIn(Model model) {
    return switch (model) {
      case RATE -> !isSpikes() && this != SYNAPSES;
      case SPIKING -> this != STUDENT_RATES && this != CONDUCTOR_RATES;
      case LEARNER -> this == OUTPUT || isAlwaysKept();
    };
  }
}

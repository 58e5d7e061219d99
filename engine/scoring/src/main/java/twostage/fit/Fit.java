package twostage.fit;

import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.student;
import static twostage.settings.Keys.tutor;
import static twostage.settings.Keys.weights;
import static twostage.settings.Units.hz;
import static twostage.settings.Units.mV;
import static twostage.settings.Units.megaohms;
import static twostage.settings.Units.ms;
import static twostage.settings.Units.pA;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.results.Signal;
import twostage.score.DeclaredWork;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;

/**
 * A search for the settings under which the students fire like recorded neurons: an immutable
 * declaration, changed by copying.
 *
 * <pre>{@code
 * Fit.of(spikingModel()).recording("bird", trains).shared(student.inhibition, 0.1, 2.0).run(lab)
 * }</pre>
 *
 * @param base where the search starts, and its seed. Each trial is one rendition without learning.
 * @param evaluations the search's budget; one evaluation simulates every recording
 */
public record Fit(
    Experiment base,
    Map<String, SpikeStatistics> recordings,
    List<Parameter> parameters,
    int evaluations)
    implements DeclaredWork<FitResult> {
  private static final int MOST_EVALUATIONS = 1_000_000;

  /** Copies the collections. */
  public Fit {
    recordings = Collections.unmodifiableMap(new LinkedHashMap<>(recordings));
    parameters = List.copyOf(parameters);
    if (evaluations < 1 || evaluations > MOST_EVALUATIONS) {
      throw new InputException("evaluations is " + evaluations + "; give 1 to " + MOST_EVALUATIONS);
    }
    if (base.phases().size() > 1 || !base.probes().isEmpty()) {
      throw new InputException(
          "a fit simulates single renditions; start it from an experiment without phases or probes");
    }
    if (!Signal.STUDENT_SPIKES.existsIn(base.model())) {
      throw base.mistake("has no spikes to fit; use the spiking model", Keys.model);
    }
  }

  /** A fit of 1,000 evaluations, with no recordings or parameters yet. */
  public static Fit of(Experiment base) {
    return new Fit(base, Map.of(), List.of(), 1000);
  }

  /** The paper's set-up and bounds, for the recordings "juvenile" and "adult". */
  public static Fit paper(SpikeStatistics juvenile, SpikeStatistics adult) {
    return of(Experiment.spikingModel().with(student.perChannel, 50))
        .recording("juvenile", juvenile)
        .recording("adult", adult)
        .shared(conductor.burstRate, hz(400), hz(800))
        .shared(student.rest, mV(-75), mV(-65))
        .shared(student.threshold, mV(-55), mV(-45))
        .shared(student.resistance, megaohms(100), megaohms(400))
        .shared(student.tauMembrane, ms(10), ms(25))
        .shared(student.tauAmpa, ms(3), ms(15))
        .shared(student.tauNmda, ms(80), ms(120))
        .shared(student.inhibition, 0.1, 2.0)
        .shared(student.refractory, ms(1), ms(2))
        .shared(tutor.weight, pA(100), pA(200))
        .own("juvenile", weights.perStudent, 18.0, 150.0)
        .own("juvenile", weights.mean, pA(30), pA(35))
        .own("juvenile", weights.sd, pA(16), pA(22))
        .own("adult", weights.perStudent, 9.0, 150.0)
        .own("adult", weights.mean, pA(73), pA(92.5))
        .own("adult", weights.sd, pA(59), pA(89));
  }

  /** With a recording, whose trains are pooled. */
  public Fit recording(String name, List<SpikeTrain> trains) {
    return recording(name, SpikeStatistics.of(trains));
  }

  /** With a recording's statistics. Those that are NaN or 0 are left out of the misfit. */
  public Fit recording(String name, SpikeStatistics observed) {
    if (name.isEmpty() || recordings.containsKey(name) || !(observed.rate() > 0)) {
      throw new InputException(
          "recording '"
              + name
              + "' "
              + (observed.rate() > 0
                  ? "needs a name of its own"
                  : "has too few spikes for any statistic"));
    }
    Map<String, SpikeStatistics> more = new LinkedHashMap<>(recordings);
    more.put(name, observed);
    return new Fit(base, more, parameters, evaluations);
  }

  /** With a setting that is fitted once for all recordings. */
  public <T> Fit shared(Key<T> key, T low, T high) {
    return with(Parameter.of(key, "", low, high));
  }

  /** With a setting that is fitted for one recording. */
  public <T> Fit own(String recording, Key<T> key, T low, T high) {
    return with(Parameter.of(key, recording, low, high));
  }

  /** With one more parameter. */
  public Fit with(Parameter added) {
    if (!added.recording().isEmpty() && !recordings.containsKey(added.recording())) {
      throw new InputException(
          "the fit has no recording '%s'; it has %s"
              .formatted(added.recording(), recordings.keySet()));
    }
    if (parameters.stream()
        .anyMatch(
            p ->
                p.key().equals(added.key())
                    && (p.recording().isEmpty()
                        || added.recording().isEmpty()
                        || p.recording().equals(added.recording())))) {
      throw new InputException(added.key() + " is fitted twice; keep one");
    }
    return new Fit(
        base,
        recordings,
        Stream.concat(parameters.stream(), Stream.of(added)).toList(),
        evaluations);
  }

  /** With another budget. */
  public Fit evaluations(int count) {
    return new Fit(base, recordings, parameters, count);
  }

  /** With another starting point or seed. */
  public Fit from(Experiment start) {
    return new Fit(start, recordings, parameters, evaluations);
  }

  @Override
  public Fit adjusted(Session session) {
    return from(session.adjusted(base));
  }

  @Override
  public void plan(Session session) {
    session.planTasks(new Search(adjusted(session), session.lab())::tasks);
  }

  /** Carries it out on the lab's cores. With a store, it goes on from where it was stopped. */
  @Override
  public FitResult run(Lab lab) {
    return new Search(this, lab).run();
  }

  @Override
  public Table table(FitResult result) {
    return result.parameters();
  }

  @Override
  public List<Path> inputs() {
    return List.copyOf(base.files().values());
  }

  @Override
  public List<String> contents() {
    return List.of(toString());
  }

  @Override
  public String toString() {
    return "fit of %d parameters to %s in %d evaluations"
        .formatted(parameters.size(), recordings.keySet(), evaluations);
  }
}

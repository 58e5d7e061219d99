package twostage.figures;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import twostage.base.Numbers;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Recording;
import twostage.results.Signal;
import twostage.score.DeclaredWork;
import twostage.score.Observation;
import twostage.score.Score;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Runs;
import twostage.settings.Sweep;

/**
 * A statement that runs can bear out or refute.
 *
 * @param instead for a finding, the published statement that does not hold; otherwise ""
 * @param uses the experiments, sweeps and measures that the test is known to ask for, so that they
 *     can be planned; anything else in the list is passed over
 * @param source for what birds do, who found it; for a changed model, what was changed
 */
public record Claim(
    String text,
    String instead,
    List<Object> uses,
    Predicate<Evidence> test,
    Kind kind,
    String source) {
  /** What a statement is about. */
  public enum Kind {
    /** The model. */
    CLAIM,
    /** What birds do. If the model does otherwise, that is a result and no failure. */
    BIRDS,
    /** The same, put to a model that was changed in the hope that it would agree. */
    CHANGED_MODEL,
    /** What the model says that birds would do. */
    PREDICTION
  }

  /** A statement about the model. */
  public Claim(String text, String instead, List<Object> uses, Predicate<Evidence> test) {
    this(text, instead, uses, test, Kind.CLAIM, "");
  }

  /** Copies the list. */
  public Claim {
    uses =
        uses.stream()
            .filter(
                used ->
                    used instanceof Runs
                        || used instanceof Measure
                        || (used instanceof DeclaredWork<?> work && work.sharesRuns()))
            .toList();
  }

  /** What came of testing a claim. */
  public enum Status {
    /** It holds. */
    HOLDS,
    /** It does not. */
    FAILS,
    /** Its runs were cut short, so its numbers decide nothing. */
    NOT_JUDGED
  }

  /**
   * A claim's status and the numbers behind it.
   *
   * @param numbers by name, in the order in which they were measured
   * @param remark what the numbers do not say, or ""
   */
  public record Verdict(Claim claim, Status status, Map<String, Double> numbers, String remark) {
    /** Ends the name of a number that is half the 95% interval of the one before it. */
    public static final String MARGIN = " ±";

    /** The status in a word or two. */
    public String word() {
      boolean holds = status == Status.HOLDS;
      return status == Status.NOT_JUDGED
          ? "not judged"
          : switch (claim.kind) {
            case BIRDS -> holds ? "reproduces" : "differs";
            case CHANGED_MODEL -> holds ? "changed model reproduces" : "changed model differs";
            case PREDICTION -> holds ? "prediction" : "FAILS";
            case CLAIM -> !holds ? "FAILS" : claim.instead.isEmpty() ? "holds" : "finding";
          };
    }

    /** Whether it makes a command fail. To differ from birds is a result, and does not. */
    public boolean fails() {
      return status == Status.FAILS && claim.kind != Kind.BIRDS && claim.kind != Kind.CHANGED_MODEL;
    }

    /** The numbers on one line. */
    public String evidence() {
      return (remark.isEmpty() || numbers.isEmpty() ? remark : remark + "; ")
          + numbers.entrySet().stream()
              .filter(
                  n ->
                      !n.getKey().endsWith(MARGIN)
                          || !numbers.containsKey(n.getKey().replace(MARGIN, "")))
              .map(
                  n ->
                      n.getKey()
                          + " "
                          + shown(n.getValue())
                          + Optional.ofNullable(numbers.get(n.getKey() + MARGIN))
                              .map(half -> MARGIN + " " + Numbers.brief(half))
                              .orElse(""))
              .collect(Collectors.joining("; "));
    }

    /** A run that was cut short may end before the renditions that a number is taken from. */
    private String shown(double number) {
      return status == Status.NOT_JUDGED && Double.isNaN(number)
          ? "not available"
          : Numbers.brief(number);
    }

    @Override
    public String toString() {
      return word()
          + ": "
          + claim.text
          + (claim.source.isEmpty() ? "" : " [" + claim.source + "]")
          + (evidence().isEmpty() ? "" : " (" + evidence() + ")")
          + (claim.instead.isEmpty() ? "" : ". Not borne out: " + claim.instead);
    }
  }

  /** What a test works with. */
  public static final class Evidence {
    private final Session session;
    private final Map<String, Double> numbers = new LinkedHashMap<>();

    private String remark = "";

    private Evidence(Session session) {
      this.session = session;
    }

    /** Where its results come from. */
    public Session session() {
      return session;
    }

    /** Reports a number with the verdict, and returns it. */
    public double measure(String name, double value) {
      numbers.put(name, value);
      return value;
    }

    /**
     * Reports a model's score, with each of its numbers beside the birds', and returns whether it
     * agrees.
     */
    public boolean agrees(Score score) {
      remark = score.isClose() ? "too close to call" : score.reason();
      if (Double.isFinite(score.z())) {
        measure("score", score.z());
        measure("limit", score.benchmark().limit());
      }
      for (Observation seen : score.benchmark().observations()) {
        String name = (seen.point().condition() + " " + seen.point().x()).strip();
        score.predictions().stream()
            .filter(own -> own.point().equals(seen.point()))
            .forEach(
                own -> {
                  measure((name + " in the model").strip(), own.value());
                  measure((name + " in birds").strip(), seen.value());
                });
      }
      return score.agrees();
    }
  }

  /**
   * Adds what it uses to a session's plan. An experiment may be named only for its plasticity rule.
   */
  public void plan(Session session) {
    for (Object named : uses) {
      if (named instanceof Sweep sweep) {
        session.plan(sweep, needs(sweep));
      } else if (named instanceof DeclaredWork<?> work) {
        work.plan(session);
      } else if (named instanceof Experiment experiment && session.canRun(experiment)) {
        // The last output is small, and spares running again for a claim about it.
        session.plan(experiment, Recording.of(Signal.OUTPUT));
      }
    }
  }

  /** What its measures need, as far as a sweep's models have that. */
  private Recording needs(Sweep sweep) {
    return uses.stream()
        .filter(Measure.class::isInstance)
        .map(used -> ((Measure) used).needs())
        .filter(
            needs ->
                needs.states().isEmpty()
                    && needs.selections().entrySet().stream()
                        .allMatch(
                            item ->
                                item.getValue().neurons().isEmpty()
                                    && sweep.bases().stream()
                                        .allMatch(e -> item.getKey().existsIn(e.model())))
                    && sweep.axes().stream().noneMatch(axis -> axis.key().equals(Keys.model)))
        .reduce(Recording.ERRORS, Recording::and);
  }

  /** Tests it, running whatever it asks for. */
  public Verdict judge(Session session) {
    Evidence evidence = new Evidence(session.branch());
    boolean holds = test.test(evidence);
    return new Verdict(
        this,
        evidence.session.usedShortened() ? Status.NOT_JUDGED : holds ? Status.HOLDS : Status.FAILS,
        Collections.unmodifiableMap(evidence.numbers),
        evidence.remark);
  }
}

package twostage.figures;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import twostage.internal.io.Numbers;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/**
 * A statement that runs can bear out or refute.
 *
 * @param instead for a finding, the published statement that does not hold; otherwise ""
 * @param uses the experiments and sweeps that the test is known to ask for, so that they can be
 *     planned; anything else in the list is passed over
 */
public record Claim(String text, String instead, List<Object> uses, Predicate<Evidence> test) {
  /** Copies the list. */
  public Claim {
    uses =
        uses.stream().filter(used -> used instanceof Experiment || used instanceof Sweep).toList();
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
   */
  public record Verdict(Claim claim, Status status, Map<String, Double> numbers) {
    /** The status in a word or two. */
    public String word() {
      return status == Status.HOLDS
          ? claim.instead.isEmpty() ? "holds" : "finding"
          : status == Status.FAILS ? "FAILS" : "not judged";
    }

    /** The numbers on one line. */
    public String evidence() {
      return numbers.entrySet().stream()
          .map(n -> n.getKey() + " " + Numbers.brief(n.getValue()))
          .collect(Collectors.joining("; "));
    }

    @Override
    public String toString() {
      return word()
          + ": "
          + claim.text
          + (numbers.isEmpty() ? "" : " (" + evidence() + ")")
          + (claim.instead.isEmpty() ? "" : ". Not borne out: " + claim.instead);
    }
  }

  /** What a test works with. */
  public static final class Evidence {
    private final Session session;
    private final Map<String, Double> numbers = new LinkedHashMap<>();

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
  }

  /**
   * Adds what it uses to a session's plan. An experiment may be named only for its plasticity rule.
   */
  public void plan(Session session) {
    for (Object named : uses) {
      if (named instanceof Sweep sweep) {
        session.plan(sweep, Recording.ERRORS);
      } else if (named instanceof Experiment experiment && session.canRun(experiment)) {
        // The last output is small, and spares running again for a claim about it.
        session.plan(experiment, Recording.of(Signal.OUTPUT));
      }
    }
  }

  /** Tests it, running whatever it asks for. */
  public Verdict judge(Session session) {
    Evidence evidence = new Evidence(session.branch());
    boolean holds = test.test(evidence);
    return new Verdict(
        this,
        evidence.session.usedShortened() ? Status.NOT_JUDGED : holds ? Status.HOLDS : Status.FAILS,
        Collections.unmodifiableMap(evidence.numbers));
  }
}

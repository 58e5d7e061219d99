package twostage.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import twostage.base.Numbers;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** A theory in plain words. */
final class PlainWords {
  /** To lose this share of what was gained is to get worse. */
  private static final double RELAPSE = 0.1;

  private PlainWords() {}

  static List<String> of(Theory theory) {
    Experiment e = theory.experiment();
    Course course = new Course(theory);
    List<String> lines = new ArrayList<>(List.of(learning(course), stability(course)));
    lines.add(
        theory
            .response()
            .map(
                response ->
                    frequencies(response.growing())
                        + caveat(response.growing().isEmpty(), course.worse.isEmpty()))
            .orElse(
                "There is no response by frequency, since the conductors do not fire in sequence."));
    if (e.number(Keys.conductor.onsetJitter) > 0 && theory.response().isPresent()) {
      lines.add(
          "This leaves out the conductors' jitter, which keeps a simulated error from falling as low. With conductor.onsetJitter = 0 ms it is exact.");
    }
    return List.copyOf(lines);
  }

  private static String learning(Course course) {
    double first = course.first.error();
    double last = course.last.error();
    double lowest = course.lowest.error();
    boolean fell = lowest < first * (1 - Course.SAME);
    boolean relapsed =
        fell
            && (last - lowest > RELAPSE * (first - lowest)
                || (lowest <= first / 2 && last > first / 2));
    String judgement =
        !fell
            ? "Does not learn"
            : lowest <= first / 2
                ? (relapsed ? "Learns at first, and then gets worse" : "Learns")
                : !(last < first)
                    ? "Does not learn"
                    : relapsed ? "Learns little, and then gets worse" : "Learns little so far";
    String end =
        Double.isInfinite(last)
            ? "explodes"
            : (relapsed ? "is back at " : "to ") + Numbers.brief(last);
    String way =
        relapsed
            ? "falls from %s to %s in rendition %s, and %s"
                .formatted(
                    Numbers.brief(first),
                    Numbers.brief(lowest),
                    number(course.lowest.rendition()),
                    end)
            : Double.isInfinite(last) ? end : "goes from " + Numbers.brief(first) + " " + end;
    String halving =
        course.halved.isEmpty() || relapsed
            ? ""
            : (course.halved.getAsInt() > course.last.rendition()
                    ? ", and would halve in "
                    : ", and halves in ")
                + count(course.halved.getAsInt());
    return "%s: the error %s %s %s%s."
        .formatted(
            judgement, way, relapsed ? "after" : "in", count(course.last.rendition() + 1), halving);
  }

  private static String stability(Course course) {
    String rise =
        course
            .overshoot
            .map(
                peak ->
                    "The error first rises %s-fold, to %s in rendition %s. "
                        .formatted(
                            Numbers.brief(peak.error() / course.first.error()),
                            Numbers.brief(peak.error()),
                            number(peak.rendition())))
            .orElse("");
    if (course.worse.isEmpty()) {
      return (rise.isEmpty()
              ? "Stable: the error stays"
              : rise + "From rendition " + number(course.settled) + " on it stays")
          + " at or below its start for at least %d million renditions."
              .formatted(Theory.HORIZON / 1_000_000);
    }
    int worse = course.worse.getAsInt();
    return rise
        + (worse <= course.last.rendition() || !rise.isEmpty()
                ? "Unstable: after %s the error is above its start."
                : "Stable for %s; then the error is above its start.")
            .formatted(count(worse));
  }

  /** The response is that of an endless program, and can disagree with the exact curve. */
  private static String caveat(boolean responseIsStable, boolean curveIsStable) {
    return responseIsStable == curveIsStable
        ? ""
        : " That is for an endless program; in this one, the error "
            + (curveIsStable ? "stays down" : "grows")
            + " all the same.";
  }

  private static String number(int rendition) {
    return String.format(Locale.ROOT, "%,d", rendition);
  }

  private static String count(int renditions) {
    return String.format(Locale.ROOT, "%,d rendition%s", renditions, renditions == 1 ? "" : "s");
  }

  private static String frequencies(List<Response.Band> bands) {
    return bands.stream()
        .max(Comparator.comparingDouble(Response.Band::factor))
        .map(
            worst ->
                "By the approximate response, errors of %s to %s Hz grow, e-fold in %s renditions at the fastest%s."
                    .formatted(
                        Numbers.brief(worst.fromHz()),
                        Numbers.brief(worst.toHz()),
                        Numbers.significant(1 / StrictMath.log(worst.factor()), 2),
                        bands.size() > 1
                            ? "; those in " + (bands.size() - 1) + " more band(s) grow more slowly"
                            : ""))
        .orElse("By the approximate response, no frequency of the error grows.");
  }
}

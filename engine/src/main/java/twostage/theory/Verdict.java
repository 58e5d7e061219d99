package twostage.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import twostage.internal.io.Numbers;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** A theory in plain words. */
final class Verdict {
  private Verdict() {}

  static List<String> of(Theory theory) {
    Experiment e = theory.experiment();
    int renditions = e.totalRenditions();
    double first = theory.error(0);
    double last = theory.finalError();
    OptionalInt halved = theory.halvesAfter();
    OptionalInt stable = theory.stableFor();
    String course =
        Double.isInfinite(last)
            ? "explodes"
            : "goes from %s to %s".formatted(Numbers.brief(first), Numbers.brief(last));
    String judgement =
        last <= first / 2
            ? "Learns"
            : last < first * (1 - 1e-6)
                ? "Learns little so far"
                : halved.orElse(renditions) < renditions
                    ? "Learns at first, and then gets worse"
                    : "Does not learn";
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s: the error %s in %s%s."
            .formatted(
                judgement,
                course,
                count(renditions),
                halved.isPresent() ? ", and halves in " + count(halved.getAsInt()) : ""));
    lines.add(
        stable.isEmpty()
            ? "Stable: the error stays at or below its start for at least %d million renditions."
                .formatted(Theory.HORIZON / 1_000_000)
            : (stable.getAsInt() < renditions
                    ? "Unstable: after %s the error is above its start."
                    : "Stable for %s; then the error is above its start.")
                .formatted(count(stable.getAsInt())));
    lines.add(
        theory
            .response()
            .map(response -> frequencies(response.growing()))
            .orElse(
                "There is no response by frequency, since the conductors do not fire in sequence."));
    if (e.number(Keys.conductor.onsetJitter) > 0 && theory.response().isPresent()) {
      lines.add(
          "This leaves out the conductors' jitter, which keeps a simulated error from falling as low. With conductor.onsetJitter = 0 ms it is exact.");
    }
    return List.copyOf(lines);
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

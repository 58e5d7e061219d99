package twostage.internal.hints.ineffective;

import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.noise;
import static twostage.settings.Keys.student;

import java.util.Optional;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.circuit.student.Neuron;
import twostage.internal.files.Numbers;
import twostage.internal.world.Clock;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Units;

/**
 * For {@link IneffectiveSettings}: values that are lost to whole neurons, whole steps or the
 * rendition's end.
 */
final class Roundings {
  /** A value that is rounded by more than this share of itself is no longer what was asked for. */
  private static final double FAR = 0.25;

  /** What became of a value. Each kind is told once for a line. */
  record Loss(String kind, String text) {}

  private Roundings() {}

  static Optional<Loss> of(Key<?> key, CircuitSpec spec) {
    Experiment e = spec.experiment();
    Clock clock = spec.clock();
    return switch (key.name()) {
      case "conductor.lesioned" ->
          share(e.number(key), spec.conductors(), "conductors", conductor.count);
      case "student.lesioned", "tutor.misassigned" ->
          share(e.number(key), spec.layout().group(), "students of a channel", student.perChannel);
      case "program.relaxation", "noise.delay", "noise.length" ->
          steps(e.number(key), clock.round(e.number(key)), clock);
      case "feedback.delay" ->
          spec.delay() == clock.steps()
              ? outside("is longer than the rendition, so the tutor hears nothing")
              : steps(e.number(key), spec.delay(), clock);
      case "feedback.shift" ->
          spec.window().from() + spec.delay() >= clock.steps()
              ? outside("would be heard only after the rendition, because of feedback.delay")
              : Optional.empty();
      case "student.refractory" -> steps(e.number(key), Neuron.of(spec).pause(), clock);
      case "conductor.burstLength" ->
          e.number(key) < clock.dt() ? steps(e.number(key), 1, clock) : Optional.empty();
      case "conductor.overhang" ->
          clock.round(clock.span()) > clock.steps()
              ? outside("reaches past the rendition, so the last conductors may never fire")
              : Optional.empty();
      case "conductor.burstRate", "tutor.burstRate" ->
          1000 / e.number(key) < clock.dt()
              ? Optional.of(
                  new Loss(
                      "merged",
                      "puts several spikes of a burst in one step, where they are one spike; lower it, or dt"))
              : Optional.empty();
      case "weights.perStudent" ->
          Double.isFinite(e.number(key)) && e.number(key) > spec.conductors()
              ? Optional.of(
                  new Loss(
                      "all",
                      "is more than the %d conductors, so it means all; lower it, or raise conductor.count"
                          .formatted(spec.conductors())))
              : Optional.empty();
      case "noise.penalty" -> noise(spec);
      default -> Optional.empty();
    };
  }

  private static Optional<Loss> share(double share, int count, String members, Key<?> more) {
    long picked = (long) Math.rint(share * count);
    String kind =
        picked == 0
            ? "none"
            : picked == count && share < 1
                ? "all"
                : Math.abs(picked - share * count) > FAR * share * count
                    ? Long.toString(picked)
                    : "";
    return kind.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Loss(
                kind,
                "rounds to %s of the %s, of which there %s %d; raise %s"
                    .formatted(kind, members, count == 1 ? "is" : "are", count, more)));
  }

  private static Optional<Loss> steps(double time, int steps, Clock clock) {
    return Math.abs(steps * clock.dt() - time) <= FAR * time
        ? Optional.empty()
        : Optional.of(
            new Loss(
                steps == 0 ? "none" : "far",
                "rounds to %d step%s of %s; lower dt"
                    .formatted(steps, steps == 1 ? "" : "s", Units.ms(clock.dt()))));
  }

  private static Optional<Loss> noise(CircuitSpec spec) {
    Experiment e = spec.experiment();
    Clock clock = spec.clock();
    long start = (long) spec.window().to() + clock.round(e.number(noise.delay)) + spec.delay();
    return start >= clock.steps()
        ? outside("is never felt: the noise would be heard only after the rendition")
        : start + clock.round(e.number(noise.length)) > clock.steps()
            ? Optional.of(
                new Loss(
                    "cut",
                    "is felt for only %s, since the rendition ends during the noise; raise program.relaxation"
                        .formatted(
                            Units.ms(Numbers.tidy((double) (clock.steps() - start) * clock.dt())))))
            : Optional.empty();
  }

  private static Optional<Loss> outside(String what) {
    return Optional.of(new Loss("outside", what + "; raise program.relaxation"));
  }
}

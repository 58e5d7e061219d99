package twostage.circuit;

import java.util.Optional;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.student.Neuron;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.world.Clock;
import twostage.world.NoEffect;

/** A circuit's values that are lost to whole neurons, whole steps or the rendition's end. */
final class Roundings {
  private Roundings() {}

  static Optional<NoEffect> of(Key<?> key, CircuitSpec spec) {
    Experiment e = spec.experiment();
    Clock clock = spec.clock();
    return switch (key.name()) {
      case "conductor.lesioned" ->
          share(e.number(key), spec.conductors(), "conductors", Keys.conductor.count);
      case "student.lesioned", "tutor.misassigned" ->
          share(
              e.number(key),
              spec.layout().group(),
              "students of a channel",
              Keys.student.perChannel);
      case "student.refractory" -> NoEffect.rounded(e.number(key), Neuron.of(spec).pause(), clock);
      case "conductor.burstLength" ->
          NoEffect.rounded(e.number(key), 1, clock).filter(lost -> e.number(key) < clock.dt());
      case "conductor.overhang" ->
          Optional.of(
                  new NoEffect(
                      false,
                      "reaches past the rendition, so the last conductors may never fire; raise program.relaxation"))
              .filter(any -> clock.round(spec.span()) > clock.steps());
      case "conductor.burstRate", "tutor.burstRate" ->
          NoEffect.lost(
              1000 / e.number(key) < clock.dt(),
              "puts several spikes of a burst in one step, where they are one spike; lower it, or dt");
      case "weights.perStudent" ->
          NoEffect.lost(
              Double.isFinite(e.number(key)) && e.number(key) > spec.conductors(),
              "is more than the "
                  + spec.conductors()
                  + " conductors; lower it, give all, or raise conductor.count");
      default -> Optional.empty();
    };
  }

  private static Optional<NoEffect> share(double share, int count, String members, Key<?> more) {
    long picked = (long) Math.rint(share * count);
    boolean all = picked == count && share < 1;
    String kind = picked == 0 ? "none" : all ? "all" : Long.toString(picked);
    return NoEffect.lost(
        all || Math.abs(picked - share * count) > NoEffect.FAR * share * count,
        "rounds to %s of the %s, of which there %s %d; raise %s"
            .formatted(kind, members, count == 1 ? "is" : "are", count, more));
  }
}

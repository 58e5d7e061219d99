package twostage.world;

import java.util.Optional;
import twostage.base.Numbers;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Units;
import twostage.window.Window;

/**
 * Why a value cannot have its effect, in words that go on from the setting and its value.
 *
 * @param refused whether the run would not be what its settings say. Otherwise the run is right,
 *     and the value is only idle in it
 */
public record NoEffect(boolean refused, String text) {
  /** A value that is rounded by more than this share of itself is no longer what was asked for. */
  public static final double FAR = 0.25;

  public static NoEffect idle(String reason) {
    return new NoEffect(false, "has no effect " + reason);
  }

  /** A value that the run cannot keep. */
  public static Optional<NoEffect> lost(boolean applies, String what) {
    return applies ? Optional.of(new NoEffect(true, what)) : Optional.empty();
  }

  private static Optional<NoEffect> outside(boolean applies, String what) {
    return lost(applies, what + "; raise program.relaxation");
  }

  /** What is lost of a time that becomes some steps. */
  public static Optional<NoEffect> rounded(double time, int steps, Clock clock) {
    return lost(
        Math.abs(steps * clock.dt() - time) > FAR * time,
        "rounds to "
            + steps
            + (steps == 1 ? " step of " : " steps of ")
            + Units.ms(clock.dt())
            + "; lower dt");
  }

  /** For the world's own settings. */
  public static Optional<NoEffect> of(Key<?> key, World world) {
    Experiment e = world.experiment();
    Clock clock = world.clock();
    boolean isOfNoise = key.block().equals(Keys.noise.penalty.block());
    Key<?> needed = key.equals(Keys.noise.penalty) ? Keys.noise.length : Keys.noise.penalty;
    if (isOfNoise && e.number(needed) == 0) {
      return Optional.of(idle("while " + needed + " is 0; change that too"));
    }
    if (e.get(Keys.feedback.deaf)
        && (key.equals(Keys.feedback.shift)
            || (e.get(Keys.noise.heard) && (isOfNoise || key.equals(Keys.feedback.delay))))) {
      return Optional.of(idle("while feedback.deaf = true; change that too"));
    }
    return switch (key.name()) {
      case "noise.unit" ->
          Optional.of(idle("on a running threshold; give noise.threshold"))
              .filter(any -> Double.isNaN(e.number(Keys.noise.threshold)));
      case "feedback.unit" ->
          Optional.of(idle("while feedback.shift is 0; change that too"))
              .filter(any -> e.number(Keys.feedback.shift) == 0);
      case "program.relaxation", "noise.delay", "noise.length" ->
          rounded(e.number(key), clock.round(e.number(key)), clock);
      case "window.from", "window.to" ->
          rounded(
                  Window.length(e, clock.duration()),
                  world.window().to() - world.window().from(),
                  clock)
              .filter(any -> key.equals(Keys.window.to) || e.find(Keys.window.to).isEmpty())
              .map(lost -> new NoEffect(true, "leaves a window that " + lost.text));
      case "feedback.delay" ->
          outside(
                  world.noiseDelay() == clock.steps(),
                  "is longer than the rendition, so the bird hears nothing")
              .or(() -> rounded(e.number(key), world.noiseDelay(), clock));
      case "feedback.shift" ->
          outside(
              world.window().from() + world.delay() >= clock.steps(),
              "would be heard only after the rendition, because of feedback.delay");
      case "noise.penalty" -> {
        double left =
            (double) clock.steps()
                - world.window().to()
                - clock.round(e.number(Keys.noise.delay))
                - world.noiseDelay();
        yield outside(left <= 0, "is never felt: the noise would be heard only after the rendition")
            .or(
                () ->
                    outside(
                        left < clock.round(e.number(Keys.noise.length)),
                        "is felt for only "
                            + Units.ms(Numbers.tidy(left * clock.dt()))
                            + ", since the rendition ends during the noise"));
      }
      default -> Optional.empty();
    };
  }
}

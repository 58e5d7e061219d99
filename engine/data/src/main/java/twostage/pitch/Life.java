package twostage.pitch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.settings.Escape;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.PitchUnit;
import twostage.settings.Trait;
import twostage.window.Baseline;

/** Lets a model bird live a real bird's days. */
public final class Life {
  private Life() {}

  /**
   * An experiment with as many renditions on each day as a bird sang, from its baseline's phase on.
   * If the bird's days count from the onset of its training, that phase lasts until then. The
   * experiment is taken to train upwards, and is mirrored for a bird that was trained downwards.
   */
  public static Experiment of(Track bird, Experiment e) {
    List<Phase> phases = e.phases();
    int baseline = e.get(Keys.calendar.baseline);
    List<Integer> counts = new ArrayList<>();
    int usual = e.get(Keys.calendar.day);
    // What comes before the baseline, such as a circuit's youth, keeps its length.
    for (int left = Baseline.phase(e).first(); left > 0; left -= usual) {
      counts.add(Math.min(usual, left));
    }
    for (int k = 1; k < baseline; k++) {
      e = e.with(Keys.renditions.during(k), phases.get(k - 1).settings().get(Keys.renditions));
    }
    double[] times = bird.times();
    int first = (int) Math.floor(times[0]);
    int[] sung = new int[(int) Math.floor(times[times.length - 1]) - first + 1];
    DoubleStream.of(times).forEach(time -> sung[(int) Math.floor(time) - first]++);
    // A syllable may be missing on its bird's first days, and the model then waits with it.
    IntStream.range(0, Math.max(0, first)).forEach(day -> counts.add(0));
    IntStream.of(sung).forEach(counts::add);
    if (counts.get(0) == 0) {
      throw new InputException(
          "%s is not sung on day 0, so a model cannot start with it; give it a log of its own"
              .formatted(bird));
    }
    e = first < 0 ? e.with(Keys.days.during(baseline), -first) : e;
    e = e.with(Keys.calendar.counts, StringUtils.join(counts, " "));
    return bird.isFlipped() ? mirrored(e) : e;
  }

  private static Experiment mirrored(Experiment upwards) {
    Experiment e = upwards;
    for (String name : upwards.syllables()) {
      e = e.with(Keys.noise.escape.inSyllable(name), upwards.syllable(name).get(Keys.noise.escape));
    }
    for (Map.Entry<Key<?>, Object> setting : e.values().entrySet()) {
      Key<?> key = setting.getKey();
      if (key.declared().equals(Keys.noise.escape)) {
        e =
            e.with(
                key,
                setting.getValue() == Escape.UP ? Escape.DOWN : Escape.UP,
                upwards.originOf(key));
      } else if (key.is(Trait.SIGNED)) {
        e =
            setting.getValue() instanceof Double value && !value.isNaN()
                ? e.with(key, -value, upwards.originOf(key))
                : e;
      }
    }
    for (Phase phase : upwards.model().singsInCents() ? List.<Phase>of() : upwards.phases()) {
      if (Stream.concat(
              Stream.of(phase.settings()),
              upwards.syllables().stream().map(phase.settings()::syllable))
          .anyMatch(
              one ->
                  one.find(Keys.noise.threshold).isPresent()
                      && one.get(Keys.noise.unit) == PitchUnit.RAW)) {
        throw phase
            .settings()
            .mistake(
                "cannot be mirrored for a bird that was trained downwards; give it in cents, percent or sds",
                Keys.noise.threshold);
      }
    }
    return e;
  }
}

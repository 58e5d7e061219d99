package twostage.internal.explorer;

import java.awt.Color;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Style;
import twostage.lab.LiveRun;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Time;
import twostage.settings.Units;

/** The map of student against tutor around an experiment's other settings, a cell at a time. */
final class MapEvents {
  static final List<Time> TIMESCALES = Units.doublings(Units.ms(20), 8);

  /** The colours span the paper's range. */
  private static final Axis ERRORS = new Axis(0.5, 10, true, "");

  private MapEvents() {}

  /** Cells count along the tutors first. Those that the page has already are {@code known}. */
  static void stream(Experiment e, Collection<Integer> known, Consumer<Map<String, ?>> send) {
    int size = TIMESCALES.size();
    Experiment first = e.phases().get(0).settings();
    int renditions =
        Math.min(first.get(Keys.renditions), Session.speciesOf(e).quickRenditions(e, false));
    // From the diagonal outward, so that a slow map shows its band early.
    IntStream.range(0, size * size)
        .filter(cell -> !known.contains(cell))
        .boxed()
        .sorted(Comparator.comparingInt(cell -> Math.abs(cell / size - cell % size)))
        .forEach(
            cell -> {
              Experiment own =
                  first
                      .with(Keys.renditions, renditions)
                      .with(Keys.plasticity.matchedTau, TIMESCALES.get(cell / size))
                      .with(Keys.tutor.tau, TIMESCALES.get(cell % size));
              String text;
              Color colour = Style.PALE;
              try {
                LiveRun run = new LiveRun(own, Recording.ERRORS, 400e6, null);
                Result result = run.advance(Duration.ofDays(1));
                text = result.diverged() ? "diverged" : Numbers.brief(result.finalError());
                colour =
                    result.diverged() ? colour : Style.scale(ERRORS.share(result.finalError()));
              } catch (InputException refused) {
                text = "refused";
              }
              send.accept(
                  Map.of(
                      "type",
                      "cell",
                      "cell",
                      cell,
                      "renditions",
                      renditions,
                      "text",
                      text,
                      "colour",
                      css(colour)));
            });
  }

  static String css(Color colour) {
    return "#%06x".formatted(colour.getRGB() & 0xFFFFFF);
  }
}

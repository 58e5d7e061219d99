package twostage.internal.panels.data;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.base.Numbers;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.ColourBar;
import twostage.internal.draw.Frame;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.song.Sound;
import twostage.song.Syllable;

/**
 * A sound's power by time and frequency, in decibels below its own peak.
 *
 * @param start the time of its first ms
 */
public record Spectrogram(
    Consumer<Session> planner,
    Function<Session, Matrix> powers,
    List<Syllable> syllables,
    double start,
    double aspect,
    Plot.Overlay marks)
    implements Content {
  private static final double RANGE_DB = 50;
  private static final int MOST_COLUMNS = 2000;

  @Override
  public void plan(Session session) {
    planner.accept(session);
  }

  @Override
  public boolean isWide() {
    return true;
  }

  /** A strip for a whole song. */
  public Spectrogram(
      Consumer<Session> planner, Function<Session, Sound> sound, List<Syllable> syllables) {
    this(
        planner,
        sound.andThen(Sound::spectrogram),
        syllables,
        0,
        0.165,
        (canvas, area, x, y) -> {});
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Matrix power = powers.apply(session);
    int merged = (power.rows() + MOST_COLUMNS - 1) / MOST_COLUMNS;
    Matrix mean =
        Matrix.of(
            power.rows() / merged,
            power.columns(),
            (row, band) ->
                IntStream.range(0, merged)
                    .mapToDouble(k -> power.at(row * merged + k, band))
                    .sum());
    double peak = Math.max(Double.MIN_NORMAL, StatUtils.max(mean.toArray()));
    Matrix decibels =
        Matrix.of(
            mean.rows(),
            mean.columns(),
            (row, band) ->
                Math.rint(
                        10 * Math.max(-RANGE_DB, 10 * StrictMath.log10(mean.at(row, band) / peak)))
                    / 10);
    Axis scale = new Axis(-RANGE_DB, 0, false, "Power (dB)");
    BufferedImage image =
        new BufferedImage(decibels.rows(), decibels.columns(), BufferedImage.TYPE_INT_RGB);
    Table table =
        Table.create(
            "spectrogram",
            DoubleColumn.create(
                "time_ms",
                DoubleStream.of(Series.ramp(decibels.rows(), merged)).map(ms -> start + ms)));
    for (int band = 0; band < decibels.columns(); band++) {
      table.addColumns(
          DoubleColumn.create(
              "db_at_" + Numbers.exact((band + 0.5) * Sound.BAND_HZ) + "_hz",
              decibels.column(band)));
      for (int row = 0; row < decibels.rows(); row++) {
        image.setRGB(
            row,
            decibels.columns() - 1 - band,
            Style.scale(scale.share(decibels.at(row, band))).getRGB());
      }
    }
    Axis time = new Axis(start, start + power.rows(), false, Labels.TIME);
    Axis frequency = new Axis(0, power.columns() * Sound.BAND_HZ / 1000, false, "Frequency (kHz)");
    Frame frame = Frame.of(time, frequency, Style.SMALL);
    return new Drawing(
        (canvas, box) -> {
          Box area =
              frame.area(
                  box.shrink(
                      0, syllables.isEmpty() ? 0 : SyllableMarks.HEIGHT / 2, ColourBar.WIDTH, 0));
          SyllableMarks.paint(canvas, syllables, area, time, area.y() - SyllableMarks.HEIGHT);
          canvas.image(image, area);
          marks.paint(canvas, area, time, frequency);
          frame.paint(canvas, area);
          ColourBar.paint(canvas, area, scale, true, false);
        },
        table);
  }
}

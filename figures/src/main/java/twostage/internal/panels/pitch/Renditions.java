package twostage.internal.panels.pitch;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.base.Warnings;
import twostage.internal.draw.Box;
import twostage.internal.draw.Legend;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Content;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.settings.PitchUnit;

/**
 * Every rendition of a log against its time, with a row for each syllable. Outliers stand at the
 * edge, so that they do not flatten the rest.
 */
public record Renditions(PitchLog log) implements Content {
  private static final int MOST_ROWS = 24;

  /**
   * A million dots would make files of a hundred megabytes, so they are a picture of so many pixels
   * a point.
   */
  private static final double PIXELS = 4;

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public double aspect() {
    return 0.04 + 0.27 * Math.min(MOST_ROWS, log.tracks().size());
  }

  @Override
  public Drawing draw(Session session, Look look) {

    List<Track> used = log.tracks();
    List<Track> outliers = log.outliers();
    int rows = Math.min(MOST_ROWS, used.size());
    if (rows < used.size()) {
      Warnings.tell(
          "",
          "the figure shows the first %d of %d syllables; pick others with --where"
              .formatted(rows, used.size()));
    }
    List<Plot> plots =
        IntStream.range(0, rows).mapToObj(k -> plot(used.get(k), outliers.get(k), look)).toList();
    boolean hasHits =
        used.stream()
            .flatMapToDouble(track -> DoubleStream.of(track.hits()))
            .anyMatch(Double::isFinite);
    Legend legend = new Legend();
    legend.add(
        hasHits ? "no noise" : "rendition",
        (canvas, key) -> canvas.dot(key.across(0.7), key.up(0.5), 1.5, Style.BLUE));
    if (hasHits) {
      legend.add(
          "hit by noise",
          (canvas, key) -> canvas.dot(key.across(0.7), key.up(0.5), 1.5, Style.VERMILION));
    }
    legend.add(
        "day’s mean",
        (canvas, key) ->
            canvas.line(key.x(), key.up(0.5), key.right(), key.up(0.5), Style.INK, Style.LINE));
    long count =
        outliers.stream()
            .flatMapToDouble(track -> DoubleStream.of(track.pitch(PitchUnit.RAW)))
            .filter(Double::isFinite)
            .count();
    if (count > 0) {
      legend.add(
          "%d outlier%s, %s the means"
              .formatted(
                  count, count == 1 ? "" : "s", log.keepsOutliers() ? "counted in" : "left out of"),
          (canvas, key) -> canvas.triangle(key.across(0.7), key.up(0.5) - 2, 0, -4, Style.PURPLE));
    }
    return new Drawing(
        (canvas, box) -> {
          Box below = legend.paint(canvas, box, 28);
          IntStream.range(0, rows)
              .forEach(k -> plots.get(k).paint(canvas, below.cell(k, rows, 0, 1)));
        },
        log.byDay());
  }

  private static Plot plot(Track used, Track outliers, Look look) {
    double[] times = used.times();
    double[] pitch = used.pitch(PitchUnit.RAW);
    double[] far = outliers.pitch(PitchUnit.RAW);
    Arrays.setAll(pitch, k -> far[k] > 0 ? Double.NaN : pitch[k]);
    double[] hits = used.hits();
    DoubleSummaryStatistics range =
        DoubleStream.of(pitch).filter(Double::isFinite).summaryStatistics();
    String name = Labels.joined(used.bird(), used.syllable());
    Look days =
        look.x().hasRange()
            ? look
            : look.withX(
                look.x()
                    .between(
                        Math.floor(times[0]) - 0.5, Math.floor(times[times.length - 1]) + 0.5));
    Plot plot =
        new Plot(
                days,
                "Day (its tick is at noon)",
                (name.isEmpty() ? "Pitch" : name + ": pitch") + " (Hz)")
            .including(DoubleStream.of(range.getMin(), range.getMax()));
    SortedMap<Integer, Double> means = used.dailyMeans(PitchUnit.RAW);
    return plot.including(means.values().stream().mapToDouble(mean -> mean))
        .overlay(
            (canvas, area, x, y) -> {
              canvas.image(
                  dots(area, hits, k -> x.share(times[k] - 0.5), k -> y.share(pitch[k])), area);
              means.forEach(
                  (day, mean) ->
                      canvas.clipped(
                          area,
                          () ->
                              canvas.line(
                                  area.across(x.share(day - 0.4)),
                                  area.up(y.share(mean)),
                                  area.across(x.share(day + 0.4)),
                                  area.up(y.share(mean)),
                                  Style.INK,
                                  Style.LINE)));
              Set<List<Object>> drawn = new HashSet<>();
              for (int k = 0; k < far.length; k++) {
                double across = area.across(x.share(times[k] - 0.5));
                boolean above = y.share(far[k]) > 0.5;
                if (far[k] > 0
                    && across >= area.x()
                    && across <= area.right()
                    && drawn.add(List.of(Math.round(across), above))) {
                  canvas.triangle(
                      across, above ? area.y() : area.bottom(), 0, above ? -4 : 4, Style.PURPLE);
                }
              }
            });
  }

  private static BufferedImage dots(
      Box area, double[] hits, IntToDoubleFunction x, IntToDoubleFunction y) {
    int width = (int) (PIXELS * area.width());
    int height = (int) (PIXELS * area.height());
    int[] pixels = new int[width * height];
    for (int k = 0; k < hits.length; k++) {
      double across = x.applyAsDouble(k) * width;
      double down = (1 - y.applyAsDouble(k)) * height;
      for (int dot = 0;
          dot < 9 && across >= 1 && across < width - 1 && down >= 1 && down < height - 1;
          dot++) {
        pixels[((int) down + dot / 3 - 1) * width + (int) across + dot % 3 - 1] =
            (hits[k] == 1 ? Style.VERMILION : Style.BLUE).getRGB();
      }
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    return image;
  }
}

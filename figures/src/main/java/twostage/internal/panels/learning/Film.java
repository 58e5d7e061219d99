package twostage.internal.panels.learning;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.base.Numbers;
import twostage.base.OutputFiles;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Look;
import twostage.internal.draw.Page;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.encoding.Mp4;
import twostage.internal.panels.PageLayout;
import twostage.internal.panels.Traces;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/**
 * The frames of a video: each channel's output against its target, beside the learning curve so
 * far.
 */
public record Film(Experiment experiment) {
  private static final int FRAMES = 60;
  private static final int QUICK_FRAMES = 10;
  private static final int FRAMES_PER_SECOND = 10;
  private static final int MOST_CHANNELS = 5;
  private static final double WIDTH = 400;
  private static final double HEIGHT = 224;
  private static final double PIXELS_PER_POINT = 2;

  /** Frames are closest at the start, where learning is fastest. */
  private Recording recording(Session session) {
    int last = session.adjusted(experiment).totalRenditions() - 1;
    int frames = (session.overrides().quick() ? QUICK_FRAMES : FRAMES) - 1;
    return Recording.of(Signal.OUTPUT)
        .and(
            Signal.OUTPUT,
            IntStream.range(0, frames)
                .map(k -> k + (int) ((long) Math.max(0, last - frames) * k * k / frames / frames))
                .toArray());
  }

  /** Adds its run to a session's plan. */
  public void plan(Session session) {
    session.plan(experiment, recording(session));
  }

  /** Runs what it needs, and writes it as MP4. */
  public Path write(Session session, Path file) {
    Result result = session.result(experiment, recording(session));
    SortedMap<Integer, Matrix> outputs = result.recorded(Signal.OUTPUT);
    double[] target = result.target().toArray();
    double reach = 3 * DoubleStream.of(target).map(Math::abs).max().orElse(1) + 100;
    // One scale for all frames, which an exploding output may leave.
    Axis y =
        Axis.around(
                DoubleStream.concat(
                    DoubleStream.of(target),
                    outputs.values().stream()
                        .flatMapToDouble(m -> DoubleStream.of(m.toArray()))
                        .filter(v -> Math.abs(v) < reach)),
                false,
                "")
            .padded();
    boolean quick = session.overrides().quick();
    return OutputFiles.write(
        file,
        draft ->
            Mp4.write(
                draft,
                FRAMES_PER_SECOND,
                outputs.keySet().stream()
                    .map(
                        r ->
                            new Page(
                                    WIDTH,
                                    HEIGHT,
                                    (canvas, box) -> frame(canvas, box, result, r, y, quick))
                                .image(PIXELS_PER_POINT))));
  }

  private static void frame(
      Canvas canvas, Box box, Result result, int rendition, Axis y, boolean quick) {
    Session.stopIfInterrupted();
    Matrix output = result.matrix(Signal.OUTPUT, rendition);
    double[] times = Series.ramp(output.rows(), result.experiment().number(Keys.dt));
    Look fixed = Look.PLAIN.withY(Look.PLAIN.y().between(y.min(), y.max()));
    List<Plot> channels =
        IntStream.range(0, Math.min(MOST_CHANNELS, output.columns()))
            .mapToObj(
                a ->
                    new Plot(fixed, "", "Channel " + a)
                        .add(Series.line("", Style.VERMILION, times, output.column(a)))
                        .add(Traces.target("", times, result.target(rendition).column(a))))
            .toList();
    Box body = box.shrink(6, 22, 6, 4);
    Traces.stack(channels).paint(canvas, body.shrink(0, 0, 0.42 * body.width(), 0));
    double[] errors = result.errorValues();
    new Plot(Look.PLAIN.withY(Look.PLAIN.y().scaled(result.diverged())), "Rendition", "Error")
        .fromZero()
        .add(Series.line("", Style.PALE, Series.ramp(errors.length, 1), errors))
        .add(
            Series.line(
                "",
                Style.BLUE,
                Series.ramp(rendition + 1, 1),
                Arrays.copyOf(errors, rendition + 1)))
        .add(
            new Series(
                Series.Kind.POINTS,
                "",
                Style.VERMILION,
                4,
                new double[] {rendition},
                new double[] {errors[rendition]}))
        .paint(canvas, body.shrink(0.6 * body.width(), 0, 0, 0));
    canvas.text(
        new Text("Rendition " + rendition + ", error " + Numbers.brief(errors[rendition]), 10),
        38,
        11,
        Canvas.LEFT);
    canvas.text(
        new Text(quick ? PageLayout.QUICK : "", Style.SMALL),
        box.right() - 10,
        11,
        Canvas.RIGHT,
        Style.VERMILION);
  }
}

package twostage.figures;

import java.awt.Color;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.fit.Fit;
import twostage.infer.Inference;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.data.FitPanels;
import twostage.internal.panels.data.Spectrogram;
import twostage.internal.panels.data.SyllableMarks;
import twostage.internal.panels.theory.TheoryPlot;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;
import twostage.song.Feature;
import twostage.song.Song;
import twostage.song.SyllablePitches;
import twostage.theory.Theory;

/** Whole figures for a lab's own data. */
public final class Figures {
  private Figures() {}

  /** A fit against its data, its search, and its parameters. */
  public static Figure fit(String name, Fit fit) {
    return Figure.named(name)
        .add("A", new Panel(new FitPanels(fit, FitPanels.View.STATISTICS)))
        .add("B", new Panel(new FitPanels(fit, FitPanels.View.SEARCH)))
        .add("C", new Panel(new FitPanels(fit, FitPanels.View.PARAMETERS)));
  }

  /**
   * A song's spectrogram, those of three renditions as they are learned, and the learning curve.
   */
  public static Figure song(String name, Song song, Experiment learner) {
    Figure figure =
        Figure.named(name)
            .add(
                "A",
                new Panel(
                        new Spectrogram(
                            session -> {}, session -> song.recording(), song.syllables()))
                    .title("The recording"));
    List<String> stages = List.of("An early", "A middle", "The last");
    for (int k = 0; k < stages.size(); k++) {
      int stage = k;
      Spectrogram sung =
          new Spectrogram(
              session -> session.plan(learner, milestones(session, learner)),
              session -> song.synthesize(sung(session, learner).get(stage)),
              song.syllables());
      figure =
          figure.add(
              String.valueOf((char) ('B' + k)),
              new Panel(sung).title(stages.get(k) + " rendition, synthesized"));
    }
    int day = learner.get(Keys.calendar.day);
    figure =
        figure.add(
            "E",
            learner.model().singsInCents()
                ? Panels.lines(
                        Data.byRendition(learner, day, Measure::similarity)
                            .derive("day", "rendition", rendition -> rendition / day),
                        "day",
                        "similarity")
                    .xLabel("Day")
                    .yLabel("Similarity to the song")
                : Panels.learningCurve(learner));
    // The usual two channels keep to the one panel that scripts and their readers expect.
    int shown =
        song.channels().equals(List.of(Feature.LOUDNESS, Feature.CENTRE))
            ? 1
            : song.channels().size();
    for (int channel = 0; channel < shown; channel++) {
      figure =
          figure.add(
              String.valueOf((char) ('F' + channel)),
              new Panel(
                      new SyllableMarks(Panels.output(learner, channel).content, song.syllables()))
                  .yLabel(
                      song.channels().get(channel).label()
                          + (learner.model().singsInCents() ? ", in cents" : "")));
    }
    return figure;
  }

  /**
   * A syllable's mean spectrogram, with the part that was measured and the pitches that were found
   * there.
   */
  public static Figure measured(String name, SyllablePitches pitches) {
    double[] hertz = pitches.table().doubleColumn("pitch_hz").removeMissing().asDoubleArray();
    double[] part = pitches.window();
    Plot.Overlay marks =
        (canvas, area, x, y) -> {
          DoubleUnaryOperator height =
              percent -> area.up(y.share(StatUtils.percentile(hertz, percent) / 1000));
          DoubleStream.of(part)
              .map(ms -> area.across(x.share(ms)))
              .forEach(at -> canvas.line(at, area.y(), at, area.bottom(), Color.WHITE, 0.7));
          DoubleStream.of(5, 50, 95)
              .forEach(
                  percent ->
                      canvas.line(
                          area.across(x.share(part[0])),
                          height.applyAsDouble(percent),
                          area.across(x.share(part[1])),
                          height.applyAsDouble(percent),
                          Color.RED,
                          percent == 50 ? 1 : 0.3));
        };
    return Figure.named(name)
        .add(
            "",
            new Panel(
                    new Spectrogram(
                        session -> {},
                        session -> pitches.spectrogram(),
                        List.of(),
                        -SyllablePitches.MARGIN,
                        0.5,
                        marks))
                .title(
                    "White: the part that was measured. Red: the median pitch, %.0f Hz, and the middle 90%%"
                        .formatted(StatUtils.percentile(hertz, 50))));
  }

  /** The outputs of {@link Song#milestones}; after a divergence, the last one performed. */
  public static List<Matrix> sung(Session session, Experiment learner) {
    Result result = session.result(learner, milestones(session, learner));
    return Song.milestones(result.experiment().totalRenditions()).stream()
        .map(r -> Song.levels(result, Math.min(r, result.renditions() - 1)))
        .toList();
  }

  private static Recording milestones(Session session, Experiment learner) {
    return Recording.of(Signal.OUTPUT)
        .and(
            Signal.OUTPUT,
            Song.milestones(session.adjusted(learner).totalRenditions()).stream()
                .mapToInt(r -> r)
                .toArray());
  }

  /** A theory's predicted error, growth, modes and, if it has one, response. */
  public static Figure theory(String name, Theory theory) {
    Figure figure = Figure.named(name);
    for (TheoryPlot.View view : TheoryPlot.View.values()) {
      if (view != TheoryPlot.View.RESPONSE || theory.response().isPresent()) {
        String letter =
            String.valueOf((char) ('A' + List.of(TheoryPlot.View.values()).indexOf(view)));
        figure =
            figure.add(
                letter,
                new Panel(
                    new TheoryPlot(
                        Sweep.of(theory.experiment()),
                        view,
                        e -> e.equals(theory.experiment()) ? theory : Theory.of(e))));
      }
    }
    return figure;
  }

  /** A tutor's rate with its fit, and how well each timescale explains it. */
  public static Figure inference(String name, Inference inference) {
    return Figure.named(name)
        .add(
            "A",
            Panels.lines(inference.timeCourse(), "time_ms")
                .xLabel("Time in trial (ms)")
                .yLabel("Tutor’s mean rate (Hz)"))
        .add(
            "B",
            Panels.lines(inference.profile(), "tau_ms")
                .logX(true)
                .xLabel("τ (ms)")
                .yLabel("Share of variance explained")
                .title(
                    inference.doubt().isPresent() ? "The data cannot tell" : inference.toString()));
  }
}

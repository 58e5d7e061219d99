package twostage.notebooks;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import twostage.base.Warnings;
import twostage.figures.Data;
import twostage.figures.Figure;
import twostage.figures.Panel;
import twostage.figures.Pitch;
import twostage.figures.Study;
import twostage.figures.Video;
import twostage.internal.cells.Cell;
import twostage.internal.cells.Rendering;
import twostage.internal.files.Csv;
import twostage.internal.output.FileNames;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.pitch.PitchLog;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.SweepResult;
import twostage.score.DeclaredWork;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Runs;
import twostage.settings.SettingsReference;
import twostage.settings.Sweep;

/**
 * The functions that every cell starts with, beside those of Experiment, Keys, Units and Panels.
 */
public final class Prelude {
  /** The last rendition. */
  public static final int LAST = Selection.LAST;

  private Prelude() {}

  /** The lab that {@link #run} and the charts use. */
  public static Lab lab() {
    return Cell.current().workspace().lab();
  }

  /** Uses another lab from now on, as in {@code use(lab().withEngine(Engine.PLAIN))}. */
  public static void use(Lab lab) {
    Cell.current().workspace().use(lab);
  }

  /** Runs an experiment, keeping its errors, its last output, and its final weights or state. */
  public static Result run(Experiment experiment) {
    return lab().run(experiment);
  }

  /** Runs an experiment, recording as for {@code --record}: {@code "spikes:last output:0,last"}. */
  public static Result run(Experiment experiment, String recording) {
    return lab().run(experiment, Recording.parse(recording));
  }

  /** Runs a sweep on every core. */
  public static SweepResult run(Sweep sweep) {
    return lab().run(sweep);
  }

  /** Runs what a derived table needs, and gives its rows. */
  public static Table run(Data data) {
    return data.compute(lab());
  }

  /** Carries out a fit, a comparison or a scoring on every core. */
  public static <R> R run(DeclaredWork<R> work) {
    return work.run(lab());
  }

  /** Declares a scoring on the built-in benchmarks; without any learner, of the built-in ones. */
  public static Scoring score(Learner... learners) {
    return Scoring.of(learners);
  }

  /**
   * Reads a log with a row for each rendition, and warns of what is odd in it. {@code options} are
   * as for {@code twostage pitch}.
   */
  public static PitchLog pitchLog(String file, String... options) {
    PitchLog log = PitchLog.read(Path.of(file), String.join(" ", options));
    log.notes().forEach(lab().progress()::warn);
    return log;
  }

  /** The pitch of one model bird or of a sweep's birds, for the panels of pitch. */
  public static Pitch pitch(Runs birds) {
    return Pitch.of(birds.asSweep());
  }

  /** The same for a log. */
  public static Pitch pitch(PitchLog log) {
    return Pitch.of(log);
  }

  /** Tries whether a learner keeps all that it remembers in its state. */
  public static String check(Learner learner) {
    return Lab.check(learner);
  }

  /** Starts a sweep: {@code sweep(learner).vary(plasticity.alpha, 0, 7).seeds(3)}. */
  public static Sweep sweep(Experiment base) {
    return Sweep.of(base);
  }

  /** Starts a sweep of named conditions: {@code sweep("a", first).or("b", second).seeds(5)}. */
  public static Sweep sweep(String name, Experiment condition) {
    return Sweep.of(name, condition);
  }

  /** What a script declares: {@code load("figure3.exp.kts").experiment("rateRule")}. */
  public static Study load(String script) {
    return Cell.current().workspace().scripts().load(Path.of(script));
  }

  /** Shows a chart, a table or any value now. A cell's last expression is shown without this. */
  public static void display(@Nullable Object value) {
    Cell cell = Cell.current();
    cell.emit(Rendering.of(value, lab(), false));
  }

  /**
   * Writes a panel as NAME.png, .svg, .pdf and .csv, where NAME may include folders and one of
   * those endings.
   */
  public static List<Path> save(Panel panel, String name) {
    Path path =
        Path.of(name.replaceFirst("(?i)(?<=[^/\\\\])" + FileNames.OF_FIGURES + "$", ""))
            .toAbsolutePath();
    return save(panel.figure(String.valueOf(path.getFileName())), path.resolveSibling(""));
  }

  /** Writes a figure's files to a folder. */
  public static List<Path> save(Figure figure, String folder) {
    if (folder.matches("(?is).+" + FileNames.OF_FIGURES)) {
      Warnings.tell(
          "'%s' is taken for a folder, since a figure's files go by its own name, '%s'"
              .formatted(folder, figure.name()));
    }
    return save(figure, Path.of(folder));
  }

  private static List<Path> save(Figure figure, Path folder) {
    Session session = Session.in(lab());
    // Planning reads the inputs, so that they are known.
    figure.plan(session);
    return Cell.current()
        .workspace()
        .save(folder, figure.files(), drafts -> figure.draw(session).write(drafts));
  }

  /** Declares a film of an experiment's channels being learned. */
  public static Video video(String name, Experiment experiment) {
    return new Video(name, experiment, "");
  }

  /** Writes a video to a folder, as NAME.mp4. */
  public static Path save(Video video, String folder) {
    Session session = Session.in(lab());
    video.plan(session);
    return Cell.current()
        .workspace()
        .save(
            Path.of(folder),
            List.of(video.name() + ".mp4"),
            drafts -> List.of(video.write(session, drafts)))
        .get(0);
  }

  /** Writes a table as CSV. */
  public static Path save(Table table, String file) {
    Path path = Path.of(file);
    return Cell.current()
        .workspace()
        .save(
            path.resolveSibling(""),
            List.of(String.valueOf(path.getFileName())),
            drafts -> List.of(Csv.write(drafts.resolve(path.getFileName()), table)))
        .get(0);
  }

  /** Computes a derived table, and writes it as CSV. */
  public static Path save(Data data, String file) {
    return save(run(data), file);
  }

  /** Millimetres, for a width: {@code panel.width(mm(85))}. */
  public static double mm(double value) {
    return value;
  }

  /** Every setting, with its defaults and units. */
  public static Table settings() {
    return SettingsReference.table();
  }

  /** The number of items, as in Python. */
  public static int len(Collection<?> items) {
    return items.size();
  }

  /** The same of an array. */
  public static int len(double[] numbers) {
    return numbers.length;
  }

  /** The mean of some numbers. */
  public static double mean(Collection<? extends Number> numbers) {
    return mean(numbers.stream().mapToDouble(Number::doubleValue).toArray());
  }

  /** The same of an array. */
  public static double mean(double[] numbers) {
    return DoubleStream.of(numbers).average().orElse(Double.NaN);
  }

  /** Prints a line. */
  public static void println(@Nullable Object value) {
    System.out.println(value);
  }

  /** Prints formatted text. */
  @SuppressWarnings("AnnotateFormatMethod") // Cells are not checked by Error Prone.
  public static void printf(String format, @Nullable Object... arguments) {
    System.out.printf(Locale.ROOT, format, arguments);
  }
}

package twostage.internal.panels.score;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.panels.Content;
import twostage.internal.study.Once;
import twostage.lab.Session;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Score;
import twostage.score.Scoreboard;
import twostage.score.Scoring;

/**
 * A row for each benchmark and a column for each candidate. Verdicts are words as well as colours.
 */
public record Board(Scoring scoring) implements Content {
  private static final double ROW = 14;
  private static final double USUAL_WIDTH = 513;
  private static final double KEY_ROWS = 2.9;

  @Override
  public void plan(Session session) {
    scoring.plan(session);
  }

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public double aspect() {
    return rows() * ROW / USUAL_WIDTH;
  }

  private double rows() {
    return scoring.benchmarks().size() + scoring.groups().size() + 2 + KEY_ROWS;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Scoreboard board = Once.result(scoring, session);
    return new Drawing((canvas, box) -> paint(canvas, box, board), board.table());
  }

  private void paint(Canvas canvas, Box box, Scoreboard board) {
    List<Candidate> candidates = board.scoring().candidates();
    double height = box.height() / rows();
    double size = Style.TEXT * Math.min(1.1, height / 13);
    double names = 0.23 * box.width();
    double width = Math.min(0.25 * box.width(), (box.width() - names) / candidates.size());
    BiFunction<Integer, Integer, Box> cell =
        (row, column) ->
            new Box(box.x() + names + column * width, box.y() + row * height, width, height)
                .shrink(0.7, 0.7, 0.7, 0.7);
    List<Object> rows =
        scoring.groups().entrySet().stream()
            .flatMap(
                group ->
                    Stream.<Object>concat(Stream.of(group.getKey()), group.getValue().stream()))
            .toList();
    int last = rows.size() + 1;
    for (int column = 0; column < candidates.size(); column++) {
      centre(canvas, cell.apply(0, column), candidates.get(column).name(), size * 1.1, Style.INK);
      centre(
          canvas,
          cell.apply(last, column),
          board.tally(candidates.get(column)),
          size * 1.1,
          Style.INK);
    }
    canvas.text(new Text("agrees on", size), box.x() + 2, cell.apply(last, 0).up(0.5), Canvas.LEFT);
    for (int row = 1; row < last; row++) {
      if (!(rows.get(row - 1) instanceof Benchmark benchmark)) {
        canvas.text(
            new Text(rows.get(row - 1).toString().toUpperCase(Locale.ROOT), 0.9 * size)
                .within(names),
            box.x() + 2,
            cell.apply(row, 0).up(0.4),
            Canvas.LEFT,
            Style.GREY);
        continue;
      }
      Text name = new Text(benchmark.name(), size).within(0.6 * names);
      canvas.text(name, box.x() + 2, cell.apply(row, 0).up(0.5), Canvas.LEFT);
      if (benchmark.isProvisional()) {
        canvas.text(
            new Text("provisional", 0.9 * size).within(0.33 * names),
            box.x() + names - 4,
            cell.apply(row, 0).up(0.5),
            Canvas.RIGHT,
            Style.VERMILION);
      }
      for (int column = 0; column < candidates.size(); column++) {
        Score score = board.cell(candidates.get(column).name(), benchmark.name());
        boolean applies = score.verdict() != Score.Agreement.NOT_APPLICABLE;
        canvas.fill(
            cell.apply(row, column).shape(),
            !applies
                ? Style.tint(Style.PALE, 0.5)
                : score.agrees() ? Style.tint(Style.BLUE, 0.55) : Style.tint(Style.ORANGE, 0.78));
        centre(
            canvas,
            cell.apply(row, column),
            score.toString(),
            size,
            applies ? Style.INK : Style.GREY);
      }
    }
    List<String> key =
        List.of(
            "Each number is how many of the birds’ standard errors the model is off (root mean square; %d model birds)."
                .formatted(scoring.birds()),
            "* Fitted to these data. “Agrees” means only that these data do not contradict the model. “Differs” alone: it failed, or could not be trained.",
            "“Close”: other model birds may give the other verdict."
                + candidates.stream()
                    .filter(one -> !one.changed().isEmpty())
                    .map(one -> " " + one + " was changed since its fit.")
                    .collect(Collectors.joining()));
    for (int k = 0; k < key.size(); k++) {
      canvas.text(
          new Text(key.get(k), 0.87 * size).within(box.width() - 4),
          box.x() + 2,
          box.y() + (last + 1.9 + 0.75 * k) * height,
          Canvas.LEFT);
    }
  }

  private static void centre(Canvas canvas, Box box, String text, double size, Color colour) {
    canvas.text(
        new Text(text, size).within(box.width() - 3),
        box.across(0.5),
        box.up(0.5),
        Canvas.CENTRE,
        colour);
  }
}

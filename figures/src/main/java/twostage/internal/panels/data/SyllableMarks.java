package twostage.internal.panels.data;

import java.util.List;
import twostage.internal.draw.Axis;
import twostage.internal.draw.Box;
import twostage.internal.draw.Canvas;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.Text;
import twostage.internal.draw.plot.Plot;
import twostage.internal.panels.Content;
import twostage.lab.Session;
import twostage.song.Syllable;

/** A panel over the time of a song, with a bar and a label for each syllable. */
public record SyllableMarks(Content below, List<Syllable> syllables) implements Content {
  /** The room above a plotting area that the marks take. */
  static final double HEIGHT = 8;

  /** Draws them from {@code top} down. */
  static void paint(Canvas canvas, List<Syllable> syllables, Box area, Axis x, double top) {
    for (Syllable syllable : syllables) {
      double left = area.across(Math.max(0, x.share(syllable.from().value())));
      double right = area.across(Math.min(1, x.share(syllable.to().value())));
      if (right > left) {
        canvas.line(left, top + HEIGHT - 1.5, right, top + HEIGHT - 1.5, Style.INK, 1.2);
        canvas.text(
            new Text(syllable.label(), Style.SMALL).within(Math.max(14, right - left)),
            (left + right) / 2,
            top + 2,
            Canvas.CENTRE);
      }
    }
  }

  @Override
  public void plan(Session session) {
    below.plan(session);
  }

  @Override
  public Drawing draw(Session session, Look look) {
    Drawing drawing = below.draw(session, look);
    if (!syllables.isEmpty()) {
      ((Plot) drawing.painter())
          .withHeadroom()
          .overlay((canvas, area, x, y) -> paint(canvas, syllables, area, x, area.y()));
    }
    return drawing;
  }
}

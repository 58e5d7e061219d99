package twostage.internal.runs;

import java.util.concurrent.CompletableFuture;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.figures.Panels;
import twostage.lab.Lab;

/** The libraries behind tables and pictures. */
public final class DrawingWarmUp {
  private DrawingWarmUp() {}

  /** Starts loading them, which takes as long as a short run or a theory. */
  public static void warmUp() {
    CompletableFuture<Void> unused =
        CompletableFuture.runAsync(
            () ->
                Panels.lines(Table.create("", DoubleColumn.create("x", 0, 1)), "x", "x")
                    .figure("x")
                    .draw(Lab.standard().withoutStore())
                    .png(8));
  }
}

package twostage.internal.jupyter;

import java.util.Map;
import java.util.UUID;
import twostage.internal.html.Html;
import twostage.lab.Progress;

/** A progress bar in a cell's output, which is updated in place and emptied at the end. */
final class CellProgress implements Progress {
  /** Work that ends sooner gets no bar. */
  private static final int QUIET_UPDATES = 4;

  @FunctionalInterface
  interface Display {
    void show(String id, boolean isNew, Map<String, String> data);
  }

  private final Display display;
  private final String id = UUID.randomUUID().toString();
  private boolean shown;
  private int updates;

  CellProgress(Display display) {
    this.display = display;
  }

  @Override
  public synchronized void update(double done, String status) {
    if (++updates > QUIET_UPDATES && updates % 2 == 1) {
      long percent = Math.round(100 * done);
      display.show(
          id,
          !shown,
          Map.of(
              "text/plain",
              percent + "% " + status,
              "text/html",
              "<progress max=\"100\" value=\""
                  + percent
                  + "\"></progress> "
                  + Html.escape(status)));
      shown = true;
    }
  }

  @Override
  public synchronized void finish() {
    if (shown) {
      display.show(id, false, Map.of("text/plain", ""));
    }
  }
}

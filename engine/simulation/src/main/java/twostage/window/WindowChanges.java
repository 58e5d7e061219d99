package twostage.window;

import java.util.List;
import java.util.Optional;
import twostage.InputException;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Phase;

/** Window means can be compared only if they are of one window. */
public final class WindowChanges {
  private WindowChanges() {}

  /**
   * Refuses renditions, {@code from} to {@code to}, in which the window is not one and the same.
   */
  public static void requireNone(Experiment e, int programSteps, int from, int to) {
    Optional<String> change = first(e, programSteps, from, to);
    if (change.isPresent()) {
      throw new InputException(
          change.get()
              + ", so their means cannot be compared. Give the window from the start, in the experiment's own settings");
    }
  }

  /** Says where the window first changes in those renditions. */
  public static Optional<String> first(Experiment e, int programSteps, int from, int to) {
    List<Phase> phases =
        e.phases().stream().filter(phase -> phase.first() <= to && phase.end() > from).toList();
    for (int k = 1; k < phases.size(); k++) {
      Experiment after = phases.get(k).settings();
      Window was = Window.of(phases.get(k - 1).settings(), programSteps);
      Window is = Window.of(after, programSteps);
      if (!is.equals(was)) {
        Key<?> key =
            is.from() != was.from()
                ? Keys.window.from
                : is.to() != was.to() ? Keys.window.to : Keys.window.channel;
        return Optional.ofNullable(
            after
                .mistake(
                    "gives the phase '%s' another window than '%s'"
                        .formatted(phases.get(k).name(), phases.get(k - 1).name()),
                    key)
                .getMessage());
      }
    }
    return Optional.empty();
  }
}

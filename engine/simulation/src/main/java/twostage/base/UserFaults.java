package twostage.base;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import twostage.InputException;

/** Turns what went wrong in a user's code into a mistake at the user's line. */
public final class UserFaults {
  private UserFaults() {}

  /** For something that the code threw. A request to stop is passed on as it is. */
  public static RuntimeException of(String when, Throwable thrown) {
    if (thrown instanceof CancellationException stop) {
      return stop;
    }
    String message = Objects.requireNonNullElse(thrown.getMessage(), "");
    return at(
        thrown,
        when
            + ": "
            + (thrown instanceof InputException
                ? message
                : thrown.getClass().getSimpleName() + (message.isEmpty() ? "" : ": " + message)));
  }

  /**
   * A mistake at the place where {@code origin} was made. Notebooks find their line in its stack.
   */
  public static InputException at(Throwable origin, String message) {
    String place = ScriptLines.of(origin);
    InputException mistake =
        new InputException(place.isEmpty() ? message : place + ": " + message, origin);
    mistake.setStackTrace(origin.getStackTrace());
    return mistake;
  }
}

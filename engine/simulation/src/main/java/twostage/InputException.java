package twostage;

/** A mistake in what the user gave. The message says where, what, and what would be right. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes the exception from a message that can be shown as it is. */
  public InputException(String message) {
    super(message);
  }

  /** Makes the exception for a failure that the input caused. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same mistake, with its place (such as {@code "settings.properties:3"}) in front. */
  public InputException at(String place) {
    return place.isEmpty() ? this : new InputException(place + ": " + getMessage(), this);
  }
}

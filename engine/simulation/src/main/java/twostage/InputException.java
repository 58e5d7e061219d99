package twostage;

import java.util.Optional;

/** A mistake in what the user gave. The message says where, what, and what would be right. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private String setting = "";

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
    return place.isEmpty()
        ? this
        : new InputException(place + ": " + getMessage(), this).about(setting);
  }

  /** Names the setting that is at fault, for a page that shows the mistake beside it. */
  public InputException about(String name) {
    setting = name;
    return this;
  }

  /** The name of the setting that is at fault, if that is known. */
  public Optional<String> setting() {
    return Optional.of(setting).filter(name -> !name.isEmpty());
  }
}

package twostage.internal.work;

/**
 * A failure that is neither the user's mistake nor a fault of ours, with a message that says so.
 */
public final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CommandFailure(String message) {
    super(message);
  }
}

package twostage.cli;

/**
 * A failure that is neither the user's mistake nor a fault of ours, with a message that says so.
 */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  CommandFailure(String message) {
    super(message);
  }
}

package twostage.settings;

/**
 * Who gave a setting its value.
 *
 * @param place what a message about the value starts with, such as a file and its line; or ""
 */
public record Origin(Kind kind, String place) {
  /** Nobody knows where it was given. */
  public static final Origin UNKNOWN = at("");

  /** The ways in which a value is given. */
  public enum Kind {
    /** In a file, a script or a call. */
    WRITTEN,
    /** By {@code --set}, for the whole run. */
    COMMAND,
    /** By {@code --set}, for one phase. */
    COMMAND_FOR_PHASE,
    /** By twostage itself, so that the user asked for nothing. */
    PRODUCT
  }

  /** A place in something that the user wrote. */
  public static Origin at(String place) {
    return new Origin(Kind.WRITTEN, place);
  }

  /** A {@code --set} with this text after it. */
  public static Origin command(String assignment) {
    return new Origin(
        assignment.startsWith("phase.") ? Kind.COMMAND_FOR_PHASE : Kind.COMMAND,
        "--set " + assignment);
  }

  /** Whether it is the command line. */
  public boolean isCommand() {
    return kind == Kind.COMMAND || kind == Kind.COMMAND_FOR_PHASE;
  }
}

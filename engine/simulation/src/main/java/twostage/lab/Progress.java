package twostage.lab;

/**
 * Hears how work is going. Unless overridden, only warnings and results are shown, on standard
 * error.
 */
public interface Progress {
  /** Shows warnings and results, and nothing else. */
  Progress QUIET = new Progress() {};

  /** Shows nothing at all. */
  Progress SILENT =
      new Progress() {
        @Override
        public void warn(String message) {}

        @Override
        public void tellResult(String text) {}
      };

  /** Called some ten times a second with the share done, from 0 to 1, and a few words. */
  default void update(double done, String status) {}

  /** Called when the work that was reported has ended, well or not. */
  default void finish() {}

  /** Something the user should know, such as a damaged result in the store. */
  default void warn(String message) {
    System.err.println("twostage: " + message);
  }

  /** What a fit or a comparison has found, while the work that asked for it goes on. */
  default void tellResult(String text) {
    System.err.println("twostage: " + text);
  }
}

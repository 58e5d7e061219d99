package twostage.lab;

import java.util.function.Consumer;

/**
 * Not meant for users. A piece of work besides runs, such as a search, that leaves what it finds in
 * the store.
 *
 * @param id a hash of all that decides it
 * @param wave it needs the tasks of earlier waves
 */
public record Task(String id, String name, int wave, Consumer<Lab> work) {
  /** Ends work in a session that {@link Session#onlyReplays()}. */
  public static final class NotStored extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Whether a lab's store holds all of it. */
  public boolean isStored(Lab lab) {
    try {
      work.accept(lab.replaying());
      return true;
    } catch (NotStored e) {
      return false;
    }
  }
}

package twostage.internal.store;

/** Stored files that are not as they were written. */
final class DamagedException extends Exception {
  private static final long serialVersionUID = 1;

  DamagedException(String what) {
    super(what);
  }
}

package twostage.results;

import twostage.InputException;

/**
 * What a rendition's number means. They count from 0, and {@link #START} is the state before the
 * first. {@link Selection#LAST} lies far beyond any run, so that no sum of real renditions reaches
 * it.
 */
public final class Renditions {
  /** Before rendition 0. Only the weights can be recorded there. */
  public static final int START = -1;

  /** No run is longer. */
  private static final int MOST = 100_000_000;

  private Renditions() {}

  /** Whether a number is the last rendition, or counts back from it. */
  public static boolean isFromEnd(int rendition) {
    return rendition <= Selection.LAST && rendition > Selection.LAST - MOST;
  }

  /** Refuses a number that is a rendition of no run. */
  public static int checked(int rendition) {
    if (rendition < 0) {
      throw new InputException(
          "there is no rendition %d: they count from 0, and -1 is the start, which only the weights have. To count from the end, write last, last - 1, or in a recording last10 for the last ten; last is LAST in a notebook, and twostage.LAST in Python"
              .formatted(rendition));
    }
    if (rendition > MOST && !isFromEnd(rendition)) {
      throw new InputException(
          "there is no rendition %s. From last you can only count back, as in last - 1"
              .formatted(name(rendition)));
    }
    return rendition;
  }

  /**
   * Its number from 0, in a run of {@code total}. One that the run lacks is not below the total.
   */
  public static int resolved(int rendition, int total) {
    int back = Selection.LAST - checked(rendition);
    return isFromEnd(rendition) && back < total ? total - 1 - back : rendition;
  }

  /** The same, and refuses one that the run lacks. */
  public static int within(int rendition, int total) {
    int number = resolved(rendition, total);
    if (number >= total) {
      throw new InputException(
          "there is no rendition %s; they run from 0 to %d".formatted(name(rendition), total - 1));
    }
    return number;
  }

  /** As a recording writes it: {@code 12}, {@code last} or {@code last-1}. */
  public static String name(int rendition) {
    return rendition <= Selection.LAST - MOST
        ? Integer.toString(rendition)
        : rendition == Selection.LAST ? "last" : "last%+d".formatted(rendition - Selection.LAST);
  }
}

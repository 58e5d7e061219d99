package twostage.figures;

import java.util.List;

/**
 * The output of one channel, shown within a learning curve.
 *
 * @param renditions numbers from 0, or counted back from the last
 */
public record Inset(int channel, List<Integer> renditions) {
  /** Copies the list. */
  public Inset {
    renditions = List.copyOf(renditions);
  }
}

package twostage.world;

import java.util.Map;
import java.util.Optional;
import twostage.results.Recording;
import twostage.results.Signal;
import twostage.settings.Key;

/** A bird's settings for one phase or probe, checked: what it will be, before there is one. */
public interface BirdPlan {
  /**
   * The size of a signal: its neurons or channels, and about how many numbers each gives in a
   * rendition.
   */
  record Size(int members, double numbersEach) {}

  /**
   * What it is used for, which decides whether a setting can show.
   *
   * @param leadsOn whether a later phase or a probe starts from its bird's state
   */
  record Use(Recording recording, boolean inProbe, boolean leadsOn) {
    public boolean records(Signal signal) {
      return recording.selections().containsKey(signal);
    }
  }

  /** The world that it sings in. */
  World world();

  /** A bird before its first rendition. A {@code plain} one takes no shortcuts. */
  Bird hatch(Booth booth, boolean plain);

  /** What a bird of this plan keeps of the state that one of an earlier plan left. */
  default BirdState takeOver(BirdState state, BirdPlan before) {
    return state;
  }

  /** Whether a rendition of a probe can change its state, so that the next must start anew. */
  default boolean changesInProbe() {
    return true;
  }

  /** The size of a signal, if it has one of that name. */
  Optional<Size> signal(String name);

  /**
   * The parts of its state that can be recorded as {@code state.NAME}, with the count of their
   * numbers.
   */
  default Map<String, Integer> stateSizes() {
    return Map.of();
  }

  /** A rough guess of a rendition's time on one core, in ns. */
  double nanos(boolean plain);

  /** An upper estimate of its working memory. */
  double bytes();

  /** Why a setting cannot have its effect on it, if that is so. */
  Optional<NoEffect> noEffect(Key<?> key, Use use);
}

package twostage.learners;

/**
 * Something that can be done to a learner. An experiment that needs one which it lacks is refused.
 */
public enum Ability {
  /** It can be trained by noise: {@code noise.penalty}. */
  NOISE,
  /** It can hear its song shifted, as through headphones: {@code feedback.shift}. */
  SHIFT,
  /** It can be deafened: {@code feedback.deaf}. */
  DEAFEN,
  /** Its tutor can be silenced: {@code tutor.state = silent}. */
  SILENCE,
  /** Its tutor can be cut off from its student: {@code tutor.state = blocked}. */
  BLOCK,
  /** Its tutor can vary without its bias: {@code tutor.state = neutral}. */
  NEUTRALIZE,
  /** It can sing a target of several channels. */
  CHANNELS
}

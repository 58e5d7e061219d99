package twostage.learners.builtin;

import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Draws;

/** The control: it varies from one rendition to the next, and learns nothing. */
public final class Still {
  private Still() {}

  public static void build(Brain brain) {
    brain.can(Ability.values());
    Offsets song = new Offsets(brain);
    Draws motor = brain.draws("motor");
    brain.sing(() -> song.movedBy(channel -> 40 * motor.normal()));
  }
}

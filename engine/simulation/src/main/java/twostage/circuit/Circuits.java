package twostage.circuit;

import twostage.circuit.spec.CircuitSpec;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.world.BirdPlan;
import twostage.world.Inputs;
import twostage.world.Species;
import twostage.world.World;

/** The paper's two circuits as a kind of bird. */
public final class Circuits implements Species {
  public static final Species SPECIES = new Circuits();

  private Circuits() {}

  /** The circuit of one phase's settings, or their refusal. */
  public static CircuitSpec spec(Experiment e) {
    return CircuitChecks.checked(world(e));
  }

  /** Enough to look at the plasticity rule alone, which even α = β allows. */
  public static CircuitSpec withoutTutor(Experiment e) {
    return CircuitChecks.withoutTutor(world(e));
  }

  private static World world(Experiment e) {
    if (!e.has(Keys.model)) {
      throw e.mistake(
          "is not the paper's circuit, which this needs; use the rate or the spiking model",
          Keys.model);
    }
    return World.of(e, new Inputs(), 0, 0);
  }

  @Override
  public BirdPlan plan(World world) {
    return new CircuitPlan(CircuitChecks.checked(world));
  }

  /** The students' synapses rest. The tutor goes on, since it is part of how the circuit sings. */
  @Override
  public Experiment inProbe(Experiment e) {
    return e.with(Keys.plasticity.rate, 0);
  }

  @Override
  public boolean hasYouth() {
    return true;
  }

  /** Its reward is in units of its output. This is the largest tried that trains it both ways. */
  @Override
  public double noisePenalty() {
    return 10;
  }

  @Override
  public double cost() {
    return 1000;
  }

  @Override
  public int quickRenditions(Experiment e, boolean inGrid) {
    return e.model() == Model.RATE ? (inGrid ? 200 : 1000) : (inGrid ? 12 : 250);
  }
}

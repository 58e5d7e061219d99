package twostage.speed;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import twostage.results.Result;
import twostage.world.Bird;
import twostage.world.BirdPlan;
import twostage.world.BirdState;
import twostage.world.Booth;
import twostage.world.World;

/** A rendition, averaged over whole runs: at its end, or on diverging, a run starts over. */
@State(Scope.Thread)
public class RenditionBenchmark {
  @Param public Case which;

  private World world;
  private Booth booth;
  private Bird bird;
  private BirdState start;
  private int rendition;

  /** Builds the circuit. */
  @org.openjdk.jmh.annotations.Setup
  public void build() {
    BirdPlan plan = which.plan();
    world = plan.world();
    booth = new Booth(world);
    // After one rendition that was as high as can be, the running threshold hits all others.
    booth.aim(new double[][] {{Double.MAX_VALUE / 2}}, 1);
    bird = which.hatch(plan, booth);
    start = bird.state(0);
  }

  /** Performs the next rendition. Where there is noise, every rendition is hit. */
  @Benchmark
  public double rendition() {
    bird.perform(rendition++, 0);
    double error = booth.error();
    if (rendition == world.renditions() || Result.diverges(error, 0, world.program().peak())) {
      bird.restore(start);
      rendition = start.rendition();
    }
    return error;
  }
}

package twostage.lab;

import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Memory;
import twostage.internal.birds.Birds;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.world.Inputs;
import twostage.world.run.Simulation;

/** One run on the caller's thread, which can be looked at as it goes. Nothing of it is stored. */
public final class LiveRun {
  /** Each may hold several MB. */
  private static final int MOST_PASTS = 3;

  private static final Lab LAB = Lab.standard().withoutStore();

  private final Job job;
  private final Simulation simulation;
  private final NavigableMap<Integer, String> ends;
  private final Map<String, Simulation.Snapshot> pasts = new ConcurrentHashMap<>();

  /** Checks an experiment. If {@code earlier} had the same first phases, it starts after them. */
  public LiveRun(
      Experiment experiment, Recording recording, double mostBytes, @Nullable LiveRun earlier) {
    job = new Job(Birds.schedule(experiment, new Inputs()), recording, LAB, null);
    double bytes = job.resultBytes + job.schedule.workingBytes();
    if (bytes > mostBytes) {
      throw new InputException(
          "this run needs %s, and the limit here is %s; run it from a script"
              .formatted(Memory.size((long) bytes), Memory.size((long) mostBytes)));
    }
    simulation = new Simulation(job.schedule, false, recording, null);
    ends = job.schedule.stages().size() > 1 ? SharedPasts.ends(job, LAB) : new TreeMap<>();
    for (String name : ends.values()) {
      Simulation.Snapshot past = earlier == null ? null : earlier.pasts.get(name);
      if (past != null && simulation.resume(past)) {
        pasts.put(name, past);
      }
    }
  }

  /** Performs renditions for about this long, and gives all so far. An interrupt stops it. */
  public Result advance(Duration time) {
    long until = System.nanoTime() + time.toNanos();
    while (!simulation.isOver()) {
      simulation.performNext();
      String name = ends.get(simulation.performed());
      if (name != null && !simulation.isOver() && pasts.size() < MOST_PASTS) {
        pasts.put(name, simulation.snapshot());
      }
      if (System.nanoTime() - until > 0 && !simulation.isOver()) {
        return simulation.soFar();
      }
    }
    return simulation.finish();
  }

  /** Whether the last result was the whole run. */
  public boolean isOver() {
    return simulation.isOver();
  }
}

package twostage.lab;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import twostage.InputException;
import twostage.internal.birds.Birds;
import twostage.internal.ineffective.IneffectiveSettings;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/**
 * One piece of work, such as a script. Runs are first planned, so that equal ones are shared and
 * all are checked before any starts; asking for a result then carries out the whole plan in
 * parallel.
 */
public final class Session {
  private final RunPlan plan;
  private final Overrides overrides;
  private final Map<Experiment, Run> used = new LinkedHashMap<>();
  private boolean shortened;

  Session(RunPlan plan, Overrides overrides) {
    this.plan = plan;
    this.overrides = overrides;

    if (overrides.quick()) {
      plan.ineffective.allowShortRuns();
    }
  }

  /** A session with the same plan and results, and its own list of what it {@link #used()}. */
  public Session branch() {
    return new Session(plan, overrides);
  }

  /** The same, taking experiments as they are. */
  public Session withoutOverrides() {
    return new Session(plan, Overrides.NONE);
  }

  /** Whether an experiment's settings fit together. */
  public boolean canRun(Experiment experiment) {
    try {
      new IneffectiveSettings()
          .add(Birds.schedule(adjusted(experiment), plan.inputs), Recording.ERRORS);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  /** The lab that it works in. */
  public Lab lab() {
    return plan.lab;
  }

  /** The changes to its experiments. */
  public Overrides overrides() {
    return overrides;
  }

  /** An experiment as this session runs it. */
  public Experiment adjusted(Experiment experiment) {
    return overrides.shortened(overrides.assigned(experiment), false);
  }

  /** A sweep as this session runs it. */
  public Sweep adjusted(Sweep sweep) {
    return overrides
        .assigned(sweep)
        .changed(base -> overrides.shortened(base, sweep.shape().size() > 1));
  }

  /** Checks an experiment and adds it to the plan. */
  public void plan(Experiment experiment, Recording recording) {
    plan.plan(adjusted(experiment), recording);
  }

  /** Checks a sweep and adds it to the plan. */
  public void plan(Sweep sweep, Recording recording) {
    runs(adjusted(sweep), recording).forEach(e -> plan.plan(e, recording));
  }

  private List<Experiment> runs(Sweep sweep, Recording recording) {
    SweepChecks.requireRoom(sweep, recording, plan.inputs);
    plan.ineffective.add(sweep);
    List<Experiment> runs = sweep.experiments();
    SweepChecks.repeats(sweep, runs).filter(plan.warned::add).ifPresent(lab().progress()::warn);
    return runs;
  }

  /** Adds work that a cluster could do beforehand. It is listed only if a cluster asks. */
  public void planTasks(Supplier<List<Task>> tasks) {
    plan.tasks.add(tasks);
  }

  /** That work. */
  public List<Task> tasks() {
    Set<String> seen = new HashSet<>();
    return plan.tasks.stream()
        .flatMap(some -> some.get().stream())
        .filter(task -> seen.add(task.id()))
        .toList();
  }

  /** The runs planned so far. */
  public List<Run> planned() {
    return plan.runs();
  }

  /** Whether the store holds a planned run, undamaged. */
  public boolean isStored(Run run) {
    return plan.isStored(run.experiment());
  }

  /** Carries out what is planned and not yet done. */
  public void runPlanned() {
    plan.runPlanned();
  }

  /** How many runs were simulated and not taken from the store. */
  public int simulated() {
    return plan.simulated();
  }

  /** A line on all its runs, with those of its fits and scores. */
  public String summary() {
    long simulated = simulated() + lab().tally.simulated.sum();
    long runs = planned().size() + lab().tally.simulated.sum() + lab().tally.stored.sum();
    return "%d run%s: %d simulated, %d from the store"
        .formatted(runs, runs == 1 ? "" : "s", simulated, runs - simulated);
  }

  /** The result of an experiment, which is planned and run if need be. */
  public Result result(Experiment experiment, Recording recording) {
    Experiment adjusted = adjusted(experiment);
    shortened |= !adjusted.equals(overrides.assigned(experiment));
    return fetch(List.of(adjusted), recording).get(0);
  }

  /** The results of a sweep, which is planned and run if need be. */
  public SweepResult results(Sweep sweep, Recording recording) {
    Sweep adjusted = adjusted(sweep);
    shortened |= !adjusted.bases().equals(overrides.assigned(sweep).bases());
    return new SweepResult(adjusted, fetch(runs(adjusted, recording), recording));
  }

  private List<Result> fetch(List<Experiment> experiments, Recording recording) {
    List<Result> results = plan.results(experiments, recording);
    for (Experiment e : experiments) {
      Run before = used.get(e);
      used.put(e, plan.run(e, before == null ? recording : before.recording().and(recording)));
    }
    return results;
  }

  /** The runs whose results this session was asked for, with what was asked of each. */
  public List<Run> used() {
    return List.copyOf(used.values());
  }

  /** Says that it used work from elsewhere which was cut short. */
  public void noteShortened() {
    shortened = true;
  }

  /** Whether any of those was cut short because the overrides are quick. */
  public boolean usedShortened() {
    return shortened;
  }

  /** What {@code work} gave when this session first did it for {@code key}, such as a fit. */
  public <T> T once(Object key, Class<T> type, Supplier<T> work) {
    return plan.jobsDone.once(type, work, key);
  }

  /** The contents of an input file, as this session's runs saw them. */
  public byte[] input(Path file) {
    return plan.inputs.bytes(file).clone();
  }
}

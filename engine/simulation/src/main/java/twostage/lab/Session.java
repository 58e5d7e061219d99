package twostage.lab;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import twostage.InputException;
import twostage.internal.birds.Birds;
import twostage.internal.ineffective.IneffectiveSettings;
import twostage.internal.store.RunKey;
import twostage.internal.store.Store;
import twostage.internal.work.CountedWork;
import twostage.internal.work.Workers;
import twostage.learners.Ability;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Sweep;
import twostage.world.Inputs;
import twostage.world.Species;
import twostage.world.run.Schedule;

/**
 * One piece of work, such as a script. Runs are first planned, so that equal ones are shared and
 * all are checked before any starts; asking for a result then carries out the whole plan in
 * parallel. It is also the one way into the simulation for the modules above it.
 */
public final class Session {
  /** The version of the numerics, which rises when any result's bits change. */
  public static final int NUMERICS = RunKey.NUMERICS;

  private final RunPlan plan;
  private final Overrides overrides;
  private final Map<Experiment, Run> used = new LinkedHashMap<>();
  private boolean shortened;

  private Session(RunPlan plan, Overrides overrides) {
    this.plan = plan;
    this.overrides = overrides;

    if (overrides.quick()) {
      plan.ineffective.allowShortRuns();
    }
  }

  /** Starts a piece of work whose runs are planned together and shared. */
  public static Session in(Lab lab) {
    return in(lab, Overrides.NONE);
  }

  /** Starts a piece of work in which every experiment is changed. */
  public static Session in(Lab lab, Overrides overrides) {
    return new Session(new RunPlan(lab), overrides);
  }

  /** An experiment's kind of bird. */
  public static Species speciesOf(Experiment experiment) {
    return Birds.of(experiment);
  }

  /**
   * Refuses settings that do not fit together, and gives the phases that they come to.
   *
   * @hidden A schedule is not part of the public API.
   */
  @SuppressWarnings("InvalidBlockTag") // Javadoc allows it on methods, and Error Prone does not.
  public static Schedule check(Experiment experiment) {
    return Birds.schedule(experiment, new Inputs());
  }

  /** What a learner must be able to do in a phase. */
  public static Set<Ability> needs(Experiment phase) {
    return Birds.needs(phase);
  }

  /** Checks some experiments, and gives a warning for each value that has an effect in none. */
  public static List<String> idleSettings(List<Experiment> experiments) {
    return IneffectiveSettings.of(experiments);
  }

  /** Refuses the first of some settings that the world can do nothing with in any experiment. */
  public static void refuseIdle(List<Experiment> experiments, List<Key<?>> keys, String whose) {
    IneffectiveSettings idle = new IneffectiveSettings();
    idle.addUnsimulated(experiments);
    idle.refuseIdle(keys, whose);
  }

  /** Ends a long calculation if its thread has been interrupted. */
  public static void stopIfInterrupted() {
    Workers.stopIfInterrupted();
  }

  /** Warns of values that have no effect in experiments which are shown and not run. */
  public void warnOfIdleSettings(List<Experiment> unsimulated) {
    plan.ineffective.addUnsimulated(unsimulated);
    plan.ineffective.news().forEach(lab().progress()::warn);
  }

  /** An experiment's key in the store; none if it has code that cannot be identified. */
  public Optional<String> key(Experiment experiment) {
    return RunKey.of(Birds.schedule(experiment, plan.inputs).whole(), lab().engine().toString())
        .map(RunKey::id);
  }

  /** Its lab's store, if that has one. */
  public Optional<Store> store() {
    return Optional.ofNullable(plan.store);
  }

  /** Whether a {@link Task} is only to find out if it is stored. */
  public boolean onlyReplays() {
    return lab().onlyReplays();
  }

  /**
   * Applies a function to some items on the lab's threads, and gives the values in their order.
   * Progress counts them by {@code noun}, as in "3 of 8 files".
   */
  public <T, R> List<R> each(String noun, List<T> items, Function<T, R> function) {
    return counted(noun).map(items, lab().threads(), function);
  }

  /** The same for work that tells as it goes how much of the {@code total} it has done. */
  public <T, R> List<R> each(
      String noun, List<T> items, double total, BiFunction<T, DoubleConsumer, R> function) {
    return counted(noun).map(items, lab().threads(), total, function);
  }

  private CountedWork counted(String noun) {
    return new CountedWork(noun, lab().progress()::update, lab().progress()::finish);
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
    return plan.finished.once(type, work, key);
  }

  /** The contents of an input file, as this session's runs saw them. */
  public byte[] input(Path file) {
    return plan.inputs.bytes(file).clone();
  }
}

package twostage.lab;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import twostage.base.Memo;
import twostage.base.Memory;
import twostage.internal.birds.Birds;
import twostage.internal.ineffective.IneffectiveSettings;
import twostage.internal.store.Store;
import twostage.internal.work.CountedWork;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.world.Inputs;

/** A session's runs: what is planned, and what is done. */
final class RunPlan {
  final Lab lab;
  final Inputs inputs = new Inputs();

  /** What its fits, scores and other work gave. */
  final Memo finished = new Memo();

  final Set<String> warned = ConcurrentHashMap.newKeySet();

  final IneffectiveSettings ineffective = new IneffectiveSettings();

  /** The renditions that were simulated, without those of probes. */
  final AtomicLong performed = new AtomicLong();

  final @Nullable Store store;
  private final Map<Experiment, Job> jobs = new LinkedHashMap<>();
  private final Set<Job> pending = new LinkedHashSet<>();
  private final Set<Experiment> simulated = new HashSet<>();
  private final Tally outer;
  final List<Supplier<List<Task>>> tasks = new CopyOnWriteArrayList<>();
  private double held;

  RunPlan(Lab lab) {
    this.lab = lab.counting();
    outer = lab.tally;
    store = lab.store().map(folder -> new Store(folder, lab.progress()::warn)).orElse(null);
  }

  synchronized Job plan(Experiment experiment, Recording recording) {
    Job job = jobs.get(experiment);
    if (job != null && job.recording.covers(recording)) {
      return job;
    }
    Job wider =
        job == null
            ? new Job(Birds.schedule(experiment, inputs), recording, lab, store)
            : new Job(job.schedule, job.recording.and(recording), lab, store);
    double total = held + wider.resultBytes - (job == null ? 0 : job.resultBytes);
    Memory.require(
        total + wider.schedule.workingBytes(),
        () ->
            jobs.size() > 1 || wider.recording.equals(Recording.ERRORS)
                ? "keeping the results of more than " + jobs.size() + " runs"
                : "recording "
                    + StringUtils.abbreviate(wider.recording.toString(), 80)
                    + " over "
                    + wider.world.renditions()
                    + " renditions",
        "Record fewer renditions or neurons, or split the work");
    held = total;
    if (store != null && !wider.hasKey()) {
      experiment
          .find(Keys.learner)
          .map(
              learner ->
                  "the runs of the learner "
                      + learner
                      + " are not stored, since an edit to its code could go unnoticed. "
                      + "They are stored if a script defines it, and it uses only its own values and plain arithmetic")
          .filter(warned::add)
          .ifPresent(lab.progress()::warn);
    }
    ineffective.add(wider.schedule, wider.recording);
    pending.remove(job);
    pending.add(wider);
    jobs.put(experiment, wider);
    return wider;
  }

  /** Waits until the plan is used, since a value that is idle in one run may act in the next. */
  private void warn() {
    ineffective.news().forEach(lab.progress()::warn);
  }

  synchronized List<Run> runs() {
    warn();
    return jobs.values().stream().map(job -> job.asRun(job.recording)).toList();
  }

  synchronized Run run(Experiment experiment, Recording recording) {
    return plan(experiment, recording).asRun(recording);
  }

  synchronized boolean isStored(Experiment experiment) {
    return plan(experiment, Recording.ERRORS).stored().isPresent();
  }

  synchronized int simulated() {
    return simulated.size();
  }

  synchronized List<Result> results(List<Experiment> experiments, Recording recording) {
    List<Job> wanted = experiments.stream().map(e -> plan(e, recording)).toList();
    runPlanned();
    List<Result> results = wanted.stream().map(job -> job.result().only(recording)).toList();
    results.forEach(ineffective::add);
    warn();
    return results;
  }

  synchronized void runPlanned() {
    warn();
    int asked = pending.size();
    takeFromStore();
    outer.add(0, asked - pending.size());
    if (pending.isEmpty()) {
      return;
    }
    if (store != null) {
      store.prepare();
    }
    // The longest first, so that no core is left idle at the end.
    SharedPasts pasts = new SharedPasts(pending, lab, store);
    List<Job> order =
        pasts.leadersFirst(
            pending.stream().sorted(Comparator.comparingDouble(job -> -job.cost)).toList());
    double largest =
        order.stream().mapToDouble(job -> job.schedule.workingBytes()).max().orElseThrow();
    int threads = (int) Math.max(1, Math.min(lab.threads(), (Memory.budget() - held) / largest));
    double total = pasts.seconds();
    AtomicInteger busy = new AtomicInteger();
    simulated.addAll(
        new CountedWork("runs", lab.progress()::update, lab.progress()::finish)
            .map(
                order,
                threads,
                total,
                (job, done) -> {
                  performed.addAndGet(job.simulate(pasts, busy, done));
                  return job.world.experiment();
                }));
    outer.add(pending.size(), 0);
    pending.clear();
  }

  private void takeFromStore() {
    if (store != null && pending.size() > 1) {
      new CountedWork("read", (share, status) -> {}, () -> {})
          .map(List.copyOf(pending), lab.threads(), Job::takeFromStore);
      pending.removeIf(Job::hasResult);
    } else {
      pending.removeIf(Job::takeFromStore);
    }
  }
}

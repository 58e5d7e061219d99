package twostage.internal.ineffective;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.internal.birds.Birds;
import twostage.results.Recording;
import twostage.results.Renditions;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Origin;
import twostage.settings.Phase;
import twostage.settings.Probe;
import twostage.settings.Quantity;
import twostage.settings.Sweep;
import twostage.world.BirdPlan;
import twostage.world.Inputs;
import twostage.world.NoEffect;
import twostage.world.World;
import twostage.world.run.Schedule;

/**
 * The one place that says when a value which the user gave cannot have its effect. A value that the
 * run would change or lose is refused. One that is only idle gets a warning, for which all the runs
 * of a command are looked at together, since a value may be idle in a control and act in the run
 * beside it.
 */
public final class IneffectiveSettings {
  /** A protocol gives these to every bird, at no line of the user's. */
  private static final List<Key<?>> GIVEN_TO_ALL =
      List.of(Keys.noise.delay, Keys.noise.unit, Keys.feedback.delay, Keys.feedback.unit);

  /** Fewer renditions may all fall on one side of a threshold by chance. */
  private static final int FEWEST_TO_CROSS = 20;

  /** The warnings to come, by what they are about. */
  private final Map<String, String> pending = new LinkedHashMap<>();

  /** What has been told already, or has an effect in some run. */
  private final Set<String> settled = new HashSet<>();

  /** Those of the pending ones that would be idle for any model. */
  private final Map<String, Key<?>> lostToTheWorld = new HashMap<>();

  private boolean cutShort;

  /** The warnings for experiments that no lab runs, such as those of the theory. */
  public static List<String> of(List<Experiment> experiments) {
    IneffectiveSettings all = new IneffectiveSettings();
    all.addUnsimulated(experiments);
    return all.news();
  }

  /** Looks at experiments that are not run. */
  public void addUnsimulated(List<Experiment> experiments) {
    Inputs inputs = new Inputs();
    experiments.forEach(e -> add(Birds.schedule(e, inputs), Recording.ERRORS));
  }

  /** Says that runs are shortened on purpose, so that much will fall outside them. */
  public synchronized void allowShortRuns() {
    cutShort = true;
  }

  /** Looks at a run. */
  public synchronized void add(Schedule run, Recording recording) {
    for (Schedule.Stage stage : run.stages()) {
      boolean leadsOn = stage.end() < run.whole().renditions() || !run.probes().isEmpty();
      add(stage.plan(), new BirdPlan.Use(recording, false, leadsOn));
      stage.tests().forEach(test -> add(test, new BirdPlan.Use(recording, true, false)));
    }
    refuseReplacedCommands(run);
    for (Probe probe : run.probes()) {
      if (probe.from() > run.whole().renditions() && !cutShort) {
        Key<?> from = Keys.key("probe." + probe.name() + ".from");
        note(
            from.name(),
            () ->
                String.valueOf(
                    run.whole()
                        .experiment()
                        .mistake("is after the run's end, so the probe is made only then", from)
                        .getMessage()));
      }
    }
    addRecording(run.whole().renditions(), recording);
    run.whole().inputs().notes().forEach(note -> note(note, () -> note));
  }

  /** Looks at a finished run, since only that shows whether the pitch came near a threshold. */
  public synchronized void add(Result run) {
    if (cutShort
        || run.diverged()
        || run.recorded(Signal.WINDOW).isEmpty()
        || !fixesThreshold(run.experiment())) {
      return;
    }
    for (Result syllable : run.syllables().values()) {
      boolean[] hits = syllable.hits();
      syllable.experiment().phases().forEach(phase -> addThreshold(phase, hits));
    }
  }

  private static boolean fixesThreshold(Experiment e) {
    return e.values().entrySet().stream()
        .anyMatch(
            one ->
                one.getKey().declared().equals(Keys.noise.threshold)
                    && !one.getValue().equals(Double.NaN));
  }

  private void addThreshold(Phase phase, boolean[] hits) {
    Experiment e = phase.settings();
    if (Double.isNaN(e.number(Keys.noise.threshold))
        || e.number(Keys.noise.penalty) == 0
        || phase.end() - phase.first() < FEWEST_TO_CROSS) {
      return;
    }
    String about = e.placeOf(Keys.noise.threshold) + " crossed";
    boolean first = hits[phase.first()];
    if (IntStream.range(phase.first(), phase.end()).anyMatch(r -> hits[r] != first)) {
      settle(about);
    } else {
      String problem =
          "is never crossed, so the noise plays in %s rendition; move it nearer to the window's mean, or change noise.unit"
              .formatted(first ? "every" : "no");
      note(about, () -> String.valueOf(e.mistake(problem, Keys.noise.threshold).getMessage()));
    }
  }

  private void add(BirdPlan plan, BirdPlan.Use use) {
    plan.world().syllables().forEach(world -> add(plan, world, use));
  }

  private void add(BirdPlan plan, World world, BirdPlan.Use use) {
    Experiment e = world.experiment();
    for (Key<?> key : Keys.allKeys()) {
      if (isAsked(e, key)) {
        String about = e.placeOf(key) + " " + key;
        Optional<NoEffect> lost = plan.noEffect(key, use).or(() -> NoEffect.of(key, world));
        if (lost.isEmpty()) {
          settle(about);
        } else if (lost.get().refused()) {
          throw e.mistake(lost.get().text(), key);
        } else {
          note(about, () -> String.valueOf(e.mistake(lost.get().text(), key).getMessage()));
          if (NoEffect.of(key, world).isPresent()
              && !(e.placeOf(key).isEmpty() && GIVEN_TO_ALL.contains(key))) {
            lostToTheWorld.put(about, key);
          }
        }
      }
    }
  }

  /**
   * A default or a zero asks for nothing. The settings that a run writes out hold every default.
   */
  private static boolean isAsked(Experiment e, Key<?> key) {
    Optional<?> value = e.find(key);
    return value.isPresent()
        && !value.equals(key.defaultIn(e.model()))
        && e.originOf(key).kind() != Origin.Kind.PRODUCT
        && !((value.get() instanceof Number || value.get() instanceof Quantity)
            && e.number(key) == 0);
  }

  /** A phase or probe that sets a key itself does not see what the command line gave. */
  private static void refuseReplacedCommands(Schedule run) {
    Experiment e = run.whole().experiment();
    if (run.stages().size() == 1 && run.probes().isEmpty()) {
      return;
    }
    Set<Key<?>> keys = e.values().keySet();
    for (Key<?> scoped : keys) {
      if (!scoped.equals(scoped.base())
          && scoped.syllable().isEmpty()
          && !e.originOf(scoped).isCommand()
          && !e.find(scoped).equals(e.find(scoped.base()))) {
        for (Origin command : commandsReplacedBy(scoped.base(), e).toList()) {
          if (command.kind() == Origin.Kind.COMMAND) {
            String kind = scoped.phase() == 0 ? "probe" : "phase";
            throw new InputException(
                "%s does not reach the %s '%s', which sets %s itself. To change it there too, add --set %2$s.%3$s.%4$s=…; to change only the first phase, write %s"
                    .formatted(
                        command.place(),
                        kind,
                        scopeOf(scoped, e),
                        scoped.base(),
                        command.place().replaceFirst(" ", " phase.1.")));
          }
        }
      }
    }
  }

  /** Looks at a sweep, whose axes win over the command line. */
  public synchronized void add(Sweep sweep) {
    for (Sweep.Axis axis : sweep.axes()) {
      for (Experiment base : axis.isSetting() ? sweep.bases() : List.<Experiment>of()) {
        commandsReplacedBy(axis.key(), base)
            .map(Origin::place)
            .forEach(
                command ->
                    note(
                        command + axis.place(),
                        () ->
                            "%s has no effect on the sweep%s, which varies %s. Change its values there"
                                .formatted(
                                    command,
                                    axis.place().isEmpty() ? "" : " at " + axis.place(),
                                    axis.key())));
      }
    }
  }

  /** Refuses a command line that assigns a key twice. */
  public static void refuseRepeats(List<Key<?>> keys) {
    for (int k = 0; k < keys.size(); k++) {
      Key<?> key = keys.get(k);
      key.sameAs()
          .filter(keys.subList(0, k)::contains)
          .forEach(
              earlier -> {
                throw new InputException("--set " + key.setTwice(earlier, ""));
              });
    }
  }

  private static Stream<Origin> commandsReplacedBy(Key<?> key, Experiment e) {
    return key.sameAs().map(e::originOf).filter(Origin::isCommand);
  }

  /** Its probe's name, or its phase's where a command line can spell that, or else the number. */
  private static String scopeOf(Key<?> scoped, Experiment e) {
    if (scoped.phase() == 0) {
      return scoped.probe();
    }
    String name = e.phases().get(scoped.phase() - 1).name();
    return name.matches("\\p{L}[\\w-]*") ? name : Integer.toString(scoped.phase());
  }

  private void addRecording(int renditions, Recording recording) {
    recording
        .selections()
        .forEach(
            (signal, selection) -> {
              // Of those that count from each end, the furthest.
              Map<Boolean, Integer> furthest = new TreeMap<>();
              for (int r : cutShort ? List.<Integer>of() : selection.renditions()) {
                furthest.merge(
                    Renditions.isFromEnd(r), r, Renditions.isFromEnd(r) ? Math::min : Math::max);
              }
              for (int r : furthest.values()) {
                if (Renditions.resolved(r, renditions) >= renditions) {
                  note(
                      signal + " " + r,
                      () ->
                          "%s of rendition %s cannot be recorded: %s"
                              .formatted(
                                  signal.fileName(), Renditions.name(r), runHas(renditions)));
                } else {
                  settle(signal + " " + r);
                }
              }
            });
  }

  /** What is said of a rendition that lies outside a run. */
  public static String runHas(int renditions) {
    return "the run has renditions 0 to " + (renditions - 1);
  }

  private void note(String about, Supplier<String> message) {
    if (!settled.contains(about)) {
      pending.computeIfAbsent(about, key -> message.get());
    }
  }

  private void settle(String about) {
    settled.add(about);
    pending.remove(about);
  }

  /** Refuses the first of some settings that the world can do nothing with in any run. */
  public synchronized void refuseIdle(List<Key<?>> keys, String whose) {
    for (Map.Entry<String, String> one : pending.entrySet()) {
      if (keys.stream().anyMatch(key -> key.declared().equals(lostToTheWorld.get(one.getKey())))) {
        throw new InputException(one.getValue() + " (in " + whose + ")");
      }
    }
  }

  /** The warnings that have not been given yet. */
  public synchronized List<String> news() {
    List<String> news = pending.values().stream().map(message -> "warning: " + message).toList();
    settled.addAll(pending.keySet());
    pending.clear();
    return news;
  }
}

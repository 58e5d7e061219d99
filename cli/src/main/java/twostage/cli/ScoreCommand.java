package twostage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.Reads;
import twostage.base.Spelling;
import twostage.cli.options.LabOptions;
import twostage.cli.options.OutOption;
import twostage.cli.slurm.Cluster;
import twostage.cli.slurm.SlurmOptions;
import twostage.cli.work.ScoreWork;
import twostage.cli.work.Work;
import twostage.fit.Comparison;
import twostage.fit.Effort;
import twostage.fit.ScoreFit;
import twostage.internal.runs.SingleRun;
import twostage.lab.Overrides;
import twostage.score.Candidate;
import twostage.score.Scoring;
import twostage.settings.Key;
import twostage.settings.Keys;

@Command(
    description = "Score models of song learning against real birds' numbers, and write a report.",
    footer = {
      "  twostage score",
      "  twostage score mine.exp.kts basalGanglia --only headphones,staircase",
      "  twostage score mine.exp.kts --fit",
      "  twostage score mine.exp.kts basalGanglia --compare"
    })
final class ScoreCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "LEARNER|FILE",
      description =
          "A built-in learner; reinforcement, the paper's circuit; a learner's settings file; or a script with learners or benchmarks of your own. Default: all built-in learners.")
  List<String> named = new ArrayList<>();

  @Option(
      names = "--birds",
      paramLabel = "N",
      description =
          "The birds of each model. At least two are run, since one cannot show its luck. Default: 8.")
  int birds = 8;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change a setting of the models that have it, as in --set learner.efference=0. A fit leaves it as given.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "BENCHMARK",
      description = "Take only these benchmarks. A fit is then to these.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--fit",
      description =
          "First fit each learner's free parameters, on other seeds. Default: to the first six benchmarks.")
  boolean fit;

  @Option(
      names = "--fit-to",
      split = ",",
      paramLabel = "BENCHMARK",
      description = "Fit to these benchmarks, and still score on the others too.")
  List<String> fitTo = new ArrayList<>();

  @Option(
      names = "--compare",
      description = "Say which model better predicts benchmarks that were left out of its fit.")
  boolean compare;

  @Option(
      names = "--vary",
      paramLabel = "KEY=LOW..HIGH",
      description =
          "Fit only these settings, between these bounds, in the models that have them. A circuit needs this.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--assume",
      split = ",",
      paramLabel = "KEY",
      description =
          "In a comparison, give your word that these settings' held values or bounds do not come from its data.")
  List<String> assumed = new ArrayList<>();

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "The most sets of values that a search may try. Default: 600.")
  @Nullable Integer evaluations;

  @Option(
      names = "--search",
      paramLabel = "lm|cma",
      description = "Levenberg-Marquardt, the default, or the slower CMA-ES for a rough cost.")
  Effort.@Nullable Method method;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Search from the model's values and from N-1 random ones, and keep the best.")
  @Nullable Integer starts;

  @Mixin OutOption out;
  @Mixin LabOptions lab;
  @Mixin SlurmOptions slurm;

  private record Range(Key<?> key, Object low, Object high) {
    static Range of(String text) {
      Matcher parts =
          Pattern.compile("\\h*(\\S+?)\\h*=\\h*(.+?)\\h*\\.\\.\\h*(.+?)\\h*").matcher(text);
      if (!parts.matches()) {
        throw new InputException(
            "--vary is '%s'; write it as in plasticity.rate=1e-6..1e-5 or tutor.tau=10ms..80ms"
                .formatted(Spelling.brief(text)));
      }
      Key<?> key = Keys.key(parts.group(1));
      return new Range(
          key, key.parse(parts.group(2), Path.of("")), key.parse(parts.group(3), Path.of("")));
    }
  }

  @Override
  public Integer call() {
    slurm.check();
    boolean searches = fit || compare || !fitTo.isEmpty();
    if (!searches
        && (!varied.isEmpty()
            || Stream.of(evaluations, method, starts).anyMatch(Objects::nonNull))) {
      throw new InputException(
          "--evaluations, --vary, --search and --starts go with --fit or --compare");
    }
    if (searches && named.isEmpty()) {
      throw new InputException(
          "name the models, as in 'twostage score leaky --fit' or 'twostage score leaky bayesian --compare'");
    }
    if (!compare && !assumed.isEmpty()) {
      throw new InputException("--assume goes with --compare");
    }
    if (compare && !fitTo.isEmpty()) {
      throw new InputException(
          "--compare leaves out each benchmark in turn, so pick them with --only in place of --fit-to");
    }
    SingleRun.warmUp();
    return Cluster.carryOut(this::read, words(), slurm, lab, out.folder);
  }

  /** The same choices, for another process in this directory. */
  private List<String> words() {
    Map<String, List<?>> options =
        new TreeMap<>(
            Map.of(
                "--birds",
                List.of(birds),
                "--set",
                assignments,
                "--only",
                only,
                "--fit-to",
                fitTo,
                "--vary",
                varied,
                "--assume",
                assumed,
                "--evaluations",
                Stream.ofNullable(evaluations).toList(),
                "--search",
                Stream.ofNullable(method).toList(),
                "--starts",
                Stream.ofNullable(starts).toList()));
    return Stream.of(
            Stream.of("score"),
            named.stream().map(name -> name.startsWith("-") ? "./" + name : name),
            Stream.of("--fit").filter(any -> fit),
            Stream.of("--compare").filter(any -> compare),
            options.entrySet().stream()
                .flatMap(
                    option ->
                        option.getValue().stream().map(value -> option.getKey() + "=" + value)))
        .flatMap(some -> some)
        .toList();
  }

  private Work read() {
    Set<Path> inputs = new LinkedHashSet<>();
    Scoring all =
        Reads.during(() -> Scoring.named(List.of(), named), inputs::add)
            .birds(birds)
            .set(assignments.toArray(String[]::new));
    Scoring scoring = only.isEmpty() ? all : all.only(only.toArray(String[]::new));
    scoring.check();
    Effort effort =
        new Effort(
            Objects.requireNonNullElse(method, Effort.USUAL.method()),
            Objects.requireNonNullElse(evaluations, Effort.USUAL.evaluations()),
            Objects.requireNonNullElse(starts, 1));
    List<Key<?>> held = new Overrides(assignments, false).keys();
    List<Range> ranges = varied.stream().map(Range::of).toList();
    for (Range range : ranges) {
      if (all.candidates().stream().noneMatch(one -> one.experiment().has(range.key))) {
        throw new InputException("--vary " + range.key + ": no model here has that setting");
      }
    }
    if (compare) {
      Comparison models =
          ranges.stream()
              .reduce(
                  Comparison.of(scoring)
                      .holding(held)
                      .effort(effort)
                      .assuming(assumed.stream().map(Keys::key).toArray(Key<?>[]::new)),
                  (some, range) -> some.vary(range.key, range.low, range.high),
                  (a, b) -> b);
      return new ScoreWork(scoring, List.of(), Optional.of(models), inputs);
    }
    List<String> chosen = fitTo.isEmpty() ? only : fitTo;
    List<ScoreFit> fits = new ArrayList<>();
    for (Candidate candidate : fit || !fitTo.isEmpty() ? all.candidates() : List.<Candidate>of()) {
      Scoring own = new Scoring(List.of(candidate), all.benchmarks(), birds);
      ScoreFit plain =
          (chosen.isEmpty()
                  ? ScoreFit.of(own)
                  : ScoreFit.toAll(own.only(chosen.toArray(String[]::new))))
              .holding(held)
              .effort(effort);
      fits.add(
          ranges.stream()
              .filter(range -> candidate.experiment().has(range.key))
              .reduce(
                  plain, (one, range) -> one.vary(range.key, range.low, range.high), (a, b) -> b));
    }
    return new ScoreWork(scoring, fits, Optional.empty(), inputs);
  }
}

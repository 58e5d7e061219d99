package twostage.score;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Scripts;
import twostage.base.Spelling;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;

/**
 * Some candidates and the benchmarks that they are to take: an immutable declaration, changed by
 * copying.
 *
 * <pre>{@code
 * Scoreboard board = Scoring.of(basalGanglia, mine).only("headphones", "staircase").run(lab);
 * }</pre>
 *
 * @param birds how many birds of each candidate take every benchmark. One becomes two, since one
 *     cannot show how much of a score is luck
 */
public record Scoring(List<Candidate> candidates, List<Benchmark> benchmarks, int birds)
    implements DeclaredWork<Scoreboard> {
  private static final int MOST_BIRDS = 1000;

  /** Copies the lists, and refuses two of one name. */
  public Scoring {
    candidates = List.copyOf(candidates);
    benchmarks = List.copyOf(benchmarks);
    if (birds < 1 || birds > MOST_BIRDS) {
      throw new InputException(
          "the number of birds is %d; give 1 to %d".formatted(birds, MOST_BIRDS));
    }
    birds = Math.max(2, birds);
    requireNames("learner", candidates);
    requireNames("benchmark", benchmarks);
  }

  private static void requireNames(String kind, List<?> all) {
    Set<String> names = new HashSet<>();
    all.stream()
        .map(Object::toString)
        .filter(name -> !names.add(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "two %ss are called %s; give each its own name".formatted(kind, name));
            });
    if (all.isEmpty()) {
      throw new InputException("there is no %s to score; give at least one".formatted(kind));
    }
  }

  /**
   * Eight birds of each learner, on the built-in benchmarks. Without any, all the built-in
   * learners.
   */
  public static Scoring of(Learner... learners) {
    return of(
        (learners.length == 0 ? Learners.builtInLearners() : List.of(learners))
            .stream().map(Candidate::of).toList(),
        List.of());
  }

  /** Eight birds of each candidate, on the built-in benchmarks and some more. */
  public static Scoring of(List<Candidate> candidates, List<Benchmark> more) {
    List<Benchmark> all = Stream.concat(Benchmark.builtIn().stream(), more.stream()).toList();
    for (Benchmark benchmark : all) {
      for (Observation row : benchmark.others) {
        if (all.stream().noneMatch(other -> other.observations().contains(row))) {
          throw new InputException(
                  "no benchmark '%s' reads this row, so nothing predicts it; correct the name, or give that benchmark too"
                      .formatted(Spelling.brief(row.benchmark())))
              .at(row.place());
        }
      }
    }
    candidates.forEach(one -> requireKnown(one, all));
    return new Scoring(candidates, all, 8);
  }

  /** A misspelt name would let a fitted score pass for a prediction. */
  private static void requireKnown(Candidate candidate, List<Benchmark> all) {
    List<String> known = all.stream().map(Benchmark::name).toList();
    List<String> declared =
        candidate.experiment().find(Keys.learner).map(Learner::fittedTo).orElse(List.of());
    for (String name : candidate.fittedTo()) {
      String nearest = Spelling.nearest(name, known);
      if (!known.contains(name) && (declared.contains(name) || name.equalsIgnoreCase(nearest))) {
        throw new InputException(
            "%s is said to be fitted to '%s', which is no benchmark; %s"
                .formatted(
                    candidate,
                    Spelling.brief(name),
                    Spelling.isNear(name, nearest)
                        ? "did you mean " + nearest + "?"
                        : "correct the name, or give that benchmark's script too"));
      }
    }
  }

  /**
   * The same with some candidates, and all that some words or files stand for, as {@code twostage
   * score} takes them. A script may also hold benchmarks. If that gives no candidate, the built-in
   * learners are scored.
   */
  public static Scoring named(List<Candidate> given, List<String> names) {
    List<Candidate> candidates = new ArrayList<>(given);
    List<Benchmark> benchmarks = new ArrayList<>();
    for (String name : names) {
      List<Candidate> own = Candidate.named(name);
      List<Benchmark> more =
          name.endsWith(".exp.kts") ? Scripts.read(Path.of(name), Benchmark.class) : List.of();
      if (own.isEmpty() && more.isEmpty()) {
        throw new InputException(
            name
                + " defines no learner and no benchmark; 'twostage new NAME --learner' writes an example");
      }
      candidates.addAll(own);
      benchmarks.addAll(more);
    }
    return of(
        candidates.isEmpty()
            ? Learners.builtInLearners().stream().map(Candidate::of).toList()
            : candidates,
        benchmarks);
  }

  /** Its benchmarks by their groups, with "learning" first. */
  public Map<String, List<Benchmark>> groups() {
    return benchmarks.stream()
        .sorted(Comparator.comparing(one -> !one.group().equals("learning")))
        .collect(Collectors.groupingBy(Benchmark::group, LinkedHashMap::new, Collectors.toList()));
  }

  /** With one more candidate. */
  public Scoring and(Candidate candidate) {
    return new Scoring(
        Stream.concat(candidates.stream(), Stream.of(candidate)).toList(), benchmarks, birds);
  }

  /** With one more benchmark. */
  public Scoring and(Benchmark benchmark) {
    return new Scoring(
        candidates, Stream.concat(benchmarks.stream(), Stream.of(benchmark)).toList(), birds);
  }

  /** With another number of birds. */
  public Scoring birds(int count) {
    return new Scoring(candidates, benchmarks, count);
  }

  /** With only the benchmarks of these names. */
  public Scoring only(String... names) {
    List<String> known = benchmarks.stream().map(Benchmark::name).toList();
    Stream.of(names)
        .filter(name -> !known.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InputException(
                  "there is no benchmark '%s'; there are: %s"
                      .formatted(Spelling.brief(name), String.join(", ", known)));
            });
    return new Scoring(
        candidates,
        benchmarks.stream().filter(one -> List.of(names).contains(one.name())).toList(),
        birds);
  }

  /**
   * With each {@code key=value} applied to the candidates that have the key. One that none has is
   * refused.
   */
  public Scoring set(String... assignments) {
    Overrides overrides = new Overrides(List.of(assignments), false);
    for (Key<?> key : overrides.keys()) {
      if (key.equals(Keys.learner)) {
        throw new InputException(
            "--set learner would put one model under another's name; name the learners to score instead");
      }
      if (candidates.stream().noneMatch(one -> one.experiment().has(key))) {
        // The first candidate's own refusal says what it has instead.
        Session.check(overrides.applyTo(candidates.get(0).experiment()));
        throw new InputException("--set " + key + ": no model here has that setting");
      }
    }
    return changedBy(overrides);
  }

  @Override
  public Scoring adjusted(Session session) {
    return changedBy(session.overrides());
  }

  /** With a script's overrides. If they are quick, only a circuit's youth is cut short. */
  public Scoring changedBy(Overrides overrides) {
    Session session =
        Session.in(
            Lab.standard().withoutStore(),
            new Overrides(
                overrides.assignments().stream()
                    .filter(text -> !text.matches("(?s)learner\\h*[=:].*"))
                    .toList(),
                overrides.quick()));
    return new Scoring(
        candidates.stream().map(one -> one.with(session.adjusted(one.experiment()))).toList(),
        benchmarks,
        birds);
  }

  /**
   * Refuses settings that a candidate cannot run with, and a benchmark whose treatment can have no
   * effect. Returns a warning for each of a candidate's own settings that has none.
   */
  public List<String> check() {
    List<String> warnings =
        Session.idleSettings(candidates.stream().map(Candidate::experiment).toList());
    for (Candidate candidate : candidates) {
      for (Benchmark benchmark : possible(candidate)) {
        Session.refuseIdle(
            benchmark
                .protocols()
                .map(protocol -> protocol.apply(candidate.experiment()))
                .distinct()
                .toList(),
            benchmark.protocols().flatMap(Protocol::keys).toList(),
            "the benchmark " + benchmark);
      }
    }
    return warnings;
  }

  private List<Benchmark> possible(Candidate candidate) {
    return benchmarks.stream().filter(one -> candidate.lacks(one).isEmpty()).toList();
  }

  private static Map<Protocol, Experiment> runs(Candidate candidate, List<Benchmark> taken) {
    return taken.stream()
        .flatMap(Benchmark::protocols)
        .distinct()
        .collect(
            Collectors.toMap(
                protocol -> protocol, protocol -> protocol.apply(candidate.experiment())));
  }

  /** The runs of a candidate's first bird. */
  public List<Experiment> runs(Candidate candidate) {
    return possible(candidate).stream()
        .flatMap(Benchmark::protocols)
        .distinct()
        .map(protocol -> protocol.apply(candidate.experiment()))
        .distinct()
        .toList();
  }

  /** Of its runs it plans only the youths that it looks at, since other work may run them too. */
  @Override
  public void plan(Session session) {
    Scoring own = adjusted(session);
    own.check();
    own.plan(session, Protocol::isYouth, candidate -> true);
  }

  @Override
  public boolean sharesRuns() {
    return true;
  }

  /** Adds all runs of its circuits, which take long enough to be worth a cluster. */
  public void planCircuits(Session session) {
    plan(session, protocol -> true, candidate -> candidate.species().isSlow());
  }

  private void plan(Session session, Predicate<Protocol> wanted, Predicate<Candidate> whose) {
    for (Candidate candidate : candidates.stream().filter(whose).toList()) {
      List<Benchmark> taken =
          possible(candidate).stream().filter(one -> one.protocols().anyMatch(wanted)).toList();
      Map<Protocol, Experiment> runs = runs(candidate, taken);
      IntStream.range(0, birds)
          .forEach(
              bird ->
                  new Subject(candidate, runs, bird, session.lab(), null)
                      .plan(
                          taken,
                          protocol -> wanted.test(protocol) ? session.withoutOverrides() : null));
    }
  }

  /** Carries it out on a lab's cores. */
  @Override
  public Scoreboard run(Lab lab) {
    check().forEach(lab.progress()::warn);
    return run(lab, null, false);
  }

  /**
   * The same with a session's changes and youths. If the session is quick, circuits take no longer
   * protocol.
   */
  @Override
  public Scoreboard run(Session session) {
    Scoring own = adjusted(session);
    own.check().forEach(session.lab().progress()::warn);
    return own.run(session.lab(), session.withoutOverrides(), session.overrides().quick());
  }

  @Override
  public boolean isCutShort(Session session) {
    return session.overrides().quick()
        && candidates.stream().anyMatch(one -> one.species().isSlow());
  }

  @Override
  public Table table(Scoreboard board) {
    return board.table();
  }

  /** The same for a fit, which has checked the scoring that it starts from. */
  public Scoreboard runUnchecked(Lab lab) {
    return run(lab, null, false);
  }

  private Scoreboard run(Lab lab, @Nullable Session shared, boolean quick) {
    Map<Candidate, List<Benchmark>> taken = new HashMap<>();
    Map<Candidate, Map<Protocol, Experiment>> runs = new HashMap<>();
    for (Candidate candidate : candidates) {
      List<Benchmark> own =
          possible(candidate).stream()
              .filter(
                  one ->
                      !quick
                          || !candidate.species().isSlow()
                          || one.protocols().allMatch(Protocol::isYouth))
              .toList();
      taken.put(candidate, own);
      runs.put(candidate, runs(candidate, own));
    }
    record Turn(Candidate candidate, int bird) {
      double cost() {
        return candidate.species().cost();
      }
    }
    List<Turn> turns =
        candidates.stream()
            .flatMap(one -> IntStream.range(0, birds).mapToObj(bird -> new Turn(one, bird)))
            .sorted(Comparator.comparingDouble(turn -> -turn.cost()))
            .toList();
    long slowest = turns.stream().filter(turn -> turn.cost() == turns.get(0).cost()).count();
    Lab each = lab.withThreads((int) Math.max(1, lab.threads() / slowest));
    List<Subject> subjects =
        Session.in(lab)
            .each(
                "birds",
                turns,
                turns.stream().mapToDouble(Turn::cost).sum(),
                (turn, done) -> {
                  Subject subject =
                      new Subject(
                          turn.candidate,
                          Objects.requireNonNull(runs.get(turn.candidate)),
                          turn.bird,
                          each,
                          shared);
                  Progress own =
                      new Progress() {
                        private double told;

                        @Override
                        public synchronized void update(double share, String status) {
                          done.accept(Math.max(0, share - told) * turn.cost());
                          told = Math.max(told, share);
                        }

                        @Override
                        public void warn(String message) {}
                      };
                  subject.take(Objects.requireNonNull(taken.get(turn.candidate)), own);
                  own.update(1, "");
                  return subject;
                });
    List<Score> scores = new ArrayList<>();
    for (Candidate candidate : candidates) {
      List<Subject> own =
          IntStream.range(0, turns.size())
              .filter(k -> turns.get(k).candidate.equals(candidate))
              .mapToObj(subjects::get)
              .toList();
      for (Benchmark benchmark : benchmarks) {
        scores.add(
            Objects.requireNonNull(taken.get(candidate)).contains(benchmark)
                ? Score.of(candidate, benchmark, own)
                : Score.without(
                    candidate,
                    benchmark,
                    Score.Agreement.NOT_APPLICABLE,
                    candidate.lacks(benchmark).orElse("--quick leaves it out")));
      }
    }
    return new Scoreboard(this, scores);
  }

  @Override
  public String toString() {
    return "scoring of %s on %d benchmarks, with %d birds each"
        .formatted(candidates, benchmarks.size(), birds);
  }
}

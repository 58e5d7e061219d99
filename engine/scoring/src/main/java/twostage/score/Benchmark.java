package twostage.score;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.ScriptLines;
import twostage.base.Spelling;
import twostage.learners.Ability;
import twostage.pitch.Group;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.settings.PitchUnit;

/** An experiment on birds with its numbers. It names no model, and is an immutable value. */
public final class Benchmark {
  /**
   * How one of its numbers is measured on a model.
   *
   * @param label what that number is, with its unit
   */
  public record Question(Point point, String label, GroupValue value) {}

  /** The numbers that are drawn together: one condition's curve, or single values of one kind. */
  public record Chart(String title, String label, boolean isCurve, List<Point> points) {}

  /** A benchmark while it is being declared. */
  public static final class Draft {
    private final String name;
    private final Set<Ability> needs = EnumSet.noneOf(Ability.class);
    private final Map<Point, Question> questions = new LinkedHashMap<>();
    private final List<Observation> rows = new ArrayList<>();

    /** For each of a group's observations, the day's mean that it belongs to. */
    private final Map<Point, Object> meanOf = new HashMap<>();

    private int version = 1;
    private boolean independent;
    private String title = "";
    private String procedure = "";
    private String source = "";
    private String standing = "";
    private String group = "learning";
    private String species = "";
    private String xLabel = "Day";
    private String label = "Value";
    private String conditionLabel = "%s";

    private Draft(String name) {
      this.name = name;
    }

    /**
     * Raise it whenever the protocol, a measure or an observation changes. It is 1 unless given.
     */
    public void version(int number) {
      version = number;
    }

    /** What birds do, in a line, and then what is done to them and measured. */
    public void about(String finding, String method) {
      title = oneLine(finding);
      procedure = oneLine(method);
    }

    /** Who measured the birds, and how their numbers came here. */
    public void source(String text) {
      source = oneLine(text);
    }

    /**
     * How sound the numbers are, in a word or two. With the word "provisional", they are marked
     * wherever they appear.
     */
    public void standing(String text) {
      standing = oneLine(text);
    }

    /** The part of the board that it stands in. It is "learning" unless given. */
    public void group(String name) {
      group = oneLine(name);
    }

    /** Which birds these are. */
    public void species(String text) {
      species = oneLine(text);
    }

    private static String oneLine(String text) {
      return StringUtils.normalizeSpace(text);
    }

    /**
     * The abilities that a model must have. Those that its protocols call for count in any case.
     */
    public void needs(Ability... abilities) {
      needs.addAll(List.of(abilities));
    }

    /**
     * Says that no two of its numbers share a bird, so that their errors are independent. Otherwise
     * they may all err together, and more of them do not narrow a fit's intervals.
     */
    public void differentBirds() {
      independent = true;
    }

    /** What x is. It is "Day" unless given. */
    public void xLabel(String text) {
      xLabel = text;
    }

    /** The heading of a condition's curve, in which %s stands for the condition. */
    public void conditionLabel(String text) {
      conditionLabel = text;
    }

    /** What the predictions from here on are, with their unit. */
    public void yLabel(String text) {
      label = text;
    }

    /** Says how a model gives one of the numbers. The condition and x may be "". */
    public void predict(String condition, String x, GroupValue value) {
      Point point = new Point(condition, x);
      if (questions.put(point, new Question(point, label, value)) != null) {
        throw new InputException(
            "the benchmark %s already has a prediction for %s; keep one".formatted(name, point));
      }
    }

    /** Adds one number from birds, with its standard error. */
    public void observed(String condition, String x, double value, double se) {
      rows.add(new Observation(name, new Point(condition, x), value, se, ScriptLines.here()));
    }

    /**
     * Adds each bird's daily means from its onset on, with their predictions: model birds live each
     * bird's days under a protocol, which is mirrored for a bird that was trained downwards. What
     * is scored is the birds' mean on each day, with its standard error.
     */
    public void observed(PitchLog group, Protocol upwards) {
      Group days = Group.of(group);
      label = "Pitch in the trained direction (cents)";
      xLabel = "Day from the onset";
      for (Track bird : group.tracks()) {
        SortedMap<Integer, Double> means = bird.dailyMeans(PitchUnit.CENTS);
        upwards
            .livedBy(bird)
            .forEach(
                (day, value) -> {
                  observed(
                      bird.bird(),
                      day.toString(),
                      Objects.requireNonNull(means.get(day)),
                      days.sd(day));
                  predict(bird.bird(), day.toString(), value);
                  meanOf.put(new Point(bird.bird(), day.toString()), List.of(days, day));
                });
      }
    }

    /**
     * Adds those of a table with the columns benchmark, condition, x, value and se. The first three
     * may be left out.
     */
    public void observations(Path file) {
      rows.addAll(Observation.read(file, name));
    }
  }

  private final String name;
  private final int version;
  private final boolean ofBirds;
  private final boolean independent;
  private final Map<Point, Object> meanOf;
  private volatile @Nullable Pooled pooled;
  private final String title;
  private final String procedure;
  private final String source;
  private final String standing;
  private final String group;
  private final String species;
  private final String xLabel;
  private final String conditionLabel;
  private final Set<Ability> needs = EnumSet.noneOf(Ability.class);
  private final List<Question> questions;
  private final List<Observation> observations;

  /** The rows of its tables that are for other benchmarks. */
  final List<Observation> others;

  /** All that is measured of each bird. */
  final List<GroupValue.OfBird> parts;

  private Benchmark(Draft draft) {
    name = draft.name;
    version = draft.version;
    ofBirds = !draft.meanOf.isEmpty();
    independent = draft.independent && !ofBirds;
    meanOf = Map.copyOf(draft.meanOf);
    title = draft.title;
    procedure = draft.procedure;
    source = draft.source;
    standing = draft.standing;
    xLabel = draft.xLabel;
    conditionLabel = draft.conditionLabel;
    questions = List.copyOf(draft.questions.values());
    observations =
        draft.rows.stream().filter(row -> row.benchmark().equalsIgnoreCase(name)).toList();
    others = draft.rows.stream().filter(row -> !row.benchmark().equalsIgnoreCase(name)).toList();
    group = draft.group;
    species = draft.species;
    parts =
        questions.stream().flatMap(question -> question.value.parts.stream()).distinct().toList();
    needs.addAll(draft.needs);
    protocols().forEach(protocol -> needs.addAll(protocol.needs()));
  }

  /** Those of its birds and of their controls. */
  Stream<Protocol> protocols() {
    return parts.stream().flatMap(part -> Stream.of(part.protocol, part.control)).distinct();
  }

  /** Declares a benchmark, whose name, of letters, digits, - and _, is also that of its figure. */
  public static Benchmark of(String name, Consumer<Draft> declaration) {
    if (!name.matches("\\p{L}[\\p{L}\\p{N}_-]{0,39}")
        || name.matches("(?i)board|scores|predictions")) {
      throw new InputException(
          "a benchmark's name is '%s'; give up to 40 letters, digits, - and _, starting with a letter, and not board, scores or predictions"
              .formatted(Spelling.brief(name)));
    }
    Draft draft = new Draft(name);
    declaration.accept(draft);
    Benchmark benchmark = new Benchmark(draft);
    if (benchmark.observations.isEmpty() || draft.source.isEmpty() || draft.standing.isEmpty()) {
      throw new InputException(
          "the benchmark %s has no %s"
              .formatted(
                  name,
                  benchmark.observations.isEmpty()
                      ? "observations; add observed(…), or a table with rows for it"
                      : draft.source.isEmpty()
                          ? "source; say whose birds these are, as in source(\"Our lab, 6 birds\")"
                          : "standing; say how sound its numbers are, as in standing(\"provisional\")"));
    }
    Map<Point, Observation> seen = new HashMap<>();
    for (Observation row : benchmark.observations) {
      Observation earlier = seen.put(row.point(), row);
      if (earlier != null || !draft.questions.containsKey(row.point())) {
        throw new InputException(
                earlier != null
                    ? "%s is observed twice for %s, also at %s; keep one"
                        .formatted(name, row.point(), earlier.place())
                    : "the benchmark %s has no prediction for %s; it predicts: %s"
                        .formatted(
                            name,
                            row.point(),
                            draft.questions.isEmpty()
                                ? "nothing"
                                : StringUtils.join(draft.questions.keySet(), "; ")))
            .at(row.place());
      }
    }
    return benchmark;
  }

  /** Those that come with twostage. */
  public static List<Benchmark> builtIn() {
    return ServiceLoader.load(BenchmarkSource.class, BenchmarkSource.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException("reading the built-in benchmarks needs the module twostage-dsl"))
        .benchmarks();
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** Scores are comparable only within one version. */
  public int version() {
    return version;
  }

  /**
   * Whether its conditions are single birds, so that the numbers of one condition share that bird's
   * quirks.
   */
  public boolean isOfBirds() {
    return ofBirds;
  }

  /** Whether no two of its numbers share a bird. */
  public boolean isOfDifferentBirds() {
    return independent;
  }

  /** What birds do, or "". */
  public String title() {
    return title;
  }

  /** What is done and measured, or "". */
  public String procedure() {
    return procedure;
  }

  /** Who measured the birds. */
  public String source() {
    return source;
  }

  /** How sound its numbers are. */
  public String standing() {
    return standing;
  }

  /** The part of the board that it stands in. */
  public String group() {
    return group;
  }

  /** Which birds these are, or "". */
  public String species() {
    return species;
  }

  /** Whether its standing says that they are provisional. */
  public boolean isProvisional() {
    return standing.toLowerCase(Locale.ROOT).contains("provisional");
  }

  /** What x is. */
  public String xLabel() {
    return xLabel;
  }

  /** What a model must be able to do. */
  public Set<Ability> needs() {
    return Collections.unmodifiableSet(needs);
  }

  /** What it asks of a model. */
  public List<Question> questions() {
    return questions;
  }

  /** Its questions, grouped for drawing. */
  public List<Chart> charts() {
    Map<Chart, List<Point>> charts = new LinkedHashMap<>();
    for (Question question : questions) {
      String condition = question.point.condition();
      boolean isCurve =
          !Double.isNaN(question.point.position())
              && questions.stream()
                      .filter(
                          other ->
                              other.point.condition().equals(condition)
                                  && other.label.equals(question.label)
                                  && !Double.isNaN(other.point.position()))
                      .count()
                  > 1;
      String heading = isCurve ? conditionLabel.replace("%s", condition) : "";
      charts
          .computeIfAbsent(
              new Chart(heading, question.label, isCurve, List.of()), chart -> new ArrayList<>())
          .add(question.point);
    }
    return charts.entrySet().stream()
        .map(
            chart ->
                new Chart(
                    chart.getKey().title,
                    chart.getKey().label,
                    chart.getKey().isCurve,
                    List.copyOf(chart.getValue())))
        .toList();
  }

  /** The birds' numbers. */
  public List<Observation> observations() {
    return observations;
  }

  /**
   * The highest score that agrees: that at which n·score² is the 95th percentile of χ² with n
   * degrees of freedom. A group's allows for its days being alike, and for its few birds.
   */
  public double limit() {
    return pooled().limit;
  }

  /**
   * The z whose root mean square is the score, given (model − birds)/se for each observation. They
   * are the same, except that a group has one for its mean on each day.
   */
  public double[] scored(double[] residuals) {
    return pooled().of(residuals);
  }

  private Pooled pooled() {
    Pooled known = pooled;
    if (known == null) {
      known =
          new Pooled(
              observations,
              IntStream.range(0, observations.size())
                  .boxed()
                  .collect(
                      Collectors.groupingBy(
                          row -> meanOf.getOrDefault(observations.get(row).point(), row),
                          LinkedHashMap::new,
                          Collectors.toList()))
                  .values());
      pooled = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return name;
  }
}

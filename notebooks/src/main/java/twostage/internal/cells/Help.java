package twostage.internal.cells;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.figures.Data;
import twostage.figures.Figure;
import twostage.figures.Overlay;
import twostage.figures.Panel;
import twostage.figures.Pitch;
import twostage.fit.CurveFit;
import twostage.fit.MeasuredCurve;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.learners.Brain;
import twostage.pitch.PitchLog;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.score.Scoreboard;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Sweep;
import twostage.theory.Theory;

/** What {@code help NAME} says beyond the names that the compiler knows. */
public final class Help {
  /**
   * The types whose methods are called on a value, where the compiler finds them by no name alone.
   */
  private static final List<Class<?>> VALUES =
      List.of(
          Experiment.class,
          Sweep.class,
          Result.class,
          SweepResult.class,
          Panel.class,
          Figure.class,
          Data.class,
          Overlay.class,
          Pitch.class,
          PitchLog.class,
          Brain.class,
          Scoring.class,
          Scoreboard.class,
          CurveFit.class,
          MeasuredCurve.class,
          Theory.class,
          Lab.class);

  /** Each starts with a line of the names that it answers to, and has an indented example. */
  private static final List<String> TOPICS = read();

  private Help() {}

  private static List<String> read() {
    try (InputStream in =
        Objects.requireNonNull(Help.class.getResourceAsStream("/twostage/help.txt"))) {
      return List.of(
          new String(in.readAllBytes(), UTF_8).substring("# ".length()).split("\\R# ", -1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> names(String topic) {
    return List.of(topic.lines().findFirst().orElseThrow().split(" ", -1));
  }

  /** The first name of each topic. */
  public static List<String> topics() {
    return TOPICS.stream().map(topic -> names(topic).get(0)).toList();
  }

  /** A few sentences and an example. */
  static Optional<String> topic(String name) {
    return TOPICS.stream()
        .filter(topic -> names(topic).contains(name))
        .findFirst()
        .map(topic -> StringUtils.substringAfter(topic, "\n").strip());
  }

  /** The methods of that name, with the type of value that each is called on. */
  static Stream<String> methods(String name) {
    return VALUES.stream()
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(
            method ->
                method.getName().equals(name)
                    && !method.isBridge()
                    && Modifier.isPublic(method.getModifiers())
                    && !Modifier.isStatic(method.getModifiers()))
        .filter(method -> Stream.of(method.getParameterTypes()).noneMatch(Session.class::equals))
        .map(
            method ->
                "%s %s.%s(%s)"
                    .formatted(
                        method.getReturnType().getSimpleName(),
                        method.getDeclaringClass().getSimpleName(),
                        name,
                        Stream.of(method.getParameterTypes())
                            .map(Class::getSimpleName)
                            .collect(Collectors.joining(", "))))
        .sorted();
  }
}

package twostage.internal.panels.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Look;
import twostage.internal.panels.Content;
import twostage.internal.panels.data.ViolinPlots.Group;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;

/**
 * The six spike statistics: for a model, a value per rendition with its students pooled; for
 * recordings, a value per train, grouped by age.
 */
public record Violins(Map<String, Experiment> models, List<SpikeTrain> recordings)
    implements Content {
  private static final Recording SPIKES =
      Recording.ERRORS.and(Signal.STUDENT_SPIKES, Selection.all());
  private static final int ADULT_DAYS = 90;

  @Override
  public void plan(Session session) {
    models.values().forEach(e -> session.plan(e, SPIKES));
  }

  @Override
  public double aspect() {
    return 0.52;
  }

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<Group> groups = new ArrayList<>();
    models.forEach(
        (name, e) -> {
          Result result = session.result(e, SPIKES);
          groups.add(
              new Group(
                  name,
                  false,
                  result.recorded(Signal.STUDENT_SPIKES).keySet().stream()
                      .map(r -> SpikeStatistics.of(SpikeTrain.of(result, r)))
                      .toList()));
        });
    recordings.stream()
        .collect(Collectors.groupingBy(Violins::ageGroup, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (age, trains) ->
                groups.add(
                    new Group(
                        age,
                        true,
                        trains.stream()
                            .map(train -> SpikeStatistics.of(List.of(train)))
                            .toList())));
    List<String> names = groups.stream().map(Group::name).distinct().toList();
    groups.sort(Comparator.comparingInt(group -> names.indexOf(group.name())));

    Table table =
        SpikeStatistics.table(
            "group",
            groups.stream().flatMap(g -> g.samples().stream().map(s -> g.name())).toList(),
            groups.stream().flatMap(g -> g.samples().stream()).toList());
    table.insertColumn(
        1,
        StringColumn.create(
            "source",
            groups.stream()
                .flatMap(g -> g.samples().stream().map(s -> g.recorded() ? "recorded" : "model"))));
    return new Drawing(
        ViolinPlots.painter(
            groups,
            look,
            "model, a value per rendition"
                + (recordings.isEmpty() ? " (no recordings were given)" : ""),
            "recorded, a value per train"),
        table);
  }

  /** An age in days is juvenile or adult; any other is a group as it is written. */
  private static String ageGroup(SpikeTrain train) {
    Matcher days =
        Pattern.compile("(?i)P?(\\d+)(?:[.,]\\d+)? *(?:d|dph|days)?").matcher(train.age());
    if (days.matches()) {
      return Double.parseDouble(days.group(1)) < ADULT_DAYS ? "juvenile" : "adult";
    }
    return train.age().isEmpty() ? "age unknown" : train.age().toLowerCase(Locale.ROOT);
  }
}

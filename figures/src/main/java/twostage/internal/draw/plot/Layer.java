package twostage.internal.draw.plot;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.internal.draw.Legend;

/**
 * The series that one call added to a plot, as its legend needs them.
 *
 * @param name what they show, for those without labels
 * @param facts what could tell them from another layer's, such as "Channel 0"
 */
record Layer(String name, List<String> facts, List<Series> series) {
  private Map<String, Series> labelled(boolean isAlone) {
    Map<String, Series> labelled = new LinkedHashMap<>();
    series.stream()
        .filter(one -> !one.label.isEmpty())
        .forEach(one -> labelled.putIfAbsent(one.label, one));
    if (labelled.isEmpty() && !isAlone) {
      series.stream()
          .filter(one -> one.kind != Series.Kind.AREA)
          .findFirst()
          .ifPresent(one -> labelled.put(name, one));
    }
    return labelled;
  }

  /**
   * An entry for each label of each layer. A label that several layers have says how they differ.
   */
  static Legend legend(List<Layer> layers) {
    List<Map<String, Series>> labels =
        layers.stream().map(layer -> layer.labelled(layers.size() == 1)).toList();
    Legend legend = new Legend();
    for (int k = 0; k < layers.size(); k++) {
      for (Map.Entry<String, Series> entry : labels.get(k).entrySet()) {
        List<Layer> sharing =
            IntStream.range(0, layers.size())
                .filter(other -> labels.get(other).containsKey(entry.getKey()))
                .mapToObj(layers::get)
                .toList();
        String text = layers.get(k).apart(entry.getKey(), sharing);
        boolean isClear =
            sharing.stream()
                    .filter(other -> other.apart(entry.getKey(), sharing).equals(text))
                    .count()
                == 1;
        legend.add(isClear ? text : text + " (layer " + (k + 1) + ")", entry.getValue()::paintKey);
      }
    }
    return legend;
  }

  /** Its name tells it from other kinds of layer, and its facts from those of its own kind. */
  private String apart(String label, List<Layer> sharing) {
    // A dashed line is there to compare with, and only it need say so.
    boolean isNamed =
        sharing.stream()
            .anyMatch(other -> !other.name.equals(name) && (isDashed() || !other.isDashed()));
    Stream<String> own =
        facts.stream()
            .filter(
                fact ->
                    sharing.stream()
                        .anyMatch(other -> other.name.equals(name) && !other.facts.contains(fact)));
    return Stream.concat(isNamed ? Stream.of(label, name) : Stream.of(label), own)
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private boolean isDashed() {
    return series.stream().allMatch(one -> one.kind == Series.Kind.DASHED);
  }
}

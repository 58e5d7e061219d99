package twostage.internal.trains.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.internal.arrays.NpyFile;
import twostage.internal.io.DataTable;
import twostage.internal.io.Header;
import twostage.internal.io.Numbers;
import twostage.internal.io.TextFile;
import twostage.internal.trains.Findings;

/**
 * What Kilosort and Phy leave in a folder: each spike's sample and cluster, the sample rate, and
 * the clusters' labels.
 */
final class PhyFolder implements SpikeFormat {
  private static final Pattern RATE =
      Pattern.compile("(?m)^\\s*sample_rate\\s*=\\s*(\\d+\\.?\\d*(?:[eE]\\+?\\d+)?)\\s*(?:#.*)?$");
  private static final String UNSORTED = "unsorted";

  /** Without the files beside it, spike_times.npy would be all neurons as one. */
  static boolean isPart(Path file) {
    return Stream.of("spike_times.npy", "params.py").anyMatch(file::endsWith)
        && existing(file.resolveSibling(""), "spike_clusters.npy", "spike_templates.npy")
            .findAny()
            .isPresent();
  }

  private static Stream<Path> existing(Path folder, String... names) {
    return Stream.of(names).map(folder::resolve).filter(Files::exists);
  }

  @Override
  public void read(Path file, Findings findings) {
    Path folder = Files.isDirectory(file) ? file : file.resolveSibling("");
    Path named =
        existing(folder, "spike_clusters.npy", "spike_templates.npy")
            .filter(any -> Files.exists(folder.resolve("spike_times.npy")))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        TextFile.name(file)
                            + " is a folder, but not one of Phy or Kilosort, which has spike_times.npy and spike_clusters.npy"));
    double[] times = NpyFile.read(folder.resolve("spike_times.npy")).values().get();
    double[] clusters = NpyFile.read(named).values().get();
    if (times.length != clusters.length) {
      throw new InputException(
          "%s has %d values, and spike_times.npy has %d"
              .formatted(TextFile.name(named), clusters.length, times.length));
    }
    if (DoubleStream.of(times).anyMatch(t -> t != Math.rint(t))) {
      throw new InputException(
          TextFile.name(folder.resolve("spike_times.npy"))
              + " should hold whole samples, and has fractions");
    }
    double millis = findings.samples(rate(folder, findings));
    SortedMap<Long, DoubleStream.Builder> trains = new TreeMap<>();
    IntStream.range(0, times.length)
        .forEach(
            k ->
                trains
                    .computeIfAbsent((long) clusters[k], c -> DoubleStream.builder())
                    .add(times[k]));
    // Labels are those of the clusters, which curation renumbers.
    Map<Long, String> labels = named.endsWith("spike_clusters.npy") ? labels(folder) : Map.of();
    Optional<List<String>> asked = findings.request("clusters").list("clusters");
    Function<Long, String> label = cluster -> labels.getOrDefault(cluster, UNSORTED);
    Predicate<Long> wanted =
        cluster ->
            asked
                .map(
                    words ->
                        words.contains("all")
                            || words.contains(label.apply(cluster))
                            || words.contains(cluster.toString()))
                .orElseGet(() -> !label.apply(cluster).equals("noise"));
    asked.orElse(List.of()).stream()
        .filter(
            word ->
                !word.matches("all|good|mua|noise|unsorted")
                    && trains.keySet().stream()
                        .noneMatch(c -> word.equals(c.toString()) || word.equals(label.apply(c))))
        .findFirst()
        .ifPresent(
            word -> {
              throw new InputException(
                  "%s has no cluster '%s'; give numbers, labels such as good or mua, or all"
                      .formatted(TextFile.name(file), word));
            });
    Function<Predicate<Long>, String> list =
        chosen ->
            trains.keySet().stream()
                .filter(chosen)
                .collect(
                    Collectors.groupingBy(
                        label,
                        TreeMap::new,
                        Collectors.mapping(String::valueOf, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(group -> group.getValue() + " (" + group.getKey() + ")")
                .collect(Collectors.joining(" and "));
    findings.note("from " + named.getFileName() + ", the clusters " + list.apply(wanted));
    if (!trains.keySet().stream().allMatch(wanted)) {
      findings.note("left out " + list.apply(wanted.negate()) + ", which --clusters all takes too");
    }
    trains.keySet().stream()
        .filter(wanted)
        .forEach(
            cluster ->
                findings.add(
                    cluster.toString(),
                    Map.of("cluster", cluster.toString()),
                    Objects.requireNonNull(trains.get(cluster)).build().toArray(),
                    millis));
  }

  /** params.py is Python, and is only searched. */
  private static double rate(Path folder, Findings findings) {
    Optional<Double> stated =
        existing(folder, "params.py")
            .flatMap(params -> RATE.matcher(TextFile.read(params)).results())
            .map(found -> Double.valueOf(found.group(1)))
            .reduce((a, b) -> b)
            .filter(rate -> rate > 0);
    Optional<Double> given = findings.request("sample-rate").positive("sample-rate");
    if (stated.isPresent() && given.isPresent() && !stated.equals(given)) {
      throw new InputException(
          "%s has the sample rate %s Hz, and not the one given; leave that out, or correct the file"
              .formatted(TextFile.name(folder.resolve("params.py")), Numbers.exact(stated.get())));
    }
    return stated
        .or(() -> given)
        .orElseThrow(
            () ->
                new InputException(
                    TextFile.name(folder)
                        + " has no params.py with a sample_rate; give --sample-rate HZ"));
  }

  /** A curator's labels go before Kilosort's own. */
  private static Map<Long, String> labels(Path folder) {
    Map<Long, String> labels = new HashMap<>();
    existing(
            folder,
            "cluster_group.tsv",
            "cluster_groups.csv",
            "cluster_info.tsv",
            "cluster_KSLabel.tsv")
        .forEach(
            file -> {
              String text = TextFile.read(file);
              Header header =
                  Header.find(
                          text,
                          names ->
                              names.stream().anyMatch(name -> name.matches("(cluster)?id"))
                                  && (names.contains("group") || names.contains("kslabel")))
                      .orElseThrow(
                          () ->
                              new InputException(
                                  TextFile.name(file)
                                      + ":1: found no header with cluster_id and group"));
              DataTable table =
                  new DataTable(file, text, header, name -> name.matches("(cluster)?id"));
              double[] ids =
                  table.numbers(table.columns().contains("clusterid") ? "clusterid" : "id");
              List<String> groups =
                  table.text(table.columns().contains("group") ? "group" : "kslabel");
              IntStream.range(0, ids.length)
                  .filter(k -> !groups.get(k).isEmpty())
                  .forEach(
                      k ->
                          labels.putIfAbsent(
                              (long) ids[k], groups.get(k).toLowerCase(Locale.ROOT)));
            });
    return labels;
  }
}

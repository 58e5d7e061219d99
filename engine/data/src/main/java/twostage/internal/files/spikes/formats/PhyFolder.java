package twostage.internal.files.spikes.formats;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.internal.files.Header;
import twostage.internal.files.TimeUnits;
import twostage.internal.files.arrays.ArrayFiles;
import twostage.internal.files.spikes.TrainCollector;

/**
 * What Kilosort and Phy leave in a folder: each spike's sample and cluster, the sample rate, and
 * the clusters' labels.
 */
final class PhyFolder implements SpikeFormat {
  private static final Pattern RATE =
      Pattern.compile("(?m)^\\s*sample_rate\\s*=\\s*(\\d+\\.?\\d*(?:[eE]\\+?\\d+)?)\\s*(?:#.*)?$");
  private static final Pattern TIMES = Pattern.compile("(.*)times.*\\.npy");
  private static final String SAMPLES = "spike_times.npy";
  private static final String UNSORTED = "unsorted";

  /** Without the clusters beside it, a file of times would be all neurons as one. */
  static boolean isPart(Path file) {
    if (String.valueOf(file.getFileName())
        .matches("spike_(times|clusters|templates)\\.npy|amplitudes\\.npy|params\\.py")) {
      return clustersOf(file.resolveSibling(SAMPLES)).isPresent()
          && Files.exists(file.resolveSibling(SAMPLES));
    }
    return Files.isRegularFile(file)
        && clustersOf(file)
            .filter(clusters -> ArrayFiles.npy(clusters).size() == ArrayFiles.npy(file).size())
            .isPresent();
  }

  /**
   * The file that goes with one such as spike_times.npy, spike_times_sec.npy or spikes.times.npy.
   */
  private static Optional<Path> clustersOf(Path times) {
    Matcher name = TIMES.matcher(String.valueOf(times.getFileName()));
    return name.matches()
        ? existing(
                times.resolveSibling(""),
                name.group(1) + "clusters.npy",
                name.group(1) + "templates.npy")
            .findFirst()
        : Optional.empty();
  }

  private static Stream<Path> existing(Path folder, String... names) {
    return Stream.of(names).map(folder::resolve).filter(Files::exists);
  }

  @Override
  public void read(Path file, TrainCollector findings) {
    Path folder = Files.isDirectory(file) ? file : file.resolveSibling("");
    boolean isWhole =
        Files.isDirectory(file) || file.endsWith("params.py") || file.endsWith(SAMPLES);
    if (!isWhole && clustersOf(file).isEmpty()) {
      throw new InputException(
          TextFile.name(file) + " is a part of Phy's folder that holds no times; give the folder");
    }
    Path timesFile = isWhole ? folder.resolve(SAMPLES) : file;
    Path named =
        clustersOf(timesFile)
            .filter(any -> Files.exists(timesFile))
            .orElseThrow(
                () ->
                    new InputException(
                        TextFile.name(file)
                            + " is a folder, but not one of Phy or Kilosort, which has spike_times.npy and spike_clusters.npy"));
    double[] times = ArrayFiles.npy(timesFile).values().get();
    double[] clusters = ArrayFiles.npy(named).values().get();
    if (times.length != clusters.length) {
      throw new InputException(
          "%s has %d values, and spike_times.npy has %d"
              .formatted(TextFile.name(named), clusters.length, times.length));
    }
    if (isWhole && DoubleStream.of(times).anyMatch(t -> t != Math.rint(t))) {
      throw new InputException(
          TextFile.name(folder.resolve("spike_times.npy"))
              + " should hold whole samples, and has fractions");
    }
    double millis =
        isWhole
            ? findings.samples(rate(folder, findings))
            : findings.millis(
                TimeUnits.inName(
                    String.valueOf(file.getFileName()).replaceFirst("(_adj)?\\.npy$", "")));
    SortedMap<Long, DoubleStream.Builder> trains = new TreeMap<>();
    IntStream.range(0, times.length)
        .forEach(
            k ->
                trains
                    .computeIfAbsent((long) clusters[k], c -> DoubleStream.builder())
                    .add(times[k]));
    // Labels are those of the clusters, which curation renumbers.
    Map<Long, String> labels =
        named.endsWith("spike_clusters.npy") ? labels(folder, findings) : Map.of();
    Optional<List<String>> asked = findings.request("clusters").list("clusters");
    Function<Long, String> label = cluster -> labels.getOrDefault(cluster, UNSORTED);
    Predicate<Long> wanted =
        cluster ->
            asked
                .map(
                    words ->
                        words.contains("all")
                            || words.contains(
                                StringUtils.substringBefore(label.apply(cluster), ","))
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
  private static double rate(Path folder, TrainCollector findings) {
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
    stated.ifPresent(rate -> findings.unitIsStated());
    return stated
        .or(() -> given)
        .orElseThrow(
            () ->
                new InputException(
                    TextFile.name(folder)
                        + " has no params.py with a sample_rate; give --sample-rate HZ"));
  }

  /** Kilosort's own labels count only where nobody has curated. */
  private static Map<Long, String> labels(Path folder, TrainCollector findings) {
    Map<Long, String> curated = new HashMap<>();
    Map<Long, String> automatic = new HashMap<>();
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
              Map<Long, String> labels = table.columns().contains("group") ? curated : automatic;
              IntStream.range(0, ids.length)
                  .filter(k -> !groups.get(k).isEmpty())
                  .forEach(
                      k ->
                          labels.putIfAbsent(
                              (long) ids[k], groups.get(k).toLowerCase(Locale.ROOT)));
            });
    if (curated.isEmpty() && !automatic.isEmpty()) {
      findings.note("the labels are Kilosort's own");
      return automatic;
    }
    automatic.forEach(
        (cluster, label) -> curated.putIfAbsent(cluster, UNSORTED + ", " + label + " by Kilosort"));
    return curated;
  }
}

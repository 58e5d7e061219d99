package twostage.internal.files.spikes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.internal.files.TimeUnits;

/** Collects a file's trains, and the account of how they were read. */
public final class TrainCollector {
  private static final int MOST_NOTES = 8;

  private final Path file;
  private ReadingOptions request;
  private final List<Train> trains = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> units = new LinkedHashSet<>();
  private final Set<String> used = new HashSet<>();

  private final boolean pooled;
  private boolean unitIsStated;

  public TrainCollector(Path file, ReadingOptions request) {
    pooled = request.pooled();
    this.file = file;
    this.request = request;
  }

  public Path file() {
    return file;
  }

  /** What the user said, for a reader that then acts on the options that it names. */
  public ReadingOptions request(String... options) {
    used.addAll(List.of(options));
    return request;
  }

  /** The layout that the user gave, for a reader that acts on it. */
  public ReadingOptions.Layout layout() {
    return request("layout").layout();
  }

  /** Whether the account names something already. */
  public boolean mentions(String name) {
    Pattern word = Pattern.compile("(by|and|axis|over:|read:|,) " + Pattern.quote(name) + "\\b");
    return notes.stream().anyMatch(word.asPredicate());
  }

  /** Says that the format allows a train's spikes in any order. */
  public void allowAnyOrder() {
    request = new ReadingOptions(request.options(), true);
  }

  /** Adds to the account. */
  public void note(String text) {
    notes.add(text);
  }

  /** The ms in one of the file's units, on which the file and the user must agree. */
  public double millis(Optional<Double> stated) {
    Optional<Double> given =
        request("unit", "sample-rate")
            .get("unit")
            .map(
                word ->
                    TimeUnits.named(word)
                        .orElseThrow(
                            () ->
                                new InputException(
                                    "the unit is '" + word + "'; give s, ms or us")));
    Optional<Double> rate = request.positive("sample-rate");
    if (stated.isPresent() && (rate.isPresent() || (given.isPresent() && !given.equals(stated)))) {
      throw new InputException(
          "%s has its times in %s, but the unit given is %s; leave the unit out, or correct the file"
              .formatted(
                  TextFile.name(file),
                  TimeUnits.symbol(stated.get()),
                  given.map(TimeUnits::symbol).orElse("samples")));
    }
    unitIsStated |= stated.isPresent();
    if (rate.isPresent()) {
      return samples(rate.get());
    }
    double unit =
        stated
            .or(() -> given)
            .orElseThrow(
                () ->
                    new InputException(
                        TextFile.name(file)
                            + " does not say in which unit its spike times are. Give it with --unit s, ms or us, or for samples with --sample-rate HZ."));
    units.add(TimeUnits.symbol(unit));
    return unit;
  }

  /** Says that the file itself gives the length of its samples. */
  public void unitIsStated() {
    unitIsStated = true;
  }

  /** The ms in one sample. */
  public double samples(double hertz) {
    units.add("samples at " + Numbers.exact(hertz) + " Hz");
    return 1000 / hertz;
  }

  /** Says that the times are bins of some ms. */
  void bins(double width) {
    request("unit");
    units.add("bins of " + Numbers.exact(Numbers.tidy(width)) + " ms");
  }

  /** Adds a train whose times are in units of some ms. The array is taken over. */
  public void add(String name, Map<String, String> labels, double[] times, double millis) {
    for (int k = 0; k < times.length; k++) {
      times[k] *= millis;
      if (!Double.isFinite(times[k])) {
        throw new InputException(
            TextFile.name(file) + ": train " + name + " has a time that is not a finite number");
      }
    }
    add(new Train(name, labels, List.of(times)));
  }

  public void add(Train train) {
    trains.add(train);
  }

  /** The trains, once it is clear that there are some and that no option was passed over. */
  public List<Train> trains() {
    if (trains.isEmpty()) {
      throw new InputException(TextFile.name(file) + " holds no spike trains");
    }
    request.options().keySet().stream()
        .sorted()
        .filter(option -> !used.contains(option) && !option.matches("variable|intervals"))
        .findFirst()
        .ifPresent(
            option -> {
              throw new InputException(
                  "%s: --%s has no meaning for this file, which is read as: %s. Leave it out"
                      .formatted(TextFile.name(file), option, how()));
            });
    for (Plausibility.Doubt doubt : Plausibility.doubts(trains, unitIsStated, pooled)) {
      if (doubt.refused() && !request.get("intervals").equals(Optional.of("any"))) {
        throw new InputException(
            "%s, read in %s (%s): %s If that is how it is, add --intervals any"
                .formatted(TextFile.name(file), String.join(" and ", units), how(), doubt.text()));
      }
    }
    return List.copyOf(trains);
  }

  private String how() {
    return notes.stream().limit(MOST_NOTES).collect(Collectors.joining("; "))
        + (notes.size() > MOST_NOTES ? "; …" : "");
  }

  /** What was read, and then a line for each result that no neuron gives. */
  public List<String> account() {
    long spikes =
        trains.stream()
            .flatMap(train -> train.stretches().stream())
            .mapToLong(times -> times.length)
            .sum();
    String name = TextFile.name(file);
    return Stream.concat(
            Stream.of(
                "read %s: %d train%s, %d spike%s, in %s (%s)"
                    .formatted(
                        name,
                        trains.size(),
                        trains.size() == 1 ? "" : "s",
                        spikes,
                        spikes == 1 ? "" : "s",
                        String.join(" and ", units),
                        how())),
            Plausibility.doubts(trains, unitIsStated, pooled).stream()
                .map(doubt -> "warning: " + name + ": " + doubt.text()))
        .toList();
  }
}

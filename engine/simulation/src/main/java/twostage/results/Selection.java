package twostage.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.ArithmeticUtils;
import twostage.InputException;

/**
 * Some renditions and neurons.
 *
 * @param every also each rendition whose number is a multiple of this, unless it is 0
 * @param renditions numbers from 0, or counted back from {@link #LAST}
 * @param neurons neurons or channels, from 0; none means all
 */
public record Selection(int every, List<Integer> renditions, List<Integer> neurons) {
  /**
   * The last rendition that was performed, even if the run diverged; {@code LAST - 1} is the one
   * before it.
   */
  public static final int LAST = 2_140_000_000;

  private static final Pattern RANGE = Pattern.compile("(-?\\d{1,10})(?:-(\\d{1,10}))?");
  private static final Pattern FROM_END = Pattern.compile("last(?:-(\\d{1,8}))?");
  private static final int MOST_LISTED = 1_000_000;

  /** Sorts the lists. */
  public Selection {
    renditions.forEach(Renditions::checked);
    renditions = List.copyOf(new TreeSet<>(renditions));
    neurons = List.copyOf(new TreeSet<>(neurons));
    if (every < 0 || (!neurons.isEmpty() && neurons.get(0) < 0)) {
      throw new InputException(
          "neurons and channels are numbered from 0, and 'every' cannot be negative");
    }
  }

  /** These renditions, all neurons. */
  public static Selection of(int... renditions) {
    return new Selection(0, IntStream.of(renditions).boxed().toList(), List.of());
  }

  /** Every rendition, all neurons. */
  public static Selection all() {
    return new Selection(1, List.of(), List.of());
  }

  /** The same renditions, for these neurons or channels only. */
  public Selection only(int... chosen) {
    return new Selection(every, renditions, IntStream.of(chosen).boxed().toList());
  }

  /** Whether a rendition of a run of {@code total} is selected. */
  public boolean includes(int rendition, int total, boolean isLast) {
    return (every > 0 && rendition % every == 0)
        || lists(rendition)
        || lists(LAST - (total - 1 - rendition))
        || (isLast && lists(LAST));
  }

  private boolean lists(int rendition) {
    int low = 0;
    int high = renditions.size();
    // Collections.binarySearch would box a number in every rendition.
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (renditions.get(middle) < rendition) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < renditions.size() && renditions.get(low) == rendition;
  }

  /** The most renditions that this selects in a run of {@code total}. */
  public int count(int total) {
    return Math.min(total, renditions.size() + (every == 0 ? 0 : (total - 1) / every + 1));
  }

  Selection union(Selection other) {
    return new Selection(
        ArithmeticUtils.gcd(every, other.every),
        Stream.concat(renditions.stream(), other.renditions.stream()).toList(),
        neurons.isEmpty() || other.neurons.isEmpty()
            ? List.of()
            : Stream.concat(neurons.stream(), other.neurons.stream()).toList());
  }

  /** The selected part of a matrix that holds {@code held}'s neurons. */
  public Matrix cut(Signal signal, Matrix matrix, Selection held) {
    if (neurons.equals(held.neurons)) {
      return matrix;
    }
    if (signal.isSpikes()) {
      Set<Integer> wanted = Set.copyOf(neurons);
      int[] rows =
          IntStream.range(0, matrix.rows())
              .filter(row -> wanted.contains((int) matrix.at(row, 0)))
              .toArray();
      return Matrix.of(rows.length, 2, (row, column) -> matrix.at(rows[row], column));
    }
    int[] columns =
        neurons.stream()
            .mapToInt(n -> held.neurons.isEmpty() ? n : held.neurons.indexOf(n))
            .toArray();
    return Matrix.of(
        matrix.rows(), columns.length, (row, column) -> matrix.at(row, columns[column]));
  }

  /**
   * Reads renditions such as {@code 0,5-9,last-1,last}, {@code all} or {@code every10}, and
   * neurons.
   */
  static Selection parse(String renditions, String neurons) {
    int every = 0;
    List<Integer> listed = new ArrayList<>();
    for (String part : renditions.split(",", -1)) {
      Matcher fromEnd = FROM_END.matcher(part);
      if (part.equals("all") || part.matches("every[1-9]\\d{0,7}")) {
        every =
            ArithmeticUtils.gcd(
                every, part.equals("all") ? 1 : Integer.parseInt(part.substring(5)));
      } else if (part.matches("last[1-9]\\d{0,5}")) {
        IntStream.range(0, Integer.parseInt(part.substring(4))).forEach(k -> listed.add(LAST - k));
      } else if (fromEnd.matches()) {
        listed.add(LAST - (fromEnd.group(1) == null ? 0 : Integer.parseInt(fromEnd.group(1))));
      } else {
        listed.addAll(range(part));
      }
    }
    return new Selection(
        every,
        listed,
        neurons.isEmpty()
            ? List.of()
            : Stream.of(neurons.split(",", -1)).flatMap(part -> range(part).stream()).toList());
  }

  private static List<Integer> range(String part) {
    Matcher ends = RANGE.matcher(part);
    if (ends.matches()) {
      long from = Long.parseLong(ends.group(1));
      long to = ends.group(2) == null ? from : Long.parseLong(ends.group(2));
      if (from <= to && to - from < MOST_LISTED && from == (int) from && to == (int) to) {
        return IntStream.rangeClosed((int) from, (int) to).boxed().toList();
      }
    }
    throw new InputException(
        "'"
            + part
            + "' selects nothing; give numbers, ranges of up to a million such as 0-9, or for renditions last, last-1, last10, all or every10");
  }

  @Override
  public String toString() {
    Stream<String> stride =
        every == 0 ? Stream.of() : Stream.of(every == 1 ? "all" : "every" + every);
    return Stream.concat(stride, renditions.stream().map(Renditions::name))
            .collect(Collectors.joining(","))
        + (neurons.isEmpty()
            ? ""
            : neurons.stream().map(Object::toString).collect(Collectors.joining(",", ":", "")));
  }
}

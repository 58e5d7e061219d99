package twostage.spikes;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.internal.io.Header;
import twostage.internal.io.TextFile;

/** The unit of a file's spike times. */
public enum SpikeUnit {
  /** Seconds. */
  S("s|secs?|seconds?", 1000),
  /** Milliseconds. */
  MS("ms|msecs?|milliseconds?", 1),
  /** Microseconds. */
  US("us|usecs?|microseconds?", 0.001);

  private static final String TIME = "(?:spike|spk|st|t)?(?:time|timestamp)?";

  private final String spellings;
  private final double millis;

  SpikeUnit(String spellings, double millis) {
    this.spellings = spellings;
    this.millis = millis;
  }

  /** The unit that a word such as "ms" or "seconds" names. */
  public static Optional<SpikeUnit> named(String word) {
    return Stream.of(values())
        .filter(unit -> Header.plain(word).matches(unit.spellings))
        .findFirst();
  }

  /** Whether a column, field or variable of this name holds spike times. */
  static boolean isTimeName(String name) {
    String plain = Header.plain(name);
    return !plain.isEmpty()
        && plain.matches(
            TIME + "s?(?:in)?(?:" + S.spellings + "|" + MS.spellings + "|" + US.spellings + ")?");
  }

  /** The unit at the end of a name: {@code time_ms}, {@code Time (s)}; but "times" has none. */
  static Optional<SpikeUnit> inName(String name) {
    Matcher last =
        Pattern.compile("(?:[\\h_.(\\[/-]|(?<=\\p{Ll})(?=\\p{Lu}))(\\p{L}+)[)\\]]?$")
            .matcher(name.strip());
    return last.find() ? named(last.group(1)) : Optional.empty();
  }

  /** The unit that a title or comment states, as in "unit: ms" or "spike times in seconds". */
  static Optional<SpikeUnit> inRemark(String remark) {
    Matcher stated =
        Pattern.compile(
                "(?i)\\b(?:units?\\h*[:=]|times?\\h+(?:are\\h+)?in\\h|times?\\h+[(\\[])\\h*(\\p{L}+)")
            .matcher(remark);
    return stated.find() ? named(stated.group(1)) : Optional.empty();
  }

  /** The one unit that the file and the user agree on. */
  static SpikeUnit settle(Path file, Optional<SpikeUnit> inFile, Optional<SpikeUnit> given) {
    if (inFile.isPresent() && given.isPresent() && !inFile.equals(given)) {
      throw new InputException(
          "%s has its times in %s, but the unit given is %s; leave the unit out, or correct the file"
              .formatted(TextFile.name(file), inFile.get(), given.get()));
    }
    return inFile
        .or(() -> given)
        .orElseThrow(
            () ->
                new InputException(
                    TextFile.name(file)
                        + " does not say in which unit its spike times are. Give it with --unit s, ms or us (in a script: unit = \"ms\")."));
  }

  double[] toMillis(double[] times) {
    return DoubleStream.of(times).map(t -> t * millis).toArray();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

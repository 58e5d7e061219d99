package twostage.internal.runs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.base.Hashes;
import twostage.base.Reads;
import twostage.figures.Figure;
import twostage.figures.Figures;
import twostage.internal.files.Csv;
import twostage.internal.output.OutputPlan;
import twostage.internal.provenance.Provenance;
import twostage.internal.store.EntryFormat;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Time;
import twostage.settings.Units;
import twostage.song.Song;

/**
 * A circuit or a learner that learns a part of a sound file, written with what it sings on the way.
 *
 * @param from in ms, like {@code to}, which may be infinite
 * @param audioChannel that of the file, if not the loudest
 * @param channels the words for them; none for the usual two
 * @param syllables a file of them, if any
 * @param assignments changes to the circuit, as {@code key=value}
 */
public record SongRun(
    Path file,
    double from,
    double to,
    @Nullable Integer audioChannel,
    List<String> channels,
    @Nullable Path syllables,
    List<String> assignments) {
  private Provenance.Excerpt excerpt() {
    return new Provenance.Excerpt(
        from,
        Double.isFinite(to) ? to : null,
        channels.isEmpty() ? null : channels,
        audioChannel,
        true);
  }

  /** The song that a record describes. */
  static Song song(Path file, Provenance.Excerpt part) {
    Time from = Units.ms(part.fromMs());
    Time to = Units.ms(Objects.requireNonNullElse(part.toMs(), Double.POSITIVE_INFINITY));
    Song song =
        !part.withoutHum()
            ? Song.readWithHum(file, from, to)
            : part.audioChannel() == null
                ? Song.read(file, from, to)
                : Song.read(file, from, to, part.audioChannel());
    return part.channels() == null
        ? song
        : song.withChannels(part.channels().toArray(String[]::new));
  }

  private Song song() {
    Song song = song(file, excerpt());
    return syllables == null ? song : song.withSyllables(syllables);
  }

  /** Makes the run, and writes its files. */
  public Written write(Lab lab, Path folder) {
    List<String> sounds = List.of("early.wav", "middle.wav", "last.wav", "target.wav");
    // EvTAF's recordings are two files.
    Set<Path> read = new LinkedHashSet<>();
    Song song = Reads.during(this::song, read::add);
    Map<Path, String> sources = new LinkedHashMap<>();
    read.forEach(source -> sources.put(source, Hashes.ofFile(source)));
    // A learner has none of the circuit's settings, so the kind of bird is chosen before the other
    // changes are made.
    Experiment start =
        new Overrides(
                assignments.stream()
                    .filter(text -> text.matches("(?s)\\h*learner\\h*[=:].*"))
                    .toList(),
                false)
            .applyTo(Experiment.rateModel());
    Experiment learner =
        new Overrides(assignments, false)
            .applyTo(start.find(Keys.learner).map(song::experiment).orElseGet(song::experiment));
    Session session = Session.in(lab);
    Figure figure = Figures.song("song", song, learner);
    figure.plan(session);
    OutputPlan outputs =
        new OutputPlan(folder)
            .reads(read)
            .readsFor(session.planned())
            .writes("the song", sounds)
            .writes("the song", figure.files())
            .writes("the song", List.of("errors.csv", "song" + Provenance.ENDING));
    outputs.prepare(session.lab().progress());
    Result result = session.result(learner, Recording.ERRORS);
    List<Matrix> programs =
        Stream.concat(Figures.sung(session, learner).stream(), Stream.of(song.program())).toList();
    return new Written(
        result,
        outputs.write(
            EntryFormat.errors(result),
            session.lab().progress(),
            drafts -> {
              List<Path> files =
                  new ArrayList<>(
                      List.of(Csv.write(drafts.resolve("errors.csv"), result.errors())));
              IntStream.range(0, sounds.size())
                  .forEach(
                      k ->
                          files.add(
                              song.synthesize(programs.get(k))
                                  .write(drafts.resolve(sounds.get(k)))));
              files.addAll(figure.draw(session).write(drafts));
              files.add(
                  Provenance.of(sources, session, "song", excerpt())
                      .write(drafts.resolve("song" + Provenance.ENDING)));
              return files;
            }));
  }
}

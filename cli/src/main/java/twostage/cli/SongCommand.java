package twostage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.figures.Figure;
import twostage.figures.Figures;
import twostage.internal.io.Csv;
import twostage.internal.io.Hashes;
import twostage.internal.output.OutputPlan;
import twostage.internal.provenance.Provenance;
import twostage.internal.store.EntryFormat;
import twostage.lab.Overrides;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Units;
import twostage.song.Song;

@Command(
    description =
        "Teach a circuit a recorded song, and write what it sings early, midway and at the end.",
    footer = "  twostage song finch.wav --from 500 --to 1500 --out finch")
final class SongCommand implements Runnable {
  @CommandLine.Parameters(paramLabel = "FILE", description = "A WAV file.")
  Path file;

  @Option(names = "--from", paramLabel = "MS", description = "Where the song starts in the file.")
  double from;

  @Option(names = "--to", paramLabel = "MS", description = "Where it ends; at most 60 s later.")
  double to = Double.POSITIVE_INFINITY;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change a setting of the circuit.")
  List<String> assignments = new ArrayList<>();

  @Mixin OutOption out;
  @Mixin LabOptions lab;

  @Override
  public void run() {
    List<String> sounds = List.of("early.wav", "middle.wav", "last.wav", "target.wav");
    Song song = Song.read(file, Units.ms(from), Units.ms(to));
    Experiment learner =
        assignments.stream().reduce(song.experiment(), Overrides::assign, (a, b) -> b);
    Session session = lab.lab().session();
    Figure figure = Figures.song("song", song, learner);
    figure.plan(session);
    OutputPlan outputs =
        new OutputPlan(out.folder)
            .reads(List.of(file))
            .readsFor(session.planned())
            .writes("the song", sounds)
            .writes("the song", figure.files())
            .writes("the song", List.of("errors.csv", "song" + Provenance.ENDING));
    outputs.prepare(session.lab().progress());
    Result result = session.result(learner, Recording.ERRORS);
    List<Path> files =
        new ArrayList<>(List.of(Csv.write(out.folder.resolve("errors.csv"), result.errors())));
    List<Matrix> programs =
        Stream.concat(Figures.sung(session, learner).stream(), Stream.of(song.program())).toList();
    IntStream.range(0, sounds.size())
        .forEach(
            k ->
                files.add(
                    song.synthesize(programs.get(k)).write(out.folder.resolve(sounds.get(k)))));
    files.addAll(figure.draw(session).write(out.folder));
    files.add(
        Provenance.of(
                Map.of(file.toAbsolutePath().normalize(), Hashes.ofFile(file)),
                session,
                "song",
                new Provenance.Excerpt(from, Double.isFinite(to) ? to : null))
            .write(out.folder.resolve("song" + Provenance.ENDING)));
    outputs.finish("song", EntryFormat.errors(result), session.lab().progress());
    Main.list(files);
    System.out.println(result);
  }
}

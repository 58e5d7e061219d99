package twostage.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.base.Reads;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.cli.terminal.TerminalProgress;
import twostage.figures.Figures;
import twostage.internal.files.Csv;
import twostage.internal.output.OutputPlan;
import twostage.internal.runs.SingleRun;
import twostage.lab.Lab;
import twostage.song.MeasureOptions;
import twostage.song.SyllablePitches;

@Command(
    description =
        "Measure the pitch of an annotated syllable in a folder of recordings, and draw it. Prints a pitch log as CSV.",
    footer = "  twostage measure or12 --syllable a --from 20 --to 40 > or12.csv")
final class MeasureCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "FOLDER",
      description = "WAV or EvTAF .cbin files, each with its labels beside it.")
  Path folder;

  @Option(
      names = "--syllable",
      paramLabel = "LABEL",
      required = true,
      description = "The syllable's label.")
  String syllable = "";

  @Option(
      names = "--from",
      paramLabel = "MS",
      required = true,
      description = "Where the measured part starts, from the syllable's onset.")
  double from;

  @Option(names = "--to", paramLabel = "MS", required = true, description = "Where it ends.")
  double to;

  @Mixin MeasureOptions options;
  @Mixin OutOption out;

  @Override
  public Integer call() throws IOException {
    SingleRun.warmUp();
    Lab lab = Lab.standard().withoutStore().withProgress(new TerminalProgress());
    Set<Path> read = ConcurrentHashMap.newKeySet();
    // A name that is taken should not show only after an hour's work.
    OutputPlan outputs =
        new OutputPlan(out.folder)
            .writes(
                "the measurement",
                List.of("measure.png", "measure.svg", "measure.pdf", "measure.csv", "files.csv"));
    outputs.check();
    SyllablePitches pitches =
        Reads.during(
            () -> new SyllablePitches(folder, syllable, from, to, options, lab), read::add);
    pitches.notes().forEach(note -> Warnings.tell("", note));
    Terminal.print(pitches.table());
    List<Path> files =
        outputs
            .reads(read)
            .write(
                UUID.randomUUID().toString(),
                lab.progress(),
                drafts ->
                    Stream.concat(
                            Figures.measured("measure", pitches).draw(lab).write(drafts).stream(),
                            Stream.of(Csv.write(drafts.resolve("files.csv"), pitches.files())))
                        .toList());
    System.err.println(
        pitches + ". Check the part and the pitch in " + TextFile.name(files.get(0)) + ".");
    return 0;
  }
}

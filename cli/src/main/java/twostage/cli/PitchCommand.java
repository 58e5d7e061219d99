package twostage.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.figures.Figure;
import twostage.figures.Panels;
import twostage.figures.Pitch;
import twostage.internal.files.Csv;
import twostage.internal.files.logs.LogOptions;
import twostage.internal.output.OutputPlan;
import twostage.internal.runs.SingleRun;
import twostage.lab.Lab;
import twostage.pitch.PitchLog;

@Command(
    description = "Sum up a log of a bird's pitch by syllable and day, and draw it. Prints CSV.",
    footer = {
      "  twostage pitch log.csv > days.csv",
      "  twostage pitch log.csv --baseline 0-1 --where bird=or12",
      "  twostage pitch or12.csv pk40.csv --training birds.csv"
    })
final class PitchCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description =
          "A table with a row for each rendition: its time, its pitch in Hz, and perhaps its syllable, its bird and whether noise played. Of several without a column of birds, each is named after its bird.")
  List<Path> logs;

  @Option(
      names = "--training",
      paramLabel = "FILE",
      description =
          "A table of bird, onset and direction. Days then count from each onset, downward birds are flipped, and group.csv has their mean.")
  @Nullable Path training;

  @Mixin LogOptions options;
  @Mixin OutOption out;

  @Override
  public Integer call() throws IOException {
    SingleRun.warmUp();
    PitchLog read = PitchLog.read(logs, options);
    PitchLog log = training == null ? read : read.withTraining(training);
    Table days = log.byDay();
    Lab lab = Lab.standard().withoutStore();
    Figure figure = Panels.pitchDots(log).figure("pitch");
    OutputPlan outputs =
        new OutputPlan(out.folder)
            .reads(logs)
            .reads(Stream.ofNullable(training).toList())
            .writes("the figure", figure.files());
    outputs.writes(
        "the group",
        log.isGroup() ? List.of("group.png", "group.svg", "group.pdf", "group.csv") : List.of());

    log.notes().forEach(note -> Warnings.tell("", note));
    List<Path> files =
        outputs.write(
            days.print(),
            lab.progress(),
            drafts -> {
              List<Path> written = new ArrayList<>(figure.draw(lab).write(drafts));
              if (log.isGroup()) {
                written.addAll(
                    Panels.pitchCurve(Pitch.of(log))
                        .figure("group")
                        .draw(lab)
                        .withoutTables()
                        .write(drafts));
                written.add(Csv.write(drafts.resolve("group.csv"), log.group()));
              }
              return written;
            });
    Terminal.print(days);
    System.err.println(
        "The renditions are drawn in "
            + TextFile.name(files.get(0))
            + (log.isGroup()
                ? ", and the group's mean is in " + TextFile.name(files.get(files.size() - 1))
                : "")
            + ".");
    return 0;
  }
}

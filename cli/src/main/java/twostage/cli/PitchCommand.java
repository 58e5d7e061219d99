package twostage.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tech.tablesaw.api.Table;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.figures.Figure;
import twostage.figures.Panels;
import twostage.internal.files.logs.LogOptions;
import twostage.internal.output.OutputPlan;
import twostage.internal.runs.SingleRun;
import twostage.lab.Lab;
import twostage.pitch.PitchLog;

@Command(
    description = "Sum up a log of a bird's pitch by syllable and day, and draw it. Prints CSV.",
    footer = {
      "  twostage pitch log.csv > days.csv",
      "  twostage pitch log.csv --baseline 0-1 --where bird=or12"
    })
final class PitchCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description =
          "A table with a row for each rendition: its time, its pitch in Hz, and perhaps its syllable, its bird and whether noise played.")
  Path file;

  @Mixin LogOptions options;
  @Mixin OutOption out;

  @Override
  public Integer call() throws IOException {
    SingleRun.warmUp();
    PitchLog log = PitchLog.read(file, options);
    Table days = log.byDay();
    Lab lab = Lab.standard().withoutStore();
    Figure figure = Panels.pitchDots(log).figure("pitch");
    OutputPlan outputs =
        new OutputPlan(out.folder).reads(List.of(file)).writes("the figure", figure.files());

    log.notes().forEach(note -> Warnings.tell("", note));
    List<Path> files =
        outputs.write(days.print(), lab.progress(), drafts -> figure.draw(lab).write(drafts));
    Terminal.print(days);
    System.err.println("The renditions are drawn in " + TextFile.name(files.get(0)) + ".");
    return 0;
  }
}

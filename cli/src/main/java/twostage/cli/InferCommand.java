package twostage.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.cli.options.OutOption;
import twostage.cli.options.SpikeOptions;
import twostage.cli.terminal.Terminal;
import twostage.figures.Figure;
import twostage.figures.Figures;
import twostage.infer.Inference;
import twostage.infer.Observations;
import twostage.internal.output.OutputPlan;
import twostage.lab.Lab;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Units;

@Command(
    description =
        "Find a tutor's timescale from its activity and the motor error, and the plasticity rule that it matches. Prints CSV.",
    footer = {
      "  twostage infer traces.csv",
      "  twostage infer errors.csv --spikes tutor_spikes.csv --tau1 80 --tau2 40"
    })
final class InferCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "A table of trial, time_ms, error and, without --spikes, tutor_hz.")
  Path file;

  @Option(
      names = "--spikes",
      paramLabel = "FILE",
      description =
          "The tutor's spikes: trial, time_ms and, if there are several, neuron; or any file with a train for each trial.")
  @Nullable Path spikes;

  @Option(
      names = "--lag",
      paramLabel = "0|1",
      description =
          "Whether the tutor follows the same trial's error or the one before. Default: the better fit.")
  @Nullable Integer lag;

  @Option(
      names = "--tau1",
      paramLabel = "MS",
      description = "The student's first kernel. Default: 80.")
  double tau1 = Experiment.rateModel().number(Keys.plasticity.tau1);

  @Option(names = "--tau2", paramLabel = "MS", description = "Its second kernel. Default: 40.")
  double tau2 = Experiment.rateModel().number(Keys.plasticity.tau2);

  @Mixin SpikeOptions reading;
  @Mixin OutOption out;

  @Override
  public Integer call() throws IOException {
    if (spikes == null && !reading.words().isEmpty()) {
      throw new InputException(reading.words() + " is for the file of --spikes, and there is none");
    }
    Lab lab = Lab.standard().withoutStore();
    List<Path> inputs = spikes == null ? List.of(file) : List.of(file, spikes);
    Observations observations =
        spikes == null
            ? Observations.read(file)
            : Observations.read(file, spikes, reading.options());
    Inference inference =
        lag == null ? Inference.of(observations) : Inference.of(observations, lag);
    Table answer = inference.table(Units.ms(tau1), Units.ms(tau2));
    Figure figure = Figures.inference("inference", inference);
    OutputPlan outputs =
        new OutputPlan(out.folder).reads(inputs).writes("the figure", figure.files());
    List<Path> files =
        outputs.write(answer.print(), lab.progress(), drafts -> figure.draw(lab).write(drafts));
    Terminal.print(answer);
    System.err.println(inference + ". The fit is drawn in " + TextFile.name(files.get(0)) + ".");
    return 0;
  }
}

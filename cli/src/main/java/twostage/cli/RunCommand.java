package twostage.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.cli.options.LabOptions;
import twostage.cli.options.OutOption;
import twostage.cli.slurm.Cluster;
import twostage.cli.slurm.SlurmOptions;
import twostage.cli.work.Watcher;
import twostage.cli.work.WorkOptions;

@Command(
    description = "Run a script or a settings file, and write its figures and tables.",
    footer = {
      "  twostage run figures/paper/figure3.exp.kts",
      "  twostage run settings.properties --set seed=2 --record spikes --out second"
    })
final class RunCommand implements Callable<Integer> {
  @Mixin WorkOptions work;
  @Mixin OutOption out;
  @Mixin LabOptions lab;

  @Option(
      names = "--watch",
      description = "Run again whenever the file, its imports or its data change, until Ctrl-C.")
  boolean watch;

  @Mixin SlurmOptions slurm;

  @Override
  public Integer call() throws InterruptedException {
    slurm.check();
    if (watch && slurm.submit) {
      throw new InputException("--watch and --slurm do not go together; keep one");
    }
    if (watch) {
      Watcher.watch(this::once, work.file.toString().endsWith(".kts"));
    }
    return once(file -> {});
  }

  private int once(Consumer<Path> onRead) {
    return Cluster.carryOut(
        () -> work.read(onRead),
        Stream.concat(Stream.of("run"), work.asArguments().stream()).toList(),
        slurm,
        lab,
        out.folder);
  }
}

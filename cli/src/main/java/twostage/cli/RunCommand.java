package twostage.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.cli.options.LabOptions;
import twostage.cli.options.OutOption;
import twostage.cli.slurm.SlurmOptions;
import twostage.cli.slurm.Submission;
import twostage.cli.terminal.Terminal;
import twostage.cli.work.Watcher;
import twostage.cli.work.Work;
import twostage.cli.work.WorkOptions;
import twostage.internal.work.CommandFailure;
import twostage.lab.Run;
import twostage.lab.Session;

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

  @Option(
      names = "--only-stored",
      description =
          "Simulate none of the planned runs: if any is not stored, name it and write nothing.")
  boolean onlyStored;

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
    Work asked = work.read(onRead);
    Session session = asked.session(lab.lab());
    if (slurm.submit || onlyStored) {
      asked.plan(session);
      asked.check(session, out.folder);
      List<Run> missing =
          session.planned().stream().filter(run -> lab.fresh || !session.isStored(run)).toList();
      if (slurm.submit
          && new Submission(slurm, work, lab, out.folder, session.planned().size(), missing)
              .submit()) {
        return 0;
      }
      if (!missing.isEmpty()) {
        missing.forEach(run -> System.err.println("missing: " + Terminal.describe(run)));
        throw new CommandFailure(
            "%d of %d runs are not in the store, so nothing was drawn. The same 'run --slurm' submits only those."
                .formatted(missing.size(), session.planned().size()));
      }
    }
    return asked.carryOut(session, out.folder);
  }
}

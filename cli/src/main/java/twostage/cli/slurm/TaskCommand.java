package twostage.cli.slurm;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.cli.options.LabOptions;
import twostage.cli.terminal.Terminal;
import twostage.cli.work.Work;
import twostage.cli.work.WorkOptions;
import twostage.lab.Session;

/**
 * One task of a job array: computes its runs into the store. Only plug-in code makes it load the
 * script.
 */
@Command(hidden = true)
public final class TaskCommand implements Runnable {
  @Mixin WorkOptions work;
  @Mixin LabOptions lab;

  @Option(names = "--folder", required = true)
  Path folder = Path.of("");

  @Option(names = "--task", required = true)
  int task;

  @Override
  public void run() {
    Session session = lab.lab().session();
    TaskFile.plan(
        folder,
        task,
        session,
        () -> {
          Work asked = work.read(file -> {});
          Session whole = asked.session(lab.lab());
          asked.plan(whole);
          return whole.planned();
        });
    session.runPlanned();
    Terminal.summarize(session);
  }
}

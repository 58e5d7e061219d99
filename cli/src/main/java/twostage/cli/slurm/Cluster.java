package twostage.cli.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import twostage.cli.options.LabOptions;
import twostage.cli.terminal.Terminal;
import twostage.cli.work.Work;
import twostage.internal.work.CommandFailure;
import twostage.lab.Session;

/**
 * Does a command's work here, or on a cluster as its options ask. The cluster's jobs are the same
 * command again.
 */
public final class Cluster {
  private Cluster() {}

  /**
   * Returns the exit code.
   *
   * @param command the subcommand and all that decides its work, as words for another process
   */
  public static int carryOut(
      Supplier<Work> read, List<String> command, SlurmOptions slurm, LabOptions lab, Path out) {
    if (slurm.task != null) {
      Session session = Session.in(lab.lab());
      TaskFile.carryOut(
          slurm.folder,
          slurm.task,
          session,
          () -> {
            Work asked = read.get();
            Session whole = asked.session(session.lab());
            asked.plan(whole);
            return whole;
          });
      Terminal.summarize(session);
      return 0;
    }
    Work asked = read.get();
    Session session = asked.session(lab.lab());
    if (slurm.submit || slurm.onlyStored) {
      asked.plan(session);
      asked.check(session, out);
      Missing missing = Missing.of(session, lab.fresh);
      if (slurm.submit && new Submission(slurm, command, lab, out, missing).submit()) {
        return 0;
      }
      if (missing.count() > 0) {
        missing.list();
        throw new CommandFailure(
            "%s are not in the store, so nothing was drawn. The same '%s --slurm' submits only those."
                .formatted(missing.ofAll(missing.count()), command.get(0)));
      }
    }
    return asked.carryOut(session, out);
  }
}

package twostage.cli.work;

import java.nio.file.Path;
import twostage.cli.terminal.Terminal;
import twostage.internal.runs.Repeat;
import twostage.internal.runs.SingleRun;
import twostage.internal.runs.Written;
import twostage.lab.Lab;
import twostage.lab.Session;

/** The one run of a settings file or of a provenance record. */
record SingleWork(SingleRun run) implements Work {
  @Override
  public Session session(Lab lab) {
    return run.session(lab);
  }

  @Override
  public void plan(Session session) {
    run.plan(session);
  }

  @Override
  public void check(Session session, Path folder) {
    run.check(session, folder);
  }

  @Override
  public int carryOut(Session session, Path folder) {
    Written written = run.write(session, folder);
    Terminal.list(written.files());
    System.out.println(written.result());
    Terminal.summarize(session);
    Repeat repeat = run.repeat();
    if (repeat != null) {
      repeat.verify(written.result());
      System.out.println("errors.csv is byte for byte the recorded one");
    }
    return 0;
  }
}

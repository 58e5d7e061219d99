package twostage.figures;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import twostage.internal.output.FileNames;
import twostage.internal.output.OutputPlan;
import twostage.internal.panels.learning.Film;
import twostage.lab.Session;
import twostage.settings.Experiment;

/**
 * A film of learning: each channel's output against its target, beside the learning curve so far.
 */
public record Video(String name, Experiment experiment, String caption) {
  /** Refuses a name that no file can have. */
  public Video {
    FileNames.withoutEnding("a video's name", name, "\\.mp4");
  }

  /** Adds its run to a session's plan. */
  public void plan(Session session) {
    new Film(experiment).plan(session);
  }

  /** Runs what it needs, and writes NAME.mp4. */
  public Path write(Session session, Path folder) {
    return new OutputPlan(folder)
        .reads(experiment.files().values())
        .writes("video " + name, List.of(name + ".mp4"))
        .write(
            UUID.randomUUID().toString(),
            session.lab().progress(),
            drafts -> List.of(new Film(experiment).write(session, drafts.resolve(name + ".mp4"))))
        .get(0);
  }
}

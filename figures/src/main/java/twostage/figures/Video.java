package twostage.figures;

import java.nio.file.Path;
import twostage.internal.output.FileNames;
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
    return new Film(experiment).write(session, folder.resolve(name + ".mp4"));
  }
}

import java.nio.file.Path;
import twostage.figures.Panels;
import twostage.lab.Lab;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** Uses twostage as a library, with no flags and no Kotlin. */
final class Outside {
  private Outside() {}

  public static void main(String[] args) {
    if (System.getProperty("java.class.path").contains("kotlin")) {
      throw new IllegalStateException("Kotlin is on the class path");
    }
    Experiment learner = Experiment.spikingModel().with(Keys.renditions, 20);
    Lab lab = Lab.standard().withoutStore();
    Panels.learningCurve(learner).figure("curve").draw(lab).write(Path.of(""));
  }
}

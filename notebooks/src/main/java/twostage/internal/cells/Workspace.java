package twostage.internal.cells;

import twostage.figures.Study;
import twostage.lab.Lab;

/** What the cells of one evaluator share, besides their variables. */
public final class Workspace {
  private final Study.Loader scripts;
  private volatile Lab lab;

  /** A workspace with its first lab, and the way to load scripts. */
  public Workspace(Lab lab, Study.Loader scripts) {
    this.lab = lab;
    this.scripts = scripts;
  }

  /** The lab, reporting to the current cell. */
  public Lab lab() {
    return lab.withProgress(Cell.current().progress());
  }

  /** Changes the lab. */
  public void use(Lab other) {
    lab = other;
  }

  /** The way to load scripts. */
  public Study.Loader scripts() {
    return scripts;
  }
}

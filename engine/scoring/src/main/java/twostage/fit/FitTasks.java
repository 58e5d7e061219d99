package twostage.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import twostage.fit.LeastSquares.Part;
import twostage.internal.search.FitLog;
import twostage.lab.Lab;
import twostage.lab.Task;

/**
 * The pieces of a fit as tasks for a cluster, in three waves: the starts, the end and the folds.
 */
final class FitTasks {
  private final FitLogs logs;
  private final Function<Lab, LeastSquares> same;
  private final boolean withFolds;

  /** {@code same} makes the same fit in another lab. */
  FitTasks(LeastSquares fit, Function<Lab, LeastSquares> same, boolean withFolds) {
    logs = new FitLogs(fit);
    this.same = same;
    this.withFolds = withFolds;
  }

  /** None if their results cannot be kept. */
  List<Task> list() {
    if (logs.identity().isEmpty()) {
      logs.warnIfNotKept("is left to the job that draws");
      return List.of();
    }
    List<Task> tasks = new ArrayList<>();
    for (int k = 0; k < logs.fit.starts(); k++) {
      int start = k;
      tasks.add(task(FitLogs.start(start), 0, solver -> solver.search(start)));
    }
    tasks.add(task(FitLogs.END, 1, Solver::solve));
    if (withFolds && logs.fit.fitter.start.length > 0) {
      for (Part part : logs.fit.parts()) {
        tasks.add(task(FitLogs.fold(part), 2, solver -> solver.fold(solver.solve(), part)));
      }
    }
    return tasks;
  }

  private Task task(String piece, int wave, Consumer<Solver> work) {
    return new Task(
        FitLog.id(logs.identity().orElseThrow(), logs.fit.effort, piece),
        piece + " of the fit of " + logs.fit.name,
        wave,
        lab -> work.accept(new Solver(logs.forTask(same.apply(lab), piece))));
  }
}

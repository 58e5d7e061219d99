package twostage.internal.notebook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.base.OutputFiles;
import twostage.base.Reads;
import twostage.internal.cells.Evaluator;
import twostage.internal.cells.Output;
import twostage.internal.cells.Workspace;
import twostage.internal.html.Html;
import twostage.internal.output.Mentions;
import twostage.internal.output.OutputPlan;
import twostage.lab.Progress;

/**
 * Runs a notebook from top to bottom, and writes it as {@code .ipynb}, as HTML and as its figures.
 */
public final class NotebookRun {
  /**
   * A cell with what it gave.
   *
   * @param count its number among the code cells, or 0 if it was not run
   */
  record Executed(Notebook.Part part, int count, List<Output> outputs) {}

  /** The files written, and the failures as messages. */
  public record Ended(List<Path> files, List<String> failures) {}

  private NotebookRun() {}

  /**
   * Runs it. After a failure the rest is left out unless {@code allowErrors}; what was done is
   * kept.
   */
  public static Ended run(
      Path file,
      Map<String, String> parameters,
      boolean allowErrors,
      Path folder,
      Workspace workspace,
      Progress progress) {
    Notebook notebook = Parameters.apply(Notebook.read(file), parameters);
    OutputFiles.prepare(folder);
    workspace.read(file);
    List<Executed> cells = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    try (Evaluator evaluator = new Evaluator(workspace)) {
      int count = 0;
      for (Notebook.Part part : notebook.parts()) {
        boolean runs = part.runs() && (failures.isEmpty() || allowErrors);
        Executed cell = new Executed(part, runs ? ++count : 0, new CopyOnWriteArrayList<>());
        cells.add(cell);
        if (runs) {
          evaluator
              .evaluate(
                  part.source(),
                  line -> notebook.place(part, cell.count, line),
                  sink(cell.outputs, progress))
              .filter(failure -> !part.tags().contains(Notebook.RAISES))
              .ifPresent(
                  failure ->
                      failures.add(
                          notebook.place(part, cell.count, failure.line())
                              + ": "
                              + String.join("\n", failure.lines())));
        }
      }
    }
    notebook.parts().stream()
        .filter(Notebook.Part::isCode)
        .forEach(part -> Mentions.in(part.source(), file).forEach(workspace::read));
    return new Ended(write(notebook, cells, folder, workspace, progress), failures);
  }

  /** Joins pieces of printed text, whose breaks depend on timing. */
  private static Output.Sink sink(List<Output> outputs, Progress progress) {
    return new Output.Sink() {
      @Override
      public void accept(Output output) {
        if (output instanceof Output.Printed more
            && !outputs.isEmpty()
            && outputs.get(outputs.size() - 1) instanceof Output.Printed before
            && before.isError() == more.isError()) {
          outputs.set(
              outputs.size() - 1, new Output.Printed(more.isError(), before.text() + more.text()));
        } else {
          outputs.add(output);
        }
      }

      @Override
      public Progress progress() {
        return progress;
      }
    };
  }

  /**
   * How many charts there are is known only now. If a file would replace an input, something that a
   * cell saved, or a file of the user's, all of them get another name.
   */
  private static List<Path> write(
      Notebook notebook,
      List<Executed> cells,
      Path folder,
      Workspace workspace,
      Progress progress) {
    String body = Reads.during(() -> NotebookPage.body(notebook, cells, progress), workspace::read);
    List<Output.Chart> charts =
        cells.stream()
            .flatMap(cell -> cell.outputs.stream())
            .flatMap(
                output ->
                    output instanceof Output.Shown shown ? shown.chart().stream() : Stream.empty())
            .toList();
    String stem = notebook.file().getFileName().toString().replaceFirst("\\.[^.]*$", "");
    Function<String, OutputPlan> planFor =
        name -> {
          OutputPlan plan =
              workspace
                  .outputs(folder)
                  .reads(workspace.saved())
                  .writes("the notebook", List.of(name + ".ipynb", name + ".html"));
          IntStream.range(0, charts.size())
              .forEach(k -> plan.writes("the notebook", charts.get(k).files(name + "-" + (k + 1))));
          return plan;
        };
    String name =
        Stream.concat(
                Stream.of(stem, stem + ".executed"),
                IntStream.range(2, 100).mapToObj(k -> stem + ".executed" + k))
            .filter(candidate -> planFor.apply(candidate).conflict().isEmpty())
            .findFirst()
            .orElse(stem);
    return planFor
        .apply(name)
        .write(
            body,
            progress,
            drafts -> {
              List<Path> files = new ArrayList<>();
              files.add(
                  OutputFiles.write(drafts.resolve(name + ".ipynb"), Ipynb.write(notebook, cells)));
              files.add(OutputFiles.write(drafts.resolve(name + ".html"), Html.page(name, body)));
              IntStream.range(0, charts.size())
                  .forEach(k -> files.add(charts.get(k).write(drafts, name + "-" + (k + 1))));
              return files;
            });
  }
}

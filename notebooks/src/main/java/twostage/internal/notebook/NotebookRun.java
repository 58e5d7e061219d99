package twostage.internal.notebook;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import twostage.internal.cells.Evaluator;
import twostage.internal.cells.Output;
import twostage.internal.cells.Workspace;
import twostage.internal.html.Html;
import twostage.internal.io.OutputFiles;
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
    String stem = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    String name =
        OutputFiles.isSame(file, folder.resolve(stem + ".ipynb")) ? stem + ".executed" : stem;
    List<Executed> cells = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    try (Evaluator evaluator = new Evaluator(workspace)) {
      int count = 0;
      for (Notebook.Part part : notebook.parts()) {
        boolean runs = part.isCode() && (failures.isEmpty() || allowErrors);
        Executed cell = new Executed(part, runs ? ++count : 0, new CopyOnWriteArrayList<>());
        cells.add(cell);
        if (runs) {
          evaluator
              .evaluate(
                  part.source(),
                  line -> notebook.place(part, cell.count, line),
                  sink(cell.outputs, progress))
              .ifPresent(
                  failure ->
                      failures.add(
                          notebook.place(part, cell.count, failure.line())
                              + ": "
                              + String.join("\n", failure.lines())));
        }
      }
    }
    return new Ended(write(notebook, cells, folder, name), failures);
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

  private static List<Path> write(
      Notebook notebook, List<Executed> cells, Path folder, String name) {
    List<Path> files = new ArrayList<>();
    files.add(OutputFiles.write(folder.resolve(name + ".ipynb"), Ipynb.write(cells)));
    StringBuilder body = new StringBuilder();
    cells.forEach(
        cell -> body.append(html(cell, notebook.file().toAbsolutePath().resolveSibling(""))));
    files.add(OutputFiles.write(folder.resolve(name + ".html"), Html.page(name, body)));
    cells.stream()
        .flatMap(cell -> cell.outputs.stream())
        .flatMap(
            output ->
                output instanceof Output.Shown shown ? shown.chart().stream() : Stream.empty())
        .forEachOrdered(chart -> files.add(chart.write(folder, name + "-" + (files.size() - 1))));
    return files;
  }

  private static String html(Executed cell, Path folder) {
    if (!cell.part.isCode()) {
      return cell.part.type().equals("raw")
          ? Html.block("raw", cell.part.source())
          : Html.markdown(withAttachments(cell.part), folder);
    }
    StringBuilder html = new StringBuilder(Html.block("code", cell.part.source()));
    for (Output output : cell.outputs) {
      if (output instanceof Output.Printed printed) {
        html.append(Html.block(printed.isError() ? "stderr" : "stdout", printed.text()));
      } else if (output instanceof Output.Failure failure) {
        html.append(Html.block("failure", String.join("\n", failure.lines())));
      } else if (output instanceof Output.Shown shown) {
        html.append(
            shown
                .chart()
                .map(
                    chart ->
                        "<img alt=\"Chart of cell %d\" width=\"%d\" src=\"data:image/png;base64,%s\">\n"
                            .formatted(cell.count, chart.width(), chart.png()))
                .orElse(shown.html().isEmpty() ? Html.block("value", shown.text()) : shown.html()));
      }
    }
    return html
        + (cell.count == 0
            ? Html.element("p class=\"notice\"", "Not run, because an earlier cell failed.")
            : "");
  }

  private static String withAttachments(Notebook.Part part) {
    String text = part.source();
    JsonObject attachments = Ipynb.child(part.kept(), "attachments");
    for (String name : attachments.keySet()) {
      for (Map.Entry<String, JsonElement> form : Ipynb.child(attachments, name).entrySet()) {
        text =
            text.replace(
                "attachment:" + name,
                "data:"
                    + form.getKey()
                    + ";base64,"
                    + Ipynb.joined(form.getValue()).replaceAll("\\s", ""));
      }
    }
    return text;
  }
}

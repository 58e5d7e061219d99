package twostage.internal.notebook;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import twostage.base.TextFile;
import twostage.internal.cells.Output;
import twostage.internal.html.Html;
import twostage.lab.Progress;

/** An executed notebook as HTML, with its pictures inside. */
final class NotebookPage {
  private NotebookPage() {}

  static String body(Notebook notebook, List<NotebookRun.Executed> cells, Progress progress) {
    Path folder = notebook.file().toAbsolutePath().resolveSibling("");
    StringBuilder body = new StringBuilder();
    for (NotebookRun.Executed cell : cells) {
      body.append(
          html(
              cell,
              address -> {
                Optional<String> found =
                    attachment(cell.part(), address).or(() -> Html.picture(folder, address));
                if (found.isEmpty()) {
                  progress.warn(
                      "%s: the picture '%s' is missing from the page, which takes only pictures from files and attachments"
                          .formatted(
                              TextFile.name(notebook.file()), StringUtils.abbreviate(address, 80)));
                }
                return found;
              }));
    }
    return body.toString();
  }

  private static String html(
      NotebookRun.Executed cell, Function<String, Optional<String>> pictures) {
    if (!cell.part().isCode()) {
      return cell.part().type().equals("raw")
          ? Html.block("raw", cell.part().source())
          : Html.markdown(cell.part().source(), pictures);
    }
    StringBuilder html = new StringBuilder(Html.block("code", cell.part().source()));
    for (Output output : cell.outputs()) {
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
                            .formatted(cell.count(), chart.width(), chart.png()))
                .orElse(shown.html().isEmpty() ? Html.block("value", shown.text()) : shown.html()));
      }
    }
    return html
        + (cell.count() == 0
            ? Html.element(
                "p class=\"notice\"",
                cell.part().runs()
                    ? "Not run, because an earlier cell failed."
                    : "Not run, as its tag asks.")
            : "");
  }

  private static Optional<String> attachment(Notebook.Part part, String address) {
    JsonObject attachments = Ipynb.child(part.kept(), "attachments");
    return Html.readings(address)
        .filter(name -> name.startsWith("attachment:"))
        .flatMap(
            name ->
                Ipynb.child(attachments, name.substring("attachment:".length()))
                    .entrySet()
                    .stream())
        .filter(form -> form.getKey().startsWith("image/"))
        .map(
            form ->
                "data:"
                    + form.getKey()
                    + ";base64,"
                    + Ipynb.joined(form.getValue()).replaceAll("\\s", ""))
        .findFirst();
  }
}

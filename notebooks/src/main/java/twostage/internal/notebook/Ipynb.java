package twostage.internal.notebook;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.internal.cells.Output;

/** Jupyter's notebook format 4. */
public final class Ipynb {
  /** The kernel's name in Jupyter. */
  public static final String KERNEL = "twostage";

  /** Its name in menus. */
  public static final String DISPLAY_NAME = "Java (twostage)";

  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();

  private Ipynb() {}

  static Notebook read(Path file, String text) {
    try {
      JsonObject root = JsonParser.parseString(text).getAsJsonObject();
      if (!root.has("cells") || root.get("nbformat").getAsInt() != 4) {
        throw new JsonParseException(
            "it is not in nbformat 4; convert it with 'jupyter nbconvert --to notebook'");
      }
      String language =
          Stream.of(
                  child(child(root, "metadata"), "kernelspec").get("language"),
                  child(child(root, "metadata"), "language_info").get("name"))
              .filter(Objects::nonNull)
              .map(JsonElement::getAsString)
              .findFirst()
              .orElse("java");
      if (!language.equalsIgnoreCase("java")) {
        throw new JsonParseException("its language is " + language + ", and twostage runs Java");
      }
      return new Notebook(
          file,
          root.getAsJsonArray("cells").asList().stream()
              .map(cell -> part(cell.getAsJsonObject()))
              .toList(),
          child(root, "metadata"));
    } catch (RuntimeException e) {
      String cause =
          e instanceof JsonParseException
              ? String.valueOf(e.getMessage())
                  .replaceFirst("^[\\w.]+Exception: ", "")
                  .lines()
                  .findFirst()
                  .orElse("")
              : "a part of it is missing or of the wrong kind";
      throw new InputException(TextFile.name(file) + " cannot be run as a notebook: " + cause, e);
    }
  }

  private static Notebook.Part part(JsonObject cell) {
    String type = cell.get("cell_type").getAsString();
    if (!Set.of("code", "markdown", "raw").contains(type)) {
      throw new JsonParseException("it has a cell of the unknown type '" + type + "'");
    }
    JsonElement source = cell.get("source");
    JsonObject kept = new JsonObject();
    kept.add("metadata", child(cell, "metadata"));
    if (!type.equals("code") && cell.has("attachments")) {
      JsonObject attachments = child(cell, "attachments");
      // Read now, so that a damaged one is refused before anything runs.
      attachments
          .keySet()
          .forEach(
              name ->
                  child(attachments, name)
                      .asMap()
                      .forEach(
                          (kind, data) -> {
                            if (kind.startsWith("image/")) {
                              joined(data);
                            }
                          }));
      kept.add("attachments", attachments);
    }
    Set<String> tags =
        child(cell, "metadata").get("tags") instanceof JsonArray listed
            ? listed.asList().stream().map(JsonElement::getAsString).collect(Collectors.toSet())
            : Set.of();
    // A skipped cell stays as it is, as under Jupyter's own runner.
    for (String name :
        type.equals("code") && tags.contains(Notebook.SKIP)
            ? List.of("id", "outputs", "execution_count")
            : List.of("id")) {
      if (cell.has(name)) {
        kept.add(name, cell.get(name));
      }
    }
    return new Notebook.Part(type, joined(source).replace("\r\n", "\n"), 0, tags, kept);
  }

  /** nbformat stores text whole, or as a list of lines. */
  static String joined(JsonElement text) {
    return text instanceof JsonArray lines
        ? lines.asList().stream().map(JsonElement::getAsString).collect(Collectors.joining())
        : text.getAsString();
  }

  static JsonObject child(JsonObject parent, String name) {
    return parent.get(name) instanceof JsonObject child ? child : new JsonObject();
  }

  /** Each cell's own id, or a new one where that is missing, not allowed or taken. */
  private static List<String> ids(List<Notebook.Part> parts) {
    Set<String> taken = new HashSet<>();
    List<String> ids = new ArrayList<>();
    for (Notebook.Part part : parts) {
      String own = part.kept().get("id") instanceof JsonPrimitive id ? id.getAsString() : "";
      ids.add(own.matches("[\\w-]{1,64}") && taken.add(own) ? own : "");
    }
    for (int k = 0; k < ids.size(); k++) {
      for (int number = k + 1; ids.get(k).isEmpty(); number++) {
        ids.set(k, taken.add("cell-" + number) ? "cell-" + number : "");
      }
    }
    return ids;
  }

  static String write(Notebook notebook, List<NotebookRun.Executed> cells) {
    List<String> ids = ids(notebook.parts());
    JsonArray array = new JsonArray();
    for (NotebookRun.Executed executed : cells) {
      Notebook.Part part = executed.part();
      JsonObject cell = part.kept().deepCopy();
      cell.addProperty("id", ids.get(array.size()));
      cell.addProperty("cell_type", part.type());
      cell.add(
          "metadata",
          !part.tags().isEmpty() && !cell.has("metadata")
              ? JSON.toJsonTree(Map.of("tags", new TreeSet<>(part.tags())))
              : child(cell, "metadata"));
      cell.addProperty("source", part.source());
      if (part.isCode() && !(cell.has("outputs") && cell.has("execution_count"))) {
        cell.addProperty("execution_count", executed.count() > 0 ? executed.count() : null);
        cell.add(
            "outputs",
            JSON.toJsonTree(
                executed.outputs().stream()
                    .map(output -> new TreeMap<>(output(output, executed.count())))
                    .toList()));
      }
      array.add(cell);
    }
    JsonObject metadata = notebook.metadata().deepCopy();
    metadata.add(
        "kernelspec",
        JSON.toJsonTree(
            new TreeMap<>(
                Map.of("name", KERNEL, "display_name", DISPLAY_NAME, "language", "java"))));
    JsonObject language = child(metadata, "language_info");
    language.addProperty("name", "java");
    metadata.add("language_info", language);
    return JSON.toJson(
            new TreeMap<>(
                Map.of("cells", array, "metadata", metadata, "nbformat", 4, "nbformat_minor", 5)))
        + "\n";
  }

  /** A failure, with "error" under {@code tag}: an output's type, or a reply's status. */
  public static Map<String, Object> error(String tag, Output.Failure failure) {
    return Map.of(
        tag,
        "error",
        "ename",
        failure.name(),
        "evalue",
        failure.message(),
        "traceback",
        failure.lines());
  }

  /** An output of the cell numbered {@code count}, as both files and kernels give it. */
  public static Map<String, Object> output(Output output, int count) {
    if (output instanceof Output.Printed printed) {
      return Map.of(
          "output_type",
          "stream",
          "name",
          printed.isError() ? "stderr" : "stdout",
          "text",
          printed.text());
    }
    if (output instanceof Output.Failure failure) {
      return error("output_type", failure);
    }
    Output.Shown shown = (Output.Shown) output;
    return shown.isResult()
        ? Map.of(
            "output_type",
            "execute_result",
            "execution_count",
            count,
            "data",
            data(shown),
            "metadata",
            metadata(shown))
        : Map.of("output_type", "display_data", "data", data(shown), "metadata", metadata(shown));
  }

  /** A value by MIME type, as both files and kernels give it. */
  public static Map<String, Object> data(Output.Shown shown) {
    Map<String, Object> data = new TreeMap<>(Map.of("text/plain", shown.text()));
    if (!shown.html().isEmpty()) {
      data.put("text/html", shown.html());
    }
    shown.chart().ifPresent(chart -> data.put("image/png", chart.png()));
    return data;
  }

  /** What goes with that: a picture's width. */
  public static Map<String, Object> metadata(Output.Shown shown) {
    return shown
        .chart()
        .<Map<String, Object>>map(chart -> Map.of("image/png", Map.of("width", chart.width())))
        .orElse(Map.of());
  }
}

package twostage.internal.notebook;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import twostage.InputException;
import twostage.base.TextFile;

/** A notebook's cells, from Markdown with fenced Java or from {@code .ipynb}. */
record Notebook(Path file, List<Part> parts, JsonObject metadata) {
  static final String PARAMETERS = "parameters";
  static final String SKIP = "skip-execution";
  static final String RAISES = "raises-exception";

  /**
   * One cell.
   *
   * @param type nbformat's word: code, markdown or raw
   * @param line where its text starts in a Markdown file; 0 in an {@code .ipynb}
   * @param kept what else its {@code .ipynb} form holds, such as its id and metadata
   */
  record Part(String type, String source, int line, Set<String> tags, JsonObject kept) {
    boolean isCode() {
      return type.equals("code");
    }

    boolean runs() {
      return isCode() && !tags.contains(SKIP);
    }

    Part withSource(String other) {
      return new Part(type, other, line, tags, kept);
    }
  }

  static Notebook read(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.matches("(?s).*\\.(md|markdown|ipynb)")) {
      throw new InputException(
          TextFile.name(file) + " is not a notebook; give a .md or .ipynb file");
    }
    String text = TextFile.read(file);
    Notebook notebook =
        name.endsWith(".ipynb")
            ? Ipynb.read(file, text)
            : new Notebook(file, markdown(text), new JsonObject());
    if (notebook.parts.stream().noneMatch(Part::isCode)) {
      throw new InputException(
          TextFile.name(file) + " has no code cell; in Markdown, fence one with ```java");
    }
    return notebook;
  }

  private static List<Part> markdown(String text) {
    List<String> lines = text.lines().toList();
    List<Part> parts = new ArrayList<>();
    int from = 0;
    for (Node node =
            Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .build()
                .parse(text)
                .getFirstChild();
        node != null;
        node = node.getNext()) {
      if (node instanceof FencedCodeBlock fence && fence.getInfo().matches("(?i)\\{?java\\b.*")) {
        List<SourceSpan> spans = fence.getSourceSpans();
        int opening = spans.get(0).getLineIndex();
        addProse(parts, lines.subList(from, opening));
        parts.add(
            new Part(
                "code",
                fence.getLiteral().stripTrailing(),
                opening + 2,
                Stream.of(PARAMETERS, SKIP, RAISES)
                    .filter(fence.getInfo()::contains)
                    .collect(Collectors.toSet()),
                new JsonObject()));
        from = spans.get(spans.size() - 1).getLineIndex() + 1;
      }
    }
    addProse(parts, lines.subList(from, lines.size()));
    return parts;
  }

  private static void addProse(List<Part> parts, List<String> lines) {
    String prose = String.join("\n", lines).replaceFirst("^\\n+", "").stripTrailing();
    if (!prose.isEmpty()) {
      parts.add(new Part("markdown", prose, 0, Set.of(), new JsonObject()));
    }
  }

  /** A line of a code cell, which are numbered from 1, as the user would look for it. */
  String place(Part part, int cell, int line) {
    return part.line > 0
        ? "%s:%d (cell %d, line %d)"
            .formatted(TextFile.name(file), part.line + line - 1, cell, line)
        : "%s, cell %d, line %d".formatted(TextFile.name(file), cell, line);
  }
}

package twostage.figures;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import twostage.base.OutputFiles;
import twostage.internal.draw.Page;
import twostage.internal.files.Csv;
import twostage.internal.output.FileNames;
import twostage.internal.output.OutputPlan;
import twostage.lab.Progress;

/** A figure whose numbers have been computed, in any format. */
public final class Picture {
  static final List<String> FORMATS = List.of(".png", ".svg", ".pdf");
  static final String CAPTION = "-caption.txt";
  private static final int PRINT_DPI = 300;

  private final String name;
  private final Page page;
  private final Map<String, Table> tables;
  private final String caption;
  private final List<Path> inputs;

  Picture(String name, Page page, Map<String, Table> tables, String caption, List<Path> inputs) {
    this.caption = caption;
    this.inputs = inputs;
    this.name = name;
    this.page = page;
    this.tables = tables;
  }

  /** The figure's name. */
  public String name() {
    return name;
  }

  /** The same picture, with files of another name. */
  public Picture renamed(String other) {
    return new Picture(FileNames.check("a figure's name", other), page, tables, caption, inputs);
  }

  /** The same picture, which is written without the panels' numbers. */
  public Picture withoutTables() {
    return new Picture(name, page, Map.of(), "", inputs);
  }

  /** Its caption with the results of its fits, or "" if it shows none. */
  public String caption() {
    return caption;
  }

  /** As a PNG file at some dots per inch. */
  public byte[] png(int dotsPerInch) {
    return page.png(dotsPerInch);
  }

  /** As an SVG file. */
  public String svg() {
    return page.svg();
  }

  /** As a PDF file. */
  public byte[] pdf() {
    return page.pdf();
  }

  /** The panels' numbers, by the names of their CSV files, such as {@code figure3-A}. */
  public Map<String, Table> tables() {
    Map<String, Table> named = new LinkedHashMap<>();
    tables.forEach((suffix, table) -> named.put(name + suffix, table.copy()));
    return named;
  }

  /** The names of the files that {@link #write} writes. */
  public List<String> files() {
    return Stream.of(
            FORMATS.stream(),
            Stream.of(CAPTION).filter(any -> !caption.isEmpty()),
            tables.keySet().stream().map(suffix -> suffix + ".csv"))
        .flatMap(some -> some)
        .map(ending -> name + ending)
        .toList();
  }

  /**
   * Writes NAME.png, .svg and .pdf and the panels' CSV files, all or none of them. If one would
   * replace an input of the figure's runs, or a file that twostage did not write, none is written.
   */
  public List<Path> write(Path folder) {
    return new OutputPlan(folder)
        .reads(inputs)
        .writes("figure " + name, files())
        .write(UUID.randomUUID().toString(), Progress.QUIET, this::writeFiles);
  }

  private List<Path> writeFiles(Path folder) {
    Map<String, byte[]> formats = new LinkedHashMap<>();
    formats.put(".png", png(PRINT_DPI));
    formats.put(".svg", svg().getBytes(UTF_8));
    formats.put(".pdf", pdf());
    if (!caption.isEmpty()) {
      formats.put(CAPTION, caption.getBytes(UTF_8));
    }
    List<Path> files = new ArrayList<>();
    formats.forEach(
        (ending, bytes) -> files.add(OutputFiles.write(folder.resolve(name + ending), bytes)));
    tables.forEach(
        (suffix, table) -> files.add(Csv.write(folder.resolve(name + suffix + ".csv"), table)));
    return files;
  }
}

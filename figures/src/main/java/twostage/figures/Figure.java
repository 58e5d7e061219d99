package twostage.figures;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.draw.Style;
import twostage.internal.output.FileNames;
import twostage.internal.output.OutputPlan;
import twostage.internal.panels.PageLayout;
import twostage.internal.study.PlannedOutput;
import twostage.lab.Lab;
import twostage.lab.Session;

/** Panels in rows, with their letters: an immutable declaration, changed by copying. */
public final class Figure {
  private static final double ONE_COLUMN_MM = 89;
  private static final double TWO_COLUMNS_MM = 183;
  private static final int MOST_PANELS = 60;

  private final String name;
  private final String caption;
  private final int columns;
  private final double millimetres;
  private final List<PageLayout.Part> parts;

  private Figure(
      String name, String caption, int columns, double millimetres, List<PageLayout.Part> parts) {
    this.name = name;
    this.caption = caption;
    this.columns = columns;
    this.millimetres = millimetres;
    this.parts = parts;
  }

  /** An empty figure. Its files are named after it. */
  public static Figure named(String name) {
    return new Figure(
        FileNames.withoutEnding("a figure's name", name, FileNames.OF_FIGURES),
        "",
        2,
        0,
        List.of());
  }

  /** With one more panel. The letter may be "". */
  public Figure add(String letter, Panel panel) {
    if (!letter.isEmpty()
        && parts.stream().anyMatch(part -> part.letter().equalsIgnoreCase(letter))) {
      throw new InputException(
          "figure " + name + " already has a panel " + letter + "; give each its own letter");
    }
    if (parts.size() == MOST_PANELS) {
      throw new InputException(
          "figure " + name + " has more than " + MOST_PANELS + " panels; split it");
    }
    return new Figure(
        name,
        caption,
        columns,
        millimetres,
        Stream.concat(
                parts.stream(),
                Stream.of(new PageLayout.Part(letter, panel.content, panel.look, panel.place)))
            .toList());
  }

  /** With this many panels in a row; 2 unless given. */
  public Figure columns(int count) {
    if (count < 1 || count > 6) {
      throw new InputException("columns is " + count + "; give 1 to 6");
    }
    return new Figure(name, caption, count, millimetres, parts);
  }

  /**
   * With this width; unless given, a journal's 89 mm for one column of panels and 183 mm for more.
   */
  public Figure width(double mm) {
    return new Figure(name, caption, columns, checkedWidth(mm), parts);
  }

  static double checkedWidth(double mm) {
    if (!(mm >= 50 && mm <= 600)) {
      throw new InputException("the width is " + Numbers.exact(mm) + " mm; give 50 to 600 mm");
    }
    return mm;
  }

  /** With a caption, for the report. */
  public Figure caption(String text) {
    return new Figure(name, text, columns, millimetres, parts);
  }

  /** Whether it has no panel yet. */
  public boolean isEmpty() {
    return parts.isEmpty();
  }

  /** Its caption. */
  public String caption() {
    return caption;
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** The names of the files that it is written to. */
  public List<String> files() {
    return Stream.concat(
            Stream.concat(
                    Picture.FORMATS.stream(),
                    Stream.of(Picture.CAPTION).filter(any -> hasRemarks()))
                .map(ending -> name + ending),
            IntStream.range(0, parts.size()).boxed().flatMap(k -> tableFiles(k).stream()))
        .toList();
  }

  private boolean hasRemarks() {
    return parts.stream().anyMatch(part -> part.content().remarks().isPresent());
  }

  /** Its own caption, and then what each panel has to say. */
  private String fullCaption(Session session) {
    return Stream.concat(
            Stream.of(caption),
            parts.stream()
                .flatMap(
                    part ->
                        part.content().remarks().stream()
                            .map(
                                remarks ->
                                    (part.letter().isEmpty() ? "" : "(" + part.letter() + ") ")
                                        + remarks.apply(session))))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private List<String> tableFiles(int index) {
    return parts.get(index).content().tables().stream()
        .map(word -> name + PageLayout.suffix(parts, index, word) + ".csv")
        .toList();
  }

  /** Adds its runs to a session's plan. */
  public void plan(Session session) {
    if (parts.isEmpty()) {
      throw new InputException("figure " + name + " has no panel; add one");
    }
    OutputPlan files = new OutputPlan(Path.of(""));
    for (int k = 0; k < parts.size(); k++) {
      String letter = parts.get(k).letter();
      files.writes(
          "panel %s of figure %s".formatted(letter.isEmpty() ? k + 1 : letter, name),
          tableFiles(k));
    }
    files.checkNames();
    parts.forEach(part -> part.plan(session));
  }

  /** Runs what it needs in a lab, and draws it. */
  public Picture draw(Lab lab) {
    return draw(Session.in(lab));
  }

  /** The same, sharing runs with other work. */
  public Picture draw(Session session) {
    plan(session);
    int perRow = Math.min(columns, parts.size());
    boolean narrow = perRow == 1 && parts.stream().noneMatch(part -> part.content().isWide());
    PageLayout.Drawn drawn =
        new PageLayout(
                parts,
                perRow,
                Style.POINTS_PER_MM
                    * (millimetres > 0 ? millimetres : narrow ? ONE_COLUMN_MM : TWO_COLUMNS_MM))
            .draw(session);
    if (PlannedOutput.comparesTwoSongs(session)) {
      session
          .lab()
          .progress()
          .warn(
              "figure "
                  + name
                  + " has both models with the target smooth, which is another song in each. To compare them, give both program.target = smoothRate, or both smoothSpiking.");
    }
    return new Picture(
        name,
        drawn.page(),
        drawn.tables(),
        hasRemarks() ? fullCaption(session) : "",
        session.used().stream()
            .flatMap(run -> run.experiment().files().values().stream())
            .distinct()
            .toList());
  }
}

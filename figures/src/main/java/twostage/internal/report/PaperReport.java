package twostage.internal.report;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.Product;
import twostage.figures.Claim;
import twostage.figures.Figure;
import twostage.figures.Outcome;
import twostage.figures.Study;
import twostage.figures.Video;
import twostage.internal.html.Html;
import twostage.internal.io.OutputFiles;
import twostage.internal.io.TextFile;
import twostage.lab.Session;

/** One page, complete in itself, of everything that {@code paper} made. */
public final class PaperReport {
  /** Its name. */
  public static final String FILE = "report.html";

  private static final String INTRODUCTION =
      """
      # Two-stage learning, redone
      The figures, videos and claims of Teşileanu, Ölveczky and Balasubramanian, *Rules and mechanisms for
      efficient two-stage learning in neural circuits* (eLife, 2017), from an independent implementation.
      A **finding** is a claim of what is true where the published statement is not borne out.
      """;

  private PaperReport() {}

  /** Writes it beside the outcomes' files; {@code appendix} is a Markdown file that ends it. */
  public static Path write(List<Outcome> outcomes, Session session, Path appendix, Path folder) {
    StringBuilder body = new StringBuilder(Html.markdown(INTRODUCTION, folder));
    if (session.overrides().quick()) {
      body.append(
          Html.element(
              "p class=\"notice\"",
              "Quick version: long runs are cut short, and the claims that rest on them are not judged."));
    }
    if (!session.overrides().assignments().isEmpty()) {
      body.append(
          Html.element(
              "p class=\"notice\"",
              "Changed in every experiment: "
                  + String.join("; ", session.overrides().assignments())));
    }
    Map<String, Long> counts =
        outcomes.stream()
            .flatMap(o -> o.verdicts().stream())
            .collect(
                Collectors.groupingBy(
                    Claim.Verdict::word, LinkedHashMap::new, Collectors.counting()));
    body.append(
        Html.table(
            List.of(
                List.of("Version", "Time taken", "Runs", "Claims"),
                List.of(
                    "twostage " + Product.version() + ", Java " + Runtime.version(),
                    "%d s on %d threads"
                        .formatted(
                            Math.round(
                                (double) ManagementFactory.getRuntimeMXBean().getUptime() / 1000),
                            session.lab().threads()),
                    "%d, of which %d were simulated now"
                        .formatted(session.planned().size(), session.simulated()),
                    counts.entrySet().stream()
                        .map(count -> count.getKey() + ": " + count.getValue())
                        .collect(Collectors.joining(", "))))));
    outcomes.forEach(outcome -> section(body, outcome, folder));
    body.append(Html.markdown(TextFile.read(appendix).replaceAll("(?m)^#", "##"), folder));
    return OutputFiles.write(folder.resolve(FILE), Html.page("Two-stage learning, redone", body));
  }

  private static void section(StringBuilder body, Outcome outcome, Path folder) {
    Study study = outcome.study();
    String script = study.script().getFileName().toString();
    body.append(
        Html.element(
            "h2",
            StringUtils.capitalize(
                script
                    .replace(".exp.kts", "")
                    .replace('-', ' ')
                    .replace("appendix", "appendix figure")
                    .replaceFirst("\\d+", " $0"))));
    for (Figure figure : study.figures()) {
      body.append(
          "<figure><img alt=\"%s\" src=\"%s\">%s</figure>\n"
              .formatted(
                  Html.escape(figure.name()),
                  Html.embedded(
                      "image/png", TextFile.bytes(folder.resolve(figure.name() + ".png"))),
                  Html.element("figcaption", figure.caption())));
    }
    if (!outcome.verdicts().isEmpty()) {
      body.append(
          Html.table(
              Stream.concat(
                      Stream.of(List.of("Verdict", "Claim", "Numbers")),
                      outcome.verdicts().stream()
                          .map(
                              v ->
                                  List.of(
                                      v.word(),
                                      v.claim().text()
                                          + (v.claim().instead().isEmpty()
                                              ? ""
                                              : ". Not borne out: " + v.claim().instead()),
                                      v.evidence())))
                  .toList()));
    }
    for (Video video : study.videos()) {
      body.append(
          "<figure><video controls width=\"640\" src=\"%s\"></video>%s</figure>\n"
              .formatted(
                  Html.embedded("video/mp4", TextFile.bytes(folder.resolve(video.name() + ".mp4"))),
                  Html.element("figcaption", video.name() + ": " + video.caption())));
    }
    study.sources().keySet().stream()
        .filter(file -> file.toString().endsWith(".kts"))
        .forEach(
            file ->
                body.append("<details>")
                    .append(Html.element("summary", file.getFileName().toString()))
                    .append(Html.block("code", TextFile.read(file)))
                    .append("</details>\n"));
  }
}

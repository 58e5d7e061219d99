package twostage.internal.report;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import twostage.base.TextFile;
import twostage.figures.Outcome;
import twostage.figures.Study;
import twostage.figures.Video;
import twostage.internal.html.Html;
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
      Under *Real birds*, a circuit **reproduces** recordings or **differs** from them, by the scores of `twostage score`.
      """;

  private PaperReport() {}

  /**
   * The page of outcomes whose files are in a folder; {@code appendix} is a Markdown file that ends
   * it.
   */
  public static String page(List<Outcome> outcomes, Session session, Path appendix, Path folder) {
    StringBuilder body = new StringBuilder(Html.markdown(INTRODUCTION, folder));
    body.append(ReportParts.summary(outcomes, session));
    outcomes.forEach(outcome -> section(body, outcome, folder));
    body.append(Html.markdown(TextFile.read(appendix).replaceAll("(?m)^#", "##"), folder));
    return Html.page("Two-stage learning, redone", body);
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
    study.figures().forEach(figure -> body.append(ReportParts.figure(figure, folder)));
    body.append(
        ReportParts.verdicts(
            outcome.verdicts(),
            "Claim",
            claim ->
                claim.text()
                    + (claim.instead().isEmpty() ? "" : ". Not borne out: " + claim.instead())));
    for (Video video : study.videos()) {
      body.append(
          "<figure><video controls width=\"640\" src=\"%s\"></video>%s</figure>\n"
              .formatted(
                  Html.embedded("video/mp4", TextFile.bytes(folder.resolve(video.name() + ".mp4"))),
                  Html.element("figcaption", video.name() + ": " + video.caption())));
    }
    body.append(ReportParts.scripts(study));
  }
}

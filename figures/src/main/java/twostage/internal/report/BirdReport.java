package twostage.internal.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.base.TextFile;
import twostage.figures.Claim;
import twostage.figures.Outcome;
import twostage.internal.html.Html;
import twostage.lab.Session;

/**
 * One page, complete in itself, of the experiments on birds. A script's first line is its heading,
 * and a figure whose name ends in "-changed" belongs to a changed model.
 */
public final class BirdReport {
  private static final String TITLE = "The model beside the birds";

  private static final String INTRODUCTION =
      """
      # %s
      Experiments that are done on songbirds, done on the two-stage model. The verdict is **reproduces** or
      **differs** where birds have been tested, and **prediction** where they have not. The predictions were
      written after the runs, and describe them. Each verdict is of the
      paper's settings. A **changed model** is the smallest change that a search found to agree better; it is judged
      apart, on seeds that the search did not see. Numbers are means over seeds, ± half their 95%% interval, and
      bands span the seeds.
      """
          .formatted(TITLE);

  private BirdReport() {}

  /** Writes it beside the outcomes' files; {@code appendix} is a Markdown file that ends it. */
  public static String page(List<Outcome> outcomes, Session session, Path appendix, Path folder) {
    StringBuilder body =
        new StringBuilder(Html.markdown(INTRODUCTION, folder))
            .append(ReportParts.summary(outcomes, session));
    body.append(
        Html.table(
            Stream.concat(
                    Stream.of(List.of("Experiment", "Statement", "Verdict")),
                    outcomes.stream()
                        .flatMap(
                            outcome ->
                                verdicts(outcome, false).stream()
                                    .map(
                                        v ->
                                            List.of(heading(outcome), v.claim().text(), v.word()))))
                .toList()));
    for (Outcome outcome : outcomes) {
      body.append(Html.element("h2", heading(outcome)))
          .append(figures(outcome, false, folder))
          .append(
              ReportParts.verdicts(
                  verdicts(outcome, false),
                  "What birds do, or should",
                  claim ->
                      claim.text()
                          + (claim.source().isEmpty() ? "" : " (" + claim.source() + ")")));
      if (!verdicts(outcome, true).isEmpty()) {
        body.append(Html.element("h3", "A changed model"))
            .append(figures(outcome, true, folder))
            .append(
                ReportParts.verdicts(
                    verdicts(outcome, true),
                    "Statement and change",
                    claim -> claim.text() + ". Changed: " + claim.source()));
      }
      body.append(ReportParts.scripts(outcome.study()));
    }
    body.append(Html.markdown(TextFile.read(appendix).replaceAll("(?m)^#", "##"), folder));
    return Html.page(TITLE, body);
  }

  private static String heading(Outcome outcome) {
    return TextFile.read(outcome.study().script())
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("^//\\s*", "");
  }

  private static List<Claim.Verdict> verdicts(Outcome outcome, boolean changed) {
    return outcome.verdicts().stream()
        .filter(v -> (v.claim().kind() == Claim.Kind.CHANGED_MODEL) == changed)
        .toList();
  }

  private static String figures(Outcome outcome, boolean changed, Path folder) {
    return outcome.study().figures().stream()
        .filter(figure -> figure.name().endsWith("-changed") == changed)
        .map(figure -> ReportParts.figure(figure, folder))
        .collect(Collectors.joining());
  }
}

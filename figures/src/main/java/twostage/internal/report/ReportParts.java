package twostage.internal.report;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.Product;
import twostage.base.TextFile;
import twostage.figures.Claim;
import twostage.figures.Figure;
import twostage.figures.Outcome;
import twostage.figures.Study;
import twostage.internal.html.Html;
import twostage.lab.Session;

/** What the reports have in common. */
final class ReportParts {
  private ReportParts() {}

  /** Says what was changed or cut short, how long it took, and how the verdicts fell. */
  static String summary(List<Outcome> outcomes, Session session) {
    StringBuilder body = new StringBuilder();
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
    return body.toString();
  }

  static String figure(Figure figure, Path folder) {
    byte[] png = TextFile.bytes(folder.resolve(figure.name() + ".png"));
    // A PNG's width is at byte 16. At a fixed scale, letters have one size in narrow and wide
    // figures.
    return "<figure><img%s alt=\"%s\" width=\"%d\" src=\"%s\">%s</figure>\n"
        .formatted(
            ByteBuffer.wrap(png).getInt(16) > 1500 ? " class=\"wide\"" : "",
            Html.escape(figure.name()),
            ByteBuffer.wrap(png).getInt(16) * 4 / 9,
            Html.embedded("image/png", png),
            Html.element("figcaption", figure.caption()));
  }

  /** A table of verdicts, whose middle column has a heading and a text for each claim. */
  static String verdicts(
      List<Claim.Verdict> verdicts, String heading, Function<Claim, String> text) {
    return verdicts.isEmpty()
        ? ""
        : Html.table(
            Stream.concat(
                    Stream.of(List.of("Verdict", heading, "Numbers")),
                    verdicts.stream()
                        .map(v -> List.of(v.word(), text.apply(v.claim()), v.evidence())))
                .toList());
  }

  static String scripts(Study study) {
    return study.sources().keySet().stream()
        .filter(file -> file.toString().endsWith(".kts"))
        .map(
            file ->
                "<details>"
                    + Html.element("summary", file.getFileName().toString())
                    + Html.block("code", TextFile.read(file))
                    + "</details>\n")
        .collect(Collectors.joining());
  }
}

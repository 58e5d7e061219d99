package twostage.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.internal.output.OutputPlan;
import twostage.internal.provenance.Provenance;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.score.DeclaredWork;
import twostage.settings.Experiment;

/** Carries out what some scripts ask for, together. */
public final class OutputWriter {
  /**
   * What one script asks to have written: its sources with their hashes, its values and its
   * outputs.
   */
  public record Order(
      Map<Path, String> sources, Collection<Object> values, List<PlannedOutput> pieces) {}

  private record Task(int order, PlannedOutput piece) {}

  private OutputWriter() {}

  /** Plans the files, runs the session's plan, and writes; returns each order's files. */
  public static List<List<Path>> write(List<Order> orders, Session session, Path folder) {
    Progress progress = session.lab().progress();
    OutputPlan outputs = new OutputPlan(folder).readsFor(session.planned());
    for (Order order : orders) {
      order.pieces.forEach(piece -> piece.addTo(outputs));
      outputs.readsScripts(order.sources.keySet());
      for (Object value : order.values) {
        if (value instanceof Experiment e) {
          outputs.reads(e.files().values());
        } else if (value instanceof DeclaredWork<?> work) {
          outputs.reads(work.inputs());
        }
      }
    }
    outputs.prepare(progress);
    session.runPlanned();
    // Videos take longest, so they start first.
    List<Task> tasks =
        IntStream.range(0, orders.size())
            .boxed()
            .flatMap(k -> orders.get(k).pieces().stream().map(piece -> new Task(k, piece)))
            .sorted(Comparator.comparing(task -> !task.piece.what().startsWith("video")))
            .toList();
    outputs.write(
        List.of(
                orders.stream().map(order -> order.sources().values()).toList(),
                session.overrides(),
                session.lab().engine())
            .toString(),
        progress,
        drafts ->
            session
                .each(
                    "drawn",
                    tasks,
                    task -> write(orders.get(task.order), task.piece, session.branch(), drafts))
                .stream()
                .flatMap(List::stream)
                .toList());
    return orders.stream()
        .map(
            order ->
                order.pieces.stream()
                    .flatMap(
                        piece -> Stream.concat(piece.files().stream(), Stream.of(piece.record())))
                    .map(folder::resolve)
                    .toList())
        .toList();
  }

  private static List<Path> write(Order order, PlannedOutput piece, Session own, Path folder) {
    List<Path> files = new ArrayList<>(piece.write().apply(own, folder));
    files.add(
        Provenance.of(order.sources(), own, piece.what(), null)
            .write(folder.resolve(piece.record())));
    return files;
  }
}

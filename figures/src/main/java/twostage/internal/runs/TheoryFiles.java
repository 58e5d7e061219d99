package twostage.internal.runs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;
import twostage.base.OutputFiles;
import twostage.figures.Figure;
import twostage.figures.Figures;
import twostage.internal.files.Csv;
import twostage.internal.output.OutputPlan;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.theory.Theory;

/** What {@code twostage theory} writes. */
public final class TheoryFiles {
  private TheoryFiles() {}

  /** Writes the three tables and the figure of a theory whose settings came from {@code source}. */
  public static List<Path> write(Path source, Theory theory, Path folder, Progress progress) {
    Figure figure = Figures.theory("theory", theory);
    Map<String, Supplier<Table>> tables =
        new TreeMap<>(Map.of("predicted.csv", theory::errors, "modes.csv", theory::modeTable));
    theory.response().ifPresent(response -> tables.put("response.csv", response::table));
    OutputPlan outputs =
        new OutputPlan(folder)
            .reads(List.of(source))
            .reads(theory.experiment().files().values())
            .writes("the theory", tables.keySet())
            .writes("the theory", List.of("theory.png"));
    Session.idleSettings(List.of(theory.experiment())).forEach(progress::warn);
    outputs.prepare(progress);
    return outputs.write(
        theory.experiment() + " " + theory.finalError(),
        progress,
        drafts -> {
          List<Path> files = new ArrayList<>();
          tables.forEach((name, table) -> files.add(Csv.write(drafts.resolve(name), table.get())));
          files.add(
              OutputFiles.write(
                  drafts.resolve("theory.png"),
                  figure
                      .draw(Lab.standard().withoutStore().withProgress(Progress.SILENT))
                      .png(300)));
          return files;
        });
  }
}

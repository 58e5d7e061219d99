package twostage.internal.cells;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import twostage.figures.Study;
import twostage.internal.output.OutputPlan;
import twostage.lab.Lab;

/** What the cells of one evaluator share, besides their variables. */
public final class Workspace {
  private final Study.Loader scripts;
  private final Set<Path> inputs = ConcurrentHashMap.newKeySet();
  private final Set<Path> saved = ConcurrentHashMap.newKeySet();
  private volatile Lab lab;

  /** A workspace with its first lab, and the way to load scripts. */
  public Workspace(Lab lab, Study.Loader scripts) {
    this.lab = lab;
    this.scripts = scripts;
  }

  /** The lab, reporting to the current cell. */
  public Lab lab() {
    return lab.withProgress(Cell.current().progress());
  }

  /** Changes the lab. */
  public void use(Lab other) {
    lab = other;
  }

  /** The way to load scripts. */
  public Study.Loader scripts() {
    return scripts;
  }

  /** Notes an input. What the cells saved themselves is none, so that they can save it again. */
  public void read(Path file) {
    if (!saved.contains(file.toAbsolutePath().normalize())) {
      inputs.add(file);
    }
  }

  /** A plan for saving to a folder, which knows the inputs so far. */
  public OutputPlan outputs(Path folder) {
    return new OutputPlan(folder).reads(inputs);
  }

  /**
   * Has files written to a folder that it is given, unless one of them would replace something of
   * the user's.
   */
  public List<Path> save(Path folder, List<String> names, Function<Path, List<Path>> write) {
    List<Path> files =
        outputs(folder)
            .writes("saving this", names)
            .write(UUID.randomUUID().toString(), lab().progress(), write);
    names.forEach(name -> saved.add(folder.resolve(name).toAbsolutePath().normalize()));
    return files;
  }

  /** The files that the cells saved. */
  public List<Path> saved() {
    return List.copyOf(saved);
  }
}

package twostage.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.io.FileUtils;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.lab.Progress;
import twostage.lab.Run;

/**
 * The files that a command will write to a folder, and those that it reads. Every command makes one
 * before it runs anything, so that no output replaces an input, another output, or a file that
 * twostage did not write. The files are made apart and then put in together, so the folder never
 * holds a mixture.
 */
public final class OutputPlan {
  private static final int LONGEST_NAME = 255;

  /** {@code what} names the set of files that this one is part of. */
  private record Output(String name, String what, Predicate<Path> mayReplace) {}

  private final Path folder;
  private final List<Output> outputs = new ArrayList<>();
  private final Set<Path> inputs = new LinkedHashSet<>();

  /** An empty plan for a folder, which need not exist. */
  public OutputPlan(Path folder) {
    this.folder = folder;
  }

  /** Adds inputs. */
  public OutputPlan reads(Collection<Path> files) {
    inputs.addAll(files);
    return this;
  }

  /** Adds a script's sources, and the files that those of them that are scripts name in quotes. */
  public OutputPlan readsScripts(Collection<Path> sources) {
    sources.stream()
        .filter(source -> source.toString().endsWith(".kts") && Files.isRegularFile(source))
        .forEach(script -> reads(Mentions.in(TextFile.read(script), script)));
    return reads(sources);
  }

  /** Adds the files that the settings of some runs name. */
  public OutputPlan readsFor(List<Run> runs) {
    runs.forEach(run -> inputs.addAll(run.experiment().files().values()));
    return this;
  }

  /**
   * Adds outputs, by their paths from the folder. Those with the same {@code what} belong together.
   */
  public OutputPlan writes(String what, Collection<String> names) {
    names.forEach(name -> outputs.add(new Output(name, what, input -> false)));
    return this;
  }

  /** Adds an output whose contents are known. A file that has just those loses nothing by it. */
  public OutputPlan writes(String what, String name, byte[] contents) {
    outputs.add(new Output(name, what, input -> Arrays.equals(TextFile.bytes(input), contents)));
    return this;
  }

  /** Why the plan cannot be carried out; nothing if it can. */
  public Optional<String> conflict() {
    return conflict(FileIdentity.foldsCase(folder));
  }

  Optional<String> conflict(boolean foldsCase) {
    FolderRecord record = new FolderRecord(FileIdentity.resolved(folder));
    return twins(foldsCase)
        .or(() -> outputs.stream().flatMap(o -> blocked(o).stream()).findFirst())
        .or(() -> outputs.stream().flatMap(o -> foreign(o, record).stream()).findFirst());
  }

  private Optional<String> twins(boolean foldsCase) {
    Map<String, Output> seen = new HashMap<>();
    for (Output output : outputs) {
      Output first =
          seen.putIfAbsent(foldsCase ? FileIdentity.folded(output.name) : output.name, output);
      if (first != null) {
        return Optional.of(
            first.name.equals(output.name)
                ? "%s and %s would both be written to %s; rename one"
                    .formatted(first.what, output.what, output.name)
                : "%s writes %s and %s writes %s, which on macOS and Windows are one file; rename one"
                    .formatted(first.what, first.name, output.what, output.name));
      }
    }
    return Optional.empty();
  }

  private Optional<String> blocked(Output output) {
    if (output.name.getBytes(UTF_8).length > LONGEST_NAME) {
      return Optional.of(output.what + " has too long a name for a file; shorten it");
    }
    Path file = FileIdentity.resolved(folder).resolve(output.name);
    if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
      return Optional.of(
          "%s would be written to %s, which is a folder; choose another name or folder"
              .formatted(output.what, TextFile.name(file)));
    }
    return inputAt(file)
        .filter(output.mayReplace.negate())
        .map(
            input ->
                "%s would overwrite %s, which this work reads; choose another name or folder%s"
                    .formatted(
                        output.what,
                        TextFile.name(input),
                        input.endsWith(output.name)
                            ? ""
                            : ". It is the same file as " + TextFile.name(file)));
  }

  private Optional<String> foreign(Output output, FolderRecord record) {
    Path file = FileIdentity.resolved(folder).resolve(output.name);
    return !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
            || (Files.isRegularFile(file)
                && (record.vouchesFor(output.name) || output.mayReplace.test(file)))
        ? Optional.empty()
        : Optional.of(
            "%s would overwrite %s, which %s; move that file, or choose another name or folder"
                .formatted(
                    output.what,
                    TextFile.name(file),
                    record.lists(output.name)
                        ? "has been changed since twostage wrote it"
                        : "twostage has no record of having written"));
  }

  private Optional<Path> inputAt(Path file) {
    return Files.exists(file)
        ? inputs.stream().filter(input -> OutputFiles.isSame(input, file)).findFirst()
        : Optional.empty();
  }

  /** Refuses two outputs of one name, whatever the folder. */
  public void checkNames() {
    twins(false).ifPresent(OutputPlan::refuse);
  }

  /** Refuses a plan that would lose a file. */
  public void check() {
    conflict().ifPresent(OutputPlan::refuse);
  }

  private static void refuse(String conflict) {
    throw new InputException(conflict);
  }

  /** Checks the plan, and makes sure that the folder can be written. */
  public void prepare(Progress progress) {
    check();
    twins(true).ifPresent(progress::warn);
    OutputFiles.prepare(folder);
  }

  /**
   * Has the planned files written to a folder of drafts, and then moves them all into place. If
   * anything fails before that, the folder stays as it was.
   *
   * @param identity a text that differs between any two runs whose outputs may
   * @param work writes to the folder that it is given, and returns the files to tell of
   */
  public List<Path> write(String identity, Progress progress, Function<Path, List<Path>> work) {
    // A figure that is a part of a larger plan is among that plan's drafts already.
    if (!destination(folder).equals(folder)) {
      return work.apply(folder);
    }
    check();
    OutputFiles.prepare(folder);
    Path drafts = folder.resolve("." + UUID.randomUUID() + OutputFiles.UNFINISHED);
    Thread tidy = new Thread(() -> FileUtils.deleteQuietly(drafts.toFile()));
    Runtime.getRuntime().addShutdownHook(tidy);
    try {
      List<Path> made = work.apply(drafts);
      FolderLock.holding(
              folder,
              progress,
              () -> {
                check();
                return new Replacement(
                        folder, drafts, name -> inputAt(folder.resolve(name)).isPresent())
                    .carryOut(sets(), Hashes.of(identity).substring(0, 16));
              })
          .forEach(progress::warn);
      return made.stream().map(file -> folder.resolve(drafts.relativize(file))).toList();
    } catch (UncheckedIOException e) {
      throw new UncheckedIOException(
          String.valueOf(e.getMessage()).replace(drafts.getFileName() + File.separator, ""),
          e.getCause());
    } finally {
      FileUtils.deleteQuietly(drafts.toFile());
      Runtime.getRuntime().removeShutdownHook(tidy);
    }
  }

  /** Where the files of a folder will be: for a folder of drafts, in the one above. */
  public static Path destination(Path folder) {
    return folder.toString().endsWith(OutputFiles.UNFINISHED) ? folder.resolveSibling("") : folder;
  }

  private Map<String, List<String>> sets() {
    return outputs.stream()
        .collect(
            Collectors.groupingBy(
                Output::what,
                LinkedHashMap::new,
                Collectors.mapping(Output::name, Collectors.toList())));
  }
}

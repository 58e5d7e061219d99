package twostage.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import picocli.CommandLine.Command;
import twostage.base.OutputFiles;
import twostage.cli.terminal.Installation;
import twostage.dsl.ScriptHost;

/**
 * Uses most of the product once, so that the JVM can archive its classes for a quicker start, and
 * compiles the scripts of the paper and the benchmarks.
 */
@Command(hidden = true)
final class WarmUpCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException {
    Path folder = Files.createTempDirectory("twostage");
    try {
      Path script =
          OutputFiles.write(
              folder.resolve("first.exp.kts"), NewCommand.TEMPLATE.formatted("first"));
      Path settings =
          OutputFiles.write(folder.resolve("one.properties"), "model = spiking\nrenditions = 2\n");
      ReportCommand.scripts(Installation.paperScripts(), "(?!maps)")
          .forEach(new ScriptHost()::load);
      ExploreCommand.bundled();
      Main.execute(
          "score",
          "basalGanglia",
          "--birds=1",
          "--only=variability,return",
          "--out=" + folder.resolve("score"));
      Main.execute(
          "theory",
          OutputFiles.write(folder.resolve("rate.properties"), "model = rate\n").toString(),
          "--out=" + folder.resolve("theory"));
      // The script's second load is from the cache.
      return Stream.of(script, script, settings)
          .mapToInt(
              file ->
                  Main.execute(
                      "run",
                      file.toString(),
                      "--out=" + folder.resolve("out"),
                      "--store=" + folder.resolve("store")))
          .max()
          .orElseThrow();
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }
}

package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.base.TextFile;

/** The packaged product, started by its launcher in a folder. */
record Launched(Process process, Path outFile, Path errFile) {
  static final Path LAUNCHER = Path.of("target/dist/twostage/bin/twostage").toAbsolutePath();

  static Launched start(Path folder, Map<String, String> environment, String... args)
      throws IOException {
    return other(
        folder,
        environment,
        Stream.concat(Stream.of(LAUNCHER.toString()), Stream.of(args)).toList());
  }

  static Launched other(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a Unix shell");
    Path logs = Files.createTempDirectory(Path.of("target"), "process");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(logs.resolve("out").toFile())
            .redirectError(logs.resolve("err").toFile());
    builder.environment().put("TWOSTAGE_HOME", folder.resolve("home").toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    return new Launched(builder.start(), logs.resolve("out"), logs.resolve("err"));
  }

  /** Runs a command that must succeed. */
  static Launched run(Path folder, String... args) throws IOException {
    return start(folder, Map.of(), args).expect(0);
  }

  /** A JDK of another version: TWOSTAGE_OTHER_JDK, or one that is installed beside this one. */
  static String otherJdk() throws IOException {
    Path own = Path.of(System.getProperty("java.home"));
    try (Stream<Path> all = Files.list(own.getParent())) {
      Optional<String> found =
          Optional.ofNullable(System.getenv("TWOSTAGE_OTHER_JDK"))
              .or(
                  () ->
                      all.filter(
                              jdk ->
                                  Files.exists(jdk.resolve("bin/javac"))
                                      && Files.exists(jdk.resolve("release")))
                          .filter(
                              jdk ->
                                  TextFile.read(jdk.resolve("release"))
                                      .matches(
                                          "(?s).*JAVA_VERSION=\"(?!"
                                              + Runtime.version().feature()
                                              + ")(1[7-9]|[2-9]\\d).*"))
                          .map(Path::toString)
                          .findFirst());
      assumeTrue(found.isPresent(), "needs a second JDK; set TWOSTAGE_OTHER_JDK");
      return found.get();
    }
  }

  Launched expect(int code) {
    assertThat(process.onExit().join().exitValue()).as(() -> out() + err()).isEqualTo(code);
    assertThat(err()).doesNotContain("WARNING", "\tat ");
    return this;
  }

  String out() {
    return TextFile.read(outFile);
  }

  String err() {
    return TextFile.read(errFile);
  }

  /** Waits for a condition; the test's timeout ends the wait. */
  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(10);
    }
  }

  /**
   * Every file that a run wrote, by its hash. Provenance names its JDK and paths, so it is left
   * out.
   */
  static Map<String, String> contents(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      Map<String, String> hashes =
          files
              .filter(Files::isRegularFile)
              .filter(
                  f ->
                      !f.toString().endsWith(".json")
                          && !f.toString().endsWith(".lock")
                          && !f.toString().endsWith(OutputFiles.UNFINISHED))
              .collect(Collectors.toMap(f -> f.getFileName().toString(), Hashes::ofFile));
      assertThat(hashes).isNotEmpty();
      return hashes;
    }
  }
}

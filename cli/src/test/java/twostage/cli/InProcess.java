package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this JVM, in a folder of the test's own. */
abstract class InProcess {
  @TempDir Path folder;

  record Ended(int code, String out, String err) {}

  /** Runs in this JVM. An argument's "@" stands for the test's folder. */
  Ended run(String... args) {
    return captured(
        () ->
            Main.execute(
                Stream.of(args).map(arg -> arg.replace("@", folder + "/")).toArray(String[]::new)));
  }

  static Ended captured(IntSupplier command) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    System.setErr(new PrintStream(errors, true, UTF_8));
    try {
      return new Ended(command.getAsInt(), printed.toString(UTF_8), errors.toString(UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  Ended ok(String... args) {
    Ended ended = run(args);
    assertThat(ended.code).as(ended.err).isZero();
    return ended;
  }

  /** Runs a command that must end with exit code 2 and no trace, and returns its message. */
  String refused(String... args) {
    Ended ended = run(args);
    assertThat(ended.code).as(ended.out + ended.err).isEqualTo(2);
    assertThat(ended.err).doesNotContain("\tat ", "Exception");
    return ended.err;
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** Copies one of the folders of inputs that once went wrong. */
  void fault(String name) throws IOException {
    PathUtils.copyDirectory(Path.of("src/test/resources/faults", name), folder);
  }

  /** Writes a third of a second of chirps. */
  void song(String name) throws IOException {
    ByteBuffer samples = ByteBuffer.allocate(14_000).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; samples.hasRemaining(); k++) {
      samples.putShort((short) (9000 * Math.sin(k / 900.0) * Math.sin(k * (0.5 + k % 2827 / 3e4))));
    }
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(samples.array()),
            new AudioFormat(22_050, 16, 1, true, false),
            7000),
        AudioFileFormat.Type.WAVE,
        folder.resolve(name).toFile());
  }
}

package twostage.internal.cells;

import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import twostage.base.OutputFiles;
import twostage.figures.Picture;
import twostage.lab.Progress;

/** Something that a cell gave. */
public sealed interface Output {
  /** Printed text. */
  record Printed(boolean isError, String text) implements Output {}

  /**
   * A value that is shown.
   *
   * @param isResult whether it is that of the cell's last expression
   * @param html the value as HTML, or ""
   * @param chart the value as a picture, if it is one
   */
  record Shown(boolean isResult, String text, String html, Optional<Chart> chart)
      implements Output {}

  /**
   * A picture.
   *
   * @param png in base 64
   * @param width in CSS pixels
   * @param figure the picture in its other formats, if it is one of ours
   */
  record Chart(String png, int width, Optional<Picture> figure) {
    /** The names of the files that {@link #write} writes. */
    public List<String> files(String name) {
      return figure.map(picture -> picture.renamed(name).files()).orElse(List.of(name + ".png"));
    }

    /**
     * Writes its files to a folder, with {@code name} before their endings, and returns the PNG.
     */
    public Path write(Path folder, String name) {
      return figure
          .map(picture -> picture.renamed(name).write(folder).get(0))
          .orElseGet(
              () ->
                  OutputFiles.write(
                      folder.resolve(name + ".png"), Base64.getDecoder().decode(png)));
    }
  }

  /**
   * Why a cell stopped.
   *
   * @param line the line in the cell, from 1
   * @param trace the user's own lines that led there, innermost first
   */
  record Failure(String name, String message, int line, List<String> trace) implements Output {
    /** All of it, a line at a time. */
    public List<String> lines() {
      return Stream.concat(
              (name + (message.isEmpty() ? "" : ": " + message)).lines(), trace.stream())
          .toList();
    }
  }

  /** Receives a cell's outputs in order, even after the cell has ended. */
  @FunctionalInterface
  interface Sink {
    /** The next output. */
    void accept(Output output);

    /** Where the progress of the cell's simulations goes. */
    default Progress progress() {
      return Progress.QUIET;
    }
  }
}

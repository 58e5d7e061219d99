package twostage.internal.shell;

import java.awt.GraphicsEnvironment;
import java.awt.Image;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import javax.swing.ImageIcon;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import twostage.base.TextFile;
import twostage.internal.cells.Output;
import twostage.lab.Progress;

/**
 * Shows a cell's outputs on a terminal. A chart opens in a window, or without a display is saved.
 */
final class ShellOutput implements Output.Sink {
  private final PrintStream out;
  private final PrintStream err;
  private final Path folder;
  private final Progress progress;
  private final boolean interactive;
  private boolean inMidLine;

  ShellOutput(
      PrintStream out, PrintStream err, Path folder, Progress progress, boolean interactive) {
    this.out = out;
    this.err = err;
    this.folder = folder;
    this.progress = progress;
    this.interactive = interactive;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public synchronized void accept(Output output) {
    if (output instanceof Output.Printed printed) {
      (printed.isError() ? err : out).print(printed.text());
      inMidLine = !printed.text().endsWith("\n");
    } else {
      endLine();
      if (output instanceof Output.Failure failure) {
        failure.lines().forEach(err::println);
      } else if (output instanceof Output.Shown shown) {
        out.println(shown.chart().map(this::show).orElse(shown.text()));
      }
    }
    out.flush();
  }

  synchronized void endLine() {
    out.print(inMidLine ? "\n" : "");
    inMidLine = false;
  }

  /** A window would close when piped input ends, so then the chart is saved too. */
  private String show(Output.Chart chart) {
    if (interactive && !GraphicsEnvironment.isHeadless()) {
      SwingUtilities.invokeLater(
          () -> {
            JFrame window = new JFrame("twostage");
            window.add(
                new JScrollPane(
                    new JLabel(
                        new ImageIcon(
                            new ImageIcon(Base64.getDecoder().decode(chart.png()))
                                .getImage()
                                .getScaledInstance(
                                    chart.width() * 5 / 4, -1, Image.SCALE_SMOOTH)))));
            window.setDefaultCloseOperation(JFrame.DISPOSE_ON_CLOSE);
            window.pack();
            window.setVisible(true);
          });
      return "The chart is in a window; save(chart, \"name\") writes its files.";
    }
    int number = 1;
    while (chart.files("chart-" + number).stream().map(folder::resolve).anyMatch(Files::exists)) {
      number++;
    }
    return TextFile.name(chart.write(folder, "chart-" + number));
  }
}

package twostage.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/** Times whole runs. It keeps to the last release's API, so that either version can be under it. */
public final class Worker {
  private Worker() {}

  /**
   * Answers lines of "threads; seeds; whether students run to the end; key=value; …" with the ms
   * per rendition.
   */
  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] parts = line.split("; ", -1);
      Experiment e = Experiment.rateModel();
      for (int k = 3; k < parts.length; k++) {
        e = Overrides.assign(e, parts[k]);
      }
      // One student's spikes cannot be had without those of all.
      Recording recording =
          Boolean.parseBoolean(parts[2])
              ? Recording.ERRORS.and(Signal.STUDENT_SPIKES, Selection.all().only(0))
              : Recording.ERRORS;
      Lab lab = Lab.standard().withoutStore().withThreads(Integer.parseInt(parts[0]));
      long start = System.nanoTime();
      int renditions =
          lab.run(Sweep.of(e).seeds(Integer.parseInt(parts[1])), recording).results().stream()
              .mapToInt(Result::renditions)
              .sum();
      System.out.println((double) (System.nanoTime() - start) / 1e6 / renditions);
    }
  }
}

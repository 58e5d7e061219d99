package twostage.spikes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import twostage.InFolder;
import twostage.InputException;
import twostage.internal.files.Csv;

/** What a file of spikes holds is read, named or refused. */
class SpikeFilesTest extends InFolder {
  private static final String THREE_TRAINS = "all,41.976";
  private static final Path SPIKES = Path.of("src/test/resources/spikes").toAbsolutePath();

  /** The statistics as CSV, and what the user was told of the file. */
  private record Read(String table, String account) {}

  private void copy(String name) throws IOException {
    PathUtils.copyDirectory(SPIKES.resolve(name), folder);
  }

  private Read spikes(String name, String... options) throws IOException {
    PrintStream err = System.err;
    ByteArrayOutputStream account = new ByteArrayOutputStream();
    System.setErr(new PrintStream(account, true, UTF_8));
    try {
      StringBuilder table = new StringBuilder();
      Csv.print(
          SpikeStatistics.table(SpikeFiles.read(folder.resolve(name), String.join(" ", options))),
          table);
      return new Read(table.toString(), account.toString(UTF_8));
    } finally {
      System.setErr(err);
    }
  }

  private String refusal(String name, String... options) {
    return assertThrows(InputException.class, () -> spikes(name, options)).getMessage();
  }

  private void isThreeTrains(String name, String... options) throws IOException {
    Read read = spikes(name, options);
    assertThat(read.table()).contains(THREE_TRAINS).hasLineCount(5);
    assertThat(read.account()).doesNotContain("warning");
  }

  @Test
  void nwbsInvalidTimesAreLeftOut() throws IOException {
    copy("nwb-invalid-times");
    Read read = spikes("artefact.nwb");
    assertThat(read.account())
        .contains("44 spikes", "118 spikes in its invalid_times are left out");
    assertThat(read.table()).containsPattern("all,38\\.(1[5-9]|2[0-4])\\d*,0\\.80(3[5-9]|4[0-4])");
  }

  @Test
  void otherIntervalsAndArraysOfAnHdf5FileAreNamed() throws IOException {
    copy("nwb-invalid-times");
    assertThat(spikes("trials.nwb").account())
        .contains("spikes are not divided by its epochs, trials");
    assertThat(spikes("artefact.nwb").account()).doesNotContain("not divided");
    copy("sonata-unsorted");
    assertThat(spikes("amplitudes.h5").account()).contains("passed over: amplitudes");
  }

  @Test
  void idsAndTimesInRowsAreATable() throws IOException {
    copy("ids-and-times-in-two-rows");
    List<String> rows = read("spikes.txt").lines().toList();
    write("times-first.csv", (rows.get(1) + "\n" + rows.get(0)).replace(' ', ','));
    write("named.txt", "neuron " + rows.get(0) + "\nonset " + rows.get(1));
    for (String name :
        List.of(
            "spikes.npy",
            "spikes.mat",
            "spikes.txt",
            "transposed.npy",
            "times-first.csv",
            "named.txt")) {
      isThreeTrains(name, "--unit ms");
    }
    write("padded.txt", "15 20 35 0 0 0 0 0 0\n11 25 31 47 52 68 71 85 99\n");
    assertThat(spikes("padded.txt", "--unit ms").account())
        .contains("2 trains, 12 spikes", "a train in each row");

    String[] ids = rows.get(0).split(" ", -1);
    String[] times = rows.get(1).split(" ", -1);
    write(
        "exploded.csv",
        ",time_ms\n"
            + IntStream.range(0, ids.length)
                .mapToObj(k -> ids[k] + "," + times[k])
                .sorted(Comparator.comparing(row -> row.charAt(0)))
                .collect(Collectors.joining("\n")));
    isThreeTrains("exploded.csv");
  }

  @Test
  void timesBesideTheirClustersAreNotOneTrain() throws IOException {
    copy("phy-seconds-file");
    isThreeTrains("sorted/spike_times_sec.npy");
    assertThat(refusal("sorted/spike_clusters.npy", "--unit ms"))
        .contains("holds no times", "give the folder");
    Files.move(folder.resolve("sorted/spike_times_sec.npy"), folder.resolve("spikes.times.npy"));
    Files.move(folder.resolve("sorted/spike_clusters.npy"), folder.resolve("spikes.clusters.npy"));
    isThreeTrains("spikes.times.npy", "--unit s");
  }

  @Test
  void goodIsWhatTheCuratorCalledGood() throws IOException {
    copy("phy-good-mixes-labels");
    assertThat(spikes("sorted", "--clusters good").account())
        .contains("1 train,", "the clusters 0 (good)", "1 (unsorted, good by Kilosort)");
    Files.delete(folder.resolve("sorted/cluster_group.tsv"));
    assertThat(spikes("sorted", "--clusters good").account())
        .contains("2 trains", "the labels are Kilosort's own");
  }

  @Test
  void validFilesAreReadOrRefusedForTheTrueCause() throws IOException {
    for (String name : List.of("sonata-unsorted", "hdf5-refused", "nest-threads-joined")) {
      copy(name);
    }
    write("respelt.dat", read("joined.dat").replaceFirst("sender\ttime_ms", "Sender\t Time (ms)"));
    for (String name :
        List.of(
            "respelt.dat",
            "spikes.h5",
            "units-in-processing.nwb",
            "user-block.nwb",
            "joined.dat")) {
      isThreeTrains(name);
    }
    assertThat(refusal("newest-gzip.nwb"))
        .contains("newer than", "layout message version", "libver")
        .doesNotContain("damaged");
  }

  @Test
  void otherArraysAreNamedOrRefused() throws IOException {
    copy("ids-and-times-in-two-rows");
    Files.write(
        folder.resolve("transposed.npy"),
        Files.readAllBytes(folder.resolve("spikes.npy")),
        StandardOpenOption.APPEND);
    assertThat(refusal("transposed.npy", "--unit ms")).contains("a second array");
    assertThat(spikes(SPIKES.resolve("two.mat").toString(), "--unit ms", "--variable a").account())
        .contains("not read: b");
  }

  @Test
  void timesInStepsAreRefusedWithTheOptionsThatReadThem() throws IOException {
    copy("nest-steps");
    write("steps.dat", "sender\ttime_step\ttime_offset\n" + read("steps.gdf"));
    for (String file : List.of("steps.gdf", "steps.dat")) {
      assertThat(refusal(file, "--unit ms"))
          .contains(
              "the times may be in steps", "--sample-rate 10000 --time-column 2 --train-columns 1");
      assertThat(
              spikes(file, "--sample-rate 10000", "--time-column 2", "--train-columns 1").account())
          .contains("3 trains");
    }
  }

  @Test
  void spikesInTheWrongUnitAreRefused() throws IOException {
    write(
        "t.txt",
        IntStream.range(0, 30)
            .mapToObj(k -> 20 * k + k * k % 7 + "")
            .collect(Collectors.joining("\n")));
    assertThat(refusal("t.txt", "--unit s"))
        .contains("no interval is under 1 s", "--intervals any");
    assertThat(refusal("t.txt", "--unit us")).contains("100% of the intervals are under 1 ms");
    assertThat(spikes("t.txt", "--unit us", "--intervals any").table()).startsWith("train,");
  }
}

package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a file of spikes holds beyond what was read is used, named or refused. */
class MoreInFilesTest extends InProcess {
  private static final String THREE_TRAINS = "all,41.976";

  private void isThreeTrains(String... command) {
    Ended ended = ok(command);
    assertThat(ended.out()).contains(THREE_TRAINS).hasLineCount(5);
    assertThat(ended.err()).doesNotContain("warning");
  }

  @Test
  void nwbsInvalidTimesAreLeftOut() throws IOException {
    fault("nwb-invalid-times");
    Ended ended = ok("spikes", "@artefact.nwb");
    assertThat(ended.err()).contains("44 spikes", "118 spikes in its invalid_times are left out");
    assertThat(ended.out()).containsPattern("all,38\\.(1[5-9]|2[0-4])\\d*,0\\.80(3[5-9]|4[0-4])");
  }

  @Test
  void otherIntervalsAndArraysOfAnHdf5FileAreNamed() throws IOException {
    fault("nwb-invalid-times");
    assertThat(ok("spikes", "@trials.nwb").err())
        .contains("spikes are not divided by its epochs, trials");
    assertThat(ok("spikes", "@artefact.nwb").err()).doesNotContain("not divided");
    fault("sonata-unsorted");
    assertThat(ok("spikes", "@amplitudes.h5").err()).contains("passed over: amplitudes");
  }

  @Test
  void idsAndTimesInRowsAreATable() throws IOException {
    fault("ids-and-times-in-two-rows");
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
      isThreeTrains("spikes", "@" + name, "--unit=ms");
    }
    write("padded.txt", "15 20 35 0 0 0 0 0 0\n11 25 31 47 52 68 71 85 99\n");
    assertThat(ok("spikes", "@padded.txt", "--unit=ms").err())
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
    isThreeTrains("spikes", "@exploded.csv");
  }

  @Test
  void timesBesideTheirClustersAreNotOneTrain() throws IOException {
    fault("phy-seconds-file");
    isThreeTrains("spikes", "@sorted/spike_times_sec.npy");
    assertThat(refused("spikes", "@sorted/spike_clusters.npy", "--unit=ms"))
        .contains("holds no times", "give the folder");
    Files.move(folder.resolve("sorted/spike_times_sec.npy"), folder.resolve("spikes.times.npy"));
    Files.move(folder.resolve("sorted/spike_clusters.npy"), folder.resolve("spikes.clusters.npy"));
    isThreeTrains("spikes", "@spikes.times.npy", "--unit=s");
  }

  @Test
  void goodIsWhatTheCuratorCalledGood() throws IOException {
    fault("phy-good-mixes-labels");
    assertThat(ok("spikes", "@sorted", "--clusters=good").err())
        .contains("1 train,", "the clusters 0 (good)", "1 (unsorted, good by Kilosort)");
    Files.delete(folder.resolve("sorted/cluster_group.tsv"));
    assertThat(ok("spikes", "@sorted", "--clusters=good").err())
        .contains("2 trains", "the labels are Kilosort's own");
  }

  @Test
  void validFilesAreReadOrRefusedForTheTrueCause() throws IOException {
    for (String name : List.of("sonata-unsorted", "hdf5-refused", "nest-threads-joined")) {
      fault(name);
    }
    write("respelt.dat", read("joined.dat").replaceFirst("sender\ttime_ms", "Sender\t Time (ms)"));
    for (String name :
        List.of(
            "respelt.dat",
            "spikes.h5",
            "units-in-processing.nwb",
            "user-block.nwb",
            "joined.dat")) {
      isThreeTrains("spikes", "@" + name);
    }
    assertThat(refused("spikes", "@newest-gzip.nwb"))
        .contains("newer than", "layout message version", "libver")
        .doesNotContain("damaged");
  }

  @Test
  void otherArraysAreNamedOrRefused() throws IOException {
    fault("ids-and-times-in-two-rows");
    Files.write(
        folder.resolve("transposed.npy"),
        Files.readAllBytes(folder.resolve("spikes.npy")),
        StandardOpenOption.APPEND);
    assertThat(refused("spikes", "@transposed.npy", "--unit=ms")).contains("a second array");
    assertThat(
            ok(
                    "spikes",
                    "../engine/data/src/test/resources/spikes/two.mat",
                    "--unit=ms",
                    "--variable=a")
                .err())
        .contains("not read: b");
  }
}

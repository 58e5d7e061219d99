package twostage.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.InputException;

class SpikesTest {
  private static final Path FILES = Path.of("src/test/resources/spikes");
  private static final double[] FIRST = {-5, 0, 4, 10, 60, 200};
  private static final double[] LAST = {3, 30, 90, 95};

  @TempDir Path folder;

  private List<SpikeTrain> read(String text, SpikeUnit unit) throws IOException {
    return SpikeFiles.read(
        Files.writeString(folder.resolve("s.txt"), text.replace('/', '\n')), unit, null);
  }

  @Test
  void theSixByHand() {
    // Intervals 5, 20, 24.9 (a burst), 25, 10, 30 (two spikes are none), and one above 1 s.
    SpikeStatistics found =
        SpikeStatistics.of(
            List.of(new SpikeTrain("", "", 0, 5, 25, 49.9, 74.9, 84.9, 114.9, 2000)));
    assertThat(found.rate()).isCloseTo(6000 / 114.9, within(1e-9));
    assertThat(found.burstRate()).isCloseTo(1000 / 114.9, within(1e-9));
    assertThat(found.burstLength()).isCloseTo(49.9, within(1e-9));
    assertThat(found.burstFiring()).isCloseTo(4000 / 49.9, within(1e-9));
  }

  @Test
  void nothingSpansTwoTrainsAndWhatIsTooShortIsEmpty() {
    List<SpikeTrain> trains =
        List.of(
            new SpikeTrain("a", "", 0, 5),
            new SpikeTrain("b", "", 10, 16),
            new SpikeTrain("c", ""));
    assertThat(SpikeStatistics.of(trains).burstRate()).isZero();
    assertThat(
            DoubleStream.of(SpikeStatistics.of(trains.subList(0, 1)).values())
                .mapToObj(Double::isNaN))
        .containsExactly(false, true, true, true, true, true);
    assertThat(SpikeStatistics.of(trains.subList(2, 3)).rate()).isNaN();
  }

  @Test
  void aRealRecordingAgreesWithSciPy() {
    Path file = Path.of("../../../shared/data/spikes/starling-trials-ms.txt");
    assumeTrue(Files.exists(file), "needs ../shared");
    double[] found = SpikeStatistics.of(SpikeFiles.read(file, SpikeUnit.MS, null)).values();
    double[] expected = {7.318, 1.030, 1.988, 0.1035, 28.61, 122.4};
    IntStream.range(0, 6)
        .forEach(k -> assertThat(found[k]).isCloseTo(expected[k], withinPercentage(0.05)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# unit: ms/-5 0 4 10 60 200//3 30 90 95",
            "Spike times in seconds/-0.005,0,0.004,0.01,0.06,0.2/0.003, 0.03, 0.09, 0.095,NaN,NaN",
            "% times in s/-0,005;0;0,004;0,01;0,06;0,2/0,003;0,03;0,09;0,095;;",
        "# Times (ms)/=1+1\t-5\t0\t4\t10\t60\t200/b\t3\t30\t90\t95",
            "Bird 3/Trial; Time (ms); amplitude/a;4;1/b;3;1/a;-5;1/a;0;1/b;30;1/a;10;1/a;60;1/b;90;1/a;2E2;1/b;95;1",
            "train time_us/1 -5000/1 0/1 4000/1 1e4/1 6e4/1 2e5/2 3000/2 3e4/2 9e4/2 95000"
      })
  void textInItsUsualLayouts(String text) throws IOException {
    assertTrains(read(text, null), 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0.5/1.25/3", "time/-0,5/1,25/3", "\"Spike times\"/-0.5//1.25/# end/3"})
  void oneColumnIsOneTrain(String text) throws IOException {
    assertThat(read(text, SpikeUnit.S))
        .singleElement()
        .extracting(SpikeTrain::times)
        .isEqualTo(new double[] {-500, 1250, 3000});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 2 3                        |    | does not say in which unit
      times/1/2                    |    | does not say in which unit
      train,time_s/a,1             | MS | has its times in s
      1,10/1,20/2,5                | MS | :1: '1,10' could be a train and a time
      10/20/5                      | MS | :3: 5 comes after 20
      1 2 3/4 x 6                  | MS | :2: a spike time is 'x'
      1 2o 3 4/4 5 6               | MS | :1: a spike time is '2o'
      left,mid,right/1,2,3/4,5,6   | MS | :1: this looks like a header
      time_ms,site/1,2/2,2/3,7/4,7 | MS | :1: site seems to name trains
      train,time_ms/a,1/,2         | MS | :3: train is empty
      time_ms/about 5/7/9          | MS | a spike time is
      n1,n2/1,2/x,4/5,6            | MS | :3: a spike time is 'x'
      NaN/7/9                      | MS | :1: a spike time is 'NaN'
      train,time_ms/a,1/Total,1    | MS | :3: the last row, 'Total'
      train,time_ms/Áîáî,1         | MS | save the file as UTF-8
      no numbers                   | MS | found no spike times
      """)
  void doubtIsAskedAbout(String text, SpikeUnit unit, String message) {
    assertThatThrownBy(() -> read(text, unit))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void matlabFilesOfSciPy() {
    assertTrains(SpikeFiles.read(FILES.resolve("cell.mat"), SpikeUnit.MS, null), 3);
    assertTrains(SpikeFiles.read(FILES.resolve("single.mat")), 3);
    assertTrains(SpikeFiles.read(FILES.resolve("two.mat"), SpikeUnit.MS, "a"), 3);
    List<SpikeTrain> named = SpikeFiles.read(FILES.resolve("struct.mat"));
    assertTrains(named, 3);
    assertThat(named)
        .extracting(t -> t.name() + " " + t.age())
        .containsExactly("=1+1 juvenile", "u1 juvenile", "u2 adult");
    assertThatThrownBy(() -> SpikeFiles.read(FILES.resolve("two.mat"), SpikeUnit.MS, null))
        .hasMessageContaining("--variable");
    assertThatThrownBy(() -> SpikeFiles.read(FILES.resolve("two.mat"), SpikeUnit.MS, "b"))
        .hasMessageContaining("0/1 bins");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      padded-columns.mat | 2 | --unit ms --layout columns
      two-columns.mat    | 2 | --unit ms
      parallel-words.mat | 2 | --unit ms --train-columns site
      sparse.mat         | 2 | ''
      level4.mat         | 2 | ''
      padded-rows.npy    | 2 | --unit ms --layout rows
      sonata.h5          | 2 | ''
      v73.mat            | 3 | --unit ms --variable trials
      v73.mat            | 3 | --variable units.times
      """)
  void arraysInTheirUsualLayouts(String file, int trains, String options) {
    assertTrains(SpikeFiles.read(FILES.resolve(file), options), trains);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cell 1,cell 2/-5,3/0,30/4,90/10,95/60,/200,                       | --unit ms
      ,0,1/0,-5,3/1,0,30/2,4,90/3,10,95/4,60,/5,200,                    | --unit ms --layout columns
      ,0,1,2,3,4,5/0,-5,0,4,10,60,200/1,3,30,90,95,,                    | --unit ms --layout rows
      ,t,i/0,-5,7/1,0,7/2,3,8/3,4,7/4,10,7/5,30,8/6,60,7/7,90,8/8,95,8/9,200,7 | --unit ms --train-columns i
      a -5/a 0/b 3/a 4/a 10/b 30/a 60/b 90/b 95/a 200                   | --unit ms
      % time neuron/-5 1/0 1/3 2/4 1/10 1/30 2/60 1/90 2/95 2/200 1     | --unit ms
      spike_id;Time;cell/;(ms);/1;-5;a/2;0;a/3;3;b/4;4;a/5;10;a/6;30;b/7;60;a/8;90;b/9;95;b/10;200;a | --layout table
      onset,who/-10,a/0,a/8,a/20,a/120,a/400,a/6,b/60,b/180,b/190,b     | --sample-rate 2000 --time-column onset --train-columns who
      cell,time,remark/,ms,checked/a,-5,/a,0,/a,4,/a,10,/a,60,/a,200,/b,3,/b,30,/b,90,/b,95, | ''
      -5 0 4 10 60 200/3 30 90 95 0 0                                   | --unit ms
      -5/0/4/10/60/200/3/30/90/95                                       | --unit ms --layout end-to-end
      n,s1,s2,s3,s4,s5,s6/1,-5,0,4,10,60,200/2,3,30,90,95               | --unit ms --layout named-rows
      """)
  void textInFurtherLayouts(String text, String options) throws IOException {
    assertTrains(
        SpikeFiles.read(
            Files.writeString(folder.resolve("s.txt"), text.replace('/', '\n')), options),
        2);
  }

  @Test
  void aTimeAxisIsNeverSpikes() throws IOException {
    String raster =
        IntStream.rangeClosed(-5, 200)
            .mapToObj(
                t ->
                    t
                        + Stream.of(FIRST, LAST)
                            .map(train -> Arrays.binarySearch(train, t) < 0 ? ",0" : ",1")
                            .collect(Collectors.joining()))
            .collect(Collectors.joining("/"));
    assertTrains(read("time_ms,a,b/" + raster, null), 2);
    assertThatThrownBy(() -> read("time_ms,a,b/" + raster.replace(",1", ",2"), null))
        .hasMessageContaining("must hold 0 or 1");
    assertThatThrownBy(() -> read("time_ms,a,b/" + raster.replace(",1", ",-60.5"), null))
        .hasMessageContaining("is a regular time axis");
    assertThatThrownBy(() -> read(raster.replaceAll(",[01]", ""), SpikeUnit.MS))
        .hasMessageContaining("a time axis and not spikes");
  }

  @Test
  void anOptionWithoutEffectIsRefused() {
    assertThatThrownBy(() -> SpikeFiles.read(FILES.resolve("units.nwb"), "--clusters good"))
        .hasMessageContaining("--clusters has no meaning");
    assertThatThrownBy(() -> SpikeFiles.read(FILES.resolve("units.nwb"), "--units ms"))
        .hasMessageContaining("no option --units");
  }

  @Test
  void aFileThatMatlabWroteAsVersion73IsOpened() {
    Path file = Path.of("../../../shared/data/birds/pitch-training-v73.mat");
    assumeTrue(Files.exists(file), "needs ../shared");
    assertThatThrownBy(() -> SpikeFiles.read(file, "--unit s"))
        .hasMessageContainingAll("cannot tell which", "delays");
  }

  @Test
  void anNwbFileOfH5py() {
    List<SpikeTrain> units = SpikeFiles.read(FILES.resolve("units.nwb"));
    assertThat(units)
        .extracting(t -> t.name() + " " + t.age() + " " + t.times().length)
        .containsExactly("7 P50D 136", "8 P50D 0", "9 P50D 4");
    assertThat(units.get(2).times()).containsExactly(LAST, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cell.mat", "struct.mat", "units.nwb"})
  void aCutOffFileIsRefused(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(FILES.resolve(name));
    Path cut = Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length * 2 / 3));
    assertThatThrownBy(
            () -> SpikeFiles.read(cut, name.startsWith("cell") ? SpikeUnit.MS : null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  private static void assertTrains(List<SpikeTrain> trains, int count) {
    assertThat(trains).hasSize(count);
    assertThat(trains.get(0).times()).containsExactly(FIRST, within(1e-4));
    assertThat(trains.get(count - 1).times()).containsExactly(LAST, within(1e-4));
  }
}

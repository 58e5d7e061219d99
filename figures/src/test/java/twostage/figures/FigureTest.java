package twostage.figures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twostage.settings.Units.ms;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jcodec.api.FrameGrab;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.NodeList;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.analysis.PlasticityCurve;
import twostage.internal.store.EntryFormat;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.pitch.PitchLog;
import twostage.results.Recording;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.PitchUnit;
import twostage.settings.Sweep;
import twostage.settings.TutorState;
import twostage.spikes.SpikeTrain;

class FigureTest {
  static final Lab LAB = Lab.standard().withoutStore();
  static final Experiment RATE = Experiment.rateModel().with(Keys.renditions, 40);
  static final Experiment SPIKING =
      Experiment.spikingModel()
          .with(Keys.renditions, 3)
          .with(Keys.student.perChannel, 4)
          .with(Keys.dt, ms(1));
  private static final Sweep MAP =
      Sweep.of(RATE)
          .vary(Keys.plasticity.alpha, 0, 100)
          .vary(Keys.tutor.tau, List.of(ms(10), ms(4000)));

  static final Experiment SHIFTED =
      RATE.with(Keys.window.from, ms(200))
          .with(Keys.window.to, ms(300))
          .followedBy("shift", 30, e -> e.with(Keys.feedback.shift, 5))
          .probedBy("neutral", 10, 2, e -> e.with(Keys.tutor.state, TutorState.NEUTRAL));

  static Picture draw(Panel panel) {
    return panel.figure("f").draw(Session.in(LAB));
  }

  /** The SVG's text elements, as an XML parser sees them. */
  static List<String> texts(Picture picture) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(picture.svg().getBytes(UTF_8)))
            .getElementsByTagName("text");
    return IntStream.range(0, nodes.getLength())
        .mapToObj(k -> nodes.item(k).getTextContent())
        .toList();
  }

  private static final Sweep TRAINED =
      Experiment.learnerModel(Learners.basalGanglia)
          .with(Keys.calendar.day, 100)
          .with(Keys.days, 1)
          .followedBy("noise", 200, e -> e.with(Keys.noise.penalty, 1))
          .seeds(3);
  private static final PitchLog LOG =
      PitchLog.read(Path.of("../examples/own-log.csv")).where("syllable", "a");

  static Stream<Panel> everyPanel() {
    List<SpikeTrain> recorded =
        List.of(new SpikeTrain("a", "P50D", 0, 5, 9, 80, 200), new SpikeTrain("b", "200", 1));
    return Stream.of(
        Panels.learningCurve(RATE, Panels.inset(1, 0, 500, Selection.LAST)),
        Panels.learningCurve(MAP.seeds(2)),
        Panels.learningCurve(RATE.with(Keys.renditions, 1)),
        Panels.synapses(SPIKING),
        Panels.windowCurve(Sweep.of(SHIFTED).seeds(2)),
        Panels.windowDistribution(SHIFTED, "shift"),
        Panels.pitchSplit(
            Experiment.learnerModel(Learners.basalGanglia)
                .followedBy("shift", 2000, e -> e.with(Keys.feedback.shift, 50))
                .seeds(2)),
        Panels.image(
            Data.recorded(Experiment.learnerModel(Learners.basalGanglia), "state.tutor:every10"),
            "index",
            "rendition",
            "value"),
        Panels.output(RATE, 0),
        Panels.heatmap(MAP, Measure.LATE_ERROR),
        Panels.grid(MAP),
        Panels.compare(MAP.seeds(3), Measure.LATE_ERROR),
        Panels.compare(Sweep.of("one", RATE), Measure.LATE_ERROR),
        Panels.curve(MAP.seeds(2), Measure.FINAL_ERROR),
        Panels.lines(Data.recorded(MAP, "output:0,last:0"), "time_ms", "output")
            .and(Panels.reference(Data.recorded(RATE, "output:0:0"), "time_ms", "target")),
        Panels.points(Data.recorded(SPIKING, "spikes:last"), "time_ms", "student"),
        Panels.image(Data.recorded(RATE, "output:all:0"), "time_ms", "rendition", "error")
            .logScale(true),
        Panels.histogram(Data.recorded(SPIKING, "weights:start,last"), "weight", "rendition")
            .logX(true),
        Panels.learningCurve(RATE).and(Panels.predictedCurve(RATE)),
        Panels.predictedCurve(MAP),
        Panels.modes(RATE),
        Panels.response(MAP),
        Panels.growth(MAP),
        Panels.traces(RATE, 2),
        Panels.raster(SPIKING, Signal.TUTOR_SPIKES, Selection.all()),
        Panels.raster(RATE, Signal.CONDUCTOR_RATES, Selection.of(0)),
        Panels.violins(Map.of("juvenile", SPIKING), recorded),
        Panels.plasticityCurves(Map.of("a", RATE), PlasticityCurve.BURST),
        Panels.lossSurface(
            RATE.with(Keys.conductor.count, 2).with(Keys.plasticity.rate, 1e-5), 0, 1),
        Panels.pitchCurve(
            Pitch.of(TRAINED).unit(PitchUnit.SDS).withInterval(),
            Pitch.of(LOG).unit(PitchUnit.SDS)),
        Panels.hitShare(Pitch.of(TRAINED).smoothed(50), Pitch.of(LOG)),
        Panels.autocorrelation(5, Pitch.of(TRAINED)),
        Panels.pitchHistogram(Pitch.of(TRAINED).days(0, 0), Pitch.of(LOG)),
        Panels.pitchDots(LOG),
        Panels.timeOfDay(Pitch.of(TRAINED), Pitch.of(LOG)),
        Panels.dayAndNight(Pitch.of(TRAINED), Pitch.of(LOG)),
        Panels.circuit());
  }

  @ParameterizedTest
  @MethodSource("everyPanel")
  void theSameInputsGiveTheSameFilesWithNothingAtTheEdge(Panel panel) throws IOException {
    Picture one = draw(panel);
    Picture two = draw(panel);
    assertThat(one.files()).containsExactlyInAnyOrderElementsOf(panel.figure("f").files());
    assertThat(two.svg()).isEqualTo(one.svg());
    assertThat(one.svg().replaceAll("base64,[^\"]*+", "")).doesNotContain("NaN", "Gradient");
    assertThat(two.pdf()).isEqualTo(one.pdf());
    assertThat(two.png(144)).isEqualTo(one.png(144));
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(one.png(144)));
    int white = Color.WHITE.getRGB();
    int w = image.getWidth();
    int h = image.getHeight();
    assertThat(IntStream.of(image.getRGB(0, 0, w, h, null, 0, w)).filter(c -> c != white).count())
        .isGreaterThan(1000);
    assertThat(IntStream.range(0, w))
        .allMatch(x -> image.getRGB(x, 0) == white && image.getRGB(x, h - 1) == white);
    assertThat(IntStream.range(0, h))
        .allMatch(y -> image.getRGB(0, y) == white && image.getRGB(w - 1, y) == white);
  }

  @Test
  void labelsStayTextInEveryFormat() throws Exception {
    String label = "<b>τ & \"α\"</b> ]]>";
    Picture picture = draw(Panels.learningCurve(RATE).title(label).xLabel("bell\007 日本 🐦"));
    assertThat(texts(picture)).contains(label, "bell  日本 🐦", "Error");
    assertThat(picture.svg()).contains("width=\"89mm\"");
    try (PDDocument pdf = Loader.loadPDF(picture.pdf())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains(label);
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(89 * 72 / 25.4f, within(0.01f));
      assertThat(pdf.getDocument().getObjectsByType(COSName.FONT_DESC))
          .isNotEmpty()
          .allMatch(font -> ((COSDictionary) font.getObject()).containsKey("FontFile2"));
    }
  }

  @Test
  void valuesWithoutAPlaceOnALogAxisAreMarked() throws Exception {
    Table odd =
        Table.create(
            "odd",
            DoubleColumn.create("x", 0, 1, 2, 3, 4, 5),
            DoubleColumn.create("y", 1, 0, -2, Double.NaN, Double.POSITIVE_INFINITY, 1e250));
    assertThat(texts(draw(Panels.lines(odd, "x", "y").logScale(true).logX(true))))
        .contains("zero or negative", "not finite");
    assertThat(texts(draw(Panels.points(odd.inRange(1, 4), "x", "y").logScale(true))))
        .contains("zero or negative", "not finite");
    assertThat(texts(draw(Panels.lines(odd.emptyCopy(), "x", "y")))).contains("x", "y");
  }

  @Test
  void aHeatmapSaysWhyACellHasNoColour() throws Exception {
    Measure odd =
        Measure.of(
            "odd",
            r ->
                r.experiment().number(Keys.plasticity.alpha) > 0
                    ? 2
                    : r.experiment().number(Keys.tutor.tau) > 10 ? Double.NaN : 0);
    Picture picture = draw(Panels.heatmap(MAP, odd).logScale(true));
    assertThat(texts(picture)).contains("diverged", "zero or negative", "not finite", "odd");
    assertThat(picture.tables().get("f").booleanColumn("diverged").asList())
        .containsExactly(false, false, true, false);
  }

  @Test
  void aSeriesIsDrawnWhereItsAxesSay() throws IOException {
    Table line = Table.create("", DoubleColumn.create("x", 0, 10), DoubleColumn.create("y", 0, 10));
    String svg = draw(Panels.lines(line, "x", "y").range(0, 10)).svg();
    Matcher path =
        Pattern.compile("<path[^>]* d=\"M([\\d.]+) ([\\d.]+) L([\\d.]+) ([\\d.]+)\" fill=\"none\"")
            .matcher(svg);
    Matcher yAxis =
        Pattern.compile("<line[^>]* x1=\"([\\d.]+)\" x2=\"\\1\" y1=\"([\\d.]+)\" y2=\"([\\d.]+)\"")
            .matcher(svg);
    assertThat(path.find() && yAxis.find()).isTrue();
    assertThat(Double.parseDouble(path.group(1)))
        .isCloseTo(Double.parseDouble(yAxis.group(1)), within(0.1));
    assertThat(Double.parseDouble(path.group(4)))
        .isCloseTo(Double.parseDouble(yAxis.group(2)), within(0.1));
  }

  @Test
  void eachPanelsNumbersAreWritten(@TempDir Path folder) throws IOException {
    Figure.named("f")
        .add("A", Panels.learningCurve(RATE, Panels.inset(0)))
        .add("a/b", Panels.grid(MAP))
        .draw(Session.in(LAB))
        .write(folder);
    assertThat(folder.toFile().list((parent, name) -> !name.startsWith(".twostage.")))
        .containsExactlyInAnyOrder(
            "f.png", "f.svg", "f.pdf", "f-A.csv", "f-A-inset.csv", "f-panel2.csv");
    assertThat(Files.readString(folder.resolve("f-A.csv")))
        .isEqualTo(EntryFormat.errors(LAB.run(RATE)));
    assertThatThrownBy(() -> Figure.named("../f")).isInstanceOf(InputException.class);
  }

  @Test
  void aVideoIsTheSameEachTime(@TempDir Path folder) throws Exception {
    Video video = new Video("v", RATE.with(Keys.renditions, 3), "");
    byte[] first = Files.readAllBytes(video.write(Session.in(LAB), folder));
    // JCodec's dates count seconds.
    Thread.sleep(1100);
    Path file = video.write(Session.in(LAB), folder);
    assertThat(file).hasBinaryContent(first);
    try (SeekableByteChannel in = NIOUtils.readableChannel(file.toFile())) {
      assertThat(FrameGrab.createFrameGrab(in).getVideoTrack().getMeta().getTotalFrames())
          .isEqualTo(3);
    }
  }

  @Test
  void aClaimOnARunCutShortIsNotJudged() {
    Sweep map =
        Sweep.of(SPIKING.with(Keys.renditions, 41)).vary(Keys.seed, 1).vary(Keys.tutor.gain, 1);
    Claim claim =
        new Claim(
            "all renditions ran",
            "",
            List.of(map),
            evidence ->
                evidence.measure(
                        "renditions",
                        evidence
                            .session()
                            .results(map, Recording.ERRORS)
                            .results()
                            .get(0)
                            .renditions())
                    == 41);
    assertThat(claim.judge(Session.in(LAB)))
        .hasToString("holds: all renditions ran (renditions 41)");
    assertThat(claim.judge(Session.in(LAB, new Overrides(List.of(), true))).status())
        .isEqualTo(Claim.Status.NOT_JUDGED);
    assertThat(claim.judge(Session.in(LAB, new Overrides(List.of("renditions=2"), false))).status())
        .isEqualTo(Claim.Status.FAILS);
  }

  @Test
  void aNumberThatAShortenedRunLacksIsSaidToBeMissing() {
    Claim claim = new Claim("it recovers", "", List.of(), evidence -> true);
    Map<String, Double> numbers = Map.of("late error", Double.NaN);
    assertThat(new Claim.Verdict(claim, Claim.Status.NOT_JUDGED, numbers, ""))
        .hasToString("not judged: it recovers (late error not available)");
    assertThat(new Claim.Verdict(claim, Claim.Status.FAILS, numbers, ""))
        .hasToString("FAILS: it recovers (late error NaN)");
  }

  @Test
  void anInsetShowsTheFirstCurvesRunWhateverIsSet() {
    Figure figure =
        Panels.learningCurves(
                Map.of("", Sweep.of(RATE).vary(Keys.tutor.gain, 0.1, 0.2)), Panels.inset(0))
            .figure("f");
    Session set = Session.in(LAB, new Overrides(List.of("tutor.gain=0"), false));
    assertThat(figure.draw(set).svg()).isEqualTo(figure.draw(Session.in(LAB)).svg());
  }

  @Test
  void aLineOverAnotherScaleOfTheRenditionIsOneLine() throws Exception {
    Data byDay =
        Data.byRendition(RATE, 10, Measure::similarity).derive("day", "rendition", r -> r / 10);
    assertThat(texts(draw(Panels.lines(byDay, "day", "similarity"))))
        .contains("day")
        .noneMatch(text -> text.startsWith("Rendition"));
  }
}

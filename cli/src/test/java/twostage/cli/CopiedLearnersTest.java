package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** Built-in learners as scripts, and variants of them. */
@Tag("slow")
class CopiedLearnersTest extends InProcess {
  @ParameterizedTest
  @ValueSource(strings = {"basalGanglia", "leaky"})
  void aCopyGivesTheBuiltInNumbersAndIsStored(String model) throws IOException {
    ok("new", "@copy", "--from", model);
    write("target.csv", "time_ms,channel0,channel1\n0,0,50\n100,80,-20\n207,10,0\n");
    String protocol =
        "\nprogram.target = target.csv\nrenditions = 40\nphase.2.renditions = 60\nphase.2.feedback.shift = 70\n"
            + (model.equals("leaky")
                ? ""
                : "phase.2.noise.penalty = 1\nphase.3.renditions = 30\nphase.3.learner.alpha = 3\nphase.4.renditions = 20\nphase.4.tutor.state = blocked\nphase.5.renditions = 20\nphase.5.tutor.state = neutral\n");
    write("a.properties", "learner = " + model + protocol);
    write("b.properties", "learner = copy.exp.kts" + protocol);
    ok("run", "@a.properties", "--out=@a", "--store=@st");
    assertThat(ok("run", "@b.properties", "--out=@b", "--store=@st").err())
        .doesNotContain("not stored");
    assertThat(read("b/window.csv")).isEqualTo(read("a/window.csv"));
  }

  @Test
  void anEditToAVariantOrToItsParentIsRunAnew() throws IOException {
    String script =
        """
        val restless = basalGanglia.variant("restless") {
            val jump = parameter("jump", 15); val z = draws("night")
            night { state("student").add(jump * z.normal()) }
        }
        val wider = restless.variant("wider") { val xi = signal("xi"); after("exploration") { xi.scale(2) } }
        """;
    write("run.properties", "learner = v.exp.kts#wider\ncalendar.day = 20\ndays = 3\n");
    Set<String> seen = new HashSet<>();
    for (String text :
        List.of(
            script,
            script.replace("scale(2)", "scale(3)"),
            script.replace("jump * z", "-jump * z"))) {
      write("v.exp.kts", text);
      assertThat(ok("run", "@run.properties", "--out=@out", "--store=@st").err())
          .contains("1 simulated");
      assertThat(seen.add(read("out/errors.csv"))).isTrue();
    }
    assertThat(ok("run", "@run.properties", "--out=@out", "--store=@st").err())
        .contains("1 from the store");
    assertThat(refused("new", "@other", "--from=bayesian")).contains("bayesian.variant(");
  }

  @Test
  void aJuvenileLearnsARecordingAndItsRecordRepeats() throws IOException {
    song("s.wav");
    ok("song", "@s.wav", "--set=learner=songbird", "--set=days=20", "--out=@out", "--store=@st");
    double[] similarity =
        Table.read()
            .csv(folder.resolve("out/song-E.csv").toFile())
            .numberColumn("similarity")
            .asDoubleArray();
    assertThat(similarity).hasSize(20);
    assertThat(similarity[19]).isGreaterThan(similarity[0] + 0.3);
    ok("run", "@out/song.provenance.json", "--out=@again", "--store=@other");
  }
}

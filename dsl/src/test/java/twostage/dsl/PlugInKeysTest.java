package twostage.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twostage.figures.Study;
import twostage.lab.Lab;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** A plug-in's key changes whenever its behaviour can, or it has none. */
class PlugInKeysTest {
  /**
   * Declarations, then a factor that depends on them; «a¦b» is a before the edit and b after it.
   */
  private static final List<String> KEPT =
      List.of(
          "interface Weak; interface Strong; class Cell : «Weak¦Strong»; val cell: Any = Cell() => if (cell is Strong) 3 else 1",
          "interface Top; interface Mid «¦: Top»; class Low : Mid; val low: Any = Low() => if (low is Top) 3 else 1",
          "interface Tag; class Made «¦: Tag»; fun made(): Any = Made() => if (made() is Tag) 3 else 1",
          "val sorted = sortedMapOf(Comparator<Int> { a, b -> «a - b¦a % 2 - b % 2» }, 1 to 3) => sorted[3] ?: 1",
          "enum class Order { «A, B¦B, A» }; val order = Order.A => 1 + 2 * order.ordinal",
          "enum class Named { «A¦Abc» }; val named: Any = Named.values()[0] => named.toString().length",
          "open class P { open fun f() = 1 }; open class Q : P() { override fun f() = 3 }; class R : «P¦Q»(); val r: P = R() => r.f()",
          "interface D { fun f() = «1¦3» }; class E : D; val d: D = E() => d.f()",
          "object Config { val gain = «1¦3» } => Config.gain",
          "class Bound(val k: Int) { fun f() = k }; val bound = Bound(«1¦3»)::f => bound()",
          "val numbers = doubleArrayOf(«0.0¦2.0», 1.0) => numbers.sum()",
          "val byName = mapOf(\"a\" to «1¦3», \"b\" to 2) => byName.getValue(\"a\")",
          "data class G(val k: Int); val g = G(«1¦3») => g.copy().k",
          "val zero = «0.0¦(-0.0)».ms => if (1 / zero.value > 0) 1 else 3",
          "var changeable = «1¦3» => changeable");

  private static final List<String> NEVER_KEPT =
      List.of(
          "val gains = mapOf(\"other\" to 2).withDefault { «1¦3» } => gains.getValue(\"mine\")",
          "val tree = java.util.TreeMap<String, Int>(«naturalOrder()¦String.CASE_INSENSITIVE_ORDER»).apply { put(\"a\", 3) } => tree[\"A\"] ?: 1",
          "class Own : ArrayList<Int>(); val own: List<Int> = Own().apply { add(«1¦3») } => own[0]",
          "val view = java.util.Collections.unmodifiableMap(object : HashMap<Int, Int>() { override fun get(key: Int) = «1¦3» }) => view[0]!!",
          "val chain = java.util.Properties(java.util.Properties().apply { put(\"k\", \"«a¦abc»\") }) => chain.getProperty(\"k\").length",
          "val later by lazy { «1¦3» } => later",
          "val recent = LinkedHashMap<Int, Int>(4, 1f, true).apply { put(1, «1¦3»); put(2, 2) } => recent[1]!!",
          "val log = mutableListOf(«1¦3») => listOf(0).toCollection(log)[0]",
          "class Tally(var n: Int) { constructor(other: Tally) : this(0) { other.n = «1¦3» } }; val tally = Tally(1) => Tally(tally).n + tally.n",
          "val text = \"«1¦3»\" => System.getProperty(\"unset\", text).toInt()");

  @TempDir Path folder;

  /** One script for all cases, since compiling takes seconds. */
  private List<Run> runs(List<String> cases, String side, String preface) throws IOException {
    StringBuilder script = new StringBuilder(preface);
    for (int k = 0; k < cases.size(); k++) {
      String[] parts = cases.get(k).replaceAll("«(.*?)¦(.*?)»", side).split(" => ", 2);
      script.append(
          "%s\nval e%d = rateModel { renditions = 1; student { activation = nonlinearityOf { x -> x * (%s) } } }\n"
              .formatted(
                  parts[0].replaceAll("; (?=val|class|interface|open|fun)", "\n"), k, parts[1]));
    }
    Study study = new ScriptHost().load(Files.writeString(folder.resolve("s.exp.kts"), script));
    Session session = Session.in(Lab.standard().withoutStore());
    IntStream.range(0, cases.size())
        .forEach(k -> session.plan(study.experiment("e" + k), Recording.ERRORS));
    return session.planned();
  }

  private static double factor(Run run) {
    return run.experiment().get(Keys.student.activation).value(1);
  }

  @Tag("slow")
  @Test
  void anEditThatMattersChangesTheKeyAndACommentDoesNot() throws IOException {
    List<String> cases = Stream.concat(KEPT.stream(), NEVER_KEPT.stream()).toList();
    List<Run> before = runs(cases, "$1", "");
    List<Run> commented =
        runs(cases, "$1", "// Why.\nfigure(\"f\") { panel { title = \"new\"; circuit() } }\n");
    List<Run> after = runs(cases, "$2", "");
    SoftAssertions all = new SoftAssertions();
    for (int k = 0; k < cases.size(); k++) {
      all.assertThat(factor(after.get(k))).as(cases.get(k)).isNotEqualTo(factor(before.get(k)));
      all.assertThat(commented.get(k).id()).as(cases.get(k)).isEqualTo(before.get(k).id());
      Set<String> ids =
          Stream.of(before.get(k), after.get(k))
              .flatMap(run -> run.id().stream())
              .collect(Collectors.toSet());
      all.assertThat(ids).as(cases.get(k)).hasSize(k < KEPT.size() ? 2 : 0);
    }
    all.assertAll();
  }

  @Test
  void aValueThatChangesAfterPlanningNeitherReadsNorSpoilsTheStore() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("s.exp.kts"),
            """
            var gain = 1.0
            val e = rateModel { renditions = 1; student { activation = nonlinearityOf { gain * it } } }
            claim("changed") { gain = 3.0; measure("error", e.with { seed = 2 }.firstError) > 0 }
            """);
    Lab lab = Lab.standard().withStore(folder.resolve("store"));
    Experiment unchanged = new ScriptHost().load(script).experiment("e").with(Keys.seed, 2);
    double right = lab.withoutStore().run(unchanged).firstError();
    for (int time = 0; time < 2; time++) {
      Study study = new ScriptHost().load(script);
      Session session = Session.in(lab);
      study.plan(session);
      assertThat(study.claims().get(0).judge(session).numbers().get("error")).isNotEqualTo(right);
      assertThat(lab.run(unchanged, Recording.ERRORS).firstError()).isEqualTo(right);
    }
  }
}

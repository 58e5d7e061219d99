package twostage.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.InputException;
import twostage.internal.work.Workers;
import twostage.lab.Lab;

/**
 * The faults that users of other Java kernels report. Timeouts here only keep a failure from
 * hanging.
 */
@Timeout(120)
class EvaluatorTest {
  private static Evaluator evaluator;
  private static int count;

  @BeforeAll
  static void start() {
    evaluator =
        new Evaluator(
            new Workspace(
                Lab.standard().withoutStore(),
                script -> {
                  throw new InputException("no scripts here");
                }));
  }

  @AfterAll
  static void stop() {
    evaluator.close();
  }

  private static List<Output> outputs(String code) {
    List<Output> outputs = new CopyOnWriteArrayList<>();
    int cell = ++count;
    evaluator.evaluate(code, line -> "cell " + cell + ", line " + line, outputs::add);
    return outputs;
  }

  private static String text(List<Output> outputs) {
    return outputs.stream()
        .map(
            o ->
                o instanceof Output.Printed p
                    ? p.text()
                    : o instanceof Output.Shown s
                        ? s.text()
                        : String.join("\n", ((Output.Failure) o).lines()))
        .collect(Collectors.joining());
  }

  private static String run(String code) {
    return text(outputs(code));
  }

  @Test
  void aFirstLearningCurve() {
    assertThat(
            outputs(
                "var learner = rateModel().with(plasticity.alpha, 7).with(tutor.tau, ms(320));\nlearningCurve(learner)"))
        .singleElement()
        .matches(o -> ((Output.Shown) o).chart().isPresent());
    assertThat(run("run(learner).errors()"))
        .startsWith("rendition  error\n0 ")
        .endsWith("250 rows × 2 columns");
    assertThat(
            outputs(
                "QuickChart.getChart(\"t\", \"x\", \"y\", \"s\", new double[] {0, 1}, new double[] {0, 1});"))
        .singleElement()
        .matches(o -> ((Output.Shown) o).chart().isPresent());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run(spikingModel().with(renditions, 1_000_000))",
        "run(sweep(spikingModel().with(renditions, 100_000)).seeds(50))",
        "learningCurve(rateModel().with(renditions, 5_000_000))",
        "lab().withEngine(Engine.PLAIN).run(spikingModel())",
        "while (true) {}",
        "for (long k = 0; ; k++) { try { Thread.sleep(5); } catch (Exception e) {} }",
        "Stream.iterate(0, k -> k + 1).filter(k -> k < -1 && k > 1).count()",
        "run(rateModel().with(student.activation, x -> { while (true) {} }))",
        "new Semaphore(0).acquireUninterruptibly()"
      })
  void anInterruptStopsItAndVariablesSurvive(String endless) throws Exception {
    run("int kept = 42;");
    CountDownLatch started = new CountDownLatch(1);
    CompletableFuture<Optional<Output.Failure>> cell =
        CompletableFuture.supplyAsync(
            () ->
                evaluator.evaluate(
                    "println(\"go\");\n" + endless,
                    line -> "line " + line,
                    output -> started.countDown()));
    started.await();
    Thread.sleep(700);
    evaluator.interrupt();
    assertThat(cell.get())
        .get()
        .extracting(Output.Failure::name, Output.Failure::line)
        .containsExactly("Interrupted", 2);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith(Workers.NAME)) {
        thread.join();
      }
    }
    assertThat(run("int total = 0; for (int k = 0; k < 3; k++) total += k; kept + total"))
        .isEqualTo("45");
  }

  @Test
  void declarationsWorkAcrossCellsAndCanBeRedefined() {
    String first =
        "import java.time.Duration;\nrecord Pair(int a, int b) {}\nclass Box { static int made; Box() { made++; } }\nint twice(int x) { return 2 * x; }\nnew Box();\nint seen = twice(Box.made);";
    String use =
        "int quad(int x) { return twice(twice(x)); }\nnew Pair(quad(1), seen) + \" \" + Duration.ZERO";
    for (int time = 0; time < 2; time++) {
      assertThat(run(first) + run(use)).isEqualTo("Pair[a=4, b=2] PT0S");
    }
    assertThat(
            run(
                "int twice(int x) { return 3 * x; }\nrecord Pair(int a, int b, int c) {}\nnew Pair(quad(1), seen, 0)"))
        .isEqualTo("Pair[a=9, b=2, c=0]");
  }

  @Test
  void theLastSemicolonMayBeLeftOut() {
    assertThat(run("import java.time.Year") + run("var y = Year.of(2017) // then") + run("y"))
        .isEqualTo("2017");
  }

  @Test
  void aCellOfStatementsCommentsAndUnicodeRunsWhole() {
    assertThat(
            run(
                "// τ; {\nvar τ = \"α;🐦\"; /* } */ println(τ);\nif (τ.isEmpty()) println(1);\nelse println(2);\nvar block = \"\"\"\n  a // b\"\"\";\nList.of(block)\n  .get(0) // done"))
        .isEqualTo("α;🐦\n2\na // b");
    assertThat(run("new ArrayList<Integer>().add(1); // quiet") + run("/* nothing */")).isEmpty();
    assertThat(run("new int[][] {{1}, {2, 3}}")).isEqualTo("[[1], [2, 3]]");
  }

  @Test
  void outputOfOtherThreadsLandsInTheirCell() {
    List<Output> first =
        outputs(
            "var gate = new CountDownLatch(1);\nvar pool = Executors.newSingleThreadExecutor();\npool.submit(() -> println(\"pool 1\")).get();\nvar late = new Thread(() -> { try { gate.await(); } catch (Exception e) {} println(\"late\"); });\nlate.start();");
    assertThat(
            run(
                "gate.countDown(); late.join();\npool.submit(() -> println(\"pool 2\")).get(); pool.shutdown();\nIntStream.range(0, 4).parallel().forEach(k -> System.out.print(\"x\"));"))
        .isEqualTo("pool 2\nxxxx");
    Cell.flushAll();
    assertThat(text(first)).isEqualTo("pool 1\nlate\n");
  }

  @Test
  void anErrorPointsAtTheUsersLines() {
    run("\nint broken(int x) {\n  return 1 / x;\n}");
    assertThat(run("println(\"before\");\n\n// now\nbroken(0);\nprintln(\"after\");"))
        .isEqualTo(
            "before\nArithmeticException: / by zero\n  at cell %d, line 3: return 1 / x;\n  at cell %d, line 4: broken(0);",
            count - 1, count);
    assertThat(run("int a = 1;\nint b =\n  \"text\";"))
        .startsWith("Compile error: incompatible types")
        .endsWith("line 3: \"text\";");
    assertThat(run("1;\nrun(rateModel().with(readout.tau, ms(-1)))"))
        .startsWith("Error: readout.tau is -1 ms")
        .doesNotContain("twostage.")
        .endsWith("line 2: run(rateModel().with(readout.tau, ms(-1)))");
    assertThat(run("void f() { missing(); }\nf();")).contains("f needs method missing()");
    assertThat(run("for (int k = 0; k < 2; k++) {\n println(k);")).startsWith("Compile error");
    assertThat(run("%maven a:b:1")).contains("magics");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "System.exit(3);",
        "Runtime.getRuntime().halt(3);",
        "IntConsumer leave = System::exit; leave.accept(3);"
      })
  void exitEndsOnlyTheCell(String code) {
    assertThat(run(code)).startsWith("Exit: System.exit(3) ends only the cell");
    assertThat(run("System.out.close(); println(1);")).isEqualTo("1\n");
  }

  @Test
  void hugeOutputIsCutWithANotice() {
    assertThat(run("for (int k = 0; k < 300_000; k++) println(\"é\" + k);"))
        .hasSizeLessThan(Cell.MOST_CHARACTERS + 200)
        .containsOnlyOnce("Output cut")
        .doesNotContain("\uFFFD");
    assertThat(run("new double[5_000_000]"))
        .hasSizeLessThan(Cell.MOST_CHARACTERS + 200)
        .contains("Output cut");
  }

  @Test
  void completesAndDescribes() {
    String code = "int a = 1;\nrateModel().with(tutor.ga";
    assertThat(evaluator.hints().complete(code, code.length()))
        .isEqualTo(new Hints.Completions(code.length() - 2, List.of("gain")));
    assertThat(evaluator.hints().describe("with(tutor.tau, 1)", 12))
        .get()
        .asString()
        .contains("The tutor's memory", "ms");
    assertThat(evaluator.hints().describe("heatmap", 3)).get().asString().contains("heatmap(Sweep");
    assertThat(evaluator.isComplete("int a = 1; for (;;) {")).isFalse();
  }

  @Tag("slow")
  @Test
  void savesAVideo(@TempDir Path folder) {
    run(
        "save(video(\"film\", rateModel().with(renditions, 2)), \"%s\")"
            .formatted(folder.toString().replace('\\', '/')));
    assertThat(folder.resolve("film.mp4")).isNotEmptyFile();
  }

  @Test
  void helpKnowsFiguresAndTheMethodsOfValues() {
    assertThat(evaluator.hints().describe("figure", 6))
        .get()
        .asString()
        .contains("save(curve.width(mm(85))", "Figure Panel.figure(String)");
    assertThat(evaluator.hints().describe("xRange", 6))
        .contains("Panel Panel.xRange(double, double)");
    assertThat(evaluator.hints().describe("session", 7)).isEmpty();
    assertThat(evaluator.hints().describe("nothing", 7)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      var a1 = rateModel().with(renditions, 20); var b1 = a1.get(renditions);    | var a1 = rateModel();            | b1 | 20
      int a2 = 2; int b2 = a2 * 3; int c2 = b2 + 1;                              | int a2 = 5;                      | b2 + " " + c2 | 6 7
      var a3 = 2; var b3 = List.of(a3 * a3);                                     | var a3 = "text";                 | b3.get(0) + 1 | 5
      int f4() { return 1; } int b4 = f4();                                      | int f4() { return 2; }           | b4 + " " + f4() | 1 2
      int f5() { return 1; } var b5 = f5();                                      | void f5() {}                     | b5 | 1
      import java.time.*; var b6 = Year.of(2017);                                | import java.time.*;              | b6 | 2017
      record R7(int x) {} var b7 = new R7(3);                                    | import java.text.*;              | b7.x() | 3
      int a8 = 1; class C8 { int f() { return a8; } } var b8 = new C8();         | int a8 = 4;                      | b8.f() | 4
      double a9 = 1; DoubleSupplier b9 = () -> a9;                               | double a9 = 2;                   | b9.getAsDouble() | 2.0
      int a10 = 1; int b10 = a10 + 1;                                            | int a10 = b10 + a10;             | a10 + " " + b10 | 3 2
      record R11(int x) {} var b11 = new R11(3);                                 | record R11(int x) {}             | b11.x() | 3
      int a12 = 1; int b12 = a12; b12 += 5;                                      | int a12;                         | a12 + " " + b12 | 0 6
      """)
  void declaringAnewLeavesEarlierValuesAsTheyAre(
      String first, String again, String question, String answer) {
    assertThat(run(first) + run(again)).isEmpty();
    assertThat(run(question)).isEqualTo(answer);
  }

  @Test
  void aDeclarationThatFailsLeavesTheVariable() {
    run("var precious = List.of(7);");
    for (String slip :
        List.of(
            "var precious = nothing();",
            "Unknown precious = null;",
            "var precious = List.of(1 / 0);")) {
      assertThat(outputs(slip)).singleElement().isInstanceOf(Output.Failure.class);
      assertThat(run("precious")).as(slip).isEqualTo("[7]");
    }
  }

  @Test
  void whatCannotBeKeptIsNamed() {
    run(
        "record Bird(int age) {}\nvar young = new Bird(1);\nBird old = new Bird(9);\nint age = old.age();");
    assertThat(run("record Bird(int days) {}\nBird old = new Bird(8);"))
        .startsWith("[Reset")
        .contains(": young. ");
    assertThat(run("age")).isEqualTo("9");
    run("double scale(double x) { return x; }\nNonlinearity bent = x -> scale(x);");
    assertThat(run("double scale(double x) { return 2 * x; }")).contains("declared before: bent.");
    assertThat(run("bent == null")).isEqualTo("true");
  }

  @Test
  void aKeptMethodStillKnowsItsLines() {
    run("int divisor = 1;\nint share() {\n  int top = 1;\n  return top / divisor;\n}");
    run("int one = 1, two = 2;\nimport java.security.*;\nint divisor = 0;");
    assertThat(run("share()")).contains("line 4: return top / divisor;");
  }

  @Test
  void plumbingWorksAndIsNotOffered() {
    Function<String, List<String>> offered =
        code -> evaluator.hints().complete(code, code.length()).words();
    assertThat(offered.apply("Se"))
        .contains("Selection", "SettingsReference")
        .doesNotContain("Session", "SettingsFile");
    assertThat(offered.apply("lab().s"))
        .contains("store()")
        .noneMatch(word -> word.startsWith("session"));
    assertThat(offered.apply("new Re")).isNotEmpty().noneMatch(word -> word.startsWith("Result"));
    assertThat(offered.apply("Resu")).contains("Result");
    assertThat(run("Session kept = Session.in(lab()); SettingsFile.FUNCTION"))
        .isEqualTo("function");
  }
}

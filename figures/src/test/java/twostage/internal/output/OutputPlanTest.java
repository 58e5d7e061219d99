package twostage.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.base.OutputFiles;
import twostage.lab.Progress;

class OutputPlanTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"a.csv, A.csv", "\u00e9.csv, e\u0301.csv"})
  void namesThatSomeDisksTakeForOneAreRefusedThereAndMentionedElsewhere(String one, String other) {
    OutputPlan plan = new OutputPlan(folder).writes("x", List.of(one)).writes("y", List.of(other));
    assertThat(plan.conflict(true)).get().asString().contains("on macOS and Windows are one file");
    assumeTrue(!FileIdentity.foldsCase(folder), "needs a disk that tells cases apart");
    List<String> warnings = new ArrayList<>();
    plan.prepare(
        new Progress() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        });
    assertThat(warnings).containsExactly(plan.conflict(true).orElseThrow());
  }

  @Test
  void anInputThatIsALinkIntoTheFolderIsSafe() throws IOException {
    Path real = Files.writeString(folder.resolve("f.csv"), "data");
    Path link = Files.createSymbolicLink(folder.resolve("mine.csv"), real);
    assertThat(new OutputPlan(folder).reads(List.of(link)).writes("x", List.of("f.csv")).conflict())
        .get()
        .asString()
        .contains("would overwrite", "mine.csv", "the same file as");
    assertThat(
            new OutputPlan(folder)
                .reads(List.of(link))
                .writes("x", "f.csv", "data".getBytes(UTF_8))
                .conflict())
        .isEmpty();
  }

  private List<Path> write(String text, List<String> names, Runnable between) {
    return new OutputPlan(folder)
        .writes("the scores", names)
        .write(
            text,
            Progress.SILENT,
            drafts ->
                names.stream()
                    .map(
                        name -> {
                          between.run();
                          return OutputFiles.write(drafts.resolve(name), text);
                        })
                    .toList());
  }

  @Test
  void aCommandThatRunsInTheMiddleOfAnotherLeavesNoMixture() {
    write(
        "slow",
        List.of("a.csv", "a.png"),
        () -> write("quick", List.of("a.csv", "a.png", "b.png"), () -> {}));
    assertThat(List.of("a.csv", "a.png"))
        .allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("slow"));
    assertThat(folder.resolve("b.png")).doesNotExist();
  }

  @Test
  void aFailureLeavesTheFolderAsItWas() {
    write("first", List.of("a.csv", "a.png"), () -> {});
    Iterator<String> one = List.of("only").iterator();
    assertThatThrownBy(() -> write("second", List.of("a.csv", "a.png"), one::next))
        .isInstanceOf(NoSuchElementException.class);
    assertThat(folder.resolve("a.csv")).hasContent("first");
    assertThat(folder).isDirectoryNotContaining("glob:**" + OutputFiles.UNFINISHED);
  }

  @Test
  void aFolderInTheWayIsRefusedBeforehand() throws IOException {
    Files.createDirectory(folder.resolve("f.png"));
    assertThatThrownBy(new OutputPlan(folder).writes("x", List.of("f.png"))::check)
        .hasMessageContaining("which is a folder");
  }
}

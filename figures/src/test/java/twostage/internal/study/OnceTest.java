package twostage.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.score.DeclaredWork;
import twostage.settings.Experiment;
import twostage.settings.Keys;

class OnceTest {
  /** A kind of work that no other class knows. */
  private record Length(Experiment base) implements DeclaredWork<Integer> {
    @Override
    public Length adjusted(Session session) {
      return new Length(session.adjusted(base));
    }

    @Override
    public void plan(Session session) {}

    @Override
    public Integer run(Lab lab) {
      return base.get(Keys.renditions);
    }

    @Override
    public Table table(Integer result) {
      return Table.create("length", IntColumn.create("renditions", new int[] {result}));
    }

    @Override
    public List<String> summary(Integer result) {
      return List.of(result + " renditions");
    }
  }

  private final Length work = new Length(Experiment.rateModel());
  private final List<String> told = new ArrayList<>();
  private final Progress progress =
      new Progress() {
        @Override
        public void tellResult(String text) {
          told.add(text);
        }
      };
  private final Session session =
      Session.in(
          Lab.standard().withoutStore().withProgress(progress),
          new Overrides(List.of("renditions=7"), false));

  @Test
  void newWorkIsAdjustedRunToldOnceAndWritten(@TempDir Path folder) throws IOException {
    List<Path> files = PlannedOutput.table("length", work).write().apply(session, folder);
    assertThat(Files.readAllLines(files.get(0))).containsExactly("renditions", "7");
    assertThat(Once.result(work, session.branch())).isEqualTo(7);
    assertThat(told).containsExactly("7 renditions");
  }

  @Test
  void aResultThatIsGivenIsNotMadeAgain() {
    Once.give(work, 3, session);
    assertThat(Once.result(work, session)).isEqualTo(3);
    assertThat(told).isEmpty();
  }
}

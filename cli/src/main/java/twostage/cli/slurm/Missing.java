package twostage.cli.slurm;

import java.util.List;
import java.util.stream.Stream;
import twostage.cli.terminal.Terminal;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.lab.Task;

/** The runs and the pieces of fits that the store lacks, of so many in all. */
record Missing(List<Run> runs, List<Task> pieces, int total, String noun) {
  static Missing of(Session session, boolean fresh) {
    List<Run> runs = session.planned();
    List<Task> pieces = session.tasks();
    return new Missing(
        runs.stream().filter(run -> fresh || !session.isStored(run)).toList(),
        pieces.stream().filter(piece -> fresh || !piece.isStored(session.lab())).toList(),
        runs.size() + pieces.size(),
        pieces.isEmpty() ? "runs" : runs.isEmpty() ? "pieces of fits" : "runs and pieces of fits");
  }

  int count() {
    return runs.size() + pieces.size();
  }

  /** As in "3 of 8 runs". */
  String ofAll(int some) {
    return some + " of " + total + " " + noun;
  }

  void list() {
    Stream.concat(runs.stream().map(Terminal::describe), pieces.stream().map(Task::name))
        .forEach(name -> System.err.println("missing: " + name));
  }
}

package twostage.cli.work;

import java.nio.file.Path;
import java.util.List;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.learners.Learner;

/** What a file asks for. */
public interface Work {
  /** The session to do it in. */
  Session session(Lab lab);

  /** Checks it, and adds its runs to the plan. */
  void plan(Session session);

  /** Refuses a folder in which an output would replace an input. */
  void check(Session session, Path folder);

  /** Does it and writes its files; returns the exit code. */
  int carryOut(Session session, Path folder);

  /** What it declares besides runs, a line each. */
  default List<String> contents() {
    return List.of();
  }

  /** The learners that it defines, whether or not it runs them. */
  default List<Learner> learners() {
    return List.of();
  }
}

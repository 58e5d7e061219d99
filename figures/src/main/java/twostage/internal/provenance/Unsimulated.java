package twostage.internal.provenance;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import twostage.lab.Session;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/** The experiments that an output shows without running them, such as those of the theory. */
public final class Unsimulated {
  private final Set<Experiment> experiments = Collections.synchronizedSet(new LinkedHashSet<>());

  private Unsimulated() {}

  /** Each output is made in a session of its own. */
  private static Unsimulated in(Session session) {
    return session.once(session, Unsimulated.class, Unsimulated::new);
  }

  /** A sweep as a session would run it, which then is part of that session's provenance. */
  public static Sweep adjusted(Session session, Sweep sweep) {
    Sweep adjusted = session.adjusted(sweep);
    in(session).experiments.addAll(adjusted.experiments());
    return adjusted;
  }

  static List<Experiment> of(Session session) {
    return List.copyOf(in(session).experiments);
  }
}

package twostage.circuit.tutor;

import static twostage.settings.Keys.tutor;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.world.BirdState;
import twostage.world.Booth;

/**
 * The tutor that learns from reward: it keeps those of its own fluctuations ξ that went with a
 * smaller error. Its plan P_j[n] is the table's f_j[n + 1]. Equations 6 and 7 of the paper.
 */
public class ReinforcementTutor implements SpikingTutor {
  /** The usual rate B moves this share of the way to g in each rendition. */
  public static final double USUAL_SHARE = 1.0 / 5;

  protected final double[] plan;
  protected final double[] usual;
  protected final double[] m;
  protected final double share;
  protected final double learningRate;
  protected final double lowest;
  protected final double highest;
  private final TutorTable table;
  private double baseline;
  private final double dt;

  /** A tutor whose rows are {@code width} long, which is at least the number of students. */
  public ReinforcementTutor(CircuitSpec spec, int width) {
    Experiment e = spec.experiment();
    double range = e.get(tutor.saturating) ? e.number(tutor.range) : Double.POSITIVE_INFINITY;
    table = TutorTable.perStudent(spec, width);
    plan = table.values;
    usual = plan.clone();
    m = new double[width];
    dt = spec.clock().dt();
    share = spec.clock().share(spec.tutorTau());
    learningRate = e.number(tutor.learningRate);
    lowest = spec.rule().theta() - range;
    highest = spec.rule().theta() + range;
  }

  @Override
  public TutorTable table() {
    return table;
  }

  @Override
  public void reset() {
    Arrays.fill(m, 0);
    table.rewrite();
    System.arraycopy(plan, m.length, plan, 0, m.length);
  }

  @Override
  public void step(int n, Booth booth, double[] g, int from) {
    step(n, booth.distance(), g, from);
  }

  /** The same, from all that it needs of the readout. */
  public void step(int n, double distance, double[] g, int from) {
    double reward = -distance - baseline;
    baseline += reward * dt / 1000;
    reinforce((n + 1) * m.length, reward, g, from);
  }

  /** Updates the row of P and B that starts at {@code row}. */
  protected void reinforce(int row, double reward, double[] g, int from) {
    for (int j = 0; j < m.length; j++) {
      double xi = g[from + j] - usual[row + j];
      m[j] += (reward * xi - m[j]) * share;
      double p = plan[row + j] + learningRate * m[j];
      plan[row + j] = p < lowest ? lowest : p > highest ? highest : p;
      usual[row + j] += xi * USUAL_SHARE;
    }
  }

  @Override
  public Map<String, Matrix> stored() {
    Map<String, Matrix> parts = new TreeMap<>(table.stored());
    parts.put(CircuitState.USUAL_RATES, table.laidOut(usual));
    parts.put(CircuitState.BASELINE, Matrix.of(1, new double[] {baseline}));
    return parts;
  }

  @Override
  public void restore(BirdState state) {
    table.restore(state);
    // The plan is changed and not rewritten, so it must be the table's own.
    table.copy(state, CircuitState.TUTOR_RATES, plan);
    table.copy(state, CircuitState.USUAL_RATES, usual);
    baseline = state.has(CircuitState.BASELINE) ? state.get(CircuitState.BASELINE).at(0, 0) : 0;
  }
}

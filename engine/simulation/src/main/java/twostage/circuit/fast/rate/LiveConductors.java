package twostage.circuit.fast.rate;

import java.util.Arrays;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Rule;
import twostage.internal.numerics.Events;

/**
 * The rate model's conductors that are between their first burst and their last, with their traces.
 */
final class LiveConductors {
  private final Bursts bursts;
  private final int steps;
  private final double share1;
  private final double share2;
  private final double size1;
  private final double size2;

  /** Index 2b starts burst b, and 2b + 1 ends it. */
  private final Events edges;

  private final double[] c;
  private final double[] u1;
  private final double[] u2;
  private final int[] open;
  private final int[] end;
  private final int[] live;
  private final boolean[] started;
  private int count;
  private int nextEdge;

  LiveConductors(CircuitSpec spec) {
    Rule rule = spec.rule();
    bursts = new Bursts(spec);
    steps = spec.clock().steps();
    share1 = spec.clock().share(rule.tau1());
    share2 = spec.clock().share(rule.tau2());
    size1 = rule.eta() * spec.clock().dt() * rule.alpha();
    size2 = -rule.eta() * spec.clock().dt() * rule.beta();
    edges = new Events(2 * bursts.neuron.length);
    c = new double[spec.conductors()];
    u1 = new double[c.length];
    u2 = new double[c.length];
    open = new int[c.length];
    end = new int[c.length];
    live = new int[c.length];
    started = new boolean[c.length];
  }

  /** Lists the starts and ends of the bursts that are not empty, in order of time. */
  static void listEdges(Bursts bursts, int lastStep, Events edges) {
    edges.clear();
    for (int b = 0; b < bursts.start.length; b++) {
      if (bursts.start[b] < bursts.end[b]) {
        edges.add(bursts.start[b], 2 * b);
        edges.add(bursts.end[b], 2 * b + 1);
      }
    }
    edges.sort(lastStep);
  }

  void draw(int rendition, long probe) {
    bursts.draw(rendition, probe);
    listEdges(bursts, steps, edges);
    Arrays.fill(c, 0);
    Arrays.fill(u1, 0);
    Arrays.fill(u2, 0);
    Arrays.fill(open, 0);
    Arrays.fill(end, steps);
    Arrays.fill(started, false);
    for (int k = 0; k < edges.size(); k++) {
      end[bursts.neuron[edges.index(k) / 2]] = edges.step(k);
    }
    count = 0;
    nextEdge = 0;
  }

  void step(int n) {
    for (; edges.step(nextEdge) == n; nextEdge++) {
      int burst = edges.index(nextEdge) / 2;
      int sign = edges.index(nextEdge) % 2 == 0 ? 1 : -1;
      int i = bursts.neuron[burst];
      open[i] += sign;
      c[i] = open[i] == 0 ? 0 : c[i] + sign * bursts.level[burst];
      if (!started[i]) {
        started[i] = true;
        live[count++] = i;
      }
    }
    for (int k = count - 1; k >= 0; k--) {
      int i = live[k];
      if (end[i] == n) {
        live[k] = live[--count];
      } else {
        u1[i] += (c[i] - u1[i]) * share1;
        u2[i] += (c[i] - u2[i]) * share2;
      }
    }
  }

  int count() {
    return count;
  }

  int conductor(int k) {
    return live[k];
  }

  double activity(int conductor) {
    return c[conductor];
  }

  /** The step after a conductor's last burst; the number of steps if it has none. */
  int end(int conductor) {
    return end[conductor];
  }

  /** η·dt·α·u1, at this step or at the last one in which the conductor was live. */
  double firstMode(int conductor) {
    return size1 * u1[conductor];
  }

  /** −η·dt·β·u2, likewise. */
  double secondMode(int conductor) {
    return size2 * u2[conductor];
  }
}

package twostage.internal.numerics;

import java.util.Arrays;

/** Pairs of a step and an index, such as spikes and their neurons. Reused across renditions. */
public final class Events {
  private int[] steps;
  private int[] indices;
  private int[] sortedSteps = {};
  private int[] sortedIndices = {};
  private int[] starts = {};
  private int size;

  /** An empty list, which grows if {@code capacity} turns out too small. */
  public Events(int capacity) {
    steps = new int[capacity + 1];
    indices = new int[capacity + 1];
  }

  /** Empties the list. */
  public void clear() {
    size = 0;
  }

  /** Appends an event. */
  public void add(int step, int index) {

    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
      indices = Arrays.copyOf(indices, 2 * size);
    }
    steps[size] = step;
    indices[size++] = index;
  }

  /** Appends the first events of two arrays. */
  public void addAll(int[] moreSteps, int[] moreIndices, int count) {
    if (size + count > steps.length) {
      steps = Arrays.copyOf(steps, 2 * (size + count));
      indices = Arrays.copyOf(indices, steps.length);
    }
    System.arraycopy(moreSteps, 0, steps, size, count);
    System.arraycopy(moreIndices, 0, indices, size, count);
    size += count;
  }

  /** Becomes a copy of another list. */
  public void copy(Events other) {
    clear();
    addAll(other.steps, other.indices, other.size);
  }

  /** The number of events. */
  public int size() {
    return size;
  }

  /** The step of event k; past the last event, a step that never comes. */
  public int step(int k) {
    return k < size ? steps[k] : Integer.MAX_VALUE;
  }

  /** The index of event k. */
  public int index(int k) {
    return indices[k];
  }

  /** Sorts by step, none of which is above {@code lastStep}; equal steps keep their order. */
  public void sort(int lastStep) {
    if (starts.length < lastStep + 2) {
      starts = new int[lastStep + 2];
    }
    if (sortedSteps.length < steps.length) {
      sortedSteps = new int[steps.length];
      sortedIndices = new int[steps.length];
    }
    Arrays.fill(starts, 0);
    for (int k = 0; k < size; k++) {
      starts[steps[k] + 1]++;
    }
    int before = 0;
    for (int n = 0; n <= lastStep; n++) {
      before += starts[n];
      starts[n] = before;
    }
    for (int k = 0; k < size; k++) {
      int to = starts[steps[k]]++;
      sortedSteps[to] = steps[k];
      sortedIndices[to] = indices[k];
    }
    int[] spare = steps;
    steps = sortedSteps;
    sortedSteps = spare;
    spare = indices;
    indices = sortedIndices;
    sortedIndices = spare;
  }

  /** Sets {@code spikes[i]} to 1 for the events of step n, from event k on; returns the next k. */
  public int mark(int k, int n, double[] spikes) {
    Arrays.fill(spikes, 0);
    for (; step(k) == n; k++) {
      spikes[index(k)] = 1;
    }
    return k;
  }
}

package twostage.internal.model;

/** A rate conductor at one level, from step {@code start} up to but excluding {@code end}. */
record Burst(int neuron, int start, int end, double level) {}

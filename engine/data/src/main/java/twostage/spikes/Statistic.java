package twostage.spikes;

/** The paper's six spike statistics. */
public enum Statistic {
  /** Intervals per second. */
  RATE("rate_hz", "Firing rate (Hz)"),
  /** The intervals' population standard deviation over their mean. */
  CV("cv", "CV of intervals"),
  /** Their bias-corrected skewness. */
  SKEW("skew", "Skewness of intervals"),
  /** Bursts per second. */
  BURST_RATE("burst_rate_hz", "Bursts per second"),
  /** The mean time from a burst's first spike to its last. */
  BURST_LENGTH("burst_length_ms", "Burst length (ms)"),
  /** Spikes in bursts over time in bursts. */
  BURST_FIRING("burst_firing_hz", "Rate in bursts (Hz)");

  private final String column;
  private final String label;

  Statistic(String column, String label) {
    this.column = column;
    this.label = label;
  }

  /** Its column in tables. */
  public String column() {
    return column;
  }

  /** Its name on an axis. */
  public String label() {
    return label;
  }
}

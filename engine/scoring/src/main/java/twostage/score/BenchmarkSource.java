package twostage.score;

import java.util.List;

/** Gives the benchmarks that come with twostage. The DSL's module provides this as a service. */
public interface BenchmarkSource {
  /**
   * In the order of the board. While their scripts stay as they are, these are the same objects.
   */
  List<Benchmark> benchmarks();
}

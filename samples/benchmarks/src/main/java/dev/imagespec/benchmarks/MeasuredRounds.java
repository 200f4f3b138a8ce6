package dev.imagespec.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Collects one measurement of each kind of work in each round, and prints ratios between two kinds.
 */
final class MeasuredRounds {
  private final String unit;
  private final Map<String, List<Double>> rounds = new HashMap<>();

  MeasuredRounds(String unit) {
    this.unit = unit;
  }

  void add(String name, double value) {
    rounds.computeIfAbsent(name, n -> new ArrayList<>()).add(value);
  }

  /**
   * Prints the median and the range of the ratio {@code work / against}, taken round by round, and
   * the median of each side.
   */
  void print(String work, String against) {
    List<Double> a = requireNonNull(rounds.get(work));
    List<Double> b = requireNonNull(rounds.get(against));
    List<Double> ratios = ratios(work, against);
    System.out.printf(
        Locale.ROOT,
        "%5.2fx (%.2f to %.2f)  %s, %.0f %s, against %s, %.0f %s%n",
        median(ratios),
        Collections.min(ratios),
        Collections.max(ratios),
        work,
        median(a),
        unit,
        against,
        median(b),
        unit);
  }

  /** Returns the first figure that {@link #print} prints. */
  double medianRatio(String work, String against) {
    return median(ratios(work, against));
  }

  private List<Double> ratios(String work, String against) {
    List<Double> a = requireNonNull(rounds.get(work));
    List<Double> b = requireNonNull(rounds.get(against));
    return IntStream.range(0, a.size()).mapToObj(i -> a.get(i) / b.get(i)).toList();
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}

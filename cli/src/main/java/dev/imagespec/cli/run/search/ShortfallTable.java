package dev.imagespec.cli.run.search;

import dev.imagespec.cli.run.search.Demand.Shortfall;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which device misses which demand in which way. Each pair of a demand and a way to miss it gets a
 * number, so that the search can compare devices as sets of numbers.
 */
final class ShortfallTable<D> {
  private final List<D> devices;
  private final List<BitSet> byDevice = new ArrayList<>();
  private final Map<Demand<D>, BitSet> byDemand = new HashMap<>();
  private final List<Demand<D>> demandByNumber = new ArrayList<>();
  private final BitSet atStart = new BitSet();
  private final BitSet noticeable = new BitSet();
  private final BitSet certain = new BitSet();

  ShortfallTable(List<D> devices) {
    this.devices = devices;
    devices.forEach(device -> byDevice.add(new BitSet()));
  }

  /** Checks the demands that are new on every device, and returns the shortfalls of all of them. */
  ShortfallSet add(Collection<Demand<D>> demands) {
    BitSet numbers = new BitSet();
    for (Demand<D> demand : demands) {
      numbers.or(byDemand.computeIfAbsent(demand, this::check));
    }
    return ShortfallSet.copyOf(numbers);
  }

  private BitSet check(Demand<D> demand) {
    Map<Shortfall, Integer> numberOf = new HashMap<>();
    for (int device = 0; device < devices.size(); device++) {
      Shortfall shortfall = demand.shortfallOf(devices.get(device));
      if (shortfall != null) {
        byDevice.get(device).set(numberOf.computeIfAbsent(shortfall, way -> number(demand, way)));
      }
    }
    BitSet numbers = new BitSet();
    numberOf.values().forEach(numbers::set);
    return numbers;
  }

  private int number(Demand<D> demand, Shortfall shortfall) {
    int number = demandByNumber.size();
    demandByNumber.add(demand);
    atStart.set(number, demand.isEnabledAtStart());
    noticeable.set(number, demand.isEnabledAtStart() || shortfall.noticeable());
    certain.set(number, shortfall.certain());
    return number;
  }

  ShortfallSet shortfallsOf(int device) {
    return ShortfallSet.copyOf(byDevice.get(device));
  }

  /** Every shortfall that is known so far. */
  ShortfallSet all() {
    BitSet all = new BitSet();
    all.set(0, demandByNumber.size());
    return ShortfallSet.copyOf(all);
  }

  /** The missing versions, extensions and features. */
  ShortfallSet atStart() {
    return ShortfallSet.copyOf(atStart);
  }

  /** The shortfalls that a program can react to, which include all those at the start. */
  ShortfallSet noticeable() {
    return ShortfallSet.copyOf(noticeable);
  }

  /** The shortfalls that a device's data proves. */
  ShortfallSet certain() {
    return ShortfallSet.copyOf(certain);
  }

  List<Demand<D>> demands(ShortfallSet shortfalls) {
    return shortfalls.numbers().mapToObj(demandByNumber::get).distinct().toList();
  }
}

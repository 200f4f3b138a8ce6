package dev.imagespec.internal.check;

import dev.imagespec.internal.model.Devices;
import dev.imagespec.internal.model.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gathers all the images of a game, to tell how much of each target they reach together. */
public final class Tally {
  private final Map<Devices, Map<String, Reach.Cost>> images = new LinkedHashMap<>();

  /** Adds an image that the game cannot do without. It replaces an earlier one of its name. */
  public void add(String name, Spec spec, List<? extends Devices> targets) {
    add(name, List.of(spec), targets);
  }

  /** Adds an image of which any one of some alternatives will do. */
  public void add(String name, List<Spec> alternatives, List<? extends Devices> targets) {
    for (Devices target : targets) {
      images
          .computeIfAbsent(target, t -> new TreeMap<>())
          .put(name, new Reach.Cost(name, alternatives, Coverage.ofAny(alternatives, target)));
    }
  }

  /** One for each target, in the order of their first use. */
  public List<Reach> reaches() {
    List<Reach> reaches = new ArrayList<>();
    images.forEach((target, costs) -> reaches.add(Reach.of(target, costs.values())));
    return reaches;
  }
}

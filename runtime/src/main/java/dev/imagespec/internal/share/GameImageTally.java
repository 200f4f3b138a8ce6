package dev.imagespec.internal.share;

import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gathers all the images of a game, to tell how much of each target they reach together. */
public final class GameImageTally {
  private final Map<ResolvedTarget, Map<String, GameShare.ImageCoverage>> images =
      new LinkedHashMap<>();

  /** Adds an image that the game cannot do without. It replaces an earlier one of its name. */
  public void add(String name, Spec spec, List<? extends ResolvedTarget> targets) {
    add(name, List.of(spec), targets);
  }

  /** Adds an image of which any one of some alternatives will do. */
  public void add(String name, List<Spec> alternatives, List<? extends ResolvedTarget> targets) {
    for (ResolvedTarget target : targets) {
      images
          .computeIfAbsent(target, t -> new TreeMap<>())
          .put(
              name,
              new GameShare.ImageCoverage(
                  name, alternatives, TargetCoverage.checkAlternatives(alternatives, target)));
    }
  }

  /** Returns the result for each target, in the order in which the targets were first used. */
  public List<GameShare> shares() {
    List<GameShare> shares = new ArrayList<>();
    images.forEach((target, costs) -> shares.add(GameShare.combine(target, costs.values())));
    return shares;
  }
}

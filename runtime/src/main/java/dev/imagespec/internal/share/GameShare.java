package dev.imagespec.internal.share;

import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.TargetFixVerifier;
import dev.imagespec.internal.explain.TargetAdvice;
import dev.imagespec.internal.fix.FixSearch;
import dev.imagespec.internal.fix.MemberSyntax;
import dev.imagespec.internal.fix.SpecAdvice;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetSubset;
import dev.imagespec.internal.share.LossGroups.Subject;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * How much of a target can run a whole game.
 *
 * @param coverage the devices on which all the game's images pass
 * @param images the number of those images
 * @param costs the images that lose any device, beginning with the one that loses most
 */
public record GameShare(
    ResolvedTarget target, TargetCoverage coverage, int images, List<ImageCoverage> costs) {

  /** How many of the costliest images are searched for a fix that reaches the share. */
  private static final int MOST_TRIED = 3;

  /** One image, with the devices that it covers by itself. */
  public record ImageCoverage(String name, List<Spec> alternatives, TargetCoverage coverage) {

    /** Returns the number of entries on which it does not pass. */
    public int lost() {
      return coverage.lost().size();
    }
  }

  static GameShare combine(ResolvedTarget target, Collection<ImageCoverage> images) {
    List<ImageCoverage> costs =
        images.stream()
            .filter(c -> c.lost() > 0)
            .sorted(Comparator.comparingInt(ImageCoverage::lost).reversed())
            .toList();
    return new GameShare(target, together(target, costs), images.size(), costs);
  }

  private static TargetCoverage together(ResolvedTarget target, List<ImageCoverage> costs) {
    // Devices that are alike for ordinary images may have different surfaces.
    boolean swapchain = costs.stream().anyMatch(c -> c.alternatives().get(0).isSwapchain());
    return TargetCoverage.losing(
        swapchain ? SurfaceTargets.attach(target) : target,
        device -> costs.stream().anyMatch(c -> !c.coverage().covers(device)));
  }

  /** Whether the game reaches the target's share. */
  public boolean isReached() {
    return coverage.reachesShare();
  }

  public String message() {
    return message(image -> MemberSyntax.JAVA);
  }

  /**
   * Returns the summary and, if the share is missed, a change to one spec that would be enough.
   *
   * @param syntaxOf gives the syntax in which the image of a name is declared
   */
  public String message(Function<String, MemberSyntax> syntaxOf) {
    List<String> lines = new ArrayList<>(List.of(summary()));
    if (!isReached()) {
      costs.stream()
          .limit(MOST_TRIED)
          .map(image -> describeFix(image, syntaxOf.apply(image.name())))
          .filter(fix -> !fix.isEmpty())
          .findFirst()
          .ifPresent(lines::addAll);
      lines.addAll(TargetAdvice.advise(coverage, lines.size() == 1));
    }
    return String.join("\n    ", lines);
  }

  /** Says which share is reached, which devices are lost, and which images cost most. */
  public String summary() {
    return new LossGroups<>(target, costs, cost -> LostDevices.from(cost.coverage()))
        .summary(new Subject(WordLists.count(images, "image"), images != 1), GameShare::nameGroup);
  }

  /** Returns "Albedo", "Albedo and Normal", or "Albedo, Normal and 12 other images". */
  private static Subject nameGroup(List<ImageCoverage> group) {
    List<String> names = new ArrayList<>(group.stream().map(ImageCoverage::name).toList());
    if (names.size() > 3) {
      names.subList(2, names.size()).clear();
      names.add(WordLists.count(group.size() - 2, "other image"));
    }
    return new Subject(WordLists.and(names), group.size() > 1);
  }

  /**
   * Returns the lines of a fix to one image with which the game reaches its share, or none. The fix
   * need only work on the devices that the other images leave.
   */
  private List<String> describeFix(ImageCoverage image, MemberSyntax syntax) {
    TargetCoverage others =
        together(target, costs.stream().filter(c -> !c.name().equals(image.name())).toList());
    if (image.alternatives().size() > 1 || !others.reachesShare()) {
      return List.of();
    }
    SpecAdvice advice =
        FixSearch.search(
            image.alternatives().get(0),
            new TargetFixVerifier(List.of(TargetSubset.keep(others.target(), others::covers))));
    if (advice.fixes().isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(advice.spellNotes(syntax));
    lines.add("fix for " + image.name() + ": " + advice.fixes().get(0).spell(syntax));
    return lines;
  }
}

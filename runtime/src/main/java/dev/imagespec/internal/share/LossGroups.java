package dev.imagespec.internal.share;

import dev.imagespec.internal.explain.DeviceGroupNames;
import dev.imagespec.internal.explain.FindingMerger;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Groups the images of a game by the devices of one target that they lose. If 300 textures lose the
 * same phones, mending one of them wins back no phone at all, so the summary speaks of the group.
 *
 * @param <T> what stands for an image, such as a spec or some texture files
 */
public final class LossGroups<T> {
  /** Images that all lose exactly the same devices. */
  public record Group<T>(LostDevices lost, List<T> images) {}

  /**
   * How the summary refers to some images.
   *
   * @param text a name or a count, such as "Shadow" or "3 images"
   */
  public record Subject(String text, boolean plural) {}

  private final ResolvedTarget target;
  private final List<Group<T>> groups = new ArrayList<>();

  public LossGroups(ResolvedTarget target, Collection<T> images, Function<T, LostDevices> loses) {
    this.target = target;
    Map<BitSet, List<T>> byLoss = new LinkedHashMap<>();
    for (T image : images) {
      BitSet lost = loses.apply(image).indices();
      if (!lost.isEmpty()) {
        byLoss.computeIfAbsent(lost, key -> new ArrayList<>()).add(image);
      }
    }
    byLoss.forEach((lost, alike) -> groups.add(new Group<>(new LostDevices(target, lost), alike)));
    groups.sort(Comparator.comparingInt(group -> -group.lost().count()));
  }

  public ResolvedTarget target() {
    return target;
  }

  /** Returns the groups that lose any device, beginning with the one that loses most. */
  public List<Group<T>> groups() {
    return groups;
  }

  /** Returns the devices that the game as a whole loses. */
  public LostDevices lostByAll() {
    return union(groups);
  }

  /** Returns the devices that would still be lost if some groups were mended. */
  public LostDevices lostWithout(List<Group<T>> mended) {
    Set<LostDevices> skipped = mended.stream().map(Group::lost).collect(Collectors.toSet());
    return union(groups.stream().filter(group -> !skipped.contains(group.lost())).toList());
  }

  /**
   * Returns groups that have to be mended to reach the share, the costliest first. There are none
   * if the share is reached already.
   *
   * <p>The cheapest groups are kept for as long as the share allows, and the others are returned.
   * So each of them is necessary, although another choice might need fewer.
   */
  public List<Group<T>> groupsToMend() {
    List<Group<T>> toMend = new ArrayList<>();
    BitSet lost = new BitSet();
    for (int i = groups.size() - 1; i >= 0; i--) {
      BitSet lostIfKept = (BitSet) lost.clone();
      lostIfKept.or(groups.get(i).lost().indices());
      if (new LostDevices(target, lostIfKept).leavesShare()) {
        lost = lostIfKept;
      } else {
        toMend.add(0, groups.get(i));
      }
    }
    return toMend;
  }

  private LostDevices union(List<Group<T>> some) {
    BitSet lost = new BitSet();
    some.forEach(group -> lost.or(group.lost().indices()));
    return new LostDevices(target, lost);
  }

  /**
   * Says which share the game reaches, which devices it loses, and which group costs most.
   *
   * @param game all the images, such as "351 texture files"
   * @param nameGroup names the images of one group
   */
  public String summary(Subject game, Function<List<T>, Subject> nameGroup) {
    LostDevices lost = lostByAll();
    int devices = target.members().size();
    StringBuilder text = new StringBuilder("[Share] ").append(game.text());
    text.append(game.plural() ? " pass together on " : " passes on ")
        .append(WordLists.percentage(lost.remaining(), devices) + " of " + target.name())
        .append(" (" + WordLists.count(lost.remaining()) + " of " + WordLists.count(devices))
        .append(" devices), " + (lost.leavesShare() ? "which meets " : "short of "))
        .append(FindingMerger.describeShare(target));
    if (!groups.isEmpty()) {
      Group<T> costliest = groups.get(0);
      text.append("\n    lost: ").append(DeviceGroupNames.describe(target, lost.list()));
      text.append("\n    ").append(describeCost(costliest, nameGroup.apply(costliest.images())));
    }
    return text.toString();
  }

  private String describeCost(Group<T> group, Subject name) {
    int cost = group.lost().count();
    int wonBack = lostByAll().count() - lostWithout(List.of(group)).count();
    String costs =
        name.text()
            + (name.plural() ? " cost most: the same " : " costs most: ")
            + WordLists.count(cost, "device")
            + (name.plural() ? "; mending them all wins back " : "; mending it wins back ");
    if (wonBack == cost) {
      return costs + (cost == 1 ? "that device" : "those devices");
    }
    return wonBack == 0
        ? costs + "none, because other images lose those devices too"
        : costs + WordLists.count(wonBack) + ", because other images lose the rest too";
  }
}

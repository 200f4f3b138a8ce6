package dev.imagespec.internal.explain;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Names some of a target's entries in the groups that people think in, such as "all Mali phones
 * (412)".
 */
public final class DeviceGroupNames {
  private static final int MOST_PHRASES = 4;

  /**
   * What entries are grouped by. The thousands of entries in a fleet have only a few dozen
   * combinations.
   */
  private record GroupingKey(String family, String vendor, String system) {
    static Map<GroupingKey, Integer> count(List<TargetDevice> members) {
      Map<GroupingKey, Integer> counts = new LinkedHashMap<>();
      for (TargetDevice member : members) {
        DeviceIdentity who = member.identity();
        counts.merge(new GroupingKey(who.family(), who.vendor(), who.system()), 1, Integer::sum);
      }
      return counts;
    }

    /** Returns the groups that such an entry belongs to, narrowest first. */
    Set<Group> groups() {
      Set<Group> groups = new LinkedHashSet<>();
      for (String maker : List.of(family, vendor)) {
        if (!maker.isEmpty()) {
          groups.add(new Group(maker, system));
          groups.add(new Group(maker, ""));
        }
      }
      if (!system.isEmpty()) {
        groups.add(new Group("", system));
      }
      return groups;
    }
  }

  /** The entries of a family or vendor, on a system. An empty text stands for any. */
  private record Group(String maker, String system) {
    boolean has(DeviceIdentity who) {
      return (maker.isEmpty() || maker.equals(who.family()) || maker.equals(who.vendor()))
          && (system.isEmpty() || system.equals(who.system()));
    }

    /** Names the group. The system is left out if the target has only one. */
    String words(boolean oneSystem) {
      String noun =
          switch (system) {
            case "Android" -> maker.isEmpty() ? "Android phones" : "phones";
            case "iOS" -> "iPhones and iPads";
            case "macOS" -> "Macs";
            default -> system.isEmpty() || oneSystem ? "GPUs" : "GPUs on " + system;
          };
      return (maker + " " + noun).strip();
    }
  }

  /** How many entries of the whole target are in each group. */
  private final Map<Group, Integer> sizes;

  /** How many of the entries to be named are in each group. */
  private final Map<Group, Integer> chosen;

  private final boolean oneSystem;

  private DeviceGroupNames(ResolvedTarget target, List<TargetDevice> members) {
    Map<GroupingKey, Integer> all = GroupingKey.count(target.members());
    sizes = count(all);
    chosen = count(GroupingKey.count(members));
    oneSystem = all.keySet().stream().map(GroupingKey::system).distinct().count() == 1;
  }

  /** Names the largest groups among some entries, and then counts the entries that are left. */
  public static String describe(ResolvedTarget target, List<TargetDevice> members) {
    DeviceGroupNames groups = new DeviceGroupNames(target, members);
    List<String> phrases = new ArrayList<>();
    List<TargetDevice> rest = new ArrayList<>(members);
    while (!rest.isEmpty() && phrases.size() < MOST_PHRASES) {
      phrases.add(groups.takeLargest(rest));
    }
    if (!rest.isEmpty()) {
      phrases.add(WordLists.count(rest.size()) + (rest.size() == 1 ? " other" : " others"));
    }
    return WordLists.and(phrases);
  }

  private static Map<Group, Integer> count(Map<GroupingKey, Integer> members) {
    Map<Group, Integer> counts = new LinkedHashMap<>();
    members.forEach(
        (traits, number) -> traits.groups().forEach(g -> counts.merge(g, number, Integer::sum)));
    return counts;
  }

  /**
   * Removes the largest group from the entries that are left, and names it.
   *
   * <p>A group whose entries are all affected may be as wide as a vendor or a system, as in "all
   * NVIDIA GPUs". A group that is only partly affected must be one family on one system, because
   * "40 of 694 GPUs on Windows" would tell the reader nothing. A group of which an earlier phrase
   * has taken some entries is skipped, so that none is counted twice. If no group has two entries,
   * one entry is named by itself.
   */
  private String takeLargest(List<TargetDevice> rest) {
    Set<Group> narrowest = new HashSet<>();
    Map<GroupingKey, Integer> left = GroupingKey.count(rest);
    for (GroupingKey traits : left.keySet()) {
      traits.groups().stream().limit(1).filter(g -> !g.maker().isEmpty()).forEach(narrowest::add);
    }
    Group best = null;
    int most = 1;
    for (Map.Entry<Group, Integer> group : count(left).entrySet()) {
      boolean untouched = group.getValue().equals(chosen.get(group.getKey()));
      if (group.getValue() > most
          && untouched
          && (isWhole(group.getKey()) || narrowest.contains(group.getKey()))) {
        best = group.getKey();
        most = group.getValue();
      }
    }
    if (best == null) {
      return rest.remove(0).identity().name();
    }
    Group taken = best;
    rest.removeIf(member -> taken.has(member.identity()));
    return isWhole(taken)
        ? "all " + taken.words(oneSystem) + " (" + WordLists.count(most) + ")"
        : WordLists.count(most)
            + " of "
            + WordLists.count(requireNonNull(sizes.get(taken)))
            + " "
            + taken.words(oneSystem);
  }

  private boolean isWhole(Group group) {
    return requireNonNull(sizes.get(group)).equals(chosen.get(group));
  }
}

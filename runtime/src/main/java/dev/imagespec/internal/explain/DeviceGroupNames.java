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

/** Names some members of a target as people think of them: "all Mali phones (412)". */
public final class DeviceGroupNames {
  private static final int MOST_PHRASES = 4;

  /** What a member is grouped by. Thousands of members have a few dozen of these. */
  private record Traits(String family, String vendor, String system) {
    static Map<Traits, Integer> count(List<TargetDevice> members) {
      Map<Traits, Integer> counts = new LinkedHashMap<>();
      for (TargetDevice member : members) {
        DeviceIdentity who = member.identity();
        counts.merge(new Traits(who.family(), who.vendor(), who.system()), 1, Integer::sum);
      }
      return counts;
    }

    /** The groups that such a member is in, the narrowest first. */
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

  /** The members with some traits. A trait that is "" is left open. */
  private record Group(String maker, String system) {
    boolean has(DeviceIdentity who) {
      return (maker.isEmpty() || maker.equals(who.family()) || maker.equals(who.vendor()))
          && (system.isEmpty() || system.equals(who.system()));
    }

    /** The system is named only where the target has several. */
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

  private final Map<Group, Integer> sizes;
  private final Map<Group, Integer> chosen;
  private final boolean oneSystem;

  private DeviceGroupNames(ResolvedTarget target, List<TargetDevice> members) {
    Map<Traits, Integer> all = Traits.count(target.members());
    sizes = count(all);
    chosen = count(Traits.count(members));
    oneSystem = all.keySet().stream().map(Traits::system).distinct().count() == 1;
  }

  /** The largest groups first, and then how many members are left. */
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

  private static Map<Group, Integer> count(Map<Traits, Integer> members) {
    Map<Group, Integer> counts = new LinkedHashMap<>();
    members.forEach(
        (traits, number) -> traits.groups().forEach(g -> counts.merge(g, number, Integer::sum)));
    return counts;
  }

  /**
   * Removes a group from the members that are left, and names it. One that is there whole may be as
   * wide as a vendor or a system; of a part, only a family on one system says enough.
   */
  private String takeLargest(List<TargetDevice> rest) {
    Set<Group> narrowest = new HashSet<>();
    Map<Traits, Integer> left = Traits.count(rest);
    for (Traits traits : left.keySet()) {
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

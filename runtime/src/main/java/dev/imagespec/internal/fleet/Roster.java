package dev.imagespec.internal.fleet;

import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Identity;
import dev.imagespec.internal.model.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Gathers the members of a target: equal devices become one, and equal names become distinct. */
public final class Roster {
  private final List<Member> members = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();
  private final Map<Object, Device> devices = new HashMap<>();
  private final Map<Set<String>, Set<String>> extensions = new HashMap<>();

  /**
   * Adds a device as it describes itself.
   *
   * @param answers equal for all devices that answer alike
   * @param source the file that it is known from
   */
  public void add(Device device, Object answers, String source) {
    Member own = Member.of(device);
    add(
        new Member(
            own.identity(),
            devices.computeIfAbsent(answers, key -> device),
            extensions.computeIfAbsent(own.extensions(), key -> key)),
        source);
  }

  /** Adds a member whose device is already shared. Its source may be "". */
  void add(Member member, String source) {
    members.add(member);
    sources.add(source);
  }

  /** The members, each with its source in its detail. */
  public List<Member> members() {
    List<Member> named = new ArrayList<>(members);
    // Each step is tried on the plain name, so a name grows by just what tells it apart.
    qualify(named, i -> members.get(i).identity().detail());
    qualify(named, sources::get);
    qualify(named, i -> (sources.get(i) + " #" + (i + 1)).strip());
    for (int i = 0; i < named.size(); i++) {
      if (!sources.get(i).isEmpty()) {
        named.set(i, named.get(i).with(named.get(i).identity().from(sources.get(i))));
      }
    }
    return List.copyOf(named);
  }

  private void qualify(List<Member> named, IntFunction<String> words) {
    Map<String, Integer> uses = new HashMap<>();
    for (Member member : named) {
      uses.merge(member.identity().name(), 1, Integer::sum);
    }
    for (int i = 0; i < named.size() && uses.size() < named.size(); i++) {
      if (uses.getOrDefault(named.get(i).identity().name(), 0) > 1 && !words.apply(i).isEmpty()) {
        Identity plain = members.get(i).identity();
        named.set(i, named.get(i).with(plain.qualified(words.apply(i))));
      }
    }
  }
}

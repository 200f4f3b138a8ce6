package dev.imagespec.internal.fleet;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.TargetDevice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Gathers the members of a target: equal devices become one, and equal names become distinct. */
public final class TargetDeviceCollector {
  private final List<TargetDevice> members = new ArrayList<>();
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
    TargetDevice own = TargetDevice.of(device);
    add(
        new TargetDevice(
            own.identity(),
            devices.computeIfAbsent(answers, key -> device),
            extensions.computeIfAbsent(own.extensions(), key -> key)),
        source);
  }

  /** Adds a member whose device is already shared. Its source may be "". */
  void add(TargetDevice member, String source) {
    members.add(member);
    sources.add(source);
  }

  /** The members, each with its source in its detail. */
  public List<TargetDevice> members() {
    List<TargetDevice> named = new ArrayList<>(members);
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

  private void qualify(List<TargetDevice> named, IntFunction<String> words) {
    Map<String, Integer> uses = new HashMap<>();
    for (TargetDevice member : named) {
      uses.merge(member.identity().name(), 1, Integer::sum);
    }
    for (int i = 0; i < named.size() && uses.size() < named.size(); i++) {
      if (uses.getOrDefault(named.get(i).identity().name(), 0) > 1 && !words.apply(i).isEmpty()) {
        DeviceIdentity plain = members.get(i).identity();
        named.set(i, named.get(i).with(plain.qualified(words.apply(i))));
      }
    }
  }
}

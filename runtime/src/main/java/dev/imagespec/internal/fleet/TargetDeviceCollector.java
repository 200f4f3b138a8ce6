package dev.imagespec.internal.fleet;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.TargetDevice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Collects the entries of a fleet or a folder. Entries that answer alike get one shared device, and
 * entries with the same name get distinct ones.
 */
public final class TargetDeviceCollector {
  private final List<TargetDevice> entries = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();
  private final Map<Object, Device> devices = new HashMap<>();

  // Thousands of reports have only a few hundred distinct lists, so equal ones are kept once.
  private final Map<Set<String>, Set<String>> extensions = new HashMap<>();
  private final Map<StatedFeatures, StatedFeatures> features = new HashMap<>();

  /**
   * Adds a device that was read from a file.
   *
   * @param answers a key that is equal for all devices that answer every image query alike
   * @param source the file's name
   * @param report the number of its report on vulkan.gpuinfo.org, or 0
   */
  public void add(Device device, Object answers, String source, int report) {
    TargetDevice own = TargetDevice.of(device);
    add(
        new TargetDevice(
            own.identity().withReport(report),
            devices.computeIfAbsent(answers, key -> device),
            extensions.computeIfAbsent(own.extensions(), key -> key),
            features.computeIfAbsent(own.features(), key -> key)),
        source);
  }

  /** Adds an entry whose device is already shared. Its source may be empty. */
  void add(TargetDevice entry, String source) {
    entries.add(entry);
    sources.add(source);
  }

  /** Returns the entries under distinct names, each with its source in its detail. */
  public List<TargetDevice> members() {
    List<TargetDevice> named = new ArrayList<>(entries);
    // Each attempt starts again from the plain name, so a name gains only what tells it apart.
    qualifyDuplicates(named, i -> entries.get(i).identity().detail());
    qualifyDuplicates(named, sources::get);
    qualifyDuplicates(named, i -> (sources.get(i) + " #" + (i + 1)).strip());
    for (int i = 0; i < named.size(); i++) {
      if (!sources.get(i).isEmpty()) {
        named.set(i, named.get(i).with(named.get(i).identity().from(sources.get(i))));
      }
    }
    return List.copyOf(named);
  }

  /** Renames each entry that shares its name with another, by adding the words for its index. */
  private void qualifyDuplicates(List<TargetDevice> named, IntFunction<String> words) {
    Map<String, Integer> uses = new HashMap<>();
    for (TargetDevice entry : named) {
      uses.merge(entry.identity().name(), 1, Integer::sum);
    }
    for (int i = 0; i < named.size() && uses.size() < named.size(); i++) {
      if (uses.getOrDefault(named.get(i).identity().name(), 0) > 1 && !words.apply(i).isEmpty()) {
        DeviceIdentity plain = entries.get(i).identity();
        named.set(i, named.get(i).with(plain.qualified(words.apply(i))));
      }
    }
  }
}

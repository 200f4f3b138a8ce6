package dev.imagespec.internal.texturecheck;

import dev.imagespec.Format;
import dev.imagespec.internal.check.SizeSharingCache;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/**
 * Adds up the bytes that textures take on each device of a target, before a driver's padding. A
 * texture counts in the encoding and format that the device would load. If the device supports none
 * of them, it counts in the first.
 */
final class TextureMemory {
  /** One of a texture's encodings, in one of the formats that it can have. */
  private record LoadedForm(int encoding, Format format) {}

  /** Devices that load a texture in the same form, as their positions in the target's list. */
  private record DeviceGroup(LoadedForm form, List<Integer> devices) {}

  private TextureMemory() {}

  /** Returns the least and the most bytes that the textures take on any device of the target. */
  static LongSummaryStatistics bytesPerDevice(
      List<TextureGroup> groups, TextureUse use, ResolvedTarget target) {
    SizeSharingCache<ResolvedTarget, List<DeviceGroup>> deviceGroups =
        new SizeSharingCache<>(TextureMemory::groupDevices);
    long onEveryDevice = 0;
    long[] onEachDevice = new long[target.devices().size()];
    for (TextureGroup group : groups) {
      List<Spec> specs = use.specs(group.encodings());
      int copies = group.textures().size();
      if (specs.size() == 1 && specs.get(0).formats().size() == 1) {
        onEveryDevice += (long) (specs.get(0).image().bytes() * copies);
        continue;
      }
      for (DeviceGroup alike : deviceGroups.get(target, specs)) {
        Spec spec = specs.get(alike.form().encoding());
        long bytes = (long) (spec.candidate(alike.form().format(), 1).bytes() * copies);
        alike.devices().forEach(device -> onEachDevice[device] += bytes);
      }
    }
    long common = onEveryDevice;
    return Arrays.stream(onEachDevice).map(bytes -> bytes + common).summaryStatistics();
  }

  private static List<DeviceGroup> groupDevices(ResolvedTarget target, List<Spec> encodings) {
    Map<LoadedForm, List<Integer>> byForm = new HashMap<>();
    List<Device> devices = target.devices();
    for (int i = 0; i < devices.size(); i++) {
      byForm.computeIfAbsent(loadedForm(encodings, devices.get(i)), f -> new ArrayList<>()).add(i);
    }
    return byForm.entrySet().stream().map(e -> new DeviceGroup(e.getKey(), e.getValue())).toList();
  }

  private static LoadedForm loadedForm(List<Spec> encodings, Device device) {
    for (int i = 0; i < encodings.size(); i++) {
      ImageDescription picked = SpecCheck.pick(encodings.get(i), List.of(device));
      if (picked != null) {
        return new LoadedForm(i, picked.format());
      }
    }
    return new LoadedForm(0, encodings.get(0).formats().get(0));
  }
}

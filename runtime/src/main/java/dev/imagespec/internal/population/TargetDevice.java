package dev.imagespec.internal.population;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFacts;
import java.util.Set;

/**
 * One counted entry of a target. Members that answer alike share their device, so the name in its
 * facts may be another member's.
 *
 * @param device one of the target's {@link ResolvedTarget#devices}
 * @param extensions all that it lists, also those that no rule uses
 */
public record TargetDevice(DeviceIdentity identity, Device device, Set<String> extensions) {
  /** Among the extensions of a member that is known to list only some. */
  public static final String UNLISTED = "...";

  public TargetDevice(DeviceIdentity identity, Device device) {
    this(identity, device, device.facts().listedExtensions());
  }

  /** The member that a device is where it stands for itself alone. */
  public static TargetDevice of(Device device) {
    DeviceFacts facts = device.facts();
    return new TargetDevice(
        DeviceIdentity.of(facts.name(), facts.detail(), facts.hardware()), device);
  }

  public TargetDevice with(Device other) {
    return new TargetDevice(identity, other, extensions);
  }

  public TargetDevice with(DeviceIdentity other) {
    return new TargetDevice(other, device, extensions);
  }
}

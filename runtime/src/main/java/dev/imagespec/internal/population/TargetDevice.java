package dev.imagespec.internal.population;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.StatedFeatures;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.FeatureCatalog;
import java.util.Set;

/**
 * One device of a target, as a share counts it. Entries that answer every image query alike share
 * one {@link Device}, so the name in that device's facts may belong to another entry.
 *
 * @param device one of the target's {@link ResolvedTarget#devices}
 * @param extensions every extension that this entry lists, including those that no rule reads
 * @param features every feature that this entry states, including those that no rule reads
 */
public record TargetDevice(
    DeviceIdentity identity, Device device, Set<String> extensions, StatedFeatures features) {
  /** Stands among the extensions of an early capture, which lists only some of them. */
  public static final String UNLISTED = "...";

  public TargetDevice(DeviceIdentity identity, Device device) {
    this(identity, device, device.facts().listedExtensions(), device.facts().statedFeatures());
  }

  /** Returns the entry for a device that stands only for itself. */
  public static TargetDevice of(Device device) {
    DeviceFacts facts = device.facts();
    return new TargetDevice(
        DeviceIdentity.recognize(facts.name(), facts.detail(), facts.hardware()), device);
  }

  public TargetDevice with(Device other) {
    return new TargetDevice(identity, other, extensions, features);
  }

  public TargetDevice with(DeviceIdentity other) {
    return new TargetDevice(other, device, extensions, features);
  }

  /**
   * Whether the device surely has a feature, given its name in vk.xml. It does if it states so, or
   * if it is silent and its Vulkan version or one of its extensions requires the feature.
   */
  public boolean hasFeature(String name) {
    DeviceFacts facts = device.facts();
    DeviceFeature ruleFeature = FeatureCatalog.ruleFeature(name);
    if (ruleFeature != null && (facts.has(ruleFeature) || facts.lacks(ruleFeature))) {
      return facts.has(ruleFeature);
    }
    if (features.present().contains(name)) {
      return true;
    }
    if (facts.isDevice() && features.absent().contains(name)) {
      return false;
    }
    // A portability device need not have what its version requires. Every other device can do all
    // that the portability features describe, although it has no struct to say so.
    boolean conformant = facts.isConformant();
    return FeatureCatalog.requiredBy(name).isIn(conformant ? facts.apiVersion() : -1, extensions)
        || (conformant && isPortabilityFeature(name));
  }

  /**
   * Whether the device surely lacks a feature: it states so, or it has neither a Vulkan version nor
   * an extension that defines the feature. Where neither this method nor {@link #hasFeature}
   * returns true, the data cannot tell. A profile lacks nothing, since it is only a minimum.
   */
  public boolean lacksFeature(String name) {
    DeviceFacts facts = device.facts();
    if (!facts.isDevice() || hasFeature(name)) {
      return false;
    }
    DeviceFeature ruleFeature = FeatureCatalog.ruleFeature(name);
    if (features.absent().contains(name) || (ruleFeature != null && facts.lacks(ruleFeature))) {
      return true;
    }
    return !extensions.contains(UNLISTED)
        && FeatureCatalog.structsWith(name).stream()
            .noneMatch(struct -> struct.origin().isIn(facts.apiVersion(), extensions));
  }

  private static boolean isPortabilityFeature(String name) {
    return FeatureCatalog.structsWith(name).stream()
        .anyMatch(struct -> struct.origin().extensions().contains(DeviceFacts.PORTABILITY));
  }
}

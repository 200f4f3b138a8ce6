package dev.imagespec.internal.facts;

import dev.imagespec.Format;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gathers what a driver or a file states about a device. {@link DeviceFacts} is the result. */
public final class DeviceFactsBuilder {
  /** What the statements describe, which decides what it means if they omit something. */
  public enum Kind {
    /** The least that some conformant devices have. They also have all that Vulkan requires. */
    CONFORMANT_PROFILE,
    /** The least that some devices have, not all conformant. Only what is stated is certain. */
    PORTABILITY_PROFILE,
    /** A single device, which lacks whatever is not stated. */
    DEVICE
  }

  public String name = "";

  /** The driver's version, or other words that tell devices of the same name apart. */
  public String detail = "";

  public Kind kind = Kind.CONFORMANT_PROFILE;

  /** The minor version of Vulkan 1.x. */
  public int apiVersion;

  public GpuHardware hardware = GpuHardware.UNKNOWN;

  /** The {@code VkPhysicalDeviceType}, where a report states it. */
  public int deviceType;

  /** The extensions that a rule can depend on. */
  public final Set<String> extensions = new TreeSet<>();

  /** The other extensions, which only the options that choose devices read. */
  public final Set<String> otherExtensions = new TreeSet<>();

  public final Set<DriverFault> driverFaults = EnumSet.noneOf(DriverFault.class);

  /** Masks of {@link DeviceFeature}. A feature in neither is unknown. */
  public long featuresOn;

  public long featuresOff;

  /**
   * Every stated feature by its name in vk.xml. Rules read the masks above, and filters read this.
   */
  public final Map<String, Boolean> statedFeatures = new TreeMap<>();

  public final Map<DeviceLimit, Integer> limits = new EnumMap<>(DeviceLimit.class);

  /** Whether the statements are a report of the viewer, the only kind of file with a surface. */
  public boolean viewerReport;

  /** The surface that such a report records, if it has one. The fleets keep theirs apart. */
  public @Nullable SurfaceFacts surface;

  public final Map<Format, Long> optimal = new LinkedHashMap<>();
  public final Map<Format, Long> linear = new LinkedHashMap<>();

  /**
   * The format features that a device's file is able to state. If it does not state one of these
   * for a format, the format lacks it. A profile has none.
   */
  public long knownFormatFeatures;

  /** Formats of which a device's report says nothing, because its exporter did not know them. */
  public final Set<Format> unknownFormats = EnumSet.noneOf(Format.class);

  /** Sets the name and the identity from the hardware. */
  public void describe(GpuHardware device) {
    hardware = device;
    name = device.name();
    detail = device.detail();
  }

  public void extension(String extension) {
    (VulkanRegistry.matters(extension) ? extensions : otherExtensions).add(extension);
  }

  public boolean lists(String extension) {
    return extensions.contains(extension) || otherExtensions.contains(extension);
  }

  public void feature(DeviceFeature feature, boolean on) {
    featuresOn |= on ? feature.bit() : 0;
    featuresOff |= on ? 0 : feature.bit();
  }

  /** Notes a feature's value. One that several structs define is present if any of them says so. */
  public void statedFeature(String name, boolean on) {
    statedFeatures.put(name, on || statedFeatures.getOrDefault(name, false));
  }

  public boolean has(DeviceFeature feature) {
    return (featuresOn & feature.bit()) != 0;
  }

  /** States a limit. If one was stated before, the device meets both. */
  public void limit(DeviceLimit limit, int value) {
    limits.put(limit, limit.both(limits.getOrDefault(limit, 0), value));
  }

  public void format(Format format, long optimalFeatures, long linearFeatures) {
    optimal.put(format, optimal.getOrDefault(format, 0L) | optimalFeatures);
    linear.put(format, linear.getOrDefault(format, 0L) | linearFeatures);
  }

  /** Adds all that another builder states of extensions, features, limits, formats and faults. */
  public void add(DeviceFactsBuilder other) {
    extensions.addAll(other.extensions);
    otherExtensions.addAll(other.otherExtensions);
    driverFaults.addAll(other.driverFaults);
    featuresOn |= other.featuresOn;
    featuresOff |= other.featuresOff;
    for (Map.Entry<String, Boolean> feature : other.statedFeatures.entrySet()) {
      statedFeature(feature.getKey(), feature.getValue());
    }
    for (Map.Entry<DeviceLimit, Integer> limit : other.limits.entrySet()) {
      limit(limit.getKey(), limit.getValue());
    }
    for (Map.Entry<Format, Long> format : other.optimal.entrySet()) {
      format(format.getKey(), format.getValue(), other.linear.getOrDefault(format.getKey(), 0L));
    }
  }

  /** Keeps only what another builder states too. */
  public void retain(DeviceFactsBuilder other) {
    extensions.retainAll(other.extensions);
    otherExtensions.retainAll(other.otherExtensions);
    featuresOn &= other.featuresOn;
    featuresOff &= other.featuresOff;
    statedFeatures.entrySet().retainAll(other.statedFeatures.entrySet());
    limits.replaceAll((limit, value) -> limit.either(value, other.limits.getOrDefault(limit, 0)));
    optimal.replaceAll((format, bits) -> bits & other.optimal.getOrDefault(format, 0L));
    linear.replaceAll((format, bits) -> bits & other.linear.getOrDefault(format, 0L));
  }
}

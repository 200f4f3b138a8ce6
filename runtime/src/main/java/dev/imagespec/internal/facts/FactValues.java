package dev.imagespec.internal.facts;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.registry.NameOrigin;
import dev.imagespec.internal.registry.VulkanRegistry;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The data behind {@link DeviceFacts}, laid out for quick reading. Nothing changes it. */
final class FactValues {
  private static final Format[] FORMATS = Format.values();
  private static final NameOrigin[] FORMAT_ORIGINS = new NameOrigin[FORMATS.length];

  static {
    for (Format format : FORMATS) {
      FORMAT_ORIGINS[format.ordinal()] = VulkanRegistry.origin(format.vkName());
    }
  }

  final String name;
  final String detail;
  final DeviceFactsBuilder.Kind kind;
  final int apiVersion;
  final Set<String> extensions;
  final List<String> otherExtensions;
  final GpuHardware hardware;
  final List<DriverFault> driverFaults;
  final boolean viewerReport;
  final @Nullable SurfaceFacts surface;
  final long featuresOn;
  final long featuresOff;
  final StatedFeatures statedFeatures;
  final int[] limits = new int[DeviceLimit.values().length];
  final long[] optimal = new long[FORMATS.length];
  final long[] linear = new long[FORMATS.length];
  final long knownFormatFeatures;
  final Set<Format> unknownFormats;

  // The formats and bits that the device's version or one of its extensions defines.
  final boolean[] definedFormats = new boolean[FORMATS.length];
  final long definedUsage;
  final long definedFlags;
  final long definedHandles;

  FactValues(DeviceFactsBuilder builder) {
    name = builder.name;
    detail = builder.detail;
    kind = builder.kind;
    apiVersion = builder.apiVersion;
    extensions = Set.copyOf(builder.extensions);
    otherExtensions = List.copyOf(builder.otherExtensions);
    hardware = builder.hardware;
    viewerReport = builder.viewerReport;
    surface = builder.surface;
    driverFaults = List.copyOf(builder.driverFaults);
    featuresOn = builder.featuresOn;
    featuresOff = kind == DeviceFactsBuilder.Kind.DEVICE ? builder.featuresOff & ~featuresOn : 0;
    statedFeatures = StatedFeatures.of(builder.statedFeatures);
    knownFormatFeatures = builder.knownFormatFeatures;
    unknownFormats = Set.copyOf(builder.unknownFormats);
    for (Map.Entry<DeviceLimit, Integer> limit : builder.limits.entrySet()) {
      limits[limit.getKey().ordinal()] = limit.getValue();
    }
    for (Format format : FORMATS) {
      int i = format.ordinal();
      definedFormats[i] = FORMAT_ORIGINS[i].isIn(apiVersion, extensions);
      optimal[i] = builder.optimal.getOrDefault(format, 0L);
      linear[i] = builder.linear.getOrDefault(format, 0L);
    }
    definedUsage = definedBits(ImageUsage.values());
    definedFlags = definedBits(ImageFlag.values());
    definedHandles = definedBits(ExternalHandle.values());
  }

  private long definedBits(VulkanBit[] bits) {
    long mask = 0;
    for (VulkanBit bit : bits) {
      mask |= defines(bit.vkName()) ? bit.vkValue() : 0;
    }
    return mask;
  }

  boolean defines(String vkName) {
    return VulkanRegistry.origin(vkName).isIn(apiVersion, extensions);
  }

  DeviceFactsBuilder toBuilder() {
    DeviceFactsBuilder builder = new DeviceFactsBuilder();
    builder.name = name;
    builder.detail = detail;
    builder.kind = kind;
    builder.apiVersion = apiVersion;
    builder.extensions.addAll(extensions);
    builder.otherExtensions.addAll(otherExtensions);
    builder.hardware = hardware;
    builder.viewerReport = viewerReport;
    builder.surface = surface;
    builder.driverFaults.addAll(driverFaults);
    builder.featuresOn = featuresOn;
    builder.featuresOff = featuresOff;
    builder.statedFeatures.putAll(statedFeatures.values());
    builder.knownFormatFeatures = knownFormatFeatures;
    builder.unknownFormats.addAll(unknownFormats);
    for (DeviceLimit limit : DeviceLimit.values()) {
      builder.limit(limit, limits[limit.ordinal()]);
    }
    for (Format format : FORMATS) {
      if ((optimal[format.ordinal()] | linear[format.ordinal()]) != 0) {
        builder.format(format, optimal[format.ordinal()], linear[format.ordinal()]);
      }
    }
    return builder;
  }

  Object answerKey() {
    // Buffers compare their arrays by content.
    return List.of(
        kind,
        apiVersion,
        extensions,
        driverFaults,
        featuresOn,
        featuresOff,
        knownFormatFeatures,
        unknownFormats,
        IntBuffer.wrap(limits).asReadOnlyBuffer(),
        LongBuffer.wrap(optimal).asReadOnlyBuffer(),
        LongBuffer.wrap(linear).asReadOnlyBuffer());
  }
}

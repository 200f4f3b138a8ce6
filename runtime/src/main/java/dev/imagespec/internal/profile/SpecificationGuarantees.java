package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.VulkanRegistry;

/**
 * Completes what a profile or a device states with everything that the specification guarantees.
 */
public final class SpecificationGuarantees {

  /** The features that only a portability device, such as MoltenVK, may lack. */
  public static final long PORTABILITY_FEATURES =
      DeviceFeature.IMAGE_VIEW_2D_ON_3D_IMAGE.bit()
          | DeviceFeature.MULTISAMPLE_ARRAY_IMAGE.bit()
          | DeviceFeature.MUTABLE_COMPARISON_SAMPLERS.bit()
          | DeviceFeature.IMAGE_VIEW_FORMAT_SWIZZLE.bit()
          | DeviceFeature.IMAGE_VIEW_FORMAT_REINTERPRETATION.bit();

  private SpecificationGuarantees() {}

  /** Adds the guarantees to a builder, in place, and returns the finished facts. */
  public static DeviceFacts complete(DeviceFactsBuilder stated) {
    boolean conformantProfile = stated.kind == DeviceFactsBuilder.Kind.CONFORMANT_PROFILE;
    addImpliedFeatures(stated);
    for (DeviceLimit limit : DeviceLimit.values()) {
      if (conformantProfile) {
        stated.limit(limit, limit.required(stated.apiVersion));
      } else {
        stated.limits.putIfAbsent(limit, limit.required(0));
      }
    }
    if (conformantProfile) {
      if (stated.has(DeviceFeature.SHADER_STORAGE_IMAGE_MULTISAMPLE)) {
        stated.limit(DeviceLimit.STORAGE_SAMPLES, 1 | 4);
      }
      MandatoryFormats.add(stated);
    } else if (stated.kind == DeviceFactsBuilder.Kind.DEVICE
        && !stated.extensions.contains(DeviceFacts.PORTABILITY)) {
      addUnreportedFormats(stated);
    }
    if (stated.knownFormatFeatures != BitMasks.ALL_FEATURES) {
      ImpliedFormatFeatures.derive(stated);
    }
    if (stated.kind == DeviceFactsBuilder.Kind.DEVICE
        && !knows(stated, "VK_FORMAT_FEATURE_TRANSFER_SRC_BIT")) {
      // Before maintenance1, every supported format could be copied and had no bit to say so.
      stated.optimal.replaceAll(
          (format, bits) -> bits == 0 ? 0 : bits | BitMasks.TRANSFER_FEATURES);
      stated.linear.replaceAll((format, bits) -> bits == 0 ? 0 : bits | BitMasks.TRANSFER_FEATURES);
    }
    return new DeviceFacts(stated);
  }

  /**
   * Gives the mandatory features to the formats that a report's exporter was too old to ask about.
   */
  private static void addUnreportedFormats(DeviceFactsBuilder stated) {
    if (!stated.unknownFormats.isEmpty()) {
      DeviceFactsBuilder mandatory = new DeviceFactsBuilder();
      mandatory.add(stated);
      MandatoryFormats.add(mandatory);
      for (Format format : stated.unknownFormats) {
        stated.format(
            format, mandatory.optimal.getOrDefault(format, 0L) & stated.knownFormatFeatures, 0);
      }
    }
  }

  private static void addImpliedFeatures(DeviceFactsBuilder stated) {
    long implied = 0;
    for (String extension : stated.extensions) {
      implied |= VulkanRegistry.requiredFeatures(extension);
    }
    if (stated.kind != DeviceFactsBuilder.Kind.PORTABILITY_PROFILE
        && !stated.extensions.contains(DeviceFacts.PORTABILITY)) {
      stated.featuresOn |= PORTABILITY_FEATURES;
      for (int version = 0; version <= Math.min(stated.apiVersion, 9); version++) {
        implied |= VulkanRegistry.requiredFeatures("VK_VERSION_1_" + version);
      }
    }
    if (stated.kind == DeviceFactsBuilder.Kind.DEVICE) {
      stated.featuresOn |= implied & ~stated.featuresOff;
      for (DeviceFeature feature : DeviceFeature.values()) {
        if (!stated.has(feature) && !knows(stated, feature.struct)) {
          stated.feature(feature, false);
        }
      }
    } else {
      stated.featuresOn |= implied;
    }
  }

  private static boolean knows(DeviceFactsBuilder stated, String vkName) {
    return VulkanRegistry.origin(vkName).isIn(stated.apiVersion, stated.extensions);
  }
}

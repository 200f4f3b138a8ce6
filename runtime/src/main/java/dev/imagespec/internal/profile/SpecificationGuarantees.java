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
  public static DeviceFacts complete(DeviceFactsBuilder draft) {
    boolean conformantFloor = draft.kind == DeviceFactsBuilder.Kind.FLOOR;
    features(draft);
    for (DeviceLimit limit : DeviceLimit.values()) {
      if (conformantFloor) {
        draft.limit(limit, limit.required(draft.apiVersion));
      } else {
        draft.limits.putIfAbsent(limit, limit.required(0));
      }
    }
    if (conformantFloor) {
      if (draft.has(DeviceFeature.SHADER_STORAGE_IMAGE_MULTISAMPLE)) {
        draft.limit(DeviceLimit.STORAGE_SAMPLES, 1 | 4);
      }
      MandatoryFormats.add(draft);
    } else if (draft.kind == DeviceFactsBuilder.Kind.DEVICE
        && !draft.extensions.contains(DeviceFacts.PORTABILITY)) {
      addUnreportedFormats(draft);
    }
    if (draft.knownFormatFeatures != BitMasks.ALL_FEATURES) {
      ImpliedFormatFeatures.derive(draft);
    }
    if (draft.kind == DeviceFactsBuilder.Kind.DEVICE
        && !knows(draft, "VK_FORMAT_FEATURE_TRANSFER_SRC_BIT")) {
      // Before maintenance1, every supported format could be copied and had no bit to say so.
      draft.optimal.replaceAll((format, bits) -> bits == 0 ? 0 : bits | BitMasks.TRANSFER_FEATURES);
      draft.linear.replaceAll((format, bits) -> bits == 0 ? 0 : bits | BitMasks.TRANSFER_FEATURES);
    }
    return new DeviceFacts(draft);
  }

  /**
   * Gives the mandatory features to the formats that a report's exporter was too old to ask about.
   */
  private static void addUnreportedFormats(DeviceFactsBuilder draft) {
    if (!draft.unknownFormats.isEmpty()) {
      DeviceFactsBuilder mandatory = new DeviceFactsBuilder();
      mandatory.add(draft);
      MandatoryFormats.add(mandatory);
      for (Format format : draft.unknownFormats) {
        draft.format(
            format, mandatory.optimal.getOrDefault(format, 0L) & draft.knownFormatFeatures, 0);
      }
    }
  }

  private static void features(DeviceFactsBuilder draft) {
    long implied = 0;
    for (String extension : draft.extensions) {
      implied |= VulkanRegistry.requiredFeatures(extension);
    }
    if (draft.kind != DeviceFactsBuilder.Kind.BARE_FLOOR
        && !draft.extensions.contains(DeviceFacts.PORTABILITY)) {
      draft.featuresOn |= PORTABILITY_FEATURES;
      for (int version = 0; version <= Math.min(draft.apiVersion, 9); version++) {
        implied |= VulkanRegistry.requiredFeatures("VK_VERSION_1_" + version);
      }
    }
    if (draft.kind == DeviceFactsBuilder.Kind.DEVICE) {
      draft.featuresOn |= implied & ~draft.featuresOff;
      for (DeviceFeature feature : DeviceFeature.values()) {
        if (!draft.has(feature) && !knows(draft, feature.struct)) {
          draft.feature(feature, false);
        }
      }
    } else {
      draft.featuresOn |= implied;
    }
  }

  private static boolean knows(DeviceFactsBuilder draft, String vkName) {
    return VulkanRegistry.origin(vkName).isIn(draft.apiVersion, draft.extensions);
  }
}

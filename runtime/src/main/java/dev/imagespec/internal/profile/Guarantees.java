package dev.imagespec.internal.profile;

import dev.imagespec.Format;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Limit;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Registry;

/** Adds to what a profile or a device states all that the specification lets one conclude. */
public final class Guarantees {

  /** What only a portability device may lack. */
  public static final long PORTABILITY_FEATURES =
      DeviceFeature.IMAGE_VIEW_2D_ON_3D_IMAGE.bit()
          | DeviceFeature.MULTISAMPLE_ARRAY_IMAGE.bit()
          | DeviceFeature.IMAGE_VIEW_FORMAT_SWIZZLE.bit()
          | DeviceFeature.IMAGE_VIEW_FORMAT_REINTERPRETATION.bit();

  private Guarantees() {}

  /** Completes a draft in place and freezes it. */
  public static Facts complete(Draft draft) {
    boolean conformantFloor = draft.kind == Draft.Kind.FLOOR;
    features(draft);
    for (Limit limit : Limit.values()) {
      if (conformantFloor) {
        draft.limit(limit, limit.required(draft.apiVersion));
      } else {
        draft.limits.putIfAbsent(limit, limit.required(0));
      }
    }
    if (conformantFloor) {
      if (draft.has(DeviceFeature.SHADER_STORAGE_IMAGE_MULTISAMPLE)) {
        draft.limit(Limit.STORAGE_SAMPLES, 1 | 4);
      }
      MandatoryFormats.add(draft);
    } else if (draft.kind == Draft.Kind.DEVICE && !draft.extensions.contains(Facts.PORTABILITY)) {
      fillGaps(draft);
    }
    if (draft.knownFormatFeatures != Masks.ALL_FEATURES) {
      WideFeatures.derive(draft);
    }
    if (draft.kind == Draft.Kind.DEVICE && !knows(draft, "VK_FORMAT_FEATURE_TRANSFER_SRC_BIT")) {
      // Before maintenance1, every supported format could be copied and had no bit to say so.
      draft.optimal.replaceAll((format, bits) -> bits == 0 ? 0 : bits | Masks.TRANSFER_FEATURES);
      draft.linear.replaceAll((format, bits) -> bits == 0 ? 0 : bits | Masks.TRANSFER_FEATURES);
    }
    return new Facts(draft);
  }

  /** Where an exporter was too old to know a format, the tables still hold. */
  private static void fillGaps(Draft draft) {
    if (!draft.unknownFormats.isEmpty()) {
      Draft mandatory = new Draft();
      mandatory.add(draft);
      MandatoryFormats.add(mandatory);
      for (Format format : draft.unknownFormats) {
        draft.format(
            format, mandatory.optimal.getOrDefault(format, 0L) & draft.knownFormatFeatures, 0);
      }
    }
  }

  private static void features(Draft draft) {
    long implied = 0;
    for (String extension : draft.extensions) {
      implied |= Registry.requiredFeatures(extension);
    }
    if (draft.kind != Draft.Kind.BARE_FLOOR && !draft.extensions.contains(Facts.PORTABILITY)) {
      draft.featuresOn |= PORTABILITY_FEATURES;
      for (int version = 0; version <= Math.min(draft.apiVersion, 9); version++) {
        implied |= Registry.requiredFeatures("VK_VERSION_1_" + version);
      }
    }
    if (draft.kind == Draft.Kind.DEVICE) {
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

  private static boolean knows(Draft draft, String vkName) {
    return Registry.origin(vkName).isIn(draft.apiVersion, draft.extensions);
  }
}

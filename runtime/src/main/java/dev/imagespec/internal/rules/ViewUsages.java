package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.UsageFeatures;
import java.util.ArrayList;
import java.util.List;

/** What the views of an image can be used for on a device. */
public final class ViewUsages {
  private ViewUsages() {}

  /** The formats that views are declared to have, with the image's own first if it is one. */
  public static List<Format> formats(FormatQuery request) {
    List<Format> listed = request.viewFormats();
    if (listed.isEmpty()) {
      return List.of(request.format());
    }
    List<Format> formats = new ArrayList<>(listed);
    if (formats.remove(request.format())) {
      formats.add(0, request.format());
    }
    return formats;
  }

  /** The first of those formats that surely serves a usage, or else the first of all. */
  public static Format formatFor(long usage, FormatQuery request, Device device) {
    List<Format> formats = formats(request);
    for (Format format : formats) {
      if (served(usage, request, format, device) != 0) {
        return format;
      }
    }
    return formats.get(0);
  }

  /** The format that must have a feature: the view's for shaders and blending, else the image's. */
  public static Format formatFor(FormatFeature feature, FormatQuery request, Device device) {
    String name = feature.name();
    ImageUsage usage =
        name.startsWith("SAMPLED_IMAGE")
            ? ImageUsage.SAMPLED
            : name.startsWith("STORAGE")
                ? ImageUsage.STORAGE
                : name.startsWith("COLOR_ATTACHMENT") ? ImageUsage.COLOR_ATTACHMENT : null;
    return usage != null && request.has(usage) && request.has(ImageFlag.MUTABLE_FORMAT)
        ? formatFor(usage.vkValue(), request, device)
        : request.format();
  }

  /** Those of some usages that a view in a format surely can have. */
  public static long served(long usage, FormatQuery request, Format format, Device device) {
    return served(usage, features(request, format, device));
  }

  /** Those of some usages that a view with these format features can have. */
  static long served(long usage, long features) {
    // Rules 08931 and 08932 take this feature for the colour attachment's.
    long all =
        features
            | (BitMasks.has(features, FormatFeature.LINEAR_COLOR_ATTACHMENT)
                ? FormatFeature.COLOR_ATTACHMENT.vkValue()
                : 0);
    return all == 0 ? 0 : usage & ~UsageFeatures.lacking(usage & ~BitMasks.VIEWLESS, all);
  }

  /** "Image View Format Features". */
  static long features(FormatQuery request, Format format, Device device) {
    return device.facts().knows(format)
        ? device.formatFeatures(format == request.format() ? request : request.withFormat(format))
        : 0;
  }

  /** The format features that a view in a format is not known to lack. */
  static long possibleFeatures(FormatQuery request, Format format, DeviceFacts facts) {
    return facts.knows(format) || !facts.isDevice()
        ? facts.possibleFeatures(format, request.tiling())
        : 0;
  }

  /**
   * Where Metal cannot render to layers, MoltenVK states a maxFramebufferLayers of 1 and refuses an
   * attachment view of several, even one that is never attached (KhronosGroup/MoltenVK, issue
   * 1714).
   */
  public static boolean canAttachLayers(DeviceFacts facts) {
    return facts.limit(DeviceLimit.FRAMEBUFFER_LAYERS) > 1 || facts.isConformant();
  }

  /** The aspects of a view in a format: its plane, or all of the image. */
  public static int aspects(Format image, Format view) {
    int plane = view == image ? -1 : ViewFormatRules.plane(image, view);
    return plane < 0 ? AspectMasks.allAspects(image) : AspectMasks.plane(plane);
  }
}

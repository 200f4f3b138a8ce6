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

/** Works out which usages a view in some format supports on a device. */
public final class ViewUsages {
  private ViewUsages() {}

  /**
   * Returns the formats that views are declared to have. If the image's own format is among them,
   * it comes first. Without {@code viewFormats}, it is the only one.
   */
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

  /**
   * Returns the first of the {@link #formats} that is known to support any bit of a usage mask. If
   * none does, it returns the first of them.
   */
  public static Format formatFor(long usage, FormatQuery request, Device device) {
    List<Format> formats = formats(request);
    for (Format format : formats) {
      if (supportedUsage(usage, request, format, device) != 0) {
        return format;
      }
    }
    return formats.get(0);
  }

  /**
   * Returns the format that must have a format feature. Filtering, storage and blending go through
   * a view, so they need it of the format that has the matching usage. Blits and copies need it of
   * the image's own format.
   */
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

  /** Returns the part of a usage mask that a view in this format is known to support. */
  public static long supportedUsage(long usage, FormatQuery request, Format format, Device device) {
    return supportedUsage(usage, features(request, format, device));
  }

  /** Returns the part of a usage mask that a view with these format features supports. */
  static long supportedUsage(long usage, long features) {
    // Rules 08931 and 08932 accept LINEAR_COLOR_ATTACHMENT in place of COLOR_ATTACHMENT.
    long all =
        features
            | (BitMasks.has(features, FormatFeature.LINEAR_COLOR_ATTACHMENT)
                ? FormatFeature.COLOR_ATTACHMENT.vkValue()
                : 0);
    return all == 0 ? 0 : usage & ~UsageFeatures.lacking(usage & ~BitMasks.VIEWLESS, all);
  }

  /** Returns a view's format features, as "Image View Format Features" defines them. */
  static long features(FormatQuery request, Format format, Device device) {
    return device.facts().knows(format)
        ? device.formatFeatures(format == request.format() ? request : request.withFormat(format))
        : 0;
  }

  /** Returns the format features that a view in this format has or may have. */
  static long possibleFeatures(FormatQuery request, Format format, DeviceFacts facts) {
    return facts.knows(format) || !facts.isDevice()
        ? facts.possibleFeatures(format, request.tiling())
        : 0;
  }

  /**
   * Whether a view with attachment usage may have several layers. Where Metal cannot render to
   * layers, MoltenVK states a {@code maxFramebufferLayers} of 1 and refuses such a view, even if it
   * is never attached (KhronosGroup/MoltenVK, issue 1714).
   */
  public static boolean canAttachLayers(DeviceFacts facts) {
    return facts.limit(DeviceLimit.FRAMEBUFFER_LAYERS) > 1 || facts.isConformant();
  }

  /** Returns the aspect of the plane that a view format shows, or else all the image's aspects. */
  public static int aspects(Format image, Format view) {
    int plane = view == image ? -1 : ViewFormatRules.plane(image, view);
    return plane < 0 ? AspectMasks.allAspects(image) : AspectMasks.plane(plane);
  }
}

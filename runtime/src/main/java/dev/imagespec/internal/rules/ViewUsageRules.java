package dev.imagespec.internal.rules;

import static dev.imagespec.internal.rules.ViewRules.VUID;
import static java.util.Objects.requireNonNull;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.internal.text.WordLists;
import java.util.Map;

/** The rules for a view's usage, and for the format features that each usage needs. */
final class ViewUsageRules {
  private static final ImageField FIELD = ImageField.USAGE;
  private static final Map<ImageUsage, String> FEATURE_RULES =
      Map.ofEntries(
          Map.entry(ImageUsage.SAMPLED, "usage-02274"),
          Map.entry(ImageUsage.STORAGE, "usage-02275"),
          Map.entry(ImageUsage.COLOR_ATTACHMENT, "usage-08931"),
          Map.entry(ImageUsage.DEPTH_STENCIL_ATTACHMENT, "usage-02277"),
          Map.entry(ImageUsage.INPUT_ATTACHMENT, "usage-08932"),
          Map.entry(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT, "usage-04550"),
          Map.entry(ImageUsage.FRAGMENT_DENSITY_MAP, "usage-12488"),
          Map.entry(ImageUsage.VIDEO_DECODE_DST, "image-08333"),
          Map.entry(ImageUsage.VIDEO_DECODE_DPB, "image-08334"),
          Map.entry(ImageUsage.VIDEO_ENCODE_SRC, "image-08336"),
          Map.entry(ImageUsage.VIDEO_ENCODE_DPB, "image-08337"),
          Map.entry(ImageUsage.VIDEO_ENCODE_QUANTIZATION_DELTA_MAP, "usage-10259"),
          Map.entry(ImageUsage.VIDEO_ENCODE_EMPHASIS_MAP, "usage-10260"));

  private ViewUsageRules() {}

  static void check(ImageDescription image, ViewDescription view, FaultCollector out) {
    FormatQuery request = image.request();
    if ((request.usage() & ~BitMasks.VIEWLESS) == 0) {
      out.invalid(
          VUID + "image-04441",
          FIELD,
          "an image for " + describeUsage(request.usage()) + " alone has no views");
    }
    if (view.usage().isPresent()) {
      checkNarrowedUsage(request, view, out);
    }
    if (BitMasks.has(view.usageIn(image), ImageUsage.VIDEO_DECODE_SRC)) {
      out.invalid(VUID + "image-08335", FIELD, "no view has VIDEO_DECODE_SRC usage");
    }
    if (BitMasks.has(view.usageIn(image), ImageUsage.VIDEO_ENCODE_DST)) {
      out.invalid(VUID + "image-08338", FIELD, "no view has VIDEO_ENCODE_DST usage");
    }
    long flags = request.flags() & (BitMasks.SPARSE | ImageFlag.PROTECTED.vkValue());
    if (image.has(ImageUsage.FRAGMENT_DENSITY_MAP) && flags != 0) {
      out.invalid(
          VUID + "flags-04116",
          FIELD,
          "a FRAGMENT_DENSITY_MAP with "
              + WordLists.and(ImageFlag.fromVk(flags))
              + " has only dynamic views");
    }
  }

  private static void checkNarrowedUsage(
      FormatQuery request, ViewDescription view, FaultCollector out) {
    long usage = view.usage().getAsLong();
    long stencil = request.stencilUsage();
    if (usage == 0) {
      out.invalid(
          "VUID-" + ViewDescription.USAGE_STRUCT + "-usage-requiredbitmask",
          FIELD,
          "a view needs at least one usage");
    }
    if (stencil == 0 || (view.aspects() & ~AspectMasks.STENCIL) != 0) {
      requireWithin(
          usage, request.usage(), stencil == 0 ? "pNext-02662" : "pNext-02664", "usage", out);
    }
    if (stencil != 0 && (view.aspects() & AspectMasks.STENCIL) != 0) {
      requireWithin(usage, stencil, "pNext-02663", "stencilUsage", out);
    }
  }

  private static void requireWithin(
      long usage, long allowed, String rule, String member, FaultCollector out) {
    if ((usage & ~allowed) != 0) {
      out.invalid(
          VUID + rule,
          FIELD,
          "the image's " + member + " lacks " + describeUsage(usage & ~allowed));
    }
  }

  static void check(
      ImageDescription image, ViewDescription view, Device device, FaultCollector out) {
    FormatQuery request = image.request();
    DeviceFacts facts = device.facts();
    long usage = view.usageIn(image);
    long features = ViewUsages.features(request, view.format(), device);
    long possible = ViewUsages.possibleFeatures(request, view.format(), facts);
    if (features == 0) {
      out.formatLacks(
          !BitMasks.has(possible, FormatFeature.SAMPLED_IMAGE),
          VUID + "None-02273",
          ImageField.FORMAT,
          "a view as " + view.format() + " is not " + FaultCollector.PROMISED);
      return;
    }
    for (ImageUsage lacking :
        ImageUsage.fromVk(usage & ~ViewUsages.supportedUsage(usage, features))) {
      out.formatLacks(
          ViewUsages.supportedUsage(lacking.vkValue(), possible) == 0,
          VUID + requireNonNull(FEATURE_RULES.get(lacking)),
          FIELD,
          "a view as "
              + view.format()
              + " is not "
              + FaultCollector.PROMISED
              + " for "
              + lacking
              + " usage");
    }
    if (BitMasks.has(usage, ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)) {
      out.need(
          facts,
          DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE,
          VUID + "attachmentFragmentShadingRate-12386",
          FIELD,
          "a FRAGMENT_SHADING_RATE_ATTACHMENT view");
    }
    if (view.usage().isPresent() && !facts.knows(ViewDescription.USAGE_STRUCT)) {
      out.refuse(
          facts.isDevice(),
          VUID + "pNext-pNext",
          FIELD,
          "a view with fewer usages than its image needs "
              + VulkanRegistry.origin(ViewDescription.USAGE_STRUCT)
              + ", which is not "
              + FaultCollector.PROMISED);
    }
  }

  private static String describeUsage(long usage) {
    return WordLists.and(ImageUsage.fromVk(usage));
  }
}

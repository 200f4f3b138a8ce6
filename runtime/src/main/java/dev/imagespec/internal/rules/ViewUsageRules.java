package dev.imagespec.internal.rules;

import static dev.imagespec.internal.rules.ViewRules.VUID;
import static java.util.Objects.requireNonNull;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.model.Aspects;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.View;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.text.Words;
import java.util.Map;

/** What a view is used for. */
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

  static void check(Image image, View view, Faults out) {
    Request request = image.request();
    if ((request.usage() & ~Masks.VIEWLESS) == 0) {
      out.invalid(
          VUID + "image-04441",
          FIELD,
          "an image for " + names(request.usage()) + " alone has no views");
    }
    if (view.usage().isPresent()) {
      narrowing(request, view, out);
    }
    if (Masks.has(view.usageIn(image), ImageUsage.VIDEO_DECODE_SRC)) {
      out.invalid(VUID + "image-08335", FIELD, "no view has VIDEO_DECODE_SRC usage");
    }
    if (Masks.has(view.usageIn(image), ImageUsage.VIDEO_ENCODE_DST)) {
      out.invalid(VUID + "image-08338", FIELD, "no view has VIDEO_ENCODE_DST usage");
    }
    long flags = request.flags() & (Masks.SPARSE | ImageFlag.PROTECTED.vkValue());
    if (image.has(ImageUsage.FRAGMENT_DENSITY_MAP) && flags != 0) {
      out.invalid(
          VUID + "flags-04116",
          FIELD,
          "a FRAGMENT_DENSITY_MAP with "
              + Words.and(ImageFlag.fromVk(flags))
              + " has only dynamic views");
    }
  }

  private static void narrowing(Request request, View view, Faults out) {
    long usage = view.usage().getAsLong();
    long stencil = request.stencilUsage();
    if (usage == 0) {
      out.invalid(
          "VUID-" + View.USAGE_STRUCT + "-usage-requiredbitmask",
          FIELD,
          "a view needs at least one usage");
    }
    if (stencil == 0 || (view.aspects() & ~Aspects.STENCIL) != 0) {
      within(usage, request.usage(), stencil == 0 ? "pNext-02662" : "pNext-02664", "usage", out);
    }
    if (stencil != 0 && (view.aspects() & Aspects.STENCIL) != 0) {
      within(usage, stencil, "pNext-02663", "stencilUsage", out);
    }
  }

  private static void within(long usage, long allowed, String rule, String member, Faults out) {
    if ((usage & ~allowed) != 0) {
      out.invalid(
          VUID + rule, FIELD, "the image's " + member + " lacks " + names(usage & ~allowed));
    }
  }

  static void check(Image image, View view, Device device, Faults out) {
    Request request = image.request();
    Facts facts = device.facts();
    long usage = view.usageIn(image);
    long features = ViewUsages.features(request, view.format(), device);
    long possible = ViewUsages.possibleFeatures(request, view.format(), facts);
    if (features == 0) {
      out.formatLacks(
          !Masks.has(possible, FormatFeature.SAMPLED_IMAGE),
          VUID + "None-02273",
          ImageField.FORMAT,
          "a view as " + view.format() + " is not " + Faults.PROMISED);
      return;
    }
    for (ImageUsage lacking : ImageUsage.fromVk(usage & ~ViewUsages.served(usage, features))) {
      out.formatLacks(
          ViewUsages.served(lacking.vkValue(), possible) == 0,
          VUID + requireNonNull(FEATURE_RULES.get(lacking)),
          FIELD,
          "a view as "
              + view.format()
              + " is not "
              + Faults.PROMISED
              + " for "
              + lacking
              + " usage");
    }
    if (Masks.has(usage, ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)) {
      out.need(
          facts,
          DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE,
          VUID + "attachmentFragmentShadingRate-12386",
          FIELD,
          "a FRAGMENT_SHADING_RATE_ATTACHMENT view");
    }
    if (view.usage().isPresent() && !facts.knows(View.USAGE_STRUCT)) {
      out.refuse(
          facts.isDevice(),
          VUID + "pNext-pNext",
          FIELD,
          "a view with fewer usages than its image needs "
              + Registry.origin(View.USAGE_STRUCT)
              + ", which is not "
              + Faults.PROMISED);
    }
  }

  private static String names(long usage) {
    return Words.and(ImageUsage.fromVk(usage));
  }
}

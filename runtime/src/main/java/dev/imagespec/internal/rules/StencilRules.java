package dev.imagespec.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ImageField;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.text.WordLists;

/** The rules for an image whose stencil aspect has a usage of its own. */
final class StencilRules {
  private static final long WITH_TRANSIENT =
      BitMasks.FRAMEBUFFER & ~ImageUsage.COLOR_ATTACHMENT.vkValue();

  private StencilRules() {}

  static void check(FormatQuery request, ChainLink.StencilUsage stencil, FaultCollector out) {
    ImageField field = ImageField.STENCIL_USAGE;
    if (stencil.usage() == 0) {
      out.invalid(
          "VUID-" + stencil.struct() + "-stencilUsage-requiredbitmask",
          field,
          "stencilUsage is empty");
    }
    if (BitMasks.has(stencil.usage(), ImageUsage.TRANSIENT_ATTACHMENT)
        && (stencil.usage() & ~WITH_TRANSIENT) != 0) {
      out.invalid(
          "VUID-" + stencil.struct() + "-stencilUsage-" + (stencil.wide() ? "12443" : "02539"),
          field,
          "TRANSIENT_ATTACHMENT in stencilUsage does not go with "
              + WordLists.and(ImageUsage.fromVk(stencil.usage() & ~WITH_TRANSIENT)));
    }
    if (requireNonNull(request.link(ChainLink.StencilUsage.class)).wide() != stencil.wide()) {
      out.invalid("pNext-12442", field, "stencilUsage and stencilUsage64 are both given; keep one");
    }
    if (request.format().isDepthOrStencil()) {
      requireInBothOrNeither(
          request,
          stencil,
          ImageUsage.DEPTH_STENCIL_ATTACHMENT,
          "format-02795",
          "format-02796",
          out);
      requireInBothOrNeither(
          request, stencil, ImageUsage.TRANSIENT_ATTACHMENT, "format-02797", "format-02798", out);
    }
  }

  private static void requireInBothOrNeither(
      FormatQuery request,
      ChainLink.StencilUsage stencil,
      ImageUsage usage,
      String missingRule,
      String extraRule,
      FaultCollector out) {
    boolean inUsage = request.has(usage);
    if (inUsage != BitMasks.has(stencil.usage(), usage)) {
      out.invalid(
          inUsage ? missingRule : extraRule,
          ImageField.STENCIL_USAGE,
          usage
              + " must be in both usage and stencilUsage or in neither, but is only in "
              + (inUsage ? "usage" : "stencilUsage"));
    }
  }
}

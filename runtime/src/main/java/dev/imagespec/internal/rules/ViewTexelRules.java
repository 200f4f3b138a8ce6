package dev.imagespec.internal.rules;

import static dev.imagespec.internal.rules.ViewRules.RANGE;
import static dev.imagespec.internal.rules.ViewRules.VUID;

import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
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
import java.util.HashMap;
import java.util.Map;

/** The rules for how a view reads texels: its aspects, format, swizzle and YCbCr conversion. */
final class ViewTexelRules {
  private static final ImageField FORMAT = ImageField.FORMAT;

  private ViewTexelRules() {}

  static void check(ImageDescription image, ViewDescription view, FaultCollector out) {
    checkAspects(image.format(), view.aspects(), out);
    checkFormat(image.request(), view, out);
    Format format = view.format();
    if (format.isYcbcr()
        && !view.converted()
        && BitMasks.has(view.usageIn(image), ImageUsage.SAMPLED)) {
      out.invalid(
          VUID + "format-06415",
          ImageField.CONVERSION,
          "a sampled " + format + " view needs a VkSamplerYcbcrConversion");
    }
    // A 422 image always has an even width. A compressed image that is viewed in a 422 format need
    // not have one, so the view has this rule too.
    if (format.chroma() == 422 && image.size().width() > 0 && image.size().width() % 2 != 0) {
      out.invalid(
          VUID + "format-04714",
          FORMAT,
          "a view as " + format + " needs an even width, not " + image.size().width());
    }
    if (view.converted() && view.isSwizzled()) {
      out.invalid(
          VUID + "pNext-01970",
          ImageField.SWIZZLE,
          "a view with a conversion cannot have a swizzle; give it to the conversion");
    }
    if (image.has(ImageFlag.ALIAS_SINGLE_LAYER_DESCRIPTOR) && !format.planes().isEmpty()) {
      out.invalid(
          VUID + "image-13357",
          FORMAT,
          "an ALIAS_SINGLE_LAYER_DESCRIPTOR image has no view in the multi-planar " + format);
    }
    if (image.has(ImageUsage.INVOCATION_MASK) && format != Format.R8_UINT) {
      out.invalid(
          VUID + "invocationMask-04993",
          FORMAT,
          "a view of an INVOCATION_MASK is R8_UINT, not " + format);
    }
  }

  private static void checkAspects(Format format, int aspects, FaultCollector out) {
    ImageField field = ImageField.ASPECTS;
    int absent = aspects & ~AspectMasks.viewable(format);
    if (aspects == 0) {
      out.invalid(RANGE + "aspectMask-requiredbitmask", field, "a view needs at least one aspect");
    } else if ((aspects & AspectMasks.MEMORY_PLANES) != 0) {
      out.invalid(RANGE + "aspectMask-02278", field, "a memory plane is no aspect of a view");
    } else if ((aspects & AspectMasks.COLOR) != 0 && (aspects & AspectMasks.PLANES) != 0) {
      out.invalid(RANGE + "aspectMask-01670", field, "a view shows COLOR or a plane, not both");
    } else if (absent != 0) {
      out.invalid(
          VUID + "subresourceRange-09594",
          field,
          format + " has no " + WordLists.join(ImageAspect.fromVk(absent), "or") + " aspect");
    } else if (Integer.bitCount(aspects & AspectMasks.PLANES) > 1) {
      out.invalid(
          VUID + "subresourceRange-07818",
          field,
          "a view shows one plane, not " + WordLists.and(ImageAspect.fromVk(aspects)));
    }
  }

  private static void checkFormat(FormatQuery request, ViewDescription view, FaultCollector out) {
    Format own = request.format();
    Format format = view.format();
    if (!request.viewFormats().isEmpty() && !request.viewFormats().contains(format)) {
      out.invalid(
          VUID + "pNext-01585",
          FORMAT,
          format + " is not in the image's viewFormats " + WordLists.array(request.viewFormats()));
    }
    int plane = AspectMasks.planeIndex(own, view.aspects());
    if (!request.has(ImageFlag.MUTABLE_FORMAT)) {
      if (format != own || plane >= 0) {
        out.invalid(
            VUID + "image-12397",
            FORMAT,
            "a view of "
                + own
                + (plane >= 0 ? "'s plane " + plane : " as " + format)
                + " needs the MUTABLE_FORMAT flag");
      }
    } else if (plane >= 0) {
      Format wanted = own.planes().get(plane);
      if (!ViewFormatRules.compatible(wanted, format)) {
        out.invalid(
            VUID + "image-01586",
            FORMAT,
            format
                + " is not compatible with "
                + wanted
                + ", which is plane "
                + plane
                + " of "
                + own);
      }
    } else if (!own.planes().isEmpty()) {
      if (format != own && view.aspects() == AspectMasks.COLOR) {
        out.invalid(
            VUID + "format-12398",
            FORMAT,
            "a COLOR view of " + own + " has that format, not " + format);
      }
    } else if (!ViewFormatRules.canView(request, format)) {
      boolean blocks = request.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE);
      out.invalid(
          VUID + (blocks ? "image-01583" : "image-01761"),
          FORMAT,
          format
              + " is not compatible with "
              + own
              + (blocks ? ", nor uncompressed with the size of its blocks" : ""));
    }
  }

  static void check(
      ImageDescription image, ViewDescription view, DeviceFacts facts, FaultCollector out) {
    Format format = view.format();
    if (!facts.knows(format)) {
      out.refuse(
          facts.isDevice(),
          VUID + "format-parameter",
          FORMAT,
          format
              + " needs "
              + VulkanRegistry.origin(format.vkName())
              + ", which is not "
              + FaultCollector.PROMISED);
    } else if (FormatRules.needs444Feature(format, facts)) {
      out.need(facts, DeviceFeature.YCBCR_2_PLANE_444_FORMATS, VUID + "None-12280", FORMAT, format);
    }
    if (view.isSwizzled()) {
      needSwizzle(facts, out);
    }
    if (format != image.format() && !bitsByChannel(format).equals(bitsByChannel(image.format()))) {
      out.need(
          facts,
          DeviceFeature.IMAGE_VIEW_FORMAT_REINTERPRETATION,
          VUID + "imageViewFormatReinterpretation-04466",
          FORMAT,
          "a view of " + image.format() + " as " + format);
    }
    // Rule 02087 applies only while shadingRateImage is enabled. A program must enable that feature
    // only on a device that lacks attachmentFragmentShadingRate.
    if (image.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)
        && format != Format.R8_UINT
        && facts.has(DeviceFeature.SHADING_RATE_IMAGE)
        && !facts.has(DeviceFeature.ATTACHMENT_FRAGMENT_SHADING_RATE)) {
      out.refuse(
          facts.isDevice(),
          VUID + "image-02087",
          FORMAT,
          "a shading rate view that is not R8_UINT is not " + FaultCollector.PROMISED);
    }
  }

  static void needSwizzle(DeviceFacts facts, FaultCollector out) {
    out.need(
        facts,
        DeviceFeature.IMAGE_VIEW_FORMAT_SWIZZLE,
        VUID + "imageViewFormatSwizzle-04465",
        ImageField.SWIZZLE,
        "a swizzled view");
  }

  /**
   * Returns the number of bits of each channel, by the channel's name. BGRA8 and RGBA8 are equal.
   */
  private static Map<Character, Integer> bitsByChannel(Format format) {
    Map<Character, Integer> bits = new HashMap<>();
    for (Format.Component channel : format.components()) {
      bits.put(channel.name(), channel.bits());
    }
    return bits;
  }
}

package dev.imagespec.internal.rules;

import static dev.imagespec.internal.rules.ViewRules.VUID;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.registry.DeviceFeature;

/** The rules for which types of view an image can have. */
final class ViewTypeRules {
  private static final ImageField FIELD = ImageField.VIEW_TYPE;

  private ViewTypeRules() {}

  /**
   * Whether the table "Image Type and Image View Type Compatibility Requirements" has this pair.
   */
  static boolean fits(ImageViewType view, ImageType image) {
    return switch (view) {
      case TYPE_1D, TYPE_1D_ARRAY -> image == ImageType.TYPE_1D;
      case TYPE_2D, TYPE_2D_ARRAY -> image != ImageType.TYPE_1D;
      case TYPE_CUBE, TYPE_CUBE_ARRAY -> image == ImageType.TYPE_2D;
      case TYPE_3D -> image == ImageType.TYPE_3D;
    };
  }

  static boolean isCube(ImageViewType type) {
    return type == ImageViewType.TYPE_CUBE || type == ImageViewType.TYPE_CUBE_ARRAY;
  }

  static void check(ImageDescription image, ViewDescription view, FaultCollector out) {
    ImageViewType type = view.type();
    if (!fits(type, image.type())) {
      out.invalid(
          VUID + "subResourceRange-01021",
          FIELD,
          "a " + image.type() + " image has no " + type + " view");
    } else if (isCube(type) && !image.has(ImageFlag.CUBE_COMPATIBLE)) {
      out.invalid(
          VUID + "image-01003", FIELD, "a " + type + " view needs the CUBE_COMPATIBLE flag");
    }
    if (view.slices(image) && !image.has(ImageFlag.ARRAY_2D_COMPATIBLE)) {
      if (type == ImageViewType.TYPE_2D_ARRAY) {
        out.invalid(
            VUID + "image-06723",
            FIELD,
            "a TYPE_2D_ARRAY view of a TYPE_3D image needs the ARRAY_2D_COMPATIBLE flag");
      } else if (!image.has(ImageFlag.VIEW_2D_COMPATIBLE)) {
        out.invalid(
            VUID + "image-06728",
            FIELD,
            "a TYPE_2D view of a TYPE_3D image needs the ARRAY_2D_COMPATIBLE or VIEW_2D_COMPATIBLE flag");
      }
    }
    if (type != ImageViewType.TYPE_2D && type != ImageViewType.TYPE_2D_ARRAY) {
      if (image.samples() != 1) {
        require2dView("image-04972", "samples = " + image.samples(), type, out);
      }
      for (ImageUsage usage : ImageUsage.fromVk(image.request().usage() & ~BitMasks.CORE_USAGE)) {
        switch (usage) {
          case FRAGMENT_SHADING_RATE_ATTACHMENT -> require2dView("image-02086", usage, type, out);
          case VIDEO_DECODE_DST, VIDEO_DECODE_SRC, VIDEO_DECODE_DPB ->
              require2dView("image-04817", usage, type, out);
          case VIDEO_ENCODE_DST, VIDEO_ENCODE_SRC, VIDEO_ENCODE_DPB ->
              require2dView("image-04818", usage, type, out);
          case VIDEO_ENCODE_QUANTIZATION_DELTA_MAP, VIDEO_ENCODE_EMPHASIS_MAP ->
              require2dView("image-10261", usage, type, out);
          default -> {}
        }
      }
    }
  }

  private static void require2dView(
      String rule, Object what, ImageViewType type, FaultCollector out) {
    out.invalid(
        VUID + rule,
        FIELD,
        "an image with " + what + " has only TYPE_2D and TYPE_2D_ARRAY views, not " + type);
  }

  static void check(ViewDescription view, DeviceFacts facts, FaultCollector out) {
    if (view.type() == ImageViewType.TYPE_CUBE_ARRAY) {
      out.need(
          facts,
          DeviceFeature.IMAGE_CUBE_ARRAY,
          VUID + "viewType-01004",
          FIELD,
          "a TYPE_CUBE_ARRAY view");
    }
  }
}

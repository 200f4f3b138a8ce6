package dev.imagespec.internal.rules;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.registry.DeviceFeature;
import java.util.List;

/** The rules for each create flag. Those of the sparse flags are in {@link SparseRules}. */
final class FlagRules {
  private FlagRules() {}

  static void check(ImageDescription image, FaultCollector out) {
    FormatQuery request = image.request();
    for (ImageFlag flag : ImageFlag.fromVk(request.flags())) {
      switch (flag) {
        case CUBE_COMPATIBLE -> checkCube(image, out);
        case ARRAY_2D_COMPATIBLE ->
            ImageRules.requireType(request, ImageType.TYPE_3D, "flags-00950", flag, out);
        case VIEW_2D_COMPATIBLE ->
            ImageRules.requireType(request, ImageType.TYPE_3D, "flags-07755", flag, out);
        case BLOCK_TEXEL_VIEW_COMPATIBLE -> checkBlockTexelView(request, out);
        case SPLIT_INSTANCE_BIND_REGIONS -> checkSplitInstance(image, out);
        case CORNER_SAMPLED -> checkCornerSampled(image, out);
        case SUBSAMPLED -> checkSubsampled(image, out);
        case MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED ->
            ImageRules.requireOneSample(image, "flags-06883", flag, out);
        case DISJOINT -> {
          if (image.format().planes().isEmpty() && !image.has(ImageFlag.ALIAS)) {
            out.invalid(
                "format-01577",
                ImageField.FLAGS,
                "DISJOINT needs a multi-planar format or the ALIAS flag, and "
                    + image.format()
                    + " has one plane");
          }
        }
        case SAMPLE_LOCATIONS_COMPATIBLE_DEPTH -> {
          if (!image.format().hasDepth()) {
            out.invalid(
                "flags-01533",
                ImageField.FLAGS,
                flag + " needs a depth format, not " + image.format());
          }
        }
        case ALIAS_SINGLE_LAYER_DESCRIPTOR -> {
          if (image.type() == ImageType.TYPE_3D) {
            out.invalid("flags-13356", ImageField.TYPE, flag + " cannot have type = TYPE_3D");
          }
        }
        default -> {}
      }
    }
  }

  private static void checkCube(ImageDescription image, FaultCollector out) {
    ImageSize size = image.size();
    ImageRules.requireType(
        image.request(), ImageType.TYPE_2D, "flags-00949", ImageFlag.CUBE_COMPATIBLE, out);
    // A fixed side must equal the other, or at least lie within the other's maximum.
    if (size.isBounded() && !size.isSquare() && isFixed(largerSide(size))) {
      out.invalid(
          "flags-08865",
          largerSide(size),
          "CUBE_COMPATIBLE needs square faces, not "
              + size.show(size.widthField())
              + " and "
              + size.show(size.heightField()));
    }
    if (image.arrayLayers() < 6) {
      out.invalid(
          "flags-08866",
          ImageField.ARRAY_LAYERS,
          "CUBE_COMPATIBLE needs arrayLayers of at least 6, not " + image.arrayLayers());
    }
  }

  private static ImageField largerSide(ImageSize size) {
    return size.largestWidth() > size.largestHeight() ? size.widthField() : size.heightField();
  }

  private static boolean isFixed(ImageField side) {
    return side == ImageField.WIDTH || side == ImageField.HEIGHT;
  }

  private static void checkBlockTexelView(FormatQuery request, FaultCollector out) {
    if (!request.format().isCompressed()) {
      out.invalid(
          "flags-01572",
          ImageField.FLAGS,
          "BLOCK_TEXEL_VIEW_COMPATIBLE needs a compressed format, not " + request.format());
    }
    if (!request.has(ImageFlag.MUTABLE_FORMAT)) {
      out.invalid(
          "flags-01573",
          ImageField.FLAGS,
          "BLOCK_TEXEL_VIEW_COMPATIBLE needs the MUTABLE_FORMAT flag");
    }
  }

  private static void checkSplitInstance(ImageDescription image, FaultCollector out) {
    ImageFlag flag = ImageFlag.SPLIT_INSTANCE_BIND_REGIONS;
    ImageRules.requireOneLevel(image, "flags-02259", flag, out);
    ImageRules.requireOneLayer(image, "flags-02259", flag, out);
    ImageRules.requireType(image.request(), ImageType.TYPE_2D, "flags-02259", flag, out);
    ImageRules.requireNotLinear(image.request(), "flags-02259", flag, out);
  }

  private static void checkCornerSampled(ImageDescription image, FaultCollector out) {
    if (image.has(ImageFlag.CUBE_COMPATIBLE) || image.format().isDepthOrStencil()) {
      out.invalid(
          "flags-02051",
          ImageField.FLAGS,
          "CORNER_SAMPLED goes with neither CUBE_COMPATIBLE nor a depth or stencil format");
    }
    if (image.type() == ImageType.TYPE_1D) {
      out.invalid("flags-02050", ImageField.TYPE, "CORNER_SAMPLED cannot have type = TYPE_1D");
      return;
    }
    boolean flat = image.type() == ImageType.TYPE_2D;
    ImageSize size = image.size();
    for (ImageField field :
        List.of(size.widthField(), size.heightField(), ImageField.DEPTH).subList(0, flat ? 2 : 3)) {
      if (size.get(field) != AT_RUN_TIME && size.get(field) <= 1) {
        out.invalid(
            flat ? "flags-02052" : "flags-02053",
            field,
            "CORNER_SAMPLED needs " + field.member() + " greater than 1");
      }
    }
  }

  private static void checkSubsampled(ImageDescription image, FaultCollector out) {
    ImageFlag flag = ImageFlag.SUBSAMPLED;
    ImageRules.requireTiling(image.request(), ImageTiling.OPTIMAL, "flags-02565", flag, out);
    ImageRules.requireType(image.request(), ImageType.TYPE_2D, "flags-02566", flag, out);
    ImageRules.requireOneLevel(image, "flags-02568", flag, out);
    if (image.has(ImageFlag.CUBE_COMPATIBLE)) {
      out.invalid("flags-02567", ImageField.FLAGS, "SUBSAMPLED does not go with CUBE_COMPATIBLE");
    }
  }

  static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    need(image, ImageFlag.PROTECTED, DeviceFeature.PROTECTED_MEMORY, "flags-01890", facts, out);
    need(
        image,
        ImageFlag.ARRAY_2D_COMPATIBLE,
        DeviceFeature.IMAGE_VIEW_2D_ON_3D_IMAGE,
        "imageView2DOn3DImage-04459",
        facts,
        out);
    need(
        image,
        ImageFlag.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED,
        DeviceFeature.MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED,
        "multisampledRenderToSingleSampled-06882",
        facts,
        out);
    need(
        image,
        ImageFlag.ALIAS_SINGLE_LAYER_DESCRIPTOR,
        DeviceFeature.MAINTENANCE_11,
        "flags-13355",
        facts,
        out);
    DeviceFeature heap = DeviceFeature.DESCRIPTOR_HEAP_CAPTURE_REPLAY;
    DeviceFeature buffer = DeviceFeature.DESCRIPTOR_BUFFER_CAPTURE_REPLAY;
    need(
        image,
        ImageFlag.DESCRIPTOR_HEAP_CAPTURE_REPLAY,
        facts.has(heap) || !facts.has(buffer) ? heap : buffer,
        "flags-08104",
        facts,
        out);
    if (image.has(ImageFlag.SPLIT_INSTANCE_BIND_REGIONS)) {
      out.refuse(
          false,
          "physicalDeviceCount-01421",
          ImageField.FLAGS,
          "SPLIT_INSTANCE_BIND_REGIONS needs a group of several GPUs, which is not "
              + FaultCollector.PROMISED);
    }
  }

  static void need(
      ImageDescription image,
      ImageFlag flag,
      DeviceFeature feature,
      String rule,
      DeviceFacts facts,
      FaultCollector out) {
    if (image.has(flag)) {
      out.need(facts, feature, rule, ImageField.FLAGS, flag);
    }
  }
}

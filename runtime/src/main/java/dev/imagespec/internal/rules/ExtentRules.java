package dev.imagespec.internal.rules;

import dev.imagespec.ImageField;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.registry.DeviceFeature;

/** The rules for an image's extent, mip levels and array layers. */
final class ExtentRules {
  private ExtentRules() {}

  static void check(ImageDescription image, FaultCollector out) {
    ImageSize size = image.size();
    requirePositive(size, ImageField.WIDTH, "extent-00944", out);
    requirePositive(size, ImageField.HEIGHT, "extent-00945", out);
    requirePositive(size, ImageField.DEPTH, "extent-00946", out);
    requirePositive(size, ImageField.ARRAY_LAYERS, "arrayLayers-00948", out);
    requirePositive(size, ImageField.MIP_LEVELS, "mipLevels-00947", out);
    if (image.type() == ImageType.TYPE_1D) {
      requireOne(image, ImageField.HEIGHT, "imageType-00956", out);
      requireOne(image, ImageField.DEPTH, "imageType-00956", out);
    } else if (image.type() == ImageType.TYPE_2D) {
      requireOne(image, ImageField.DEPTH, "imageType-00957", out);
    } else {
      ImageRules.requireOneLayer(image, "imageType-00961", ImageType.TYPE_3D, out);
    }
    if (image.hasMoreLevelsThanFullChain()) {
      out.invalid(
          "mipLevels-00958",
          ImageField.MIP_LEVELS,
          size.show(ImageField.MIP_LEVELS)
              + " is more than the "
              + image.fullChain()
              + " of a full chain at "
              + describeLargest(image));
    }
  }

  static String describeLargest(ImageDescription image) {
    ImageSize size = image.size();
    String flat = size.largestWidth() + " x " + size.largestHeight();
    return image.type() == ImageType.TYPE_3D ? flat + " x " + size.largestDepth() : flat;
  }

  private static void requirePositive(
      ImageSize size, ImageField field, String rule, FaultCollector out) {
    if (!size.isPositiveOrOpen(field)) {
      out.invalid(rule, field, size.show(field) + " must be greater than 0");
    }
  }

  private static void requireOne(
      ImageDescription image, ImageField field, String rule, FaultCollector out) {
    if (image.size().get(field) != 1) {
      out.invalid(
          rule,
          field,
          image.type() + " needs " + field.member() + " = 1, not " + image.size().text(field));
    }
  }

  static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    FormatQuery request = image.request();
    if ((request.usage() & BitMasks.FRAMEBUFFER) != 0) {
      checkFramebufferSize(image.size(), facts, "usage-00964", "usage-00965", out);
    }
    if (BitMasks.has(request.stencilUsage(), ImageUsage.INPUT_ATTACHMENT)
        && request.format().isDepthOrStencil()) {
      checkFramebufferSize(image.size(), facts, "Format-02536", "format-02537", out);
    }
    if (image.has(ImageUsage.FRAGMENT_DENSITY_MAP)) {
      ImageSize size = image.size();
      checkDensityMapSize(
          size,
          size.widthField(),
          DeviceLimit.FRAMEBUFFER_WIDTH,
          DeviceLimit.DENSITY_TEXEL_WIDTH,
          "06514",
          facts,
          out);
      checkDensityMapSize(
          size,
          size.heightField(),
          DeviceLimit.FRAMEBUFFER_HEIGHT,
          DeviceLimit.DENSITY_TEXEL_HEIGHT,
          "06515",
          facts,
          out);
    }
  }

  private static void checkFramebufferSize(
      ImageSize size, DeviceFacts facts, String widthRule, String heightRule, FaultCollector out) {
    if (size.isWiderThan(facts.limit(DeviceLimit.FRAMEBUFFER_WIDTH))) {
      refuseAboveFramebuffer(
          size, size.widthField(), DeviceLimit.FRAMEBUFFER_WIDTH, widthRule, facts, out);
    }
    if (size.isTallerThan(facts.limit(DeviceLimit.FRAMEBUFFER_HEIGHT))) {
      refuseAboveFramebuffer(
          size, size.heightField(), DeviceLimit.FRAMEBUFFER_HEIGHT, heightRule, facts, out);
    }
  }

  private static void refuseAboveFramebuffer(
      ImageSize size,
      ImageField field,
      DeviceLimit limit,
      String rule,
      DeviceFacts facts,
      FaultCollector out) {
    out.refuse(
        facts.isDevice(),
        rule,
        field,
        size.show(field)
            + " of an attachment is above the "
            + limit.vkName
            + " of "
            + facts.limit(limit)
            + " "
            + FaultCollector.PROMISED);
  }

  private static void checkDensityMapSize(
      ImageSize size,
      ImageField field,
      DeviceLimit framebuffer,
      DeviceLimit texel,
      String number,
      DeviceFacts facts,
      FaultCollector out) {
    int texelSize = facts.limit(texel);
    int most = texelSize == 0 ? 1 : 1 + (facts.limit(framebuffer) - 1) / texelSize;
    if (size.get(field) <= most) {
      return;
    }
    String rule = "fragmentDensityMapOffset-" + number;
    DeviceFeature offset = DeviceFeature.FRAGMENT_DENSITY_MAP_OFFSET;
    if (texelSize != 0 || facts.has(offset)) {
      out.need(
          facts,
          offset,
          rule,
          field,
          "a FRAGMENT_DENSITY_MAP with " + field.member() + " above " + most);
    } else {
      out.refuse(
          false,
          rule,
          field,
          "a FRAGMENT_DENSITY_MAP with " + size.show(field) + " is not " + FaultCollector.PROMISED);
    }
  }
}

package dev.imagespec.internal.rules;

import static dev.imagespec.internal.rules.ViewRules.RANGE;
import static dev.imagespec.internal.rules.ViewRules.VUID;

import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;

/** The rules for the mip levels and array layers of a view. */
final class ViewRangeRules {
  private static final ImageField LEVELS = ImageField.MIP_LEVELS;
  private static final ImageField LAYERS = ImageField.ARRAY_LAYERS;

  private ViewRangeRules() {}

  static void check(ImageDescription image, ViewDescription view, FaultCollector out) {
    checkLevels(image, view, out);
    checkLayers(image, view, out);
  }

  private static void checkLevels(
      ImageDescription image, ViewDescription view, FaultCollector out) {
    long base = Integer.toUnsignedLong(view.baseLevel());
    long count = view.levelsIn(image);
    if (view.levels() == 0) {
      out.invalid(RANGE + "levelCount-01720", LEVELS, "a view needs at least one level");
    } else if (!hasLevel(image, base)) {
      out.invalid(
          VUID + "subresourceRange-01478",
          LEVELS,
          "there is no level " + view.baseLevel() + " among the image's " + image.mipLevels());
    } else if (!hasLevel(image, base + count - 1)) {
      out.invalid(
          VUID + "subresourceRange-01718",
          LEVELS,
          view.levels()
              + " levels from level "
              + base
              + " go beyond the image's "
              + image.mipLevels());
    } else if (count != 1 && view.slices(image)) {
      requireOneLevel("image-04970", "a " + view.type() + " view of a TYPE_3D image", count, out);
    } else if (count != 1 && image.has(ImageUsage.FRAGMENT_DENSITY_MAP)) {
      requireOneLevel("image-02571", "a view of a FRAGMENT_DENSITY_MAP", count, out);
    } else if (count != 1 && showsBlocks(image, view)) {
      requireOneLevel("image-07072", "an uncompressed view of " + image.format(), count, out);
    }
  }

  private static boolean hasLevel(ImageDescription image, long level) {
    return level < Integer.MAX_VALUE && image.hasMoreLevelsThan((int) level);
  }

  private static void requireOneLevel(String rule, String what, long count, FaultCollector out) {
    out.invalid(VUID + rule, LEVELS, what + " shows one level, not " + count);
  }

  private static boolean showsBlocks(ImageDescription image, ViewDescription view) {
    return image.has(ImageFlag.BLOCK_TEXEL_VIEW_COMPATIBLE) && !view.format().isCompressed();
  }

  private static void checkLayers(
      ImageDescription image, ViewDescription view, FaultCollector out) {
    int all = view.layersOnOffer(image);
    long base = Integer.toUnsignedLong(view.baseLayer());
    long count = view.layersIn(image);
    boolean slices = view.slices(image);
    String whole = slices ? "the level's " + all + " slices" : "the image's " + all;
    if (view.layers() == 0) {
      out.invalid(RANGE + "layerCount-01721", LAYERS, "a view needs at least one layer");
    } else if (base >= all) {
      out.invalid(
          VUID + (slices ? "image-02724" : "image-06724"),
          LAYERS,
          "there is no layer " + view.baseLayer() + " among " + whole);
    } else if (base + count > all) {
      out.invalid(
          VUID + (slices ? "subresourceRange-02725" : "subresourceRange-06725"),
          LAYERS,
          view.layers() + " layers from layer " + base + " go beyond " + whole);
    } else {
      checkLayersOfType(view, count, out);
    }
  }

  /**
   * Each of these rules has two VUIDs: one for an explicit count, and one for the remaining layers.
   */
  private static void checkLayersOfType(ViewDescription view, long count, FaultCollector out) {
    boolean rest = view.layers() == ViewDescription.REMAINING;
    String shows = "a " + view.type() + " view shows ";
    switch (view.type()) {
      case TYPE_1D, TYPE_2D, TYPE_3D -> {
        if (count != 1) {
          out.invalid(
              VUID + (rest ? "imageViewType-04974" : "imageViewType-04973"),
              LAYERS,
              shows + "one layer, not " + count);
        }
      }
      case TYPE_CUBE -> {
        if (count != 6) {
          out.invalid(
              VUID + (rest ? "viewType-02962" : "viewType-02960"),
              LAYERS,
              shows + "6 layers, not " + count);
        }
      }
      case TYPE_CUBE_ARRAY -> {
        if (count % 6 != 0) {
          out.invalid(
              VUID + (rest ? "viewType-02963" : "viewType-02961"),
              LAYERS,
              shows + "a multiple of 6 layers, not " + count);
        }
      }
      case TYPE_1D_ARRAY, TYPE_2D_ARRAY -> {}
    }
  }

  static void check(
      ImageDescription image, ViewDescription view, DeviceFacts facts, FaultCollector out) {
    long layers = view.layersIn(image);
    if (layers <= 1) {
      return;
    }
    long usage = view.usageIn(image);
    if (showsBlocks(image, view)) {
      needLayered(
          facts,
          DeviceLimit.BLOCK_TEXEL_VIEW_LAYERS,
          "image-09487",
          "an uncompressed view of " + image.format(),
          out);
    }
    if (BitMasks.has(usage, ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT)) {
      needLayered(
          facts,
          DeviceLimit.LAYERED_SHADING_RATE,
          "usage-04551",
          "a FRAGMENT_SHADING_RATE_ATTACHMENT view",
          out);
    }
    int subsampled = facts.limit(DeviceLimit.SUBSAMPLED_LAYERS);
    if (image.has(ImageFlag.SUBSAMPLED)
        && image.has(ImageUsage.SAMPLED)
        && layers > Math.max(2, subsampled)) {
      out.refuse(
          subsampled != 0,
          VUID + "image-03569",
          LAYERS,
          "a view of "
              + layers
              + " layers of a sampled SUBSAMPLED image is not "
              + FaultCollector.PROMISED);
    }
    if ((usage & BitMasks.FRAMEBUFFER) != 0 && !ViewUsages.canAttachLayers(facts)) {
      out.refuse(
          facts.isDevice(),
          "",
          LAYERS,
          "with a maxFramebufferLayers of 1, attachment usage in a view of "
              + layers
              + " layers is not "
              + FaultCollector.PROMISED);
    }
  }

  private static void needLayered(
      DeviceFacts facts, DeviceLimit limit, String rule, String what, FaultCollector out) {
    if (facts.limit(limit) == 0) {
      out.refuse(
          facts.isDevice(),
          VUID + rule,
          LAYERS,
          what
              + " with several layers needs "
              + limit.vkName
              + ", which is not "
              + FaultCollector.PROMISED);
    }
  }
}

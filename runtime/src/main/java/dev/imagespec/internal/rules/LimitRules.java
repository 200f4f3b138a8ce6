package dev.imagespec.internal.rules;

import dev.imagespec.Extent;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageFormatProperties;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;

/**
 * Checks an image's size and samples against the answer to its query, and against one allocation.
 */
public final class LimitRules {
  /** The specification's minimum of {@code maxMemoryAllocationSize}. */
  private static final long LEAST_ALLOCATION_SIZE = 1L << 30;

  private LimitRules() {}

  static void check(ImageDescription image, QueryAnswer answer, FaultCollector out) {
    ImageFormatProperties limits = answer.properties();
    boolean sure = answer.exact();
    boolean fits = checkSize(image, limits, sure, out);
    if (!limits.supportsSamples(image.samples())) {
      out.refuse(
          sure,
          "samples-02258",
          ImageField.SAMPLES,
          "samples = "
              + image.samples()
              + " is not among the counts "
              + BitMasks.sampleCounts(limits.sampleCounts())
              + " "
              + FaultCollector.PROMISED
              + " for "
              + image.format()
              + " with this usage");
    } else if (fits
        && limits.maxResourceSize() >= 0
        && image.takesMoreBytesThan(limits.maxResourceSize())) {
      // This breaks no valid usage rule, but the specification says that vkCreateImage must fail.
      refuseBytes(image, "maxResourceSize", limits.maxResourceSize(), sure, out);
    }
  }

  /**
   * Checks that an image which can be created can also get memory.
   *
   * <p>An image that is not sparse is bound to one allocation, which may be limited to less than
   * {@code maxResourceSize}. Where a file does not state that limit, the specification's minimum is
   * all that is promised. A driver that answered for itself and states none has Vulkan 1.0, where
   * the limit does not exist, or was captured by a release that did not record it.
   */
  public static void checkAllocation(
      ImageDescription image, boolean driverAnswered, DeviceFacts facts, FaultCollector out) {
    DeviceLimit limit = DeviceLimit.ALLOCATION_MEBIBYTES;
    long stated = limit.toVk(facts.limit(limit));
    if (image.has(ImageFlag.SPARSE_BINDING) || (stated == 0 && driverAnswered)) {
      return;
    }
    long most = stated == 0 ? LEAST_ALLOCATION_SIZE : stated;
    if (image.takesMoreBytesThan(most)) {
      // Each plane of a disjoint image may have an allocation of its own, and may fit it.
      boolean sure = stated != 0 && facts.isDevice() && !image.has(ImageFlag.DISJOINT);
      refuseBytes(image, limit.vkName, most, sure, out);
    }
  }

  private static void refuseBytes(
      ImageDescription image, String limitName, long limit, boolean sure, FaultCollector out) {
    out.refuse(
        sure,
        "",
        largestField(image),
        ExtentRules.describeLargest(image)
            + " with its levels, layers and samples takes "
            + mebibytes(image.bytes())
            + ", above the "
            + limitName
            + " of "
            + mebibytes((double) limit)
            + " "
            + FaultCollector.PROMISED);
  }

  /** Checks extent, levels and layers, and returns whether they fit. */
  public static boolean checkSize(
      ImageDescription image, ImageFormatProperties limits, boolean sure, FaultCollector out) {
    ImageSize size = image.size();
    Extent max = limits.maxExtent();
    boolean fits = true;
    if (size.isWiderThan(max.width())) {
      fits = false;
      refuseAbove(image, size.widthField(), max.width(), "extent-02252", sure, out);
    }
    if (size.isTallerThan(max.height())) {
      fits = false;
      refuseAbove(image, size.heightField(), max.height(), "extent-02253", sure, out);
    }
    if (size.largestDepth() > max.depth()) {
      fits = false;
      refuseAbove(image, ImageField.DEPTH, max.depth(), "extent-02254", sure, out);
    }
    if (image.arrayLayers() > limits.maxArrayLayers()) {
      fits = false;
      refuseAbove(
          image, ImageField.ARRAY_LAYERS, limits.maxArrayLayers(), "arrayLayers-02256", sure, out);
    }
    // If a full chain is too long only because the extent is too large, that is not a second fault.
    if ((fits || size.statesMoreLevelsThan(0)) && image.hasMoreLevelsThan(limits.maxMipLevels())) {
      fits = false;
      refuseAbove(
          image, ImageField.MIP_LEVELS, limits.maxMipLevels(), "mipLevels-02255", sure, out);
    }
    return fits;
  }

  private static void refuseAbove(
      ImageDescription image,
      ImageField field,
      int limit,
      String rule,
      boolean sure,
      FaultCollector out) {
    FormatQuery request = image.request();
    String kind = "";
    if (request.tiling() != ImageTiling.OPTIMAL) {
      kind = " with " + request.tiling() + " tiling";
    } else if (field == ImageField.ARRAY_LAYERS
        && limit == 1
        && (request.usage() & BitMasks.FRAMEBUFFER) != 0) {
      kind = " for an attachment";
    }
    out.refuse(
        sure,
        rule,
        field,
        image.size().show(field) + " is above the " + limit + " " + FaultCollector.PROMISED + kind);
  }

  /** Returns the member that a finding about too many bytes points at. */
  private static ImageField largestField(ImageDescription image) {
    ImageSize size = image.size();
    if (image.arrayLayers() > 6) {
      return ImageField.ARRAY_LAYERS;
    }
    return size.largestDepth() > 1
        ? ImageField.DEPTH
        : size.largestHeight() > size.largestWidth() ? size.heightField() : size.widthField();
  }

  private static String mebibytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20)) + " MiB";
  }
}

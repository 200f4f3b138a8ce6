package dev.imagespec.internal.rules;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.model.UsageFeatures;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.internal.text.Words;
import java.util.List;

/**
 * A valid view of all of an image.
 *
 * @param usage the usage to narrow the view to, or 0 if it has the image's
 * @param oneLevel whether it may show only one mip level
 * @param oneLayer whether it may show only one layer
 */
public record View(
    ImageViewType type,
    Format format,
    int aspects,
    long usage,
    boolean oneLevel,
    boolean oneLayer) {
  public static final String USAGE_STRUCT = "VkImageViewUsageCreateInfo";

  private static final int COLOR = 1;
  private static final int DEPTH = 2;
  private static final int STENCIL = 4;
  private static final int PLANE_0 = 0x10;

  /** Usages that no view may have. */
  private static final long BITSTREAM =
      VulkanBit.toVk(ImageUsage.VIDEO_DECODE_SRC, ImageUsage.VIDEO_ENCODE_DST);

  /** Usages that are no reason for a view: VUID-VkImageViewCreateInfo-image-04441. */
  private static final long VIEWLESS =
      Masks.TRANSFER
          | BITSTREAM
          | VulkanBit.toVk(
              ImageUsage.HOST_TRANSFER,
              ImageUsage.ATTACHMENT_FEEDBACK_LOOP,
              ImageUsage.TILE_MEMORY,
              ImageUsage.TENSOR_ALIASING);

  private static final long IN_DESCRIPTORS =
      VulkanBit.toVk(ImageUsage.SAMPLED, ImageUsage.STORAGE, ImageUsage.INPUT_ATTACHMENT);

  /** Plans a view of an image as its spec declares it, or throws if there can be none. */
  public static View of(Image image, Format format, boolean converted, List<Device> devices) {
    Request request = image.request();
    requireFormat(request, format);
    long inherited = inheritedUsage(request, aspects(request, format));
    long usage = inherited & ~BITSTREAM;
    for (Device device : devices) {
      long features =
          device.facts().knows(format) ? device.formatFeatures(request.withFormat(format)) : 0;
      usage &= features == 0 ? 0 : ~UsageFeatures.lacking(usage & ~VIEWLESS, features);
    }
    if ((usage & ~VIEWLESS & ~ImageUsage.TRANSIENT_ATTACHMENT.vkValue()) == 0) {
      throw new IllegalStateException(
          "a "
              + format
              + " view would have no use: none of "
              + Words.and(ImageUsage.fromVk(request.usage()))
              + " applies to it (VUID-VkImageViewCreateInfo-image-04441)");
    }
    if (format.isYcbcr() && Masks.has(usage, ImageUsage.SAMPLED) && !converted) {
      throw new IllegalStateException(
          "a sampled "
              + format
              + " view needs a VkSamplerYcbcrConversion: pass it to viewCreateInfo (VUID-VkImageViewCreateInfo-format-06415)");
    }
    boolean narrowed = usage != inherited;
    // The view rules 07072, 09487, 02571 and 04551.
    boolean blocks = ViewFormatRules.isBlockTexelView(request, format);
    boolean oneLevel = blocks || request.has(ImageUsage.FRAGMENT_DENSITY_MAP);
    boolean oneLayer = blocks || request.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT);
    ImageViewType type =
        oneLayer && image.type() == ImageType.TYPE_2D ? ImageViewType.TYPE_2D : type(image);
    for (Device device : devices) {
      requireSupport(device.facts(), type, narrowed);
    }
    return new View(
        type, format, aspects(request, format), narrowed ? usage : 0, oneLevel, oneLayer);
  }

  /**
   * A view with the stencil aspect inherits the stencil usage, and one with both what they share.
   */
  private static long inheritedUsage(Request request, int aspects) {
    if ((aspects & STENCIL) == 0 || request.stencilUsage() == 0) {
      return request.usage();
    }
    return aspects == STENCIL ? request.stencilUsage() : request.usage() & request.stencilUsage();
  }

  private static void requireFormat(Request request, Format format) {
    boolean listed = request.viewFormats().isEmpty() || request.viewFormats().contains(format);
    boolean own = format == request.format();
    if (!listed) {
      throw new IllegalArgumentException(
          format
              + " is not in the spec's viewFormats "
              + Words.array(request.viewFormats())
              + " (VUID-VkImageViewCreateInfo-pNext-01585)");
    }
    if (!own
        && !(request.has(ImageFlag.MUTABLE_FORMAT) && ViewFormatRules.canView(request, format))) {
      throw new IllegalArgumentException(
          format
              + " is not compatible with "
              + request.format()
              + " (VUID-VkImageViewCreateInfo-image-01761)");
    }
  }

  private static void requireSupport(Facts facts, ImageViewType type, boolean narrowed) {
    if (type == ImageViewType.TYPE_CUBE_ARRAY && !facts.has(DeviceFeature.IMAGE_CUBE_ARRAY)) {
      throw new IllegalStateException(
          "a cube array view needs the imageCubeArray feature, which "
              + facts.name()
              + " does not offer (VUID-VkImageViewCreateInfo-viewType-01004)");
    }
    if (narrowed && !facts.knows(USAGE_STRUCT)) {
      throw new IllegalStateException(
          "a view with fewer usages than its image needs "
              + Registry.origin(USAGE_STRUCT)
              + ", which "
              + facts.name()
              + " does not offer");
    }
  }

  /** Layers that may not make whole cubes are shown as a 2D array. */
  public static ImageViewType type(Image image) {
    int layers = image.size().arrayLayers();
    // Video, density and shading rate usage allow 2D views alone.
    boolean flatOnly = (image.request().usage() & ~Masks.CORE_USAGE & ~VIEWLESS) != 0;
    if (image.type() == ImageType.TYPE_3D) {
      return ImageViewType.TYPE_3D;
    } else if (image.type() == ImageType.TYPE_1D) {
      return layers == 1 ? ImageViewType.TYPE_1D : ImageViewType.TYPE_1D_ARRAY;
    } else if (image.has(ImageFlag.CUBE_COMPATIBLE) && !flatOnly && layers > 0 && layers % 6 == 0) {
      return layers == 6 ? ImageViewType.TYPE_CUBE : ImageViewType.TYPE_CUBE_ARRAY;
    }
    return layers == 1 ? ImageViewType.TYPE_2D : ImageViewType.TYPE_2D_ARRAY;
  }

  /** The {@code VkImageAspectFlags} of a whole image. */
  public static int aspects(Format format) {
    return format.isDepthOrStencil()
        ? (format.hasDepth() ? DEPTH : 0) | (format.hasStencil() ? STENCIL : 0)
        : COLOR;
  }

  private static int aspects(Request request, Format format) {
    if (format != request.format() && !request.format().planes().isEmpty()) {
      return PLANE_0 << ViewFormatRules.plane(request.format(), format);
    }
    // A descriptor takes one aspect, and an attachment uses both whatever its view says.
    return format.hasDepth() && (request.usage() & IN_DESCRIPTORS) != 0 ? DEPTH : aspects(format);
  }
}

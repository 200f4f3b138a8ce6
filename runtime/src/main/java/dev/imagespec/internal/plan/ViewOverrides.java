package dev.imagespec.internal.plan;

import static dev.imagespec.ImageSpec.AT_RUN_TIME;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.internal.rules.ViewFormatRules;
import dev.imagespec.internal.rules.ViewUsages;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a program has said of a view. What it has not is null, and is derived. It is changed only
 * while a new view plan is made of a copy.
 */
final class ViewOverrides {
  private static final long IN_DESCRIPTORS =
      VulkanBit.toVk(ImageUsage.SAMPLED, ImageUsage.STORAGE, ImageUsage.INPUT_ATTACHMENT);

  record Range(int base, int count) {
    static final Range ALL = new Range(0, ViewDescription.REMAINING);
    static final Range FIRST = new Range(0, 1);
  }

  @Nullable ImageViewType type;
  @Nullable Format format;
  @Nullable Integer aspects;
  @Nullable Range levels;
  @Nullable Range layers;
  @Nullable Long usage;
  List<ComponentSwizzle> swizzle;

  /** A {@code VkSamplerYcbcrConversion}, or 0. */
  long conversion;

  ViewOverrides(List<ComponentSwizzle> swizzle) {
    this.swizzle = swizzle;
  }

  ViewOverrides copy() {
    ViewOverrides copy = new ViewOverrides(swizzle);
    copy.type = type;
    copy.format = format;
    copy.aspects = aspects;
    copy.levels = levels;
    copy.layers = layers;
    copy.usage = usage;
    copy.conversion = conversion;
    return copy;
  }

  /** The view of an image, with as much of it as a valid view can show where nothing was said. */
  ViewDescription view(ImageDescription image, List<Device> devices) {
    FormatQuery request = image.request();
    Format viewFormat = format != null ? format : format(request, devices);
    int viewAspects = aspects != null ? aspects : aspects(request, viewFormat);
    boolean blocks = ViewFormatRules.isBlockTexelView(request, viewFormat);
    // The rules 09487 and 04551 allow more layers on few devices.
    boolean oneLayer = blocks || request.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT);
    ImageViewType viewType = type != null ? type : type(image, oneLayer, devices);
    Range layerRange =
        layers != null
            ? layers
            : oneLayer ? Range.FIRST : type != null ? Range.ALL : layersOf(viewType, image);
    boolean slices = image.type() == ImageType.TYPE_3D && viewType != ImageViewType.TYPE_3D;
    boolean oneLevel = blocks || slices || request.has(ImageUsage.FRAGMENT_DENSITY_MAP);
    Range levelRange = levels != null ? levels : oneLevel ? Range.FIRST : Range.ALL;
    int depth =
        image.size().depth() == AT_RUN_TIME
            ? 0
            : image.extent(Math.max(0, Math.min(levelRange.base(), 30))).depth();
    if (slices && layerRange.count() == ViewDescription.REMAINING && layerRange.base() < depth) {
      // Drivers disagree on whether what remains of a volume is its slices or its one layer.
      layerRange = new Range(layerRange.base(), depth - layerRange.base());
    }
    ViewDescription inheriting =
        new ViewDescription(
            viewType,
            viewFormat,
            viewAspects,
            levelRange.base(),
            levelRange.count(),
            layerRange.base(),
            layerRange.count(),
            OptionalLong.empty(),
            swizzle,
            conversion != 0);
    long viewUsage = usage != null ? usage : usage(image, inheriting, devices);
    return viewUsage == inheriting.usageIn(image) ? inheriting : inheriting.withUsage(viewUsage);
  }

  /** A plane's own, or else the first of the declared formats that has a use. */
  private Format format(FormatQuery request, List<Device> devices) {
    List<Format> declared = ViewUsages.formats(request);
    int plane = aspects == null ? -1 : AspectMasks.planeIndex(request.format(), aspects);
    if (plane >= 0) {
      Format own = request.format().planes().get(plane);
      return declared.contains(own)
          ? own
          : declared.stream()
              .filter(f -> f.compatibilityClass().equals(own.compatibilityClass()))
              .findFirst()
              .orElse(own);
    }
    for (Format candidate : declared) {
      long served =
          served(
              usage != null ? usage : request.usage() & BitMasks.THROUGH_VIEWS,
              request,
              candidate,
              devices);
      if (usage != null ? served == usage : served != 0) {
        return candidate;
      }
    }
    return declared.get(0);
  }

  private int aspects(FormatQuery request, Format viewFormat) {
    if (usage != null
        && request.format().hasStencil()
        && (usage & ~request.usage()) != 0
        && request.stencilUsage() != 0) {
      return AspectMasks.STENCIL;
    }
    // A descriptor takes one aspect, and an attachment uses both whatever its view says.
    boolean bound = ((usage != null ? usage : request.usage()) & IN_DESCRIPTORS) != 0;
    return bound && request.format().hasDepth()
        ? AspectMasks.DEPTH
        : ViewUsages.aspects(request.format(), viewFormat);
  }

  /**
   * The first that can show the layers: of those declared, the whole image's, and the plain ones.
   */
  private ImageViewType type(ImageDescription image, boolean oneLayer, List<Device> devices) {
    List<ImageViewType> candidates = new ArrayList<>(image.viewTypes());
    if (layers == null && !oneLayer) {
      return candidates.isEmpty() ? wholeType(image, devices) : candidates.get(0);
    }
    Range range = layers != null ? layers : Range.FIRST;
    long count =
        range.count() == ViewDescription.REMAINING
            ? image.arrayLayers() - (long) range.base()
            : range.count();
    ImageViewType whole = wholeType(image, devices);
    if (whole == ImageViewType.TYPE_CUBE_ARRAY) {
      candidates.add(ImageViewType.TYPE_CUBE);
    }
    if (layers != null || whole != ImageViewType.TYPE_2D_ARRAY) {
      candidates.add(whole);
    }
    candidates.add(ImageViewType.TYPE_2D);
    for (ImageViewType candidate : candidates) {
      boolean fits =
          switch (candidate) {
            case TYPE_1D_ARRAY, TYPE_2D_ARRAY -> true;
            case TYPE_1D -> count == 1 || candidate == whole;
            case TYPE_2D -> count == 1 && (image.type() != ImageType.TYPE_3D || range.count() == 1);
            case TYPE_3D -> count == 1 && range.base() == 0;
            case TYPE_CUBE -> count == 6;
            case TYPE_CUBE_ARRAY -> count % 6 == 0;
          };
      if (fits) {
        return candidate;
      }
    }
    return ImageViewType.TYPE_2D_ARRAY;
  }

  /**
   * Layers that do not make whole cubes are a 2D array. So are those of a cube-compatible image
   * that are left to run time, on a device without cube arrays.
   */
  static ImageViewType wholeType(ImageDescription image, List<Device> devices) {
    int layers = image.size().arrayLayers();
    // Video, density and shading rate usage allow 2D views alone.
    boolean cubes =
        image.has(ImageFlag.CUBE_COMPATIBLE)
            && (image.request().usage() & ~BitMasks.CORE_USAGE & ~BitMasks.VIEWLESS) == 0;
    if (image.type() == ImageType.TYPE_3D) {
      return ImageViewType.TYPE_3D;
    } else if (image.type() == ImageType.TYPE_1D) {
      return layers == 1 ? ImageViewType.TYPE_1D : ImageViewType.TYPE_1D_ARRAY;
    } else if (cubes
        && layers == AT_RUN_TIME
        && devices.stream().allMatch(d -> d.facts().has(DeviceFeature.IMAGE_CUBE_ARRAY))) {
      return ImageViewType.TYPE_CUBE_ARRAY;
    } else if (cubes && layers % 6 == 0) {
      return layers == 6 ? ImageViewType.TYPE_CUBE : ImageViewType.TYPE_CUBE_ARRAY;
    }
    return layers == 1 ? ImageViewType.TYPE_2D : ImageViewType.TYPE_2D_ARRAY;
  }

  /** As many layers as a declared type can show. */
  private static Range layersOf(ImageViewType type, ImageDescription image) {
    int all =
        image.type() == ImageType.TYPE_3D && type != ImageViewType.TYPE_3D
            ? image.size().depth()
            : image.size().arrayLayers();
    int shown =
        switch (type) {
          case TYPE_1D, TYPE_2D, TYPE_3D -> 1;
          case TYPE_CUBE -> 6;
          case TYPE_CUBE_ARRAY -> all == AT_RUN_TIME ? all : all - all % 6;
          case TYPE_1D_ARRAY, TYPE_2D_ARRAY -> all;
        };
    return shown == all ? Range.ALL : new Range(0, shown);
  }

  /** The inherited usages that the view can have. If that leaves it no use, the rules say why. */
  private static long usage(
      ImageDescription image, ViewDescription inheriting, List<Device> devices) {
    long inherited = inheriting.usageIn(image);
    long usage =
        served(inherited & ~BitMasks.BITSTREAM, image.request(), inheriting.format(), devices);
    if (inheriting.layersIn(image) > 1
        && !devices.stream().allMatch(d -> ViewUsages.canAttachLayers(d.facts()))) {
      usage &= ~BitMasks.FRAMEBUFFER;
    }
    return (usage & BitMasks.THROUGH_VIEWS) == 0 ? inherited : usage;
  }

  private static long served(long usage, FormatQuery request, Format format, List<Device> devices) {
    long served = usage;
    for (Device device : devices) {
      served &= ViewUsages.served(usage, request, format, device);
    }
    return served;
  }
}

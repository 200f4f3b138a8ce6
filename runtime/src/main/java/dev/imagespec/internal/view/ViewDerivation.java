package dev.imagespec.internal.view;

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
import dev.imagespec.internal.view.ViewOverrides.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Derives the members of a view that its {@link ViewOverrides} leave open. */
public final class ViewDerivation {
  private static final long IN_DESCRIPTORS =
      VulkanBit.toVk(ImageUsage.SAMPLED, ImageUsage.STORAGE, ImageUsage.INPUT_ATTACHMENT);

  private final @Nullable ImageViewType type;
  private final @Nullable Format format;
  private final @Nullable Integer aspects;
  private final @Nullable Range levels;
  private final @Nullable Range layers;
  private final @Nullable Long usage;
  private final List<ComponentSwizzle> swizzle;
  private final long conversion;

  ViewDerivation(ViewOverrides overrides) {
    type = overrides.type();
    format = overrides.format();
    aspects = overrides.aspects();
    levels = overrides.levels();
    layers = overrides.layers();
    usage = overrides.usage();
    swizzle = overrides.swizzle();
    conversion = overrides.conversion();
  }

  /**
   * Completes the view. What the program set is kept even if it is invalid, so that the rules can
   * report it. Everything else is chosen to show as much of the image as a valid view can.
   *
   * <p>The members depend on each other, so they are derived in this order:
   *
   * <ol>
   *   <li>The format, from the aspects and the usage that the program set.
   *   <li>The aspects. A depth-stencil image that a shader reads shows depth alone, and a plane's
   *       format shows that plane.
   *   <li>The type, which must be able to show the layers that the program set. In an image of two
   *       cubes, {@code layers(6, 6)} gives a cube and {@code layers(3, 1)} gives a 2D view.
   *   <li>The layers and the levels: all of them, except where Vulkan allows only one. A view of a
   *       3D image's slices has one level, for example.
   *   <li>The usage. It is inherited from the image, less what the view's format does not support.
   * </ol>
   *
   * <p>For example, take an {@code R8G8B8A8_UNORM} image with {@code STORAGE} and {@code SAMPLED}
   * usage, for which the program sets only {@code format(R8G8B8A8_SRGB)}. The view has the colour
   * aspect, the type 2D, and all levels. Most GPUs cannot store to sRGB formats, so it also gets a
   * {@code VkImageViewUsageCreateInfo} with {@code SAMPLED} alone.
   *
   * @param devices the devices on all of which the view should be valid
   */
  ViewDescription view(ImageDescription image, List<Device> devices) {
    FormatQuery request = image.request();
    Format viewFormat = format != null ? format : defaultFormat(request, devices);
    int viewAspects = aspects != null ? aspects : defaultAspects(request, viewFormat);
    boolean showsBlocks = ViewFormatRules.isBlockTexelView(request, viewFormat);
    // Few devices allow several layers in these two kinds of view (rules 09487 and 04551).
    boolean oneLayer = showsBlocks || request.has(ImageUsage.FRAGMENT_SHADING_RATE_ATTACHMENT);
    ImageViewType viewType = type != null ? type : defaultType(image, oneLayer, devices);
    Range layerRange = layers != null ? layers : defaultLayers(image, viewType, oneLayer);
    boolean slices = image.type() == ImageType.TYPE_3D && viewType != ImageViewType.TYPE_3D;
    boolean oneLevel = showsBlocks || slices || request.has(ImageUsage.FRAGMENT_DENSITY_MAP);
    Range levelRange = levels != null ? levels : oneLevel ? Range.FIRST : Range.ALL;
    if (slices) {
      layerRange = withExplicitSliceCount(layerRange, image, levelRange.base());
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
    long viewUsage = usage != null ? usage : defaultUsage(image, inheriting, devices);
    return viewUsage == inheriting.usageIn(image) ? inheriting : inheriting.withUsage(viewUsage);
  }

  /**
   * Replaces {@code VK_REMAINING_ARRAY_LAYERS} by a number in a view of a 3D image's slices.
   * Drivers disagree on whether it means the remaining slices or the image's one array layer.
   */
  private static Range withExplicitSliceCount(Range slices, ImageDescription image, int level) {
    if (slices.count() != ViewDescription.REMAINING || image.size().depth() == AT_RUN_TIME) {
      return slices;
    }
    // The level is not validated yet, and a shift by more than 30 would wrap around.
    int depth = image.extent(Math.max(0, Math.min(level, 30))).depth();
    return slices.base() < depth ? new Range(slices.base(), depth - slices.base()) : slices;
  }

  /**
   * A type that the program chose itself gets all layers, so that the rules report it if it cannot
   * show them. A type that we chose gets as many as it can show.
   */
  private Range defaultLayers(ImageDescription image, ImageViewType viewType, boolean oneLayer) {
    if (oneLayer) {
      return Range.FIRST;
    }
    return type != null ? Range.ALL : layersShownBy(viewType, image);
  }

  /**
   * A view of one plane takes that plane's format, or a compatible one from {@code viewFormats}.
   * Any other view takes the first declared format that supports the usage which the program set,
   * or, if it set none, at least one of the image's usages.
   */
  private Format defaultFormat(FormatQuery request, List<Device> devices) {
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

  /** A view has the stencil aspect alone if the program set a usage that only the stencil has. */
  private int defaultAspects(FormatQuery request, Format viewFormat) {
    if (usage != null
        && request.format().hasStencil()
        && (usage & ~request.usage()) != 0
        && request.stencilUsage() != 0) {
      return AspectMasks.STENCIL;
    }
    // A descriptor needs a view with one aspect. An attachment uses both aspects whatever its view
    // says, so depth alone is right for an image that is used in both ways.
    boolean bound = ((usage != null ? usage : request.usage()) & IN_DESCRIPTORS) != 0;
    return bound && request.format().hasDepth()
        ? AspectMasks.DEPTH
        : ViewUsages.aspects(request.format(), viewFormat);
  }

  /**
   * Returns the first type that can show the view's layers. It tries the spec's {@code viewTypes},
   * then the type of a view of the whole image, and then 2D and 2D array.
   */
  private ImageViewType defaultType(
      ImageDescription image, boolean oneLayer, List<Device> devices) {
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
   * Returns the type of a view that shows the whole image. A cube-compatible image is shown as a 2D
   * array if its layers are no multiple of 6, or if their number is left to run time and a device
   * lacks cube arrays.
   */
  public static ImageViewType wholeType(ImageDescription image, List<Device> devices) {
    int layers = image.size().arrayLayers();
    // A video, density map or shading rate image may have only 2D and 2D array views.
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

  /** Returns the largest range of layers that a view of this type can show. */
  private static Range layersShownBy(ImageViewType type, ImageDescription image) {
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

  /**
   * Returns those of the image's usages that the view can have. If none is left, the view inherits
   * them all, so that the rules report which usage its format lacks.
   */
  private static long defaultUsage(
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

  /** Returns the part of a usage mask that a view in this format supports on every device. */
  private static long served(long usage, FormatQuery request, Format format, List<Device> devices) {
    long served = usage;
    for (Device device : devices) {
      served &= ViewUsages.supportedUsage(usage, request, format, device);
    }
    return served;
  }
}

package dev.imagespec.internal.image;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One {@code VkImageCreateInfo}, together with what the program needs of the image. A spec has one
 * such candidate for each combination of its formats and sample counts.
 *
 * @param features the format features that are needed beyond those that the usage implies
 * @param viewTypes the types of view that must be possible. The first is the default of a view.
 * @param swizzle the swizzle with which a view shows the texels correctly. A texture file may state
 *     one.
 * @param presentation what the image asks of a surface if it belongs to a swapchain, or else null
 * @param needsDefaultView whether the view that imagespec derives for the image must be valid too.
 *     It is false for a program's own create info, since that program describes its views itself.
 */
public record ImageDescription(
    FormatQuery request,
    ImageSize size,
    int samples,
    long features,
    ImageLayout initialLayout,
    List<ImageViewType> viewTypes,
    List<ComponentSwizzle> swizzle,
    @Nullable SurfaceRequest presentation,
    boolean needsDefaultView) {
  public ImageDescription {
    size = size.forType(request.type());
  }

  public ImageDescription(
      FormatQuery request, ImageSize size, int samples, long features, ImageLayout initialLayout) {
    this(
        request,
        size,
        samples,
        features,
        initialLayout,
        List.of(),
        ViewDescription.IDENTITY,
        null,
        true);
  }

  public static ImageDescription of(FormatQuery request, ImageSize size, int samples) {
    return new ImageDescription(request, size, samples, 0, ImageLayout.UNDEFINED);
  }

  public ImageDescription with(FormatQuery other) {
    return new ImageDescription(
        other,
        size,
        samples,
        features,
        initialLayout,
        viewTypes,
        swizzle,
        presentation,
        needsDefaultView);
  }

  public ImageDescription with(ImageSize other) {
    return new ImageDescription(
        request,
        other,
        samples,
        features,
        initialLayout,
        viewTypes,
        swizzle,
        presentation,
        needsDefaultView);
  }

  public ImageDescription with(ImageLayout other) {
    return new ImageDescription(
        request,
        size,
        samples,
        features,
        other,
        viewTypes,
        swizzle,
        presentation,
        needsDefaultView);
  }

  public ImageDescription with(SurfaceRequest other) {
    return new ImageDescription(
        request,
        size,
        samples,
        features,
        initialLayout,
        viewTypes,
        swizzle,
        other,
        needsDefaultView);
  }

  public ImageDescription withSamples(int other) {
    return new ImageDescription(
        request,
        size,
        other,
        features,
        initialLayout,
        viewTypes,
        swizzle,
        presentation,
        needsDefaultView);
  }

  public ImageDescription withFeatures(long other) {
    return new ImageDescription(
        request,
        size,
        samples,
        other,
        initialLayout,
        viewTypes,
        swizzle,
        presentation,
        needsDefaultView);
  }

  public ImageDescription withViewTypes(List<ImageViewType> other) {
    return new ImageDescription(
        request,
        size,
        samples,
        features,
        initialLayout,
        List.copyOf(new LinkedHashSet<>(other)),
        swizzle,
        presentation,
        needsDefaultView);
  }

  public ImageDescription withSwizzle(List<ComponentSwizzle> other) {
    return new ImageDescription(
        request,
        size,
        samples,
        features,
        initialLayout,
        viewTypes,
        other,
        presentation,
        needsDefaultView);
  }

  public ImageDescription withoutDefaultView() {
    return new ImageDescription(
        request, size, samples, features, initialLayout, viewTypes, swizzle, presentation, false);
  }

  public Format format() {
    return request.format();
  }

  public ImageType type() {
    return request.type();
  }

  public boolean has(ImageUsage usage) {
    return request.has(usage);
  }

  public boolean has(ImageFlag flag) {
    return request.has(flag);
  }

  /** Returns the number of levels in a complete mip chain at the largest size. */
  public int fullChain() {
    return size.fullChain(has(ImageFlag.CORNER_SAMPLED));
  }

  /**
   * Returns the number of mip levels that the check must prove. If the number is left to run time,
   * the check proves only that the image can have more than one level.
   */
  public int mipLevels() {
    if (size.mipLevels() == ImageSpec.FULL_CHAIN || size.mipLevels() == ImageSpec.AT_RUN_TIME) {
      return size.isBounded() ? fullChain() : Math.max(2, fullChain());
    }
    return size.mipLevels();
  }

  /**
   * Returns whether {@link #mipLevels} is above a limit. Rules use this, as {@link ImageSize} says.
   */
  public boolean hasMoreLevelsThan(int limit) {
    return size.statesMoreLevelsThan(0) ? size.statesMoreLevelsThan(limit) : mipLevels() > limit;
  }

  /** Returns whether the image states more mip levels than its largest size can have. */
  public boolean hasMoreLevelsThanFullChain() {
    return size.isBounded() && size.statesMoreLevelsThanFullChain(has(ImageFlag.CORNER_SAMPLED));
  }

  /**
   * Returns the number of layers that the check must prove. If the number is left to run time, the
   * check proves the smallest array of this kind of image.
   */
  public int arrayLayers() {
    if (size.arrayLayers() == ImageSpec.AT_RUN_TIME) {
      return has(ImageFlag.CUBE_COMPATIBLE) ? 6 : 2;
    }
    return size.arrayLayers();
  }

  /**
   * Returns the extent of a level at the largest size, by the specification's section "Image Mip
   * Level Sizing".
   */
  public Extent extent(int level) {
    return new Extent(
        side(size.largestWidth(), level),
        side(size.largestHeight(), level),
        side(size.largestDepth(), level));
  }

  private int side(int texels, int level) {
    return has(ImageFlag.CORNER_SAMPLED) && texels > 1
        ? Math.max(2, ((texels - 1) >> level) + 1)
        : Math.max(1, texels >> level);
  }

  /** Returns the size in bytes of all texels at the largest size, without a driver's padding. */
  public double bytes() {
    Extent block = format().blockExtent();
    double blocks = 0;
    for (int level = Math.min(mipLevels(), fullChain()) - 1; level >= 0; level--) {
      blocks +=
          blocks(size.largestWidth(), level, block.width())
              * blocks(size.largestHeight(), level, block.height())
              * blocks(size.largestDepth(), level, block.depth());
    }
    return blocks * bytesPerBlock() * samples * arrayLayers();
  }

  /** Returns whether {@link #bytes} is above a limit. Rules use this, as {@link ImageSize} says. */
  public boolean takesMoreBytesThan(long limit) {
    SizeRecorder recorder = size.recorder();
    return recorder != null
        ? recorder.ask(new SizeQuestion.MoreBytesThan(with(ImageSize.OPEN), limit))
        : bytes() > limit;
  }

  private static double blocks(int texels, int level, int block) {
    int atLevel = Math.max(1, texels >> level);
    return block == 1 ? atLevel : 1 + (atLevel - 1) / block;
  }

  private double bytesPerBlock() {
    List<Format> planes = format().planes();
    if (planes.isEmpty()) {
      return format().blockSize();
    }
    double luma = planes.get(0).blockSize();
    return luma + 2 * luma / (format().chroma() == 420 ? 4 : format().chroma() == 422 ? 2 : 1);
  }
}

package dev.imagespec.internal.observe;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.check.ImageCheck;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that an observed image needs of a device.
 *
 * @param spec an image or swapchain that must be possible, with its format features
 * @param view if not null, the demand is only that this view of the image is possible
 */
public record ImageDemand(Spec spec, @Nullable ViewDescription view) {
  /** Returns the demand for an image. A swapchain's extent is left open, as in its annotation. */
  static ImageDemand forImage(ImageDescription image) {
    return new ImageDemand(
        Spec.of(image.presentation() == null ? image : image.with(ImageSize.OPEN)), null);
  }

  /**
   * Returns the demand for using an image through a view in the given format.
   *
   * <p>Samplers and blending need their features of the view's format. A spec cannot say which of
   * its view formats needs a feature. So if the view's format is not the image's own, the demand is
   * for the smallest image in the view's format that can be used in the same way.
   */
  static ImageDemand forUse(ImageDescription image, Format viewFormat, long features) {
    if (viewFormat == image.format()) {
      return forImage(image.withFeatures(features));
    }
    long blend = FormatFeature.COLOR_ATTACHMENT_BLEND.vkValue();
    long usage =
        ((features & blend) == 0 ? 0 : ImageUsage.COLOR_ATTACHMENT.vkValue())
            | ((features & ~blend) == 0 ? 0 : ImageUsage.SAMPLED.vkValue());
    FormatQuery query =
        FormatQuery.of(viewFormat).withTiling(image.request().tiling()).withUsage(usage);
    // Every subsampled format needs an even extent.
    return forImage(
        ImageDescription.of(query, ImageSize.of(2, 2, 1, 1, 1), 1).withFeatures(features));
  }

  /**
   * Returns why a device misses this demand, or nothing if it meets it. A view is not blamed on a
   * device that cannot have its image. For a swapchain, the device must be one that {@code
   * SurfaceTargets} gave a surface.
   */
  public List<RuleFault> faults(Device device) {
    if (view == null) {
      return SpecCheck.faults(spec, device);
    }
    List<RuleFault> faults = ImageCheck.viewFaults(spec.image(), view, device).list();
    return faults.isEmpty() || ImageCheck.passes(spec.image(), List.of(device))
        ? faults
        : List.of();
  }
}

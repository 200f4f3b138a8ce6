package dev.imagespec.internal.check;

import dev.imagespec.ImageField;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;
import dev.imagespec.internal.view.ViewOverrides;
import java.util.List;

/**
 * Checks the view that {@code viewCreateInfo} and {@code ImagePlan.view()} describe. An image whose
 * default view would throw does not pass, even if a device can create the image itself.
 */
final class DefaultViewCheck {
  /** Stands for the conversion that the program passes when it views a YCbCr image. */
  private static final long SOME_CONVERSION = 1;

  private DefaultViewCheck() {}

  /** Checks the default view of an image that the device can create and use. */
  static void check(ImageDescription image, Device device, FaultCollector out) {
    boolean hasViews = (image.request().usage() & ~BitMasks.VIEWLESS) != 0;
    if (!image.needsDefaultView() || !hasViews || isPlain(image)) {
      return;
    }
    ViewOverrides overrides = ViewOverrides.none(image);
    ViewDescription view = overrides.view(image, List.of(device));
    if (view.format().isYcbcr()) {
      view = overrides.withConversion(SOME_CONVERSION).view(image, List.of(device));
    }
    for (RuleFault fault : ImageCheck.viewFaults(image, view, device).list()) {
      out.add(
          new RuleFault(
              fault.verdict(),
              memberToBlame(fault, image),
              fault.vuid(),
              "the default view must work too, but " + fault.reason(),
              fault.formatLacks()));
    }
  }

  /**
   * Most images have one layer, no flags, no pNext chain and only the usages of Vulkan 1.0. Their
   * view needs no more than the format features of those usages, which have been checked already.
   */
  private static boolean isPlain(ImageDescription image) {
    FormatQuery request = image.request();
    return image.arrayLayers() == 1
        && request.flags() == 0
        && request.links().isEmpty()
        && (request.usage() & ~BitMasks.CORE_USAGE) == 0
        && !image.format().isYcbcr();
  }

  /** Returns the member of the spec through which its author can change that part of the view. */
  private static ImageField memberToBlame(RuleFault fault, ImageDescription image) {
    return switch (fault.field()) {
      case FORMAT, USAGE ->
          image.request().viewFormats().isEmpty() ? fault.field() : ImageField.VIEW_FORMATS;
      case ASPECTS, CONVERSION, SWIZZLE -> ImageField.FORMAT;
      default -> ImageField.VIEW_TYPES;
    };
  }
}

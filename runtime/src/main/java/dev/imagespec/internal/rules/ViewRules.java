package dev.imagespec.internal.rules;

import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ViewDescription;

/** Runs the rules of {@code VkImageViewCreateInfo} for a view of a valid image. */
public final class ViewRules {
  static final String VUID = "VUID-VkImageViewCreateInfo-";
  static final String RANGE = "VUID-VkImageSubresourceRange-";

  private ViewRules() {}

  /** Checks the rules that are the same on every device. */
  public static void universal(ImageDescription image, ViewDescription view, FaultCollector out) {
    ViewTypeRules.check(image, view, out);
    ViewRangeRules.check(image, view, out);
    ViewTexelRules.check(image, view, out);
    ViewUsageRules.check(image, view, out);
  }

  /** Checks the rules that depend on a device's features, limits and format features. */
  public static void onDevice(
      ImageDescription image, ViewDescription view, Device device, FaultCollector out) {
    ViewTypeRules.check(view, device.facts(), out);
    ViewRangeRules.check(image, view, device.facts(), out);
    ViewTexelRules.check(image, view, device.facts(), out);
    if (device.facts().knows(view.format())) {
      ViewUsageRules.check(image, view, device, out);
    }
  }
}

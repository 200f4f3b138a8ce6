package dev.imagespec.internal.rules;

import dev.imagespec.internal.model.Device;
import dev.imagespec.internal.model.Faults;
import dev.imagespec.internal.model.Image;
import dev.imagespec.internal.model.View;

/** Runs the rules of {@code VkImageViewCreateInfo} for a view of a valid image. */
public final class ViewRules {
  static final String VUID = "VUID-VkImageViewCreateInfo-";
  static final String RANGE = "VUID-VkImageSubresourceRange-";

  private ViewRules() {}

  /** The rules that hold on every device. */
  public static void universal(Image image, View view, Faults out) {
    ViewTypeRules.check(image, view, out);
    ViewRangeRules.check(image, view, out);
    ViewTexelRules.check(image, view, out);
    ViewUsageRules.check(image, view, out);
  }

  public static void onDevice(Image image, View view, Device device, Faults out) {
    ViewTypeRules.check(view, device.facts(), out);
    ViewRangeRules.check(image, view, device.facts(), out);
    ViewTexelRules.check(image, view, device.facts(), out);
    if (device.facts().knows(view.format())) {
      ViewUsageRules.check(image, view, device, out);
    }
  }
}

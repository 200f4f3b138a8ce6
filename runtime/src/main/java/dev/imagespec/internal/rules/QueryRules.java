package dev.imagespec.internal.rules;

import dev.imagespec.ExternalHandle;
import dev.imagespec.ImageField;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.Output;

/** The valid usage rules of {@code vkGetPhysicalDeviceImageFormatProperties2} itself. */
final class QueryRules {
  private static final String INFO = "VUID-VkPhysicalDeviceImageFormatInfo2-";
  private static final String CALL = "VUID-vkGetPhysicalDeviceImageFormatProperties2-";

  private QueryRules() {}

  static void check(FormatQuery request, FaultCollector out) {
    if (request.usage() == 0) {
      out.invalid(
          INFO + "usage-requiredbitmask",
          ImageField.USAGE,
          "usage is empty; a query needs at least one");
    }
    if (request.tiling() == ImageTiling.DRM_FORMAT_MODIFIER
        || request.link(ChainLink.Modifier.class) != null) {
      MemoryRules.checkModifier(
          request, INFO + "tiling-02249", INFO + "tiling-02249", INFO + "tiling-02313", out);
      MemoryRules.checkQuerySharing(request, out);
    }
    if (!request.asked().isEmpty()) {
      checkOutputs(request, out);
    }
    ChainLink.ViewType view = request.link(ChainLink.ViewType.class);
    if (view == null
        ? request.asked().contains(Output.CUBIC_FILTER)
        : !ViewTypeRules.fits(view.type(), request.type())) {
      out.invalid(
          "VUID-VkFilterCubicImageViewImageFormatPropertiesEXT-pNext-02627",
          ImageField.VIEW_TYPE,
          "cubic filtering is asked of a viewType that fits a "
              + request.type()
              + " image, not of "
              + (view == null ? "none" : view.type()));
    }
  }

  private static void checkOutputs(FormatQuery request, FaultCollector out) {
    if (request.asked().contains(Output.ANDROID_HARDWARE_BUFFER_USAGE)
        && request.handle() != ExternalHandle.ANDROID_HARDWARE_BUFFER) {
      out.invalid(
          CALL + "pNext-01868",
          ImageField.EXTERNAL_HANDLE,
          "ANDROID_HARDWARE_BUFFER_USAGE needs externalHandle = ANDROID_HARDWARE_BUFFER");
    }
    if (request.asked().contains(Output.HOST_COPY) && !request.has(ImageUsage.HOST_TRANSFER)) {
      out.invalid(CALL + "pNext-09004", ImageField.USAGE, "HOST_COPY needs HOST_TRANSFER usage");
    }
  }
}

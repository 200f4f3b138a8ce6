package dev.imagespec.internal.rules;

import dev.imagespec.ExternalHandle;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.internal.device.FaultCollector;
import dev.imagespec.internal.device.QueryAnswer;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.query.Compression;
import dev.imagespec.query.Output;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The rules for how an image's memory is laid out and shared: DRM modifiers, external handles,
 * queue families, the initial layout and compression.
 */
public final class MemoryRules {
  private static final String DRM_INFO = "VUID-VkPhysicalDeviceImageDrmFormatModifierInfoEXT-";

  /**
   * The VUIDs of the three rules for concurrent sharing. {@code VkImageCreateInfo} and the query's
   * DRM modifier struct have the same rules under different VUIDs.
   *
   * @param none the rule that forbids an empty list of queue families
   * @param one the rule that a single family needs {@code maintenance11}
   * @param indices the rule that the indices are distinct and exist
   */
  private record SharingRules(String none, String one, String indices) {}

  private static final SharingRules CREATION =
      new SharingRules("maintenance11-13354", "sharingMode-00942", "sharingMode-01420");
  private static final SharingRules QUERY =
      new SharingRules(
          DRM_INFO + "maintenance11-13351",
          DRM_INFO + "sharingMode-02315",
          DRM_INFO + "sharingMode-02316");

  private MemoryRules() {}

  static void check(ImageDescription image, FaultCollector out) {
    FormatQuery request = image.request();
    checkModifier(request, "tiling-02261", "pNext-02262", "tiling-02353", out);
    checkQueueFamilies(request, CREATION, out);
    if (image.initialLayout() == ImageLayout.PREINITIALIZED) {
      ImageRules.requireTiling(
          request,
          ImageTiling.LINEAR,
          "initialLayout-12478",
          "initialLayout = PREINITIALIZED",
          out);
    }
    ExternalHandle handle = request.handle();
    if (handle != null && image.initialLayout() != ImageLayout.UNDEFINED) {
      out.invalid(
          "pNext-01443",
          ImageField.INITIAL_LAYOUT,
          "an externalHandle needs initialLayout = UNDEFINED, not " + image.initialLayout());
    }
    if (handle == ExternalHandle.ANDROID_HARDWARE_BUFFER) {
      requireOneLevelOrAll(image, "pNext-02394", out);
    } else if (handle == ExternalHandle.SCREEN_BUFFER) {
      requireOneLevelOrAll(image, "pNext-08952", out);
    }
  }

  static void checkModifier(
      FormatQuery request,
      String missingRule,
      String extraRule,
      String listRule,
      FaultCollector out) {
    boolean drm = request.tiling() == ImageTiling.DRM_FORMAT_MODIFIER;
    if (request.link(ChainLink.Modifier.class) != null) {
      ImageRules.requireTiling(
          request, ImageTiling.DRM_FORMAT_MODIFIER, extraRule, "a drmModifier", out);
    } else if (drm) {
      out.invalid(
          missingRule,
          ImageField.TILING,
          "DRM_FORMAT_MODIFIER tiling needs a modifier, which only a run-time query can give: ImageQuery.drmModifier");
    }
    if (drm && request.has(ImageFlag.MUTABLE_FORMAT) && request.viewFormats().isEmpty()) {
      out.invalid(
          listRule,
          ImageField.VIEW_FORMATS,
          "DRM_FORMAT_MODIFIER tiling with MUTABLE_FORMAT needs viewFormats");
    }
  }

  private static void requireOneLevelOrAll(
      ImageDescription image, String rule, FaultCollector out) {
    int levels = image.size().mipLevels();
    if (levels > 1 && image.size().isBounded() && levels != image.fullChain()) {
      out.invalid(
          rule,
          ImageField.MIP_LEVELS,
          image.request().handle() + " needs mipLevels = 1 or FULL_CHAIN, not " + levels);
    }
  }

  static void checkType(FormatQuery request, ExternalHandle handle, FaultCollector out) {
    if (handle == ExternalHandle.ANDROID_HARDWARE_BUFFER) {
      ImageRules.requireType(request, ImageType.TYPE_2D, "pNext-02393", handle, out);
    } else if (handle == ExternalHandle.SCREEN_BUFFER) {
      ImageRules.requireType(request, ImageType.TYPE_2D, "pNext-08951", handle, out);
    }
  }

  static void checkPlanes(FormatQuery request, Compression compression, FaultCollector out) {
    int planes = Math.max(1, request.format().planes().size());
    int rates = compression.planeRates().size();
    if (rates != 0 && rates != planes) {
      out.invalid(
          planes > 1 ? "pNext-06743" : "pNext-06744",
          ImageField.COMPRESSION,
          request.format() + " needs fixed rates for " + planes + " plane(s), not for " + rates);
    }
  }

  static void checkQuerySharing(FormatQuery request, FaultCollector out) {
    checkQueueFamilies(request, QUERY, out);
  }

  /** Checks the queue families in a query's DRM modifier struct against one device. */
  public static void checkQuerySharing(FormatQuery request, DeviceFacts facts, FaultCollector out) {
    if (request.link(ChainLink.Modifier.class) != null) {
      checkQueueFamilies(request, QUERY, facts, out);
    }
  }

  private static void checkQueueFamilies(
      FormatQuery request, SharingRules rules, FaultCollector out) {
    List<Integer> families = request.queueFamilies();
    if (families == null) {
      return;
    }
    if (families.isEmpty()) {
      out.invalid(rules.none(), ImageField.SHARED_BY, "sharedBy names no queue family");
    } else if (Set.copyOf(families).size() < families.size() || Collections.min(families) < 0) {
      out.invalid(
          rules.indices(),
          ImageField.SHARED_BY,
          "sharedBy needs distinct queue family indices, not " + families);
    }
  }

  private static void checkQueueFamilies(
      FormatQuery request, SharingRules rules, DeviceFacts facts, FaultCollector out) {
    List<Integer> families = request.queueFamilies();
    if (families == null || families.isEmpty()) {
      return;
    }
    if (families.size() == 1) {
      out.need(
          facts,
          DeviceFeature.MAINTENANCE_11,
          rules.one(),
          ImageField.SHARED_BY,
          "sharedBy with one queue family");
    }
    int count = facts.limit(DeviceLimit.QUEUE_FAMILIES);
    if (Collections.max(families) >= Math.max(1, count)) {
      out.refuse(
          count > 0,
          rules.indices(),
          ImageField.SHARED_BY,
          "queue family " + Collections.max(families) + " is not " + FaultCollector.PROMISED);
    }
  }

  static void check(ImageDescription image, DeviceFacts facts, FaultCollector out) {
    FormatQuery request = image.request();
    checkQueueFamilies(request, CREATION, facts, out);
    if (image.initialLayout() == ImageLayout.ZERO_INITIALIZED) {
      out.need(
          facts,
          DeviceFeature.ZERO_INITIALIZE_DEVICE_MEMORY,
          "initialLayout-10765",
          ImageField.INITIAL_LAYOUT,
          ImageLayout.ZERO_INITIALIZED);
    }
    for (ChainLink link : request.links()) {
      if (link instanceof ChainLink.CompressionControl) {
        out.need(facts, DeviceFeature.IMAGE_COMPRESSION_CONTROL, "", link.field(), link.struct());
      } else if (link instanceof ChainLink.WideMask
          || (link instanceof ChainLink.StencilUsage s && s.wide())) {
        out.need(facts, DeviceFeature.EXTENDED_FLAGS, "", link.field(), link.struct());
      }
    }
  }

  static void checkHandle(FormatQuery request, QueryAnswer answer, FaultCollector out) {
    ExternalHandle handle = request.handle();
    if (handle != null
        && !answer.output(Output.EXTERNAL_MEMORY, request).compatibleHandles().contains(handle)) {
      out.refuse(
          true,
          "pNext-00990",
          ImageField.EXTERNAL_HANDLE,
          "externalHandle = " + handle + " is not " + FaultCollector.PROMISED + " for this image");
    }
  }
}

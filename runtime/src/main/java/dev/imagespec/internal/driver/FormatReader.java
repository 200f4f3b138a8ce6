package dev.imagespec.internal.driver;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutLong;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.registry.VulkanRegistry;
import dev.imagespec.query.DrmModifier;
import dev.imagespec.query.QueryStatus;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.EXTImageDrmFormatModifier;
import org.lwjgl.vulkan.KHRVideoQueue;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VK13;
import org.lwjgl.vulkan.VkDrmFormatModifierProperties2EXT;
import org.lwjgl.vulkan.VkDrmFormatModifierPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceVideoFormatInfoKHR;
import org.lwjgl.vulkan.VkVideoFormatPropertiesKHR;

/** Reads what a physical device can do with each format: features, DRM modifiers and video. */
final class FormatReader {
  private static final String WIDE_FEATURES = "VkFormatProperties3";

  private FormatReader() {}

  static void features(VkPhysicalDevice device, DeviceFactsBuilder stated) {
    boolean wide =
        FactsReader.hasChains(device, stated.apiVersion)
            && VulkanRegistry.origin(WIDE_FEATURES).isIn(stated.apiVersion, stated.extensions);
    stated.knownFormatFeatures = BitMasks.ALL_FEATURES & (wide ? -1L : Integer.MAX_VALUE);
    try (MemoryStack stack = stackPush()) {
      // Both structs begin with the features of linear tiling, followed by those of optimal tiling.
      long full =
          StructWriter.zeroed(stack, VK13.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3, 0, 3 * Long.BYTES);
      long all =
          StructWriter.zeroed(
              stack, VK11.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, full, 3 * Integer.BYTES);
      long narrowBody = all + StructWriter.BODY;
      long fullBody = full + StructWriter.BODY;
      long function =
          wide
              ? properties2Function(device, stated.apiVersion)
              : device.getCapabilities().vkGetPhysicalDeviceFormatProperties;
      for (Format format : Format.values()) {
        if (format != Format.UNDEFINED
            && VulkanRegistry.origin(format.vkName()).isIn(stated.apiVersion, stated.extensions)) {
          // A driver may leave the struct untouched for a format that it lacks, so clear it first.
          memPutLong(narrowBody, 0);
          memPutLong(fullBody, 0);
          memPutLong(fullBody + Long.BYTES, 0);
          JNI.callPPV(device.address(), format.vkValue(), wide ? all : narrowBody, function);
          stated.format(
              format,
              features(narrowBody + Integer.BYTES, fullBody + Long.BYTES),
              features(narrowBody, fullBody));
        }
      }
    }
  }

  private static long features(long narrow, long wide) {
    return ((memGetInt(narrow) & Integer.MAX_VALUE) | memGetLong(wide)) & BitMasks.ALL_FEATURES;
  }

  private static long properties2Function(VkPhysicalDevice device, int apiVersion) {
    return apiVersion >= 1
        ? device.getCapabilities().vkGetPhysicalDeviceFormatProperties2
        : device.getCapabilities().vkGetPhysicalDeviceFormatProperties2KHR;
  }

  private static void fillChain(
      VkPhysicalDevice device, int apiVersion, Format format, long chain) {
    try (MemoryStack stack = stackPush()) {
      JNI.callPPV(
          device.address(),
          format.vkValue(),
          StructWriter.zeroed(
              stack, VK11.VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, chain, 3 * Integer.BYTES),
          properties2Function(device, apiVersion));
    }
  }

  static List<DrmModifier> drmModifiers(VkPhysicalDevice device, DeviceFacts facts, Format format) {
    if (!FactsReader.hasChains(device, facts.apiVersion())) {
      return List.of();
    }
    // The two lists differ only in the width of their features.
    boolean wide = facts.knows(WIDE_FEATURES);
    int type =
        wide
            ? EXTImageDrmFormatModifier.VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_2_EXT
            : EXTImageDrmFormatModifier.VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT;
    int stride =
        wide ? VkDrmFormatModifierProperties2EXT.SIZEOF : VkDrmFormatModifierPropertiesEXT.SIZEOF;
    try (MemoryStack stack = stackPush()) {
      long list = StructWriter.writeWithArray(stack, type, 0, 0, 0);
      fillChain(device, facts.apiVersion(), format, list);
      int count = memGetInt(list + StructWriter.BODY);
      long array = stack.ncalloc(Long.BYTES, count, stride);
      list = StructWriter.writeWithArray(stack, type, 0, count, count == 0 ? 0 : array);
      fillChain(device, facts.apiVersion(), format, list);
      List<DrmModifier> modifiers = new ArrayList<>();
      for (int i = 0; i < Math.min(count, memGetInt(list + StructWriter.BODY)); i++) {
        long at = array + (long) i * stride;
        long features =
            wide
                ? VkDrmFormatModifierProperties2EXT.ndrmFormatModifierTilingFeatures(at)
                : VkDrmFormatModifierPropertiesEXT.ndrmFormatModifierTilingFeatures(at)
                    & Integer.MAX_VALUE;
        modifiers.add(
            new DrmModifier(
                memGetLong(at),
                memGetInt(at + Long.BYTES),
                FormatFeature.fromVk(features & BitMasks.ALL_FEATURES)));
      }
      return List.copyOf(modifiers);
    }
  }

  /**
   * Returns {@code supportedVideoFormat}, as the specification's "Image Creation Limits" define it.
   */
  static Verdict videoFormat(VkPhysicalDevice device, FormatQuery request) {
    if (device.getCapabilities().vkGetPhysicalDeviceVideoFormatPropertiesKHR == 0) {
      return Verdict.UNPROVEN;
    }
    return QueryCall.onStack(
        request,
        stack -> hasVideoFormat(stack, device, request) ? Verdict.SUPPORTED : Verdict.UNSUPPORTED);
  }

  private static boolean hasVideoFormat(
      MemoryStack stack, VkPhysicalDevice device, FormatQuery request) {
    String call = "vkGetPhysicalDeviceVideoFormatPropertiesKHR";
    long profiles =
        VideoChain.write(stack, requireNonNull(request.link(ChainLink.Video.class)).profiles(), 0);
    VkPhysicalDeviceVideoFormatInfoKHR info =
        VkPhysicalDeviceVideoFormatInfoKHR.calloc(stack)
            .sType$Default()
            .pNext(profiles)
            .imageUsage((int) request.usage());
    IntBuffer count = stack.callocInt(1);
    if (QueryResultCodes.status(
                KHRVideoQueue.vkGetPhysicalDeviceVideoFormatPropertiesKHR(
                    device, info, count, null),
                call)
            != QueryStatus.SUPPORTED
        || count.get(0) == 0) {
      return false;
    }
    VkVideoFormatPropertiesKHR.Buffer formats =
        VkVideoFormatPropertiesKHR.calloc(count.get(0), stack);
    formats.forEach(VkVideoFormatPropertiesKHR::sType$Default);
    QueryResultCodes.check(
        KHRVideoQueue.vkGetPhysicalDeviceVideoFormatPropertiesKHR(device, info, count, formats),
        call);
    long flags = request.flags() & ~ImageFlag.VIDEO_PROFILE_INDEPENDENT.vkValue();
    return formats.stream()
        .limit(count.get(0))
        .anyMatch(
            f ->
                f.format() == request.format().vkValue()
                    && f.imageType() == request.type().vkValue()
                    && f.imageTiling() == request.tiling().vkValue()
                    && (flags & ~f.imageCreateFlags()) == 0
                    && ((request.usage() & ~f.imageUsageFlags()) == 0
                        || request.has(ImageFlag.EXTENDED_USAGE)));
  }
}

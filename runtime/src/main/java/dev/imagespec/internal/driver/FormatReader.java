package dev.imagespec.internal.driver;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.vulkan.VK10.vkGetPhysicalDeviceFormatProperties;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.Verdict;
import dev.imagespec.internal.model.Draft;
import dev.imagespec.internal.model.Facts;
import dev.imagespec.internal.model.Link;
import dev.imagespec.internal.model.Masks;
import dev.imagespec.internal.model.Request;
import dev.imagespec.internal.registry.Registry;
import dev.imagespec.query.DrmModifier;
import dev.imagespec.query.QueryStatus;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.EXTImageDrmFormatModifier;
import org.lwjgl.vulkan.KHRGetPhysicalDeviceProperties2;
import org.lwjgl.vulkan.KHRVideoQueue;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VkDrmFormatModifierProperties2EXT;
import org.lwjgl.vulkan.VkDrmFormatModifierPropertiesEXT;
import org.lwjgl.vulkan.VkFormatProperties;
import org.lwjgl.vulkan.VkFormatProperties2;
import org.lwjgl.vulkan.VkFormatProperties3;
import org.lwjgl.vulkan.VkPhysicalDevice;
import org.lwjgl.vulkan.VkPhysicalDeviceVideoFormatInfoKHR;
import org.lwjgl.vulkan.VkVideoFormatPropertiesKHR;

/** Reads what a physical device can do with each format: features, DRM modifiers and video. */
final class FormatReader {
  private static final String WIDE_FEATURES = "VkFormatProperties3";

  private FormatReader() {}

  static void features(VkPhysicalDevice device, Draft draft) {
    boolean wide =
        FactsReader.hasChains(device, draft.apiVersion)
            && Registry.origin(WIDE_FEATURES).isIn(draft.apiVersion, draft.extensions);
    draft.knownFormatFeatures = Masks.ALL_FEATURES & (wide ? -1L : Integer.MAX_VALUE);
    try (MemoryStack stack = stackPush()) {
      VkFormatProperties narrow = VkFormatProperties.malloc(stack);
      VkFormatProperties3 full = VkFormatProperties3.calloc(stack).sType$Default();
      for (Format format : Format.values()) {
        if (format != Format.UNDEFINED
            && Registry.origin(format.vkName()).isIn(draft.apiVersion, draft.extensions)) {
          narrow.clear();
          vkGetPhysicalDeviceFormatProperties(device, format.vkValue(), narrow);
          draft.format(
              format,
              narrow.optimalTilingFeatures() & Masks.ALL_FEATURES & Integer.MAX_VALUE,
              narrow.linearTilingFeatures() & Masks.ALL_FEATURES & Integer.MAX_VALUE);
          if (wide) {
            full.clear();
            properties2(device, draft.apiVersion, format, full.sType$Default().address());
            draft.format(
                format,
                full.optimalTilingFeatures() & Masks.ALL_FEATURES,
                full.linearTilingFeatures() & Masks.ALL_FEATURES);
          }
        }
      }
    }
  }

  private static void properties2(
      VkPhysicalDevice device, int apiVersion, Format format, long chain) {
    try (MemoryStack stack = stackPush()) {
      VkFormatProperties2 all = VkFormatProperties2.calloc(stack).sType$Default().pNext(chain);
      if (apiVersion >= 1) {
        VK11.vkGetPhysicalDeviceFormatProperties2(device, format.vkValue(), all);
      } else {
        KHRGetPhysicalDeviceProperties2.vkGetPhysicalDeviceFormatProperties2KHR(
            device, format.vkValue(), all);
      }
    }
  }

  static List<DrmModifier> drmModifiers(VkPhysicalDevice device, Facts facts, Format format) {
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
      long list = Structs.ofArray(stack, type, 0, 0, 0);
      properties2(device, facts.apiVersion(), format, list);
      int count = memGetInt(list + Structs.BODY);
      long array = stack.ncalloc(Long.BYTES, count, stride);
      list = Structs.ofArray(stack, type, 0, count, count == 0 ? 0 : array);
      properties2(device, facts.apiVersion(), format, list);
      List<DrmModifier> modifiers = new ArrayList<>();
      for (int i = 0; i < Math.min(count, memGetInt(list + Structs.BODY)); i++) {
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
                FormatFeature.fromVk(features & Masks.ALL_FEATURES)));
      }
      return List.copyOf(modifiers);
    }
  }

  /** {@code supportedVideoFormat} of "Image Creation Limits". */
  static Verdict videoFormat(VkPhysicalDevice device, Request request) {
    if (device.getCapabilities().vkGetPhysicalDeviceVideoFormatPropertiesKHR == 0) {
      return Verdict.UNPROVEN;
    }
    return QueryCall.onStack(
        request,
        stack -> hasVideoFormat(stack, device, request) ? Verdict.SUPPORTED : Verdict.UNSUPPORTED);
  }

  private static boolean hasVideoFormat(
      MemoryStack stack, VkPhysicalDevice device, Request request) {
    String call = "vkGetPhysicalDeviceVideoFormatPropertiesKHR";
    long profiles =
        VideoChain.write(stack, requireNonNull(request.link(Link.Video.class)).profiles(), 0);
    VkPhysicalDeviceVideoFormatInfoKHR info =
        VkPhysicalDeviceVideoFormatInfoKHR.calloc(stack)
            .sType$Default()
            .pNext(profiles)
            .imageUsage((int) request.usage());
    IntBuffer count = stack.callocInt(1);
    if (Results.status(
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
    Results.check(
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

package dev.imagespec.agent.simulate;

import static dev.imagespec.agent.simulate.ProgramMemory.BODY;
import static dev.imagespec.agent.simulate.ProgramMemory.POINTER_BYTES;
import static org.lwjgl.vulkan.EXTSurfaceMaintenance1.VK_STRUCTURE_TYPE_SURFACE_PRESENT_MODE_COMPATIBILITY_EXT;
import static org.lwjgl.vulkan.KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.KHRGetSurfaceCapabilities2.VK_STRUCTURE_TYPE_SURFACE_FORMAT_2_KHR;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.PresentMode;
import dev.imagespec.SurfaceTransform;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.createinfo.ImageInfoReader;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.rules.SwapchainExtensions;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the queries about a window's surface.
 *
 * <p>Vulkan promises every surface a format, a present mode and a composite alpha. Yet two surfaces
 * may share none: a phone offers RGBA, and many desktop surfaces only BGRA. An empty answer would
 * crash a correct program, so in that case the real answer stands, and the log says so.
 */
final class SurfaceQueries {
  /** The offsets of members of {@code VkSurfaceCapabilitiesKHR}. */
  static final int MIN_IMAGE_COUNT = 0;

  static final int MAX_IMAGE_COUNT = 4;
  static final int SUPPORTED_TRANSFORMS = 36;
  static final int CURRENT_TRANSFORM = 40;
  static final int SUPPORTED_COMPOSITE_ALPHA = 44;
  static final int SUPPORTED_USAGE = 48;

  private static final int SURFACE_FORMAT_BYTES = 8;

  private final ProgramMemory memory;
  private final SimulatedDevice device;
  private final SimulatedFormats formats;
  private final SimulationLog log;

  SurfaceQueries(ProgramMemory memory, SimulatedDevice device, SimulationLog log) {
    this.memory = memory;
    this.device = device;
    this.log = log;
    formats = device.formats();
  }

  /** Handles {@code vkGetPhysicalDeviceSurfaceFormatsKHR}. */
  int formats(NativeCall call) {
    return new ListQuery(memory, SURFACE_FORMAT_BYTES, 0)
        .answer(call, all -> common(all, this::mayHaveFormat, "format"));
  }

  /** Handles {@code vkGetPhysicalDeviceSurfaceFormats2KHR}. */
  int formats2(NativeCall call) {
    return new ListQuery(
            memory, BODY + SURFACE_FORMAT_BYTES, VK_STRUCTURE_TYPE_SURFACE_FORMAT_2_KHR)
        .answer(call, all -> common(all, struct -> mayHaveFormat(struct + BODY), "format"));
  }

  /** Handles {@code vkGetPhysicalDeviceSurfacePresentModesKHR} and its {@code 2EXT} form. */
  int presentModes(NativeCall call) {
    return new ListQuery(memory, Integer.BYTES, 0)
        .answer(call, all -> common(all, at -> mayHaveMode(memory.intAt(at)), "present mode"));
  }

  private List<Long> common(List<Long> real, LongPredicate mayHave, String what) {
    List<Long> common = real.stream().filter(mayHave::test).toList();
    if (common.isEmpty() && !real.isEmpty()) {
      log.cannotSimulateSurface(what);
      return real;
    }
    return common;
  }

  private boolean mayHaveFormat(long surfaceFormat) {
    Format format = ImageInfoReader.format(memory.intAt(surfaceFormat));
    int colorSpace = memory.intAt(surfaceFormat + Integer.BYTES);
    SurfaceFacts surface = device.surface();
    if (colorSpace == ColorSpace.DISPLAY_NATIVE.vkValue()
        && !device.mayHaveExtension(SwapchainExtensions.NATIVE_HDR)) {
      return false;
    } else if (surface == null) {
      return format == null || formats.features(format, ImageTiling.OPTIMAL) != 0;
    }
    return surface.formats().stream()
        .anyMatch(own -> own.format() == format && own.colorSpace().vkValue() == colorSpace);
  }

  private boolean mayHaveMode(int mode) {
    for (PresentMode known : PresentMode.values()) {
      if (known.vkValue() == mode
          && !SwapchainExtensions.canEnable(known, device::mayHaveExtension)) {
        return false;
      }
    }
    SurfaceFacts surface = device.surface();
    return surface == null
        || surface.presentModes().stream().anyMatch(own -> own.vkValue() == mode);
  }

  /** Handles {@code vkGetPhysicalDeviceSurfaceCapabilitiesKHR}. */
  int capabilities(NativeCall call) {
    int result = call.proceed();
    if (result == VK_SUCCESS) {
      narrowCapabilities(call.pointer(2), device.surface());
    }
    return result;
  }

  /** Handles {@code vkGetPhysicalDeviceSurfaceCapabilities2KHR} and its {@code 2EXT} form. */
  int capabilities2(NativeCall call) {
    int result = call.proceed();
    if (result == VK_SUCCESS) {
      SurfaceFacts surface = device.surface();
      narrowCapabilities(call.pointer(2) + BODY, surface);
      for (long struct : memory.chainedTo(call.pointer(2))) {
        if (memory.intAt(struct) == VK_STRUCTURE_TYPE_SURFACE_PRESENT_MODE_COMPATIBILITY_EXT) {
          narrowCompatibleModes(struct + BODY, memory.longAt(struct + BODY + POINTER_BYTES));
        } else if (memory.intAt(struct) == VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR
            && surface != null) {
          // No report records the upper 32 bits, so they stay as they are.
          narrowMask(struct + BODY, surface.usage(), "usage");
        }
      }
    }
    return result;
  }

  /** The count that a first call returns stays the real one, which is only ever too large. */
  private void narrowCompatibleModes(long count, long modes) {
    if (modes == 0) {
      return;
    }
    int kept = 0;
    for (long i = 0; i < memory.intAt(count); i++) {
      int mode = memory.intAt(modes + i * Integer.BYTES);
      if (mayHaveMode(mode)) {
        memory.putInt(modes + (long) kept * Integer.BYTES, mode);
        kept++;
      }
    }
    memory.putInt(count, kept);
  }

  private void narrowCapabilities(long capabilities, @Nullable SurfaceFacts surface) {
    if (surface == null) {
      return;
    }
    narrowImageCounts(capabilities, surface);
    narrowMask(capabilities + SUPPORTED_USAGE, surface.usage(), "usage");
    narrowMask(
        capabilities + SUPPORTED_COMPOSITE_ALPHA,
        VulkanBit.toVk(surface.compositeAlphas().toArray(CompositeAlpha[]::new)),
        "composite alpha");
    // The current transform is a state of the real window, and is always among the supported ones.
    narrowMask(
        capabilities + SUPPORTED_TRANSFORMS,
        VulkanBit.toVk(surface.transforms().toArray(SurfaceTransform[]::new))
            | memory.intAt(capabilities + CURRENT_TRANSFORM),
        "transform");
  }

  private void narrowMask(long address, long allowed, String what) {
    int common = memory.intAt(address) & (int) allowed;
    if (common == 0) {
      log.cannotSimulateSurface(what);
    } else {
      memory.putInt(address, common);
    }
  }

  private void narrowImageCounts(long capabilities, SurfaceFacts surface) {
    int min = Math.max(memory.intAt(capabilities + MIN_IMAGE_COUNT), surface.minImageCount());
    int realMax = memory.intAt(capabilities + MAX_IMAGE_COUNT);
    // A maximum of 0 means that there is none.
    int max =
        realMax == 0 || surface.maxImageCount() == 0
            ? Math.max(realMax, surface.maxImageCount())
            : Math.min(realMax, surface.maxImageCount());
    if (max != 0 && max < min) {
      log.cannotSimulateSurface("number of images");
    } else {
      memory.putInt(capabilities + MIN_IMAGE_COUNT, min);
      memory.putInt(capabilities + MAX_IMAGE_COUNT, max);
    }
  }
}

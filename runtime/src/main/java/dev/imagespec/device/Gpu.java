package dev.imagespec.device;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageTiling;
import dev.imagespec.Target;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.query.DrmModifier;
import java.util.List;
import java.util.Set;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** A physical device as a target. Its answers come from its own driver. It is thread-safe. */
public sealed interface Gpu extends Target permits DriverGpu {
  /**
   * Wraps a program's own physical device, and reads its features and limits. The program remains
   * the owner of the device. imagespec uses only the Vulkan version and the extensions with which
   * the device's instance was created.
   */
  static Gpu of(VkPhysicalDevice physicalDevice) {
    return new DriverGpu(DriverDevice.wrap(requireNonNull(physicalDevice, "physicalDevice")));
  }

  /**
   * Returns the LWJGL handle, from which a program can create its logical device.
   *
   * @throws IllegalStateException if its {@link Vulkan} is closed
   */
  VkPhysicalDevice physicalDevice();

  /**
   * Returns a format's features in a tiling. The set is empty for DRM tiling, where each of the
   * {@link #drmModifiers} has features of its own.
   */
  Set<FormatFeature> formatFeatures(Format format, ImageTiling tiling);

  /**
   * Returns a format's DRM modifiers. The list is empty if the GPU lacks {@code
   * VK_EXT_image_drm_format_modifier}.
   */
  List<DrmModifier> drmModifiers(Format format);
}

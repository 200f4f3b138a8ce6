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

/** A physical device as a target, which gives its driver's own answers. Thread-safe. */
public sealed interface Gpu extends Target permits DriverGpu {
  /**
   * Wraps a program's own physical device and reads its features and limits. It never owns it, and
   * uses no more than the version and extensions that its instance was created with.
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

  /** Returns a format's features; none for DRM tiling, where each modifier has its own. */
  Set<FormatFeature> formatFeatures(Format format, ImageTiling tiling);

  /** Returns a format's DRM modifiers; none without {@code VK_EXT_image_drm_format_modifier}. */
  List<DrmModifier> drmModifiers(Format format);
}

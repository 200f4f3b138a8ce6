package dev.imagespec.device;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.driver.DriverDevice;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.query.DrmModifier;
import java.util.List;
import java.util.Set;
import org.lwjgl.vulkan.VkPhysicalDevice;

/** The only implementation of {@link Gpu}. It keeps the checker's methods out of that interface. */
final class DriverGpu implements Gpu, ResolvedTarget {
  private final DriverDevice driver;
  private final List<Device> devices;

  DriverGpu(DriverDevice driver) {
    this.driver = driver;
    devices = List.of(driver);
  }

  @Override
  public String name() {
    return driver.facts().name();
  }

  @Override
  public List<Device> devices() {
    return devices;
  }

  @Override
  public VkPhysicalDevice physicalDevice() {
    if (!driver.isOpen()) {
      throw new IllegalStateException("the Vulkan instance of " + name() + " is closed");
    }
    return driver.physicalDevice();
  }

  @Override
  public Set<FormatFeature> formatFeatures(Format format, ImageTiling tiling) {
    return FormatFeature.fromVk(driver.facts().features(format, tiling));
  }

  @Override
  public List<DrmModifier> drmModifiers(Format format) {
    return driver.drmModifiers(format);
  }

  @Override
  public String toString() {
    return name();
  }
}

package dev.imagespec.device;

import dev.imagespec.VulkanException;
import dev.imagespec.internal.driver.OwnedInstance;
import java.util.List;

/**
 * A Vulkan instance for programs that have none yet. A program that has its own instance uses
 * {@link Gpu#of} instead.
 */
public final class Vulkan implements AutoCloseable {
  private final OwnedInstance instance;
  private final List<Gpu> gpus;

  private Vulkan(OwnedInstance instance) {
    this.instance = instance;
    gpus = instance.gpus().stream().<Gpu>map(DriverGpu::new).toList();
  }

  /**
   * Creates an instance and finds its GPUs.
   *
   * @throws VulkanException if there is no loader, no driver or no GPU
   */
  public static Vulkan open() {
    return new Vulkan(OwnedInstance.open());
  }

  /**
   * Returns the GPUs, of which there is at least one. Discrete GPUs come first, then integrated
   * ones, and then software drivers.
   */
  public List<Gpu> gpus() {
    return gpus;
  }

  /** Waits for running queries and destroys the instance. Later queries throw. */
  @Override
  public void close() {
    instance.close();
  }
}

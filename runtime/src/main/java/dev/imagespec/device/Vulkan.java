package dev.imagespec.device;

import dev.imagespec.VulkanException;
import dev.imagespec.internal.driver.OwnedInstance;
import java.util.List;

/** A Vulkan instance for programs that have none yet. One that has its own uses {@link Gpu#of}. */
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

  /** Returns at least one GPU: discrete before integrated before software. */
  public List<Gpu> gpus() {
    return gpus;
  }

  /** Waits for running queries and destroys the instance. Later queries throw. */
  @Override
  public void close() {
    instance.close();
  }
}

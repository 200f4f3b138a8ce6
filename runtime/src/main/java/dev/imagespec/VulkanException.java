package dev.imagespec;

import org.jspecify.annotations.Nullable;

/**
 * Says that Vulkan is not installed, or that a driver failed. An image that a driver does not
 * support is an {@link UnsupportedImageException} instead.
 */
public final class VulkanException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int result;

  /** Makes an exception for a {@code VkResult}. */
  public VulkanException(String message, int result, @Nullable Throwable cause) {
    super(message, cause);
    this.result = result;
  }

  /** Returns the {@code VkResult}. */
  public int result() {
    return result;
  }
}

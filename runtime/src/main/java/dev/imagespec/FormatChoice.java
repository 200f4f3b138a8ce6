package dev.imagespec;

/** Says who picks the format when a spec lists several. */
public enum FormatChoice {
  /**
   * imagespec takes the first format that the device supports. The spec passes if each device
   * supports at least one of the formats.
   */
  FIRST_SUPPORTED,
  /**
   * The program names the format at run time, for example that of its swapchain or of an asset. The
   * spec passes only if each device supports all of the formats.
   */
  CALLER
}

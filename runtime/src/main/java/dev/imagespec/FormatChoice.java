package dev.imagespec;

/** Who picks one of a spec's formats. */
public enum FormatChoice {
  /** The first that the device supports is taken, so one must hold on each device. */
  FIRST_SUPPORTED,
  /** The program passes one, from a swapchain or an asset, so each must hold on each device. */
  CALLER
}

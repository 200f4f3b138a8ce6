package dev.imagespec.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ColorSpace;
import dev.imagespec.ImageFlag;
import dev.imagespec.PresentMode;
import dev.imagespec.internal.device.SurfaceDevice;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.SurfaceRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The device extensions that swapchains need. */
public final class SwapchainExtensions {
  public static final String SWAPCHAIN = "VK_KHR_swapchain";
  public static final String SHARED_IMAGE = "VK_KHR_shared_presentable_image";
  static final String MUTABLE_FORMAT = "VK_KHR_swapchain_mutable_format";
  public static final String NATIVE_HDR = "VK_AMD_display_native_hdr";

  /** The two extensions are the same but for their names, and both demand their one feature. */
  public static final List<String> LATEST_READY =
      List.of("VK_KHR_present_mode_fifo_latest_ready", "VK_EXT_present_mode_fifo_latest_ready");

  public static final String LATEST_READY_FEATURE = "presentModeFifoLatestReady";

  /** Every extension that the check of a swapchain asks about. */
  public static final List<String> ALL =
      Stream.concat(
              Stream.of(SWAPCHAIN, SHARED_IMAGE, MUTABLE_FORMAT, NATIVE_HDR), LATEST_READY.stream())
          .toList();

  private SwapchainExtensions() {}

  /** Returns the extensions of which any one brings a present mode; none for the basic four. */
  private static List<String> bringing(PresentMode mode) {
    return switch (mode) {
      case IMMEDIATE, MAILBOX, FIFO, FIFO_RELAXED -> List.of();
      case SHARED_DEMAND_REFRESH, SHARED_CONTINUOUS_REFRESH -> List.of(SHARED_IMAGE);
      case FIFO_LATEST_READY -> LATEST_READY;
    };
  }

  /** Whether a device has what a present mode needs, apart from a surface that offers it. */
  public static boolean canEnable(PresentMode mode, Predicate<String> hasExtension) {
    List<String> choices = bringing(mode);
    return choices.isEmpty() || choices.stream().anyMatch(hasExtension);
  }

  /** Returns what a program enables so that it can use any of a swapchain's present modes. */
  public static List<String> toEnable(ImageDescription image, SurfaceDevice device) {
    SurfaceRequest presentation = requireNonNull(image.presentation());
    List<String> extensions = new ArrayList<>(List.of(SWAPCHAIN));
    if (image.has(ImageFlag.MUTABLE_FORMAT)) {
      extensions.add(MUTABLE_FORMAT);
    }
    if (presentation.colorSpace() == ColorSpace.DISPLAY_NATIVE) {
      extensions.add(NATIVE_HDR);
    }
    for (PresentMode mode : presentation.presentModes()) {
      bringing(mode).stream().filter(device::hasExtension).findFirst().ifPresent(extensions::add);
    }
    return extensions;
  }
}

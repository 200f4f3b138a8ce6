package dev.imagespec.cli;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.text.WordLists;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The option {@code --swapchain}, and one option for each member that only {@link SwapchainSpec}
 * has. The members that it shares with an image are in {@link ImageOptions}.
 */
final class SwapchainOptions {
  private static final Set<String> ONLY_FOR_SWAPCHAINS =
      Set.of("--color-space", "--present-mode", "--composite-alpha", "--images");

  /** Any other option is refused with a swapchain, so that a new one is never silently ignored. */
  private static final Set<String> ALSO_FOR_SWAPCHAINS =
      Set.of(
          "--swapchain",
          "--format",
          "--usage",
          "--optional-usage",
          "--features",
          "--view-formats",
          "--targets",
          "--timeout",
          "--hints",
          "--json");

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--swapchain",
      description =
          "Check a swapchain, on the devices' surfaces. The next four options need this one.")
  private boolean isSwapchain;

  @Option(
      names = "--color-space",
      paramLabel = "SPACE",
      description = "SRGB_NONLINEAR (default), HDR10_ST2084 and so on.")
  private ColorSpace colorSpace = SurfaceRequest.DEFAULT.colorSpace();

  @Option(
      names = "--present-mode",
      split = ImageOptions.LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "MODE",
      description = "One mode, or fallbacks in order of preference (default FIFO).")
  private @Nullable List<PresentMode> presentModes;

  @Option(
      names = "--composite-alpha",
      split = ImageOptions.LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "MODE",
      description = "One mode, or fallbacks in order of preference (default all four).")
  private @Nullable List<CompositeAlpha> compositeAlphas;

  @Option(
      names = "--images",
      paramLabel = "N",
      converter = NameConverters.ImageCountConverter.class,
      description = "How many images are wished for (default one more than the surface's least).")
  private int images = SurfaceRequest.DEFAULT.imageCount();

  /**
   * Returns what the swapchain asks of its surface, or null if the options describe an image.
   *
   * @throws ParameterException if the options mix members of an image and of a swapchain
   */
  @Nullable SurfaceRequest presentation() {
    refuseMisplacedOptions();
    if (!isSwapchain) {
      return null;
    }
    return new SurfaceRequest(
        colorSpace,
        presentModes == null ? SurfaceRequest.DEFAULT.presentModes() : presentModes,
        compositeAlphas == null ? SurfaceRequest.DEFAULT.compositeAlphas() : compositeAlphas,
        images);
  }

  private void refuseMisplacedOptions() {
    CommandSpec check = requireNonNull(command);
    List<String> misplaced =
        check.commandLine().getParseResult().matchedOptions().stream()
            .map(OptionSpec::longestName)
            .filter(name -> !ALSO_FOR_SWAPCHAINS.contains(name))
            .filter(name -> ONLY_FOR_SWAPCHAINS.contains(name) != isSwapchain)
            .distinct()
            .toList();
    if (!misplaced.isEmpty()) {
      throw new ParameterException(
          check.commandLine(),
          isSwapchain
              ? "a swapchain takes no " + WordLists.join(misplaced, "or")
              : "add --swapchain to use " + WordLists.and(misplaced));
    }
  }
}

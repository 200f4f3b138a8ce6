package dev.imagespec.cli;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.image.SwapchainImages;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * The options that describe an image. There is one for each member of {@link ImageSpec} except the
 * format.
 */
final class ImageOptions {
  /** The items of a list are separated by commas, or by bars as the bits of a mask are in C. */
  static final String LIST_SEPARATOR = "[,|]";

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--usage",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "USAGE",
      description = "What the image is used for. It is required, except for a swapchain.")
  private @Nullable List<ImageUsage> usage;

  @Option(
      names = "--optional-usage",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "USAGE",
      description = "Usages to add where the device allows.")
  private List<ImageUsage> optionalUsage = new ArrayList<>();

  @Option(names = "--type", paramLabel = "TYPE", description = "1D, 2D (default) or 3D.")
  private ImageType type = ImageType.TYPE_2D;

  @Option(names = "--tiling", paramLabel = "TILING", description = "OPTIMAL (default) or LINEAR.")
  private ImageTiling tiling = ImageTiling.OPTIMAL;

  @Option(
      names = "--flags",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "FLAG",
      description = "Create flags.")
  private List<ImageFlag> flags = new ArrayList<>();

  @Option(
      names = "--features",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "FEATURE",
      description = "Format features that the usage does not imply.")
  private List<FormatFeature> features = new ArrayList<>();

  @Option(
      names = "--width",
      paramLabel = "N",
      description = "Left to run time by default, like the next two.")
  private int width = ImageSpec.AT_RUN_TIME;

  @Option(names = "--height", paramLabel = "N", description = "1 for a 1D image.")
  private int height = ImageSpec.AT_RUN_TIME;

  @Option(names = "--depth", paramLabel = "N", description = "1 for a 1D or 2D image.")
  private int depth = ImageSpec.AT_RUN_TIME;

  @Option(names = "--max-width", paramLabel = "N", description = "The largest run-time width.")
  private int maxWidth = ImageSpec.AT_RUN_TIME;

  @Option(names = "--max-height", paramLabel = "N", description = "The largest run-time height.")
  private int maxHeight = ImageSpec.AT_RUN_TIME;

  @Option(
      names = "--mip-levels",
      paramLabel = "N",
      description = "A number (default 1), FULL_CHAIN or AT_RUN_TIME.")
  private int mipLevels = 1;

  @Option(
      names = "--array-layers",
      paramLabel = "N",
      description = "A number (default 1) or AT_RUN_TIME.")
  private int arrayLayers = 1;

  @Option(
      names = "--samples",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "N",
      description = "Counts in order of preference (default 1).")
  private List<Integer> samples = new ArrayList<>();

  @Option(
      names = "--view-formats",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "FORMAT",
      description = "The formats that views may have.")
  private List<Format> viewFormats = new ArrayList<>();

  @Option(
      names = "--view-types",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "TYPE",
      description = "The kinds of view that the program makes, such as 2D_ARRAY or CUBE.")
  private List<ImageViewType> viewTypes = new ArrayList<>();

  @Option(
      names = "--stencil-usage",
      split = LIST_SEPARATOR,
      splitSynopsisLabel = ",",
      paramLabel = "USAGE",
      description = "The stencil aspect's own usage.")
  private List<ImageUsage> stencilUsage = new ArrayList<>();

  @Option(
      names = "--external-handle",
      paramLabel = "HANDLE",
      description = "An external memory handle type.")
  private @Nullable ExternalHandle handle;

  /** Returns a swapchain. {@link SwapchainOptions} refuses the options that this does not read. */
  Spec swapchainSpec(List<Format> formats, SurfaceRequest presentation) {
    Spec spec = SwapchainImages.spec(formats.stream().distinct().toList()).with(presentation);
    if (usage != null) {
      spec = spec.with(spec.request().withUsage(VulkanBit.toVk(usage)));
    }
    spec = spec.with(spec.image().withFeatures(VulkanBit.toVk(features)));
    return SwapchainImages.withViewFormats(spec, viewFormats)
        .withOptionalUsage(VulkanBit.toVk(optionalUsage) & ~spec.request().usage());
  }

  /** Returns an ordinary image, or throws {@link ParameterException} if it has no usage. */
  Spec imageSpec(List<Format> formats, FormatChoice choice) {
    if (usage == null) {
      throw new ParameterException(
          requireNonNull(command).commandLine(), "Missing required option: '--usage=USAGE'");
    }
    FormatQuery request =
        FormatQuery.of(Format.UNDEFINED, type, tiling, VulkanBit.toVk(usage), VulkanBit.toVk(flags))
            .withSpecLinks(viewFormats, VulkanBit.toVk(stencilUsage), handle);
    ImageSize size =
        new ImageSize(width, height, depth, maxWidth, maxHeight, mipLevels, arrayLayers);
    return new Spec(
        formats.stream().distinct().toList(),
        choice,
        samples.isEmpty() ? List.of(1) : samples.stream().distinct().toList(),
        VulkanBit.toVk(optionalUsage) & ~request.usage(),
        ImageDescription.of(request, size, 1)
            .withFeatures(VulkanBit.toVk(features))
            .withViewTypes(viewTypes.stream().distinct().toList()));
  }
}

package dev.imagespec.dsl;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.VulkanBit;
import dev.imagespec.VulkanException;
import dev.imagespec.internal.check.ValidatedQueries;
import dev.imagespec.internal.explain.QueryFindings;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.query.Compression;
import dev.imagespec.query.DataGraphOpticalFlowUsage;
import dev.imagespec.query.OpticalFlowUsage;
import dev.imagespec.query.Output;
import dev.imagespec.query.VideoProfile;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A question to {@code vkGetPhysicalDeviceImageFormatProperties2}. It is an immutable value that
 * owns no native memory: each method returns a new query, and one query can be run many times.
 *
 * <p>Usages, flags and features add up. A link can be given once, and brings its paired {@link
 * Output}; giving it twice is an {@link IllegalStateException}.
 */
public final class ImageQuery {
  private final FormatQuery request;
  private final long features;

  /**
   * The latest result, which shows that the request has passed the rules and spares the next call
   * most of its work. A result is immutable, so a thread that misses it only does that work again.
   */
  private @Nullable QueryResult latest;

  private ImageQuery(FormatQuery request, long features) {
    this.request = request;
    this.features = features;
  }

  /** Starts a query for a 2D optimal image. It needs at least one usage. */
  public static ImageQuery of(Format format) {
    return new ImageQuery(FormatQuery.of(requireNonNull(format, "format")), 0);
  }

  /** Starts a query whose format {@link #firstSupported} or {@link #supportedFormats} will find. */
  public static ImageQuery ofAnyFormat() {
    return of(Format.UNDEFINED);
  }

  private ImageQuery with(FormatQuery other) {
    return new ImageQuery(other, features);
  }

  private ImageQuery with(ChainLink link) {
    return with(request.with(link));
  }

  /** Sets the format. */
  public ImageQuery format(Format format) {
    return with(request.withFormat(requireNonNull(format, "format")));
  }

  /** Sets the type; 2D by default. */
  public ImageQuery type(ImageType type) {
    return with(request.withType(requireNonNull(type, "type")));
  }

  /** Sets the tiling; optimal by default. {@link #drmModifier} sets DRM tiling by itself. */
  public ImageQuery tiling(ImageTiling tiling) {
    return with(request.withTiling(requireNonNull(tiling, "tiling")));
  }

  /** Adds usages. */
  public ImageQuery usage(ImageUsage... usage) {
    return with(request.withUsage(request.usage() | VulkanBit.toVk(usage)));
  }

  /** Adds usages, such as those of {@link ImageUsage#fromVk}. */
  public ImageQuery usage(Collection<ImageUsage> usage) {
    return usage(usage.toArray(new ImageUsage[0]));
  }

  /** Adds create flags. */
  public ImageQuery flags(ImageFlag... flags) {
    return with(request.withFlags(request.flags() | VulkanBit.toVk(flags)));
  }

  /** Adds create flags, such as those of {@link ImageFlag#fromVk}. */
  public ImageQuery flags(Collection<ImageFlag> flags) {
    return flags(flags.toArray(new ImageFlag[0]));
  }

  /** Adds format features that the usage does not imply, such as linear filtering. */
  public ImageQuery features(FormatFeature... more) {
    return new ImageQuery(request, features | VulkanBit.toVk(more));
  }

  /** Adds usages, and carries all of them in a {@code VkImageUsageFlags2CreateInfoKHR}. */
  public ImageQuery usage64(ImageUsage... usage) {
    return usage(usage).with(new ChainLink.Wide(ImageField.USAGE));
  }

  /** Adds flags, and carries all of them in a {@code VkImageCreateFlags2CreateInfoKHR}. */
  public ImageQuery flags64(ImageFlag... flags) {
    return flags(flags).with(new ChainLink.Wide(ImageField.FLAGS));
  }

  /** Links a {@code VkImageFormatListCreateInfo}. A format that is repeated counts once. */
  public ImageQuery viewFormats(Format... formats) {
    return with(ChainLink.ViewFormats.of(formats));
  }

  /** Links a {@code VkImageStencilUsageCreateInfo}. */
  public ImageQuery stencilUsage(ImageUsage... usage) {
    return with(new ChainLink.StencilUsage(VulkanBit.toVk(usage), false));
  }

  /** Links a {@code VkImageStencilUsage2CreateInfoKHR}, in place of {@link #stencilUsage}. */
  public ImageQuery stencilUsage64(ImageUsage... usage) {
    return with(new ChainLink.StencilUsage(VulkanBit.toVk(usage), true));
  }

  /**
   * Links a {@code VkPhysicalDeviceExternalImageFormatInfo}; see {@link Output#EXTERNAL_MEMORY}.
   */
  public ImageQuery externalHandle(ExternalHandle handle) {
    return with(new ChainLink.External(requireNonNull(handle, "handle")));
  }

  /** Links a {@code VkPhysicalDeviceImageDrmFormatModifierInfoEXT}, and sets DRM tiling. */
  public ImageQuery drmModifier(long modifier) {
    return tiling(ImageTiling.DRM_FORMAT_MODIFIER).with(new ChainLink.Modifier(modifier));
  }

  /** Makes sharing concurrent, in the DRM modifier link and in a create info. */
  public ImageQuery sharedBy(int... queueFamilies) {
    return with(request.withQueueFamilies(Arrays.stream(queueFamilies).boxed().toList()));
  }

  /**
   * Links a {@code VkPhysicalDeviceImageViewImageFormatInfoEXT}; see {@link Output#CUBIC_FILTER}.
   */
  public ImageQuery viewType(ImageViewType type) {
    return with(new ChainLink.ViewType(requireNonNull(type, "type")));
  }

  /** Links a {@code VkImageCompressionControlEXT}; see {@link Output#COMPRESSION}. */
  public ImageQuery compression(Compression compression) {
    return with(new ChainLink.CompressionControl(requireNonNull(compression, "compression")));
  }

  /** Links a {@code VkOpticalFlowImageFormatInfoNV}. */
  public ImageQuery opticalFlow(OpticalFlowUsage... usage) {
    return with(new ChainLink.OpticalFlow(VulkanBit.toVk(usage), false));
  }

  /** Links a {@code VkDataGraphOpticalFlowImageFormatInfoARM}. */
  public ImageQuery dataGraphOpticalFlow(DataGraphOpticalFlowUsage... usage) {
    return with(new ChainLink.OpticalFlow(VulkanBit.toVk(usage), true));
  }

  /** Links a {@code VkVideoProfileListInfoKHR}, with at most one decoding profile. */
  public ImageQuery videoProfiles(VideoProfile... profiles) {
    return with(new ChainLink.Video(List.of(profiles)));
  }

  /** Asks for an output that nothing in the query brings. */
  public ImageQuery ask(Output<?> output) {
    Set<Output<?>> asked = new LinkedHashSet<>(request.asked());
    asked.add(requireNonNull(output, "output"));
    return with(request.withAsked(List.copyOf(asked)));
  }

  /**
   * Runs the query on a GPU or any other target. A refusal is a result.
   *
   * @throws UnsupportedImageException if the query breaks a valid-usage rule, which it names
   * @throws VulkanException if the driver fails
   */
  @SuppressWarnings("ReferenceEquality")
  public QueryResult on(Target target) {
    QueryResult result = latest;
    if (result == null) {
      QueryFindings.validate(request);
    }
    if (result == null || !result.isFrom(target)) {
      ResolvedTarget devices = ResolvedTarget.from(target);
      result = new QueryResult(this, devices, ValidatedQueries.answer(request, features, devices));
    } else {
      result = result.again();
    }
    // Threads that share a query must not fight over this field.
    if (result != latest) {
      latest = result;
    }
    return result;
  }

  /**
   * Returns this query's format if the target supports it, else the first fallback that it does.
   */
  public Optional<Format> firstSupported(Target target, Format... fallbacks) {
    return supported(
            target, Stream.concat(Stream.of(request.format()), Stream.of(fallbacks)).toList())
        .findFirst();
  }

  /** Returns every format for which the target supports this query. */
  public List<Format> supportedFormats(Target target) {
    return supported(target, List.of(Format.values())).toList();
  }

  /** A format that does not fit the links is passed over, unless none does. */
  private Stream<Format> supported(Target target, List<Format> formats) {
    List<Format> fitting =
        formats.stream().filter(f -> ValidatedQueries.isValid(request.withFormat(f))).toList();
    if (fitting.isEmpty()) {
      QueryFindings.validate(request.withFormat(formats.get(formats.size() - 1)));
    }
    return fitting.stream().filter(f -> format(f).on(target).isSupported());
  }

  /**
   * Returns the highest sample count that the target allows for all of some images.
   *
   * @throws UnsupportedImageException if it refuses one of them altogether
   */
  public static int highestCommonSamples(Target target, ImageQuery first, ImageQuery... others) {
    int counts = first.on(target).orElseThrow().sampleCounts();
    for (ImageQuery other : others) {
      counts &= other.on(target).orElseThrow().sampleCounts();
    }
    return Integer.highestOneBit(counts);
  }

  /** Gives the image a size, so that it can be checked in full and created. */
  public SizedImage extent(int width, int height) {
    return extent(width, height, 1);
  }

  /** Gives a 3D image a size, so that it can be checked in full and created. */
  public SizedImage extent(int width, int height, int depth) {
    ImageSize size =
        ImageSize.of(
            ImageSize.concrete(ImageField.WIDTH, width),
            ImageSize.concrete(ImageField.HEIGHT, height),
            ImageSize.concrete(ImageField.DEPTH, depth),
            1,
            1);
    FormatQuery creation = request.without(ImageField.VIEW_TYPE).withAsked(List.of());
    return new SizedImage(ImageDescription.of(creation, size, 1).withFeatures(features));
  }

  FormatQuery request() {
    return request;
  }

  long featureMask() {
    return features;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ImageQuery query
        && request.equals(query.request)
        && features == query.features;
  }

  @Override
  public int hashCode() {
    return Objects.hash(request, features);
  }

  @Override
  public String toString() {
    return request.format()
        + " "
        + request.type()
        + " "
        + request.tiling()
        + " usage "
        + ImageUsage.fromVk(request.usage())
        + " flags "
        + ImageFlag.fromVk(request.flags())
        + " links "
        + request.links().stream().map(ChainLink::struct).toList();
  }
}

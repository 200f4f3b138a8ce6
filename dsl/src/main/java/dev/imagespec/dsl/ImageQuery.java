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
 * A call of {@code vkGetPhysicalDeviceImageFormatProperties2}, built step by step:
 *
 * <pre>{@code
 * QueryResult result = ImageQuery.of(Format.R8_UNORM).usage(ImageUsage.STORAGE).on(gpu);
 * }</pre>
 *
 * <p>A query is an immutable value that owns no native memory. Each method returns a new query, and
 * one query can be run many times and from many threads.
 *
 * <p>Repeated calls add more usages, flags and features. Other methods add a link, which is a
 * struct in the query's pNext chain. If the link has a matching {@link Output} struct, the result
 * contains that too. Adding the same link twice throws an {@link IllegalStateException}.
 */
public final class ImageQuery {
  private final FormatQuery request;
  private final long features;

  /**
   * The result of the latest run. It shows that the query has already passed the valid-usage rules,
   * which saves the next run on the same target most of its work. The field needs no lock: results
   * are immutable, and a thread that does not see the latest one merely repeats that work.
   */
  private @Nullable QueryResult latest;

  private ImageQuery(FormatQuery request, long features) {
    this.request = request;
    this.features = features;
  }

  /**
   * Starts a query for a 2D image with optimal tiling. Add at least one usage before you run it.
   */
  public static ImageQuery of(Format format) {
    return new ImageQuery(FormatQuery.of(requireNonNull(format, "format")), 0);
  }

  /**
   * Starts a query without a format, for use with {@link #firstSupported} or {@link
   * #supportedFormats}.
   */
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

  /** Sets the image type. The default is {@link ImageType#TYPE_2D}. */
  public ImageQuery type(ImageType type) {
    return with(request.withType(requireNonNull(type, "type")));
  }

  /**
   * Sets the tiling. The default is {@link ImageTiling#OPTIMAL}. For DRM tiling, call {@link
   * #drmModifier} instead.
   */
  public ImageQuery tiling(ImageTiling tiling) {
    return with(request.withTiling(requireNonNull(tiling, "tiling")));
  }

  /** Adds usages. */
  public ImageQuery usage(ImageUsage... usage) {
    return with(request.withUsage(request.usage() | VulkanBit.toVk(usage)));
  }

  /**
   * Adds usages from a collection, such as the one that {@link ImageUsage#fromVk} returns for a
   * mask.
   */
  public ImageQuery usage(Collection<ImageUsage> usage) {
    return usage(usage.toArray(new ImageUsage[0]));
  }

  /** Adds create flags. */
  public ImageQuery flags(ImageFlag... flags) {
    return with(request.withFlags(request.flags() | VulkanBit.toVk(flags)));
  }

  /**
   * Adds create flags from a collection, such as the one that {@link ImageFlag#fromVk} returns for
   * a mask.
   */
  public ImageQuery flags(Collection<ImageFlag> flags) {
    return flags(flags.toArray(new ImageFlag[0]));
  }

  /** Also requires format features that the usages do not imply, such as linear filtering. */
  public ImageQuery features(FormatFeature... more) {
    return new ImageQuery(request, features | VulkanBit.toVk(more));
  }

  /**
   * Adds usages, and passes all of the query's usages in a {@code VkImageUsageFlags2CreateInfoKHR}.
   */
  public ImageQuery usage64(ImageUsage... usage) {
    return usage(usage).with(new ChainLink.WideMask(ImageField.USAGE));
  }

  /**
   * Adds flags, and passes all of the query's flags in a {@code VkImageCreateFlags2CreateInfoKHR}.
   */
  public ImageQuery flags64(ImageFlag... flags) {
    return flags(flags).with(new ChainLink.WideMask(ImageField.FLAGS));
  }

  /**
   * Lists the formats that views may have, in a {@code VkImageFormatListCreateInfo}. A format that
   * is repeated counts once.
   */
  public ImageQuery viewFormats(Format... formats) {
    return with(ChainLink.ViewFormats.of(formats));
  }

  /** Gives the stencil aspect its own usages, in a {@code VkImageStencilUsageCreateInfo}. */
  public ImageQuery stencilUsage(ImageUsage... usage) {
    return with(new ChainLink.StencilUsage(VulkanBit.toVk(usage), false));
  }

  /**
   * Gives the stencil aspect its own usages, in a {@code VkImageStencilUsage2CreateInfoKHR}. Call
   * either this or {@link #stencilUsage}, not both.
   */
  public ImageQuery stencilUsage64(ImageUsage... usage) {
    return with(new ChainLink.StencilUsage(VulkanBit.toVk(usage), true));
  }

  /**
   * Asks about an image in external memory, with a {@code VkPhysicalDeviceExternalImageFormatInfo}.
   * The result then has {@link Output#EXTERNAL_MEMORY}.
   */
  public ImageQuery externalHandle(ExternalHandle handle) {
    return with(new ChainLink.External(requireNonNull(handle, "handle")));
  }

  /**
   * Sets DRM tiling, and passes the modifier in a {@code
   * VkPhysicalDeviceImageDrmFormatModifierInfoEXT}.
   */
  public ImageQuery drmModifier(long modifier) {
    return tiling(ImageTiling.DRM_FORMAT_MODIFIER).with(new ChainLink.Modifier(modifier));
  }

  /**
   * Shares the image concurrently among queue families. By default, sharing is exclusive. This
   * affects the query only together with {@link #drmModifier}, but it always affects the create
   * info.
   */
  public ImageQuery sharedBy(int... queueFamilies) {
    return with(request.withQueueFamilies(Arrays.stream(queueFamilies).boxed().toList()));
  }

  /**
   * Asks about cubic filtering of one type of view, with a {@code
   * VkPhysicalDeviceImageViewImageFormatInfoEXT}. The result then has {@link Output#CUBIC_FILTER}.
   */
  public ImageQuery viewType(ImageViewType type) {
    return with(new ChainLink.ViewType(requireNonNull(type, "type")));
  }

  /**
   * Requests a kind of compression, in a {@code VkImageCompressionControlEXT}. The result then has
   * {@link Output#COMPRESSION}.
   */
  public ImageQuery compression(Compression compression) {
    return with(new ChainLink.CompressionControl(requireNonNull(compression, "compression")));
  }

  /** Declares the image's roles in optical flow, in a {@code VkOpticalFlowImageFormatInfoNV}. */
  public ImageQuery opticalFlow(OpticalFlowUsage... usage) {
    return with(new ChainLink.OpticalFlow(VulkanBit.toVk(usage), false));
  }

  /**
   * Declares the image's roles in a data graph's optical flow, in a {@code
   * VkDataGraphOpticalFlowImageFormatInfoARM}.
   */
  public ImageQuery dataGraphOpticalFlow(DataGraphOpticalFlowUsage... usage) {
    return with(new ChainLink.OpticalFlow(VulkanBit.toVk(usage), true));
  }

  /**
   * Lists the video profiles that use the image, in a {@code VkVideoProfileListInfoKHR}. At most
   * one of them may be a decoding profile.
   */
  public ImageQuery videoProfiles(VideoProfile... profiles) {
    return with(new ChainLink.Video(List.of(profiles)));
  }

  /** Asks for an output struct that no link adds by itself, such as {@link Output#LOD_GATHER}. */
  public ImageQuery ask(Output<?> output) {
    Set<Output<?>> asked = new LinkedHashSet<>(request.asked());
    asked.add(requireNonNull(output, "output"));
    return with(request.withAsked(List.copyOf(asked)));
  }

  /**
   * Runs the query on a GPU or on any other target. If the target refuses the image, the result
   * says so, and nothing is thrown.
   *
   * @throws UnsupportedImageException if the query breaks a valid-usage rule. The message names the
   *     rule.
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
    // The field is written only if it changes, so that threads that share a query do not slow each
    // other down.
    if (result != latest) {
      latest = result;
    }
    return result;
  }

  /**
   * Returns this query's format if the target supports it, and otherwise the first fallback that
   * the target supports. The result is empty if it supports none of them.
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

  /**
   * Returns those of the formats that the target supports. A format with which the query would be
   * invalid is skipped. If that is true of all of them, the query itself is at fault, and this
   * throws.
   */
  private Stream<Format> supported(Target target, List<Format> formats) {
    List<Format> valid =
        formats.stream().filter(f -> ValidatedQueries.isValid(request.withFormat(f))).toList();
    if (valid.isEmpty()) {
      QueryFindings.validate(request.withFormat(formats.get(formats.size() - 1)));
    }
    return valid.stream().filter(f -> format(f).on(target).isSupported());
  }

  /**
   * Returns the highest sample count that the target allows for all the given images, such as the
   * attachments of one render pass.
   *
   * @throws UnsupportedImageException if the target does not support one of the images at all
   */
  public static int highestCommonSamples(Target target, ImageQuery first, ImageQuery... others) {
    int counts = first.on(target).orElseThrow().sampleCounts();
    for (ImageQuery other : others) {
      counts &= other.on(target).orElseThrow().sampleCounts();
    }
    return Integer.highestOneBit(counts);
  }

  /**
   * Gives the image a size. The result can be checked against all the rules, and can give a create
   * info.
   */
  public SizedImage extent(int width, int height) {
    return extent(width, height, 1);
  }

  /**
   * Gives a 3D image a size. The result can be checked against all the rules, and can give a create
   * info.
   */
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

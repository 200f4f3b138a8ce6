package dev.imagespec.dsl;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.Verdict;
import dev.imagespec.VulkanBit;
import dev.imagespec.VulkanException;
import dev.imagespec.device.Gpu;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.image.SwapchainImages;
import dev.imagespec.internal.plan.ChosenSwapchain;
import dev.imagespec.internal.plan.WindowTargets;
import dev.imagespec.internal.population.ResolvedTarget;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A swapchain that is described at run time, for example from the player's settings. It has the
 * members and the defaults of {@link SwapchainSpec}, and is checked by the same rules:
 *
 * <pre>{@code
 * SwapchainCapabilities screen =
 *     SwapchainQuery.of(Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB)
 *         .presentMode(PresentMode.MAILBOX, PresentMode.FIFO)
 *         .query(gpu, surface);
 * }</pre>
 *
 * <p>A query is an immutable value, so each method that sets something returns a new one. As in
 * {@link ImageQuery}, repeated calls add more usages and features. Any other call replaces the
 * earlier value.
 */
public final class SwapchainQuery {
  private static final String NAME = "swapchain";

  private final Spec spec;

  /** The usages that the program has named. While there are none, the spec has the default. */
  private final long namedUsage;

  private SwapchainQuery(Spec spec, long namedUsage) {
    this.spec = spec;
    this.namedUsage = namedUsage;
  }

  /** Starts a swapchain with a format, and with any fallbacks in order of preference. */
  public static SwapchainQuery of(Format format, Format... fallbacks) {
    return new SwapchainQuery(SwapchainImages.spec(preferences(format, fallbacks)), 0);
  }

  private static <T> List<T> preferences(T first, T[] fallbacks) {
    return Stream.concat(List.of(first).stream(), List.of(fallbacks).stream()).distinct().toList();
  }

  private SwapchainQuery with(Spec other) {
    return new SwapchainQuery(other, namedUsage);
  }

  private SwapchainQuery with(SurfaceRequest other) {
    return with(spec.with(other));
  }

  /**
   * Sets the colour space. The default is {@link ColorSpace#SRGB_NONLINEAR}. Any other needs an
   * instance with {@code VK_EXT_swapchain_colorspace}.
   */
  public SwapchainQuery colorSpace(ColorSpace colorSpace) {
    return with(spec.presentation().withColorSpace(colorSpace));
  }

  /**
   * Adds usages. The default, {@link ImageUsage#COLOR_ATTACHMENT}, applies only while no usage is
   * named, so name it too if the program draws into the images.
   */
  public SwapchainQuery usage(ImageUsage... usage) {
    long named = namedUsage | VulkanBit.toVk(usage);
    return named == 0
        ? this
        : new SwapchainQuery(spec.with(spec.request().withUsage(named)), named);
  }

  /** Adds usages from a collection, such as the one that {@link ImageUsage#fromVk} returns. */
  public SwapchainQuery usage(Collection<ImageUsage> usage) {
    return usage(usage.toArray(new ImageUsage[0]));
  }

  /** Adds usages that the swapchain gets only where the surface and the format allow them. */
  public SwapchainQuery optionalUsage(ImageUsage... usage) {
    return with(spec.withOptionalUsage(spec.optionalUsage() | VulkanBit.toVk(usage)));
  }

  /**
   * Sets the present mode, and any fallbacks in order of preference. The default is {@link
   * PresentMode#FIFO}, which is the only mode that every surface has.
   */
  public SwapchainQuery presentMode(PresentMode mode, PresentMode... fallbacks) {
    return with(spec.presentation().withPresentModes(preferences(mode, fallbacks)));
  }

  /**
   * Sets the composite alpha mode, and any fallbacks in order of preference. By default the
   * swapchain takes the first that the surface has of OPAQUE, INHERIT and the other two.
   */
  public SwapchainQuery compositeAlpha(CompositeAlpha mode, CompositeAlpha... fallbacks) {
    return with(spec.presentation().withCompositeAlphas(preferences(mode, fallbacks)));
  }

  /**
   * Sets the number of images that the program would like, which is clamped to what the surface
   * allows. The default is {@link SwapchainSpec#ONE_MORE_THAN_MINIMUM}.
   */
  public SwapchainQuery images(int count) {
    return with(spec.presentation().withImageCount(count));
  }

  /** Also requires format features that the usages do not imply, such as blending or blits. */
  public SwapchainQuery features(FormatFeature... more) {
    return with(
        spec.with(spec.image().withFeatures(spec.image().features() | VulkanBit.toVk(more))));
  }

  /**
   * Sets the formats that views may have besides the swapchain's own. They need {@code
   * VK_KHR_swapchain_mutable_format}.
   */
  public SwapchainQuery viewFormats(Format... formats) {
    return with(SwapchainImages.withViewFormats(spec, List.of(formats)));
  }

  /**
   * Makes the swapchain's choices on a {@code VkSurfaceKHR}. The result gives the create info.
   *
   * @throws UnsupportedImageException if the surface or the GPU does not support the swapchain
   * @throws VulkanException if the surface is lost
   */
  public SwapchainCapabilities query(Gpu gpu, long surface) {
    return ChosenSwapchain.query(NAME, spec(), gpu, surface);
  }

  /**
   * Makes the same choices as {@link #query}, but is empty if the surface or the GPU does not
   * support the swapchain.
   *
   * @throws UnsupportedImageException if the query is Invalid, so that no surface could support it
   * @throws VulkanException if the surface is lost
   */
  public Optional<SwapchainCapabilities> find(Gpu gpu, long surface) {
    SwapchainCapabilities chosen = ChosenSwapchain.find(NAME, spec(), gpu, surface);
    if (chosen == null
        && Verdict.of(SpecFindings.findings(spec(), withoutSurface(gpu))) == Verdict.INVALID) {
      throw new UnsupportedImageException(NAME, check(gpu, surface));
    }
    return Optional.ofNullable(chosen);
  }

  /**
   * Returns the reasons why a {@code VkSurfaceKHR} or its GPU does not support the swapchain, each
   * with its fixes. The list is empty if the swapchain is supported.
   *
   * @throws VulkanException if the surface is lost
   */
  public List<Finding> check(Gpu gpu, long surface) {
    return SpecFindings.check(spec(), List.of(WindowTargets.read(gpu, surface)));
  }

  /**
   * Returns the reasons why a target does not support the swapchain, as a build would report them.
   * A {@link Gpu} is judged here only on the images and the extensions, so pass its surface too
   * once the program has one.
   */
  public List<Finding> check(Target target) {
    return SpecFindings.check(spec(), withoutSurface(target));
  }

  /** Returns whether {@link #check(Target)} would find nothing, without searching for fixes. */
  public boolean isSupportedOn(Target target) {
    return SpecCheck.passes(spec(), withoutSurface(target));
  }

  private static List<ResolvedTarget> withoutSurface(Target target) {
    return List.of(WindowTargets.beforeSurface(ResolvedTarget.from(target)));
  }

  /** A usage that is both required and optional is required, whichever call came first. */
  private Spec spec() {
    return spec.withOptionalUsage(spec.optionalUsage() & ~spec.request().usage());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SwapchainQuery query
        && spec.equals(query.spec)
        && namedUsage == query.namedUsage;
  }

  @Override
  public int hashCode() {
    return spec.hashCode();
  }

  @Override
  public String toString() {
    return spec().members().toString();
  }
}

package dev.imagespec.internal.observe;

import static dev.imagespec.ImageViewType.TYPE_1D;
import static dev.imagespec.ImageViewType.TYPE_1D_ARRAY;
import static dev.imagespec.ImageViewType.TYPE_2D;
import static dev.imagespec.ImageViewType.TYPE_2D_ARRAY;
import static dev.imagespec.ImageViewType.TYPE_3D;
import static dev.imagespec.ImageViewType.TYPE_CUBE;
import static dev.imagespec.ImageViewType.TYPE_CUBE_ARRAY;
import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.ViewDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The images that one place in a program creates and that differ only in size, or its swapchains
 * that do.
 *
 * @param extremes the images that decide for all sizes: first the one with most bytes, then those
 *     that are largest in some other member, and any whose size is invalid. They have no features.
 *     The list is empty if the create info could not be understood.
 * @param unreadFaults what could not be understood of the create infos of the images and views
 * @param sizes null if there are no extremes
 * @param views one view of each sort that was created
 * @param uses the format features that commands, samplers and pipelines needed
 * @param callers the stacks that created the images, each with its innermost frame first
 */
public record ObservedImage(
    List<ImageDescription> extremes,
    List<RuleFault> unreadFaults,
    @Nullable ObservedSizeRange sizes,
    List<SeenView> views,
    List<SeenUse> uses,
    List<List<StackTraceElement>> callers,
    Copies copies,
    Set<Trait> traits) {

  /** The first of a spec's view types is its default, and should show all of the image. */
  private static final List<ImageViewType> WIDEST_FIRST =
      List.of(TYPE_CUBE_ARRAY, TYPE_CUBE, TYPE_3D, TYPE_2D_ARRAY, TYPE_1D_ARRAY, TYPE_2D, TYPE_1D);

  /** A view with the image that it shows. It is valid unless no device could create it. */
  public record SeenView(ImageDescription image, ViewDescription view, boolean valid) {}

  /** The features that were needed of the image's own format, or of the format of a view. */
  public record SeenUse(Format format, long features) {}

  /**
   * How many such images there were. All three are 0 for an inspector, which cannot tell.
   *
   * @param created how many the program created in all
   * @param mostAlive the most that existed at one time
   * @param mostBytes the most memory that their texels took at one time
   */
  public record Copies(long created, int mostAlive, long mostBytes) {}

  /** What else the observer noticed about an image. */
  public enum Trait {
    /** The program asked the driver about the format before it created the image. */
    ASKED_FIRST,
    /** The program asked for a surface's present modes before it created the swapchain. */
    ASKED_PRESENT_MODES,
    /** The image had the size of a swapchain, so its size depends on the player's window. */
    WINDOW_SIZED,
    /** The sample count is the highest that the program was told its GPU has. */
    HIGHEST_SAMPLE_COUNT,
    /** The observer cannot tell whether a sampler filters the image linearly. */
    MAY_BE_FILTERED,
    /** The observer cannot tell whether a pipeline blends into the image. */
    MAY_BE_BLENDED,
    /** The observer cannot tell whether blits make the image's mip levels. */
    MAY_BE_BLITTED
  }

  /** Whether enough of the create info was understood to describe the image. */
  public boolean isDescribed() {
    return !extremes.isEmpty();
  }

  public boolean askedFirst() {
    return traits.contains(Trait.ASKED_FIRST);
  }

  /**
   * Returns a {@linkplain #isDescribed described} image exactly as the program created it, at its
   * largest, with the features that were needed of its own format.
   */
  public Spec spec() {
    ImageDescription largest = extremes.get(0);
    long features = 0;
    for (SeenUse use : uses) {
      features |= use.format() == largest.format() ? use.features() : 0;
    }
    return ImageDemand.forImage(largest.withFeatures(features)).spec();
  }

  /**
   * Returns exactly what the program needed for these images: {@link #spec} first, and then its
   * other sizes, its views and the uses of views in other formats. A device must meet them all, and
   * no device is sure to if there are {@link #unreadFaults}.
   */
  public List<ImageDemand> demands() {
    if (!isDescribed()) {
      return List.of();
    }
    List<ImageDemand> demands = new ArrayList<>(List.of(new ImageDemand(spec(), null)));
    if (!spec().isSwapchain()) {
      extremes.stream().skip(1).map(ImageDemand::forImage).forEach(demands::add);
      views.forEach(seen -> demands.add(new ImageDemand(Spec.of(seen.image()), seen.view())));
    }
    for (SeenUse use : usesOfOtherFormats()) {
      demands.add(ImageDemand.forUse(extremes.get(0), use.format(), use.features()));
    }
    return demands;
  }

  List<SeenUse> usesOfOtherFormats() {
    return uses.stream().filter(use -> use.format() != extremes.get(0).format()).toList();
  }

  /**
   * Returns a {@linkplain #isDescribed described} image as its annotation should declare it. The
   * views are listed, a size that varies or follows the window is left to run time, and the GPU's
   * highest sample count is a list.
   *
   * @param bounded whether a size that is left to run time has the largest one seen as its maximum
   */
  public Spec declared(boolean bounded) {
    Spec spec = spec();
    List<ViewDescription> valid =
        views.stream().filter(SeenView::valid).map(SeenView::view).toList();
    List<Format> viewFormats = valid.stream().map(ViewDescription::format).distinct().toList();
    FormatQuery query = spec.request();
    Format own = query.format();
    if (query.viewFormats().isEmpty() && viewFormats.stream().anyMatch(format -> format != own)) {
      query = query.without(ImageField.VIEW_FORMATS).with(new ChainLink.ViewFormats(viewFormats));
    }
    // A spec asks for its features of its own format if that is among the view formats, and
    // otherwise of the first view format that fits. Only then can it declare what a view needed.
    long features = spec.image().features();
    if (!query.viewFormats().contains(own)) {
      for (SeenUse use : uses) {
        features |= use.features();
      }
    }
    ImageDescription image = spec.image().with(query).withFeatures(features);
    if (spec.isSwapchain()) {
      return spec.with(image);
    }
    List<ImageViewType> types = valid.stream().map(ViewDescription::type).toList();
    return withSampleChoice(
        spec.with(
            image
                .with(requireNonNull(sizes).declared(image.type(), isWindowSized(), bounded))
                .withViewTypes(WIDEST_FIRST.stream().filter(types::contains).toList())));
  }

  boolean isWindowSized() {
    return traits.contains(Trait.WINDOW_SIZED);
  }

  Spec withSampleChoice(Spec spec) {
    return withSampleChoice(spec, traits);
  }

  /** Lets a spec fall back to lower sample counts, if its image has the GPU's highest. */
  static Spec withSampleChoice(Spec spec, Set<Trait> traits) {
    if (!traits.contains(Trait.HIGHEST_SAMPLE_COUNT)) {
      return spec;
    }
    return spec.withSamples(
        Stream.iterate(spec.image().samples(), count -> count > 0, count -> count / 2).toList());
  }
}

package dev.imagespec.internal.fix;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SurfaceRequest;
import dev.imagespec.internal.image.SwapchainImages;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The changes to a swapchain that might mend one fault. They touch only members that {@code
 * SwapchainSpec} has. Each list contains one kind of change, best first, and the caller checks it.
 */
final class SwapchainEdits {
  /** Every surface in the fleets offers one of these. */
  private static final List<Format> EIGHT_BIT =
      List.of(
          Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB, Format.B8G8R8A8_UNORM, Format.R8G8B8A8_UNORM);

  private final Spec spec;
  private final SurfaceRequest presentation;
  private final FixVerifier verifier;
  private final boolean lessPrecise;

  SwapchainEdits(Spec spec, FixVerifier verifier, boolean lessPrecise) {
    this.spec = spec;
    this.presentation = spec.presentation();
    this.verifier = verifier;
    this.lessPrecise = lessPrecise;
  }

  /**
   * Returns the kinds of change for a fault, in the order in which to try them.
   *
   * @param usageEdits the changes to the usage that any image would get
   */
  List<List<Spec>> forFault(RuleFault fault, List<Spec> usageEdits) {
    return switch (fault.field()) {
      case FORMAT, USAGE, FEATURES -> forFormatOrUsage(fault, usageEdits);
      case VIEW_FORMATS -> List.of(withFewerViewFormats());
      case COLOR_SPACE -> List.of(withOrdinaryColorSpace());
      case PRESENT_MODE ->
          only(presentation.withPresentModes(plus(presentation.presentModes(), PresentMode.FIFO)));
      case COMPOSITE_ALPHA -> List.of(withMoreCompositeAlphas());
      case IMAGES -> only(presentation.withImageCount(SurfaceRequest.DEFAULT.imageCount()));
      default -> List.of();
    };
  }

  /**
   * More formats cost the program least, so they come first if they are enough. If they are not,
   * something else must be given up, and formats that were added for its sake would be useless. The
   * search then comes back for the formats that are still needed.
   */
  private List<List<Spec>> forFormatOrUsage(RuleFault fault, List<Spec> usageEdits) {
    List<Spec> formats = fault.formatLacks() ? withFallbackFormats(spec, lessPrecise) : List.of();
    List<Spec> usages = Stream.concat(usageEdits.stream(), drawnIntoInstead().stream()).toList();
    if (!formats.isEmpty() && verifier.passes(withDefaultModes(formats.get(0)))) {
      return List.of(formats, usages);
    }
    return List.of(
        usages, withFewerFeatures(), withOrdinaryColorSpace(), withFewerViewFormats(), formats);
  }

  /** Returns the spec without one of its features, for each of them. */
  private List<Spec> withFewerFeatures() {
    long declared = spec.image().features();
    return FormatFeature.fromVk(declared).stream()
        .map(feature -> declared & ~feature.vkValue())
        .map(rest -> spec.with(spec.image().withFeatures(rest)))
        .toList();
  }

  /**
   * COLOR_ATTACHMENT is the only usage that every surface supports. This change is for a swapchain
   * without it, such as one that a compute shader fills. Its declared usages become optional.
   */
  private Optional<Spec> drawnIntoInstead() {
    long declared = spec.request().usage();
    long attachment = ImageUsage.COLOR_ATTACHMENT.vkValue();
    // A depth attachment is a slip, which the edits of any image mend.
    if (spec.request().has(ImageUsage.COLOR_ATTACHMENT)
        || spec.request().has(ImageUsage.DEPTH_STENCIL_ATTACHMENT)) {
      return Optional.empty();
    }
    return Optional.of(
        spec.with(spec.request().withUsage(attachment))
            .withOptionalUsage((spec.optionalUsage() | declared) & ~attachment));
  }

  /** The formats of an HDR colour space are rare without it, so 8-bit fallbacks may be added. */
  private List<Spec> withOrdinaryColorSpace() {
    if (presentation.colorSpace() == ColorSpace.SRGB_NONLINEAR) {
      return List.of();
    }
    Spec ordinary = spec.with(presentation.withColorSpace(ColorSpace.SRGB_NONLINEAR));
    return Stream.concat(Stream.of(ordinary), withFallbackFormats(ordinary, true).stream())
        .toList();
  }

  /** Returns a swapchain with the present mode and the composite alphas that always work. */
  private static Spec withDefaultModes(Spec swapchain) {
    return swapchain.with(
        SurfaceRequest.DEFAULT.withColorSpace(swapchain.presentation().colorSpace()));
  }

  private List<List<Spec>> only(SurfaceRequest changed) {
    return List.of(List.of(spec.with(changed)));
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /**
   * Adds each fallback that makes another device pass, the most similar first, until the formats
   * are enough. The shortest list would be worse advice. B8G8R8A8_UNORM alone serves every PC that
   * lacks R8G8B8A8_SRGB, but nearly all of them could have kept an sRGB format.
   */
  private List<Spec> withFallbackFormats(Spec narrow, boolean anyPrecision) {
    // Only the formats are judged here, so that a bad present mode does not hide a good format.

    Spec widened = withDefaultModes(narrow);
    for (Format fallback : fallbackFormats(anyPrecision)) {
      if (!verifier.passes(widened) && verifier.usefulFallbacks(widened).test(fallback)) {

        widened = widened.withFormats(plus(widened.formats(), fallback));
      }
    }
    return widened.formats().equals(spec.formats())
        ? List.of()
        : List.of(narrow.withFormats(widened.formats()));
  }

  /**
   * Another order of channels is tried before another encoding, because only that changes the
   * shaders.
   */
  private List<Format> fallbackFormats(boolean anyPrecision) {
    Format first = spec.formats().get(0);
    List<Format> eightBit =
        EIGHT_BIT.stream()
            .sorted(Comparator.comparing(format -> format.isSrgb() != first.isSrgb()))
            .toList();
    boolean acceptsEightBits = spec.formats().stream().anyMatch(SwapchainEdits::hasAtMostEightBits);
    List<Format> fallbacks = new ArrayList<>();
    if (!acceptsEightBits) {
      fallbacks.addAll(SimilarFormats.to(spec.formats(), false));
    }
    if (acceptsEightBits || anyPrecision) {
      fallbacks.addAll(eightBit);
    }
    fallbacks.removeAll(spec.formats());
    return fallbacks;
  }

  private static boolean hasAtMostEightBits(Format format) {
    return format.components().stream().allMatch(channel -> channel.bits() <= 8);
  }

  /** Tries each further mode by itself, and then more and more of them. */
  private List<Spec> withMoreCompositeAlphas() {
    List<CompositeAlpha> declared = presentation.compositeAlphas();
    List<CompositeAlpha> others = new ArrayList<>(SurfaceRequest.DEFAULT.compositeAlphas());
    others.removeAll(declared);
    List<Spec> singles = new ArrayList<>();
    List<Spec> growing = new ArrayList<>();
    List<CompositeAlpha> all = declared;
    for (CompositeAlpha other : others) {
      all = plus(all, other);
      singles.add(spec.with(presentation.withCompositeAlphas(plus(declared, other))));
      growing.add(spec.with(presentation.withCompositeAlphas(all)));
    }
    return Stream.concat(singles.stream(), growing.stream()).distinct().toList();
  }

  private List<Spec> withFewerViewFormats() {
    List<Format> declared = spec.request().viewFormats();
    List<Spec> edits = new ArrayList<>();
    for (Format dropped : declared) {
      edits.add(
          SwapchainImages.withViewFormats(
              spec, declared.stream().filter(f -> f != dropped).toList()));
    }
    if (declared.size() > 1) {
      edits.add(SwapchainImages.withViewFormats(spec, List.of()));
    }
    return edits;
  }

  /** Returns what a program must do differently after a change. */
  static List<String> describeWork(Spec before, Spec after) {
    List<Format> added =
        after.formats().stream().filter(f -> !before.formats().contains(f)).toList();
    List<String> work = new ArrayList<>();
    List<Format> linear = added.stream().filter(format -> !format.isSrgb()).toList();
    if (!linear.isEmpty() && before.formats().stream().allMatch(Format::isSrgb)) {
      work.add(
          "with " + WordLists.join(linear, "or") + ", the shaders must encode sRGB themselves");
    }
    List<Format> encoding = added.stream().filter(Format::isSrgb).toList();
    if (!encoding.isEmpty() && before.formats().stream().noneMatch(Format::isSrgb)) {
      work.add(
          "with " + WordLists.join(encoding, "or") + ", the shaders must write linear colours");
    }
    if (before.formats().stream().noneMatch(SwapchainEdits::hasAtMostEightBits)
        && added.stream().anyMatch(EIGHT_BIT::contains)) {
      work.add("with the added formats, the picture has only 8 bits in each channel");
    }
    if (before.request().has(ImageUsage.STORAGE) && !after.request().has(ImageUsage.STORAGE)) {
      work.add(
          "without STORAGE, a compute shader must store into another image, which is then drawn into the swapchain");
    }
    ColorSpace wanted = before.presentation().colorSpace();
    if (wanted != after.presentation().colorSpace()) {
      work.add(
          "to use "
              + wanted
              + " on the displays that have it, keep this swapchain as a second, optional one");
    }
    return work;
  }
}

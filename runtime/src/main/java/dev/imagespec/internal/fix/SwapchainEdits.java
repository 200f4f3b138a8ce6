package dev.imagespec.internal.fix;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Format;
import dev.imagespec.PresentMode;
import dev.imagespec.internal.device.RuleFault;
import dev.imagespec.internal.image.Presentation;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.Swapchains;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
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
  private final Presentation presentation;
  private final FixVerifier verifier;
  private final boolean lessPrecise;

  SwapchainEdits(Spec spec, FixVerifier verifier, boolean lessPrecise) {
    this.spec = spec;
    this.presentation = spec.presentation();
    this.verifier = verifier;
    this.lessPrecise = lessPrecise;
  }

  /** Takes the changes to the usage too, which are the same as for any image. */
  List<List<Spec>> forFault(RuleFault fault, List<Spec> usageEdits) {
    List<Spec> formats = fault.formatLacks() ? withFallbackFormats() : List.of();
    return switch (fault.field()) {
      case FEATURES -> List.of(formats);
      case FORMAT, USAGE -> List.of(formats, usageEdits);
      case VIEW_FORMATS -> List.of(withFewerViewFormats());
      case COLOR_SPACE -> only(presentation.withColorSpace(ColorSpace.SRGB_NONLINEAR));
      case PRESENT_MODE ->
          only(presentation.withPresentModes(plus(presentation.presentModes(), PresentMode.FIFO)));
      case COMPOSITE_ALPHA -> List.of(withMoreCompositeAlphas());
      case IMAGES -> only(presentation.withImageCount(Presentation.DEFAULT.imageCount()));
      default -> List.of();
    };
  }

  private List<List<Spec>> only(Presentation changed) {
    return List.of(List.of(spec.with(changed)));
  }

  private static <T> List<T> plus(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /**
   * Adds each fallback that wins a device, nearest first, until the formats are enough. The
   * shortest list would be worse. B8G8R8A8_UNORM alone wins every PC that lacks R8G8B8A8_SRGB, but
   * all except a handful of them could have stayed with sRGB.
   */
  private List<Spec> withFallbackFormats() {
    // Only the formats are judged here, so that a bad present mode does not hide a good format.
    Spec widened = spec.with(Presentation.DEFAULT.withColorSpace(presentation.colorSpace()));
    for (Format fallback : fallbackFormats()) {
      if (!verifier.passes(widened) && verifier.usefulFallbacks(widened).test(fallback)) {
        widened = widened.withFormats(plus(widened.formats(), fallback));
      }
    }
    return widened.formats().equals(spec.formats())
        ? List.of()
        : List.of(spec.withFormats(widened.formats()));
  }

  /** The other order of channels goes before the other encoding, which changes the shaders. */
  private List<Format> fallbackFormats() {
    Format first = spec.formats().get(0);
    List<Format> eightBit =
        EIGHT_BIT.stream()
            .sorted(Comparator.comparing(format -> format.isSrgb() != first.isSrgb()))
            .toList();
    boolean acceptsEightBits =
        spec.formats().stream().anyMatch(f -> f.components().stream().allMatch(c -> c.bits() <= 8));
    List<Format> fallbacks = new ArrayList<>();
    if (!acceptsEightBits) {
      fallbacks.addAll(SimilarFormats.to(spec.formats(), false));
    }
    if (acceptsEightBits || lessPrecise) {
      fallbacks.addAll(eightBit);
    }
    fallbacks.removeAll(spec.formats());
    return fallbacks;
  }

  /** Tries each further mode by itself, and then more and more of them. */
  private List<Spec> withMoreCompositeAlphas() {
    List<CompositeAlpha> declared = presentation.compositeAlphas();
    List<CompositeAlpha> others = new ArrayList<>(Presentation.DEFAULT.compositeAlphas());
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
          Swapchains.withViewFormats(spec, declared.stream().filter(f -> f != dropped).toList()));
    }
    edits.add(Swapchains.withViewFormats(spec, List.of()));
    return edits;
  }

  /** Returns what a program must do differently with the formats that a fix adds. */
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
    return work;
  }
}

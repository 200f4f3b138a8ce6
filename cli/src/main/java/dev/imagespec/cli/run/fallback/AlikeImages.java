package dev.imagespec.cli.run.fallback;

import static java.util.Objects.requireNonNull;

import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.observe.ObservedImage.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Joins the records that several JVMs or runs have of the same image. */
public final class AlikeImages {
  private AlikeImages() {}

  /** Whether the same code made two images, and they differ at most in their sizes and uses. */
  static boolean areAlike(ObservedImage one, ObservedImage other) {
    if (!ImageRoles.stack(one).equals(ImageRoles.stack(other))) {
      return false;
    }
    return (one.isDescribed() && other.isDescribed())
        ? one.spec().isSwapchain() == other.spec().isSwapchain()
            && ImageChanges.describe(one, other).isEmpty()
        : one.extremes().equals(other.extremes())
            && one.unreadFaults().equals(other.unreadFaults());
  }

  /** Returns the images of a run, with those that are alike joined into one. */
  static List<ObservedImage> merge(List<ObservedImage> images) {
    List<ObservedImage> merged = new ArrayList<>();
    for (ObservedImage image : images) {
      int index = 0;
      while (index < merged.size() && !areAlike(merged.get(index), image)) {
        index++;
      }
      if (index == merged.size()) {
        merged.add(image);
      } else {
        merged.set(index, join(merged.get(index), image));
      }
    }
    return merged;
  }

  /** Returns an image with the sizes, views, uses and callers of both. */
  public static ObservedImage join(ObservedImage one, ObservedImage other) {
    if (!one.isDescribed()) {
      return one;
    }
    List<ImageDescription> extremes = new ArrayList<>(both(one.extremes(), other.extremes()));
    extremes.sort(Comparator.comparingDouble(ImageDescription::bytes).reversed());
    return new ObservedImage(
        extremes,
        both(one.unreadFaults(), other.unreadFaults()),
        requireNonNull(one.sizes()).and(requireNonNull(other.sizes())),
        both(one.views(), other.views()),
        both(one.uses(), other.uses()),
        both(one.callers(), other.callers()),
        one.copies().mostBytes() >= other.copies().mostBytes() ? one.copies() : other.copies(),
        Set.copyOf(both(List.copyOf(one.traits()), List.copyOf(other.traits()))));
  }

  /** Returns an image with the sizes and callers of another one, which has a different format. */
  static ObservedImage joinSizesAndCallers(ObservedImage image, ObservedImage other) {
    return new ObservedImage(
        image.extremes(),
        image.unreadFaults(),
        requireNonNull(image.sizes()).and(requireNonNull(other.sizes())),
        image.views(),
        image.uses(),
        both(image.callers(), other.callers()),
        image.copies(),
        image.traits());
  }

  /**
   * Drops the traits from which the agent guesses that a program has fallbacks. After several runs,
   * the fallbacks are known.
   */
  public static ObservedImage withoutGuesses(ObservedImage image) {
    Set<Trait> traits = new HashSet<>(image.traits());
    traits.removeAll(Set.of(Trait.ASKED_FIRST, Trait.HIGHEST_SAMPLE_COUNT));
    return new ObservedImage(
        image.extremes(),
        image.unreadFaults(),
        image.sizes(),
        image.views(),
        image.uses(),
        image.callers(),
        image.copies(),
        traits);
  }

  private static <T> List<T> both(List<T> some, List<T> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().toList();
  }
}

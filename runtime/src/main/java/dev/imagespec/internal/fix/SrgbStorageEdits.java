package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The two ways to store to an sRGB image. Few GPUs support sRGB storage images, so shaders store
 * through a view in the UNORM format of the same layout, and encode sRGB themselves.
 */
final class SrgbStorageEdits {
  private static final long BORROWING =
      VulkanBit.toVk(ImageFlag.MUTABLE_FORMAT, ImageFlag.EXTENDED_USAGE);

  private SrgbStorageEdits() {}

  /** Keeps the sRGB format, and borrows {@code STORAGE} from a UNORM view. */
  static Optional<Spec> withUnormView(Spec spec) {
    if (!applies(spec)) {
      return Optional.empty();
    }
    Set<Format> views = new LinkedHashSet<>(spec.formats());
    views.addAll(spec.request().viewFormats());
    views.add(unormTwin(spec));
    return Optional.of(withViews(spec, BORROWING, List.copyOf(views)))
        .filter(edit -> !edit.equals(spec));
  }

  /**
   * Makes the image itself UNORM, with an sRGB view for reading. This also works on the drivers
   * that refuse a borrowed usage. The spec's own layout comes first, and then RGBA, to which every
   * device can store.
   */
  static List<Spec> asUnormImages(Spec spec) {
    return !applies(spec)
        ? List.of()
        : Stream.of(spec.formats().get(0), Format.R8G8B8A8_SRGB)
            .distinct()
            .map(srgb -> asUnormImage(spec.withFormats(List.of(srgb))))
            .toList();
  }

  private static Spec asUnormImage(Spec spec) {
    FormatQuery request = spec.request();
    // The sRGB view is valid only if it has a usage, and it cannot have STORAGE.
    boolean onlyStored = (request.usage() & BitMasks.THROUGH_VIEWS) == ImageUsage.STORAGE.vkValue();
    long usage = request.usage() | (onlyStored ? ImageUsage.SAMPLED.vkValue() : 0);
    Format unorm = unormTwin(spec);
    return withViews(
        spec.withFormats(List.of(unorm)).with(request.withUsage(usage)),
        ImageFlag.MUTABLE_FORMAT.vkValue(),
        List.of(unorm, spec.formats().get(0)));
  }

  /** Returns the UNORM view that a change has added for shaders to store through, if any. */
  static Optional<Format> addedView(Spec before, Spec after) {
    if (!applies(before) || !applies(after)) {
      return Optional.empty();
    }
    return Optional.of(unormTwin(after))
        .filter(after.request().viewFormats()::contains)
        .filter(view -> !before.request().viewFormats().contains(view));
  }

  private static boolean applies(Spec spec) {
    return !spec.isSwapchain()
        && spec.request().has(ImageUsage.STORAGE)
        && !spec.formats().isEmpty()
        && spec.formats().get(0).isSrgb()
        && !spec.formats().get(0).isCompressed();
  }

  private static Format unormTwin(Spec spec) {
    return Format.valueOf(spec.formats().get(0).name().replace("SRGB", "UNORM"));
  }

  private static Spec withViews(Spec spec, long moreFlags, List<Format> views) {
    FormatQuery request = spec.request();
    return spec.with(
        request
            .withFlags(request.flags() | moreFlags)
            .without(ImageField.VIEW_FORMATS)
            .with(new ChainLink.ViewFormats(views)));
  }
}

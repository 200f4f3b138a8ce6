package dev.imagespec.internal.fix;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageType;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.rules.ViewFormatRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The changes that might mend a fault in a spec's views. Each inner list is one kind of change,
 * best first.
 */
final class ViewEdits {
  private ViewEdits() {}

  /** Changes that keep every view format come before those that drop one. */
  static List<List<Spec>> forViewFormats(Spec spec, boolean lessPrecise) {
    FormatQuery request = spec.request();
    Format own = spec.formats().get(0);
    List<Format> views = request.viewFormats();
    List<Spec> keeping = new ArrayList<>(List.of(withFlag(spec, ImageFlag.MUTABLE_FORMAT)));
    List<Format> withOwn =
        Stream.concat(spec.formats().stream(), views.stream()).distinct().toList();
    keeping.add(withFlag(withViews(spec, withOwn), ImageFlag.MUTABLE_FORMAT));
    // An sRGB image can borrow STORAGE from a view in the UNORM format of the same layout.
    variant(own, "UNORM")
        .ifPresent(
            twin ->
                keeping.add(
                    withViews(
                        spec,
                        Stream.concat(withOwn.stream(), Stream.of(twin)).distinct().toList())));
    if (spec.formats().size() == 1
        && views.stream().allMatch(v -> variant(own, numeric(v)).equals(Optional.of(v)))) {
      // Views that differ from the image only in their numeric format can move with it to a
      // substitute,
      // for example from R8G8B8_UNORM and R8G8B8_SRGB to their counterparts with alpha.
      for (Format other : SimilarFormats.to(spec.formats(), lessPrecise)) {
        List<Format> moved =
            views.stream().flatMap(v -> variant(other, numeric(v)).stream()).toList();
        if (!views.isEmpty() && moved.size() == views.size()) {
          keeping.add(withViews(spec.withFormats(List.of(other)), moved));
        }
      }
    }
    List<Spec> dropping = new ArrayList<>();
    dropping.add(
        withViews(
            spec,
            views.stream()
                .filter(v -> ViewFormatRules.canView(request.withFormat(own), v))
                .toList()));
    for (Format dropped : views) {
      if (!spec.formats().contains(dropped)) {
        dropping.add(withViews(spec, views.stream().filter(v -> v != dropped).toList()));
      }
    }
    dropping.add(withViews(spec, List.of()));
    return List.of(
        Stream.concat(keeping.stream(), dropping.stream())
            .filter(edit -> !edit.equals(spec))
            .toList());
  }

  /**
   * Adding the flag that a view type needs comes before a simpler type, and that before dropping
   * one.
   */
  static List<List<Spec>> forViewTypes(Spec spec) {
    List<Spec> edits = new ArrayList<>();
    for (ImageFlag flag :
        List.of(
            ImageFlag.CUBE_COMPATIBLE,
            ImageFlag.ARRAY_2D_COMPATIBLE,
            ImageFlag.VIEW_2D_COMPATIBLE)) {
      if (!spec.request().has(flag)
          && (flag == ImageFlag.CUBE_COMPATIBLE) == (spec.request().type() == ImageType.TYPE_2D)) {
        int layers = spec.size().arrayLayers();
        boolean tooFew = flag == ImageFlag.CUBE_COMPATIBLE && layers > 0 && layers < 6;
        edits.add(
            withFlag(
                tooFew ? spec.with(spec.size().with(ImageField.ARRAY_LAYERS, 6)) : spec, flag));
      }
    }
    List<ImageViewType> types = spec.image().viewTypes();
    if (types.isEmpty()) {
      // The fault is in the default view, so a view of fewer layers may do.
      return List.of(
          Stream.of(ImageViewType.TYPE_CUBE, ImageViewType.TYPE_2D_ARRAY, ImageViewType.TYPE_2D)
              .filter(
                  type ->
                      type != ImageViewType.TYPE_CUBE
                          || spec.request().has(ImageFlag.CUBE_COMPATIBLE))
              .map(type -> spec.with(spec.image().withViewTypes(List.of(type))))
              .toList());
    }
    List<ImageViewType> singleCubes =
        types.stream()
            .map(t -> t == ImageViewType.TYPE_CUBE_ARRAY ? ImageViewType.TYPE_CUBE : t)
            .toList();
    if (!singleCubes.equals(types)) {
      edits.add(spec.with(spec.image().withViewTypes(singleCubes)));
    }
    for (ImageViewType dropped : types) {
      edits.add(
          spec.with(spec.image().withViewTypes(types.stream().filter(t -> t != dropped).toList())));
    }
    return List.of(edits);
  }

  private static Spec withFlag(Spec spec, ImageFlag flag) {
    return spec.with(spec.request().withFlags(spec.request().flags() | flag.vkValue()));
  }

  private static Spec withViews(Spec spec, List<Format> views) {
    FormatQuery bare = spec.request().without(ImageField.VIEW_FORMATS);
    return spec.with(views.isEmpty() ? bare : bare.with(new ChainLink.ViewFormats(views)));
  }

  private static String numeric(Format format) {
    return format == Format.UNDEFINED ? "" : SimilarFormats.numeric(format);
  }

  /** Returns the format with the same channels and another numeric format, if there is one. */
  private static Optional<Format> variant(Format format, String numeric) {
    String name = format.name().replace(numeric(format), numeric);
    return Arrays.stream(Format.values()).filter(f -> f.name().equals(name)).findFirst();
  }
}

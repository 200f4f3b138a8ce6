package dev.imagespec.cli.run.fallback;

import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageUsage;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.observe.ObservedImage;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says how the image that a program made in one run differs from that of another run. */
public final class ImageChanges {
  /** The members whose values speak for themselves. */
  private static final Set<ImageField> UNLABELLED =
      Set.of(ImageField.FORMAT, ImageField.PRESENT_MODE, ImageField.COLOR_SPACE);

  /** These differ between runs for reasons that are no choice of the program, or have own words. */
  private static final Set<ImageField> NOT_COMPARED =
      Set.of(ImageField.IMAGES, ImageField.FEATURES, ImageField.USAGE);

  private ImageChanges() {}

  /**
   * Returns phrases such as "D32_SFLOAT instead of X8_D24_UNORM_PACK32". Sizes and uses are left
   * out, since they also depend on the window and on how far a run was played.
   */
  public static List<String> describe(ObservedImage before, ObservedImage after) {
    List<String> changes = new ArrayList<>();
    Map<ImageField, String> old = before.spec().members();
    after
        .spec()
        .members()
        .forEach(
            (field, value) -> {
              if (!value.equals(old.get(field))
                  && !NOT_COMPARED.contains(field)
                  && !ImageSize.FIELDS.contains(field)) {
                String label = UNLABELLED.contains(field) ? "" : field.member() + " = ";
                changes.add(label + value + " instead of " + old.get(field));
              }
            });
    long lostUsage = before.spec().request().usage() & ~after.spec().request().usage();
    long newUsage = after.spec().request().usage() & ~before.spec().request().usage();
    if (lostUsage != 0) {
      changes.add("no usage " + WordLists.join(ImageUsage.fromVk(lostUsage), "or"));
    }
    if (newUsage != 0) {
      changes.add("also usage " + WordLists.and(ImageUsage.fromVk(newUsage)));
    }
    return changes;
  }

  /** Returns what else changed, for an image that the device refused in its earlier form. */
  public static String describeSizeOrUse(ObservedImage before, ObservedImage after) {
    Spec old = before.spec();
    long lostFeatures = old.image().features() & ~after.spec().image().features();
    if (lostFeatures != 0) {
      return "it does without " + WordLists.and(FormatFeature.fromVk(lostFeatures));
    }
    List<String> changes = new ArrayList<>();
    for (ImageField field : ImageSize.FIELDS) {
      String value = after.spec().size().text(field);
      if (!value.equals(old.size().text(field))) {
        changes.add(field.member() + " = " + value + " instead of " + old.size().text(field));
      }
    }
    return changes.isEmpty() ? "it has other views" : String.join(", ", changes);
  }
}

package dev.imagespec.internal.observe;

import static dev.imagespec.ImageViewType.TYPE_1D;
import static dev.imagespec.ImageViewType.TYPE_1D_ARRAY;
import static dev.imagespec.ImageViewType.TYPE_2D;
import static dev.imagespec.ImageViewType.TYPE_2D_ARRAY;
import static dev.imagespec.ImageViewType.TYPE_3D;
import static dev.imagespec.ImageViewType.TYPE_CUBE;
import static dev.imagespec.ImageViewType.TYPE_CUBE_ARRAY;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes observed images as Java source, in ASCII so that it compiles in any encoding. */
final class ObservedSource {
  static final String FILE = "ObservedImages.java";

  /** The type of each member's constants. */
  private static final Map<ImageField, String> TYPES =
      Map.of(
          ImageField.FORMAT, "Format",
          ImageField.VIEW_FORMATS, "Format",
          ImageField.USAGE, "ImageUsage",
          ImageField.STENCIL_USAGE, "ImageUsage",
          ImageField.TYPE, "ImageType",
          ImageField.TILING, "ImageTiling",
          ImageField.FLAGS, "ImageFlag",
          ImageField.FEATURES, "FormatFeature",
          ImageField.VIEW_TYPES, "ImageViewType",
          ImageField.EXTERNAL_HANDLE, "ExternalHandle");

  /** Names that no spec may take. */
  static final Set<String> TAKEN =
      Stream.concat(TYPES.values().stream(), Stream.of("ImageSpec", "ObservedImages"))
          .collect(Collectors.toUnmodifiableSet());

  /** The first of a spec's view types is its default, and should show all of the image. */
  private static final List<ImageViewType> WIDEST_FIRST =
      List.of(TYPE_CUBE_ARRAY, TYPE_CUBE, TYPE_3D, TYPE_2D_ARRAY, TYPE_1D_ARRAY, TYPE_2D, TYPE_1D);

  private final IgnoredFindings ignored;
  private final Set<String> imports = new TreeSet<>();
  private final StringBuilder body = new StringBuilder();

  ObservedSource(IgnoredFindings ignored) {
    this.ignored = ignored;
  }

  void add(String name, ObservedImage seen) {
    body.append('\n');
    for (List<StackTraceElement> stack : seen.callers()) {
      for (int i = 0; i < Math.min(3, stack.size()); i++) {
        comment((i == 0 ? "Made in " : "  from ") + stack.get(i));
      }
    }
    seen.findings().forEach(f -> comment("[" + f.verdict().label() + "] " + f.reason()));
    ImageDescription image = seen.largest().image();
    ObservedSizeRange sizes = seen.sizes();
    if (image == null
        || sizes == null
        || image.request().tiling() == ImageTiling.DRM_FORMAT_MODIFIER) {
      comment("No @ImageSpec can declare " + name + ".");
      return;
    }
    comment("Seen at " + sizes.text() + ".");
    List<String> omitted = beyondSpecs(image);
    if (!omitted.isEmpty()) {
      comment("A spec has no " + WordLists.join(omitted, "or") + "; ImageQuery has.");
    }
    List<String> members = members(declared(image, sizes, seen));
    if (seen.isExcused(ignored)) {
      members.add("optional = true");
    }
    imports.add("ImageSpec");
    body.append("  @ImageSpec(\n      ").append(String.join(",\n      ", members));
    body.append(")\n  interface ").append(name).append(" {}\n");
  }

  private static Spec declared(
      ImageDescription image, ObservedSizeRange sizes, ObservedImage seen) {
    // Where the size is a problem, the build must see it too.
    boolean bounded = seen.findings().stream().anyMatch(f -> ImageSize.FIELDS.contains(f.field()));
    FormatQuery request = image.request();
    List<Format> formats = seen.viewFormats();
    if (request.viewFormats().isEmpty() && formats.stream().anyMatch(f -> f != image.format())) {
      request = request.without(ImageField.VIEW_FORMATS).with(new ChainLink.ViewFormats(formats));
    }
    return Spec.of(
        image
            .with(request)
            .with(sizes.declared(image.type(), bounded))
            .withViewTypes(WIDEST_FIRST.stream().filter(seen.viewTypes()::contains).toList()));
  }

  private static List<String> beyondSpecs(ImageDescription image) {
    List<String> members = new ArrayList<>();
    for (ChainLink link : image.request().links()) {
      if (!TYPES.containsKey(link.field())) {
        members.add(link.field().member());
      }
    }
    if (image.request().queueFamilies() != null) {
      members.add(ImageField.SHARED_BY.member());
    }
    if (image.initialLayout() != ImageLayout.UNDEFINED) {
      members.add(ImageField.INITIAL_LAYOUT.member());
    }
    return members;
  }

  /** The members that are required, or differ from their defaults. */
  private List<String> members(Spec spec) {
    ImageDescription plain =
        ImageDescription.of(
            FormatQuery.of(Format.UNDEFINED).withType(spec.image().type()), ImageSize.OPEN, 1);
    Map<ImageField, String> defaults = Spec.of(plain).members();
    defaults.putAll(
        Map.of(ImageField.FORMAT, "", ImageField.USAGE, "", ImageField.TYPE, "TYPE_2D"));
    List<String> members = new ArrayList<>();
    spec.members()
        .forEach(
            (field, value) -> {
              if (!value.equals(defaults.get(field))) {
                String type = TYPES.getOrDefault(field, "ImageSpec");
                imports.add(type);
                members.add(field.member() + " = " + value.replaceAll("\\b[A-Z]", type + ".$0"));
              }
            });
    return members;
  }

  /** A backslash could begin an escape, which ends the line even in a comment. */
  private void comment(String text) {
    body.append("  // ").append(text.replaceAll("[\\p{Cntrl}\\\\]", "?")).append('\n');
  }

  String text() {
    StringBuilder source = new StringBuilder();
    imports.forEach(type -> source.append("import dev.imagespec.").append(type).append(";\n"));
    source.append(
        "\n/** The images of one run. Copy them out: the next run rewrites this file. */");
    source.append("\ninterface ObservedImages {").append(body).append("}\n");
    return source
        .chars()
        .mapToObj(c -> c < 0x7f ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
        .collect(Collectors.joining())
        .stripLeading();
  }
}

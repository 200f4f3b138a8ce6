package dev.imagespec.internal.observe;

import static java.util.Objects.requireNonNull;

import dev.imagespec.Format;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageLayout;
import dev.imagespec.ImageTiling;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.ImageSize;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.image.SwapchainImages;
import dev.imagespec.internal.observe.ObservedImage.SeenUse;
import dev.imagespec.internal.text.WordLists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes observed images as Java source. The text is ASCII, so it compiles in any encoding. */
public final class ObservedSource {
  public static final String FILE = "ObservedImages.java";

  /** For each member whose values are constants, the type that declares them. */
  private static final Map<ImageField, String> TYPES =
      Map.ofEntries(
          Map.entry(ImageField.FORMAT, "Format"),
          Map.entry(ImageField.VIEW_FORMATS, "Format"),
          Map.entry(ImageField.USAGE, "ImageUsage"),
          Map.entry(ImageField.STENCIL_USAGE, "ImageUsage"),
          Map.entry(ImageField.TYPE, "ImageType"),
          Map.entry(ImageField.TILING, "ImageTiling"),
          Map.entry(ImageField.FLAGS, "ImageFlag"),
          Map.entry(ImageField.FEATURES, "FormatFeature"),
          Map.entry(ImageField.VIEW_TYPES, "ImageViewType"),
          Map.entry(ImageField.EXTERNAL_HANDLE, "ExternalHandle"),
          Map.entry(ImageField.COLOR_SPACE, "ColorSpace"),
          Map.entry(ImageField.PRESENT_MODE, "PresentMode"),
          Map.entry(ImageField.COMPOSITE_ALPHA, "CompositeAlpha"));

  /** The names that the file itself may use, so that no spec can have one of them. */
  static final Set<String> RESERVED_NAMES =
      Stream.concat(
              TYPES.values().stream(), Stream.of("ImageSpec", "SwapchainSpec", "ObservedImages"))
          .collect(Collectors.toUnmodifiableSet());

  private final Set<String> imports = new TreeSet<>();
  private final StringBuilder body = new StringBuilder();

  /** Adds an image with comments on its callers, its findings and what a spec cannot say. */
  void add(NamedImage named, List<ObservedFinding> findings, boolean optional) {
    ObservedImage image = named.image();
    List<String> remarks = new ArrayList<>();
    for (ObservedFinding seen : findings) {
      remarks.add("[" + seen.finding().verdict().label() + "] " + seen.finding().reason());
    }
    // Where the size is a problem, the build must see that size too.
    boolean bounded = findings.stream().anyMatch(ObservedFinding::isAboutSize);
    add(named, image.isDescribed() ? image.declared(bounded) : null, remarks, optional);
  }

  /**
   * Adds an image.
   *
   * @param spec what to declare, such as {@link ObservedImage#declared}; null if the image is not
   *     described
   * @param remarks further comments, each of one line
   */
  public void add(NamedImage named, @Nullable Spec spec, List<String> remarks, boolean optional) {
    ObservedImage image = named.image();
    body.append('\n');
    for (String source : named.sources()) {
      String[] lines = ("Made in " + source).split(" (?=from |through )", -1);
      for (int i = 0; i < lines.length; i++) {
        comment(i == 0 ? lines[i] : "  " + lines[i]);
      }
    }
    remarks.forEach(this::comment);
    if (spec == null || spec.request().tiling() == ImageTiling.DRM_FORMAT_MODIFIER) {
      comment("No @ImageSpec can declare " + named.name() + ".");
      return;
    }
    describe(image, spec);
    String annotation = spec.isSwapchain() ? "SwapchainSpec" : "ImageSpec";
    List<String> members = members(spec, annotation);
    if (optional) {
      members.add("optional = true");
    }
    imports.add(annotation);
    body.append("  @").append(annotation).append("(\n      ");
    body.append(String.join(",\n      ", members));
    body.append(")\n  interface ").append(named.name()).append(" {}\n");
  }

  private void describe(ObservedImage image, Spec spec) {
    int copies = image.copies().mostAlive();
    comment(
        "Seen at "
            + requireNonNull(image.sizes()).text()
            + (image.isWindowSized() ? ", the size of the swapchain" : "")
            + (copies > 1 ? ", with " + WordLists.count(copies) + " images at one time." : "."));
    if (image.askedFirst()) {
      comment(
          "The program asked the driver first (askedFirst), so it may have fallbacks to list here.");
    }
    if (image.traits().contains(ObservedImage.Trait.HIGHEST_SAMPLE_COUNT)
        && spec.samples().size() > 1) {
      comment("Its sample count was the GPU's highest, so the lower counts are listed too.");
    }
    for (SeenUse use : image.usesOfOtherFormats()) {
      if ((use.features() & ~spec.image().features()) != 0) {
        comment(
            "Its views in "
                + use.format()
                + " need "
                + WordLists.and(FormatFeature.fromVk(use.features()))
                + ", which a spec cannot say.");
      }
    }
    List<String> omitted = membersOfQueriesOnly(spec.image());
    if (!omitted.isEmpty()) {
      comment("A spec has no " + WordLists.join(omitted, "or") + "; ImageQuery has.");
    }
  }

  private static List<String> membersOfQueriesOnly(ImageDescription image) {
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

  /** Spells the members that are required or that differ from their defaults. */
  private List<String> members(Spec spec, String annotation) {
    Map<ImageField, String> defaults = defaults(spec);
    List<String> members = new ArrayList<>();
    spec.members()
        .forEach(
            (field, value) -> {
              if (!value.equals(defaults.get(field))) {
                String type = TYPES.getOrDefault(field, annotation);
                imports.add(type);
                members.add(field.member() + " = " + value.replaceAll("\\b[A-Z]", type + ".$0"));
              }
            });
    return members;
  }

  private static Map<ImageField, String> defaults(Spec spec) {
    if (spec.isSwapchain()) {
      return SwapchainImages.spec(List.of()).members();
    }
    FormatQuery query = FormatQuery.of(Format.UNDEFINED).withType(spec.image().type());
    Map<ImageField, String> defaults =
        Spec.of(ImageDescription.of(query, ImageSize.OPEN, 1)).members();
    defaults.putAll(
        Map.of(ImageField.FORMAT, "", ImageField.USAGE, "", ImageField.TYPE, "TYPE_2D"));
    return defaults;
  }

  /** Adds a comment. It replaces backslashes, since a Unicode escape could end even that line. */
  public void comment(String text) {
    body.append(body.isEmpty() ? "\n" : "");
    body.append("  // ").append(text.replaceAll("[\\p{Cntrl}\\\\]", "?")).append('\n');
  }

  /** Returns the whole file. */
  public String text() {
    StringBuilder source = new StringBuilder();
    imports.forEach(type -> source.append("import dev.imagespec.").append(type).append(";\n"));
    source.append(
        "\n/** The images that were observed. Copy them out: the next run rewrites this file. */");
    source.append("\ninterface ObservedImages {").append(body).append("}\n");
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x7f) {
        ascii.append(c);
      } else {
        ascii.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      }
    }
    return ascii.toString().stripLeading();
  }
}

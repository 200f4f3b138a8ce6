package dev.imagespec.internal.texture;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import java.util.List;

/** All of a file that bears on its image. Files of equal content are checked once. */
public record TextureContent(TexelFormat texels, TextureShape shape) {
  private static final List<ComponentSwizzle> COMPONENTS =
      List.of(
          ComponentSwizzle.R,
          ComponentSwizzle.G,
          ComponentSwizzle.B,
          ComponentSwizzle.A,
          ComponentSwizzle.ZERO,
          ComponentSwizzle.ONE);

  /** The formats that its image may have, best first. */
  public List<Format> formats() {
    BasisData basis = texels.basis();
    return basis == null || texels.chosen() ? List.of(texels.format()) : basis.formats();
  }

  /** The swizzle of a view in one of {@link #formats}, or nothing if it needs none. */
  public List<ComponentSwizzle> components(Format format) {
    BasisData basis = texels.basis();
    String swizzle =
        basis == null || format == Format.UNDEFINED
            ? texels.swizzle()
            : basis.swizzle(texels.swizzle(), format);
    if (swizzle.equals(TexelFormat.UNSWIZZLED) || swizzle.equals(unswizzled(format))) {
      return List.of();
    }
    return swizzle.chars().mapToObj(c -> COMPONENTS.get("rgba01".indexOf(c))).toList();
  }

  /** What a shader reads of a format with fewer channels anyway, such as "rg01". */
  private static String unswizzled(Format format) {
    char[] read = {'0', '0', '0', '1'};
    for (Format.Component component : format.components()) {
      int index = "RGBA".indexOf(component.name());
      if (index >= 0) {
        read[index] = TexelFormat.UNSWIZZLED.charAt(index);
      }
    }
    return format == Format.UNDEFINED ? TexelFormat.UNSWIZZLED : new String(read);
  }

  /** The format, or the codec of data that has none yet. */
  String formatName() {
    BasisData basis = texels.basis();
    Format format = texels.format();
    return basis != null && format == Format.UNDEFINED ? basis.codec().name() : format.name();
  }

  /** Returns "BC7_SRGB_BLOCK, 256 x 256, 9 levels, cube". */
  public String text() {
    int elements = shape.elements();
    return formatName()
        + ", "
        + shape.text()
        + (shape.imageLevels() == 1 ? "" : ", " + shape.imageLevels() + " levels")
        + (shape.generates() ? " to generate" : "")
        + (elements == 1
            ? shape.cube() ? ", cube" : ""
            : ", " + elements + (shape.cube() ? " cubes" : " layers"));
  }

  /** The content in one of its {@link #formats}. */
  TextureContent with(Format format) {
    return new TextureContent(texels.as(format), shape);
  }

  TextureContent thumbnail() {
    return with(shape.thumbnail());
  }

  TextureContent with(TextureShape other) {
    return new TextureContent(texels, other);
  }
}

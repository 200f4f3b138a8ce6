package dev.imagespec.internal.texture;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import java.util.List;

/**
 * The parts of a file's header that decide which image it needs. Two files with equal contents get
 * the same verdict, so only one of them is checked.
 */
public record TextureContent(TexelFormat texels, TextureShape shape) {
  private static final String SWIZZLE_LETTERS = "rgba01";
  private static final List<ComponentSwizzle> SWIZZLE_VALUES =
      List.of(
          ComponentSwizzle.R,
          ComponentSwizzle.G,
          ComponentSwizzle.B,
          ComponentSwizzle.A,
          ComponentSwizzle.ZERO,
          ComponentSwizzle.ONE);

  /** Returns the formats that the image may have, best first. Only Basis data has several. */
  public List<Format> formats() {
    BasisData basis = texels.basis();
    return basis == null || texels.transcodeChosen() ? List.of(texels.format()) : basis.formats();
  }

  /**
   * Returns the swizzle that a view needs if the image has one of its {@link #formats}. The list is
   * empty if the view needs none.
   */
  public List<ComponentSwizzle> swizzle(Format format) {
    BasisData basis = texels.basis();
    String swizzle =
        basis == null || format == Format.UNDEFINED
            ? texels.swizzle()
            : basis.swizzleAfterTranscoding(texels.swizzle(), format);
    if (swizzle.equals(TexelFormat.NO_SWIZZLE) || swizzle.equals(impliedSwizzle(format))) {
      return List.of();
    }
    return swizzle.chars().mapToObj(c -> SWIZZLE_VALUES.get(SWIZZLE_LETTERS.indexOf(c))).toList();
  }

  /** Returns what a shader reads from a format without any swizzle, such as "rg01" for R8G8. */
  private static String impliedSwizzle(Format format) {
    char[] read = {'0', '0', '0', '1'};
    for (Format.Component component : format.components()) {
      int index = "RGBA".indexOf(component.name());
      if (index >= 0) {
        read[index] = SWIZZLE_LETTERS.charAt(index);
      }
    }
    return format == Format.UNDEFINED ? TexelFormat.NO_SWIZZLE : new String(read);
  }

  /** Returns the name of the format, or of the codec if Basis data has no format yet. */
  public String formatName() {
    BasisData basis = texels.basis();
    Format format = texels.format();
    return basis != null && format == Format.UNDEFINED ? basis.codec().name() : format.name();
  }

  /** Returns a description such as "BC7_SRGB_BLOCK, 256 x 256, 9 levels, cube". */
  public String describe() {
    StringBuilder text = new StringBuilder(formatName()).append(", ").append(shape.sizeText());
    if (shape.imageLevels() > 1) {
      text.append(", ").append(shape.imageLevels()).append(" levels");
      text.append(shape.needsGeneratedLevels() ? " to generate" : "");
    }
    if (shape.elements() > 1) {
      text.append(", ").append(shape.elements()).append(shape.cube() ? " cubes" : " layers");
    } else if (shape.cube()) {
      text.append(", cube");
    }
    return text.toString();
  }

  /** Returns this content in one of its {@link #formats}. */
  public TextureContent withFormat(Format format) {
    return new TextureContent(texels.withFormat(format), shape);
  }

  public TextureContent withShape(TextureShape other) {
    return new TextureContent(texels, other);
  }

  /** Returns this content in the shape of {@link TextureShape#thumbnail}. */
  public TextureContent thumbnail() {
    return withShape(shape.thumbnail());
  }
}

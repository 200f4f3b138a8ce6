package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import org.jspecify.annotations.Nullable;

/**
 * How Vulkan reads the texels of a file.
 *
 * @param format the Vulkan format, or UNDEFINED for Basis data that has to be transcoded first
 * @param swizzle what a view must read for red, green, blue and alpha: four letters out of
 *     "rgba01", as in the KTXswizzle metadata
 * @param basis the Basis Universal data that the file contains, or null for ordinary texels
 * @param transcodeChosen whether the program has chosen {@code format} for the Basis data
 */
public record TexelFormat(
    Format format, String swizzle, @Nullable BasisData basis, boolean transcodeChosen) {
  public static final String NO_SWIZZLE = "rgba";

  public TexelFormat(Format format, String swizzle, @Nullable BasisData basis) {
    this(format, swizzle, basis, false);
  }

  /** Returns ordinary texels that need no swizzle. */
  public static TexelFormat of(Format format) {
    return new TexelFormat(format, NO_SWIZZLE, null);
  }

  /** Returns these texels in another format. For Basis data, that chooses the transcoded format. */
  public TexelFormat withFormat(Format other) {
    return new TexelFormat(other, swizzle, basis, basis != null);
  }

  TexelFormat withSwizzle(String other) {
    return new TexelFormat(format, other, basis, transcodeChosen);
  }
}

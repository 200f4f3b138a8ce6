package dev.imagespec.internal.image;

import dev.imagespec.Format;

/** Masks of {@code VkImageAspectFlagBits}, and the aspects that a format has. */
public final class AspectMasks {
  public static final int COLOR = 1;
  public static final int DEPTH = 2;
  public static final int STENCIL = 4;
  public static final int PLANES = 0x70;
  public static final int MEMORY_PLANES = 0x780;

  private static final int PLANE_0 = 0x10;

  private AspectMasks() {}

  /** Returns the aspects of a whole image. */
  public static int allAspects(Format format) {
    return format.isDepthOrStencil()
        ? (format.hasDepth() ? DEPTH : 0) | (format.hasStencil() ? STENCIL : 0)
        : COLOR;
  }

  /** Returns the aspects that a view may name: those of the whole image, and each of its planes. */
  public static int viewable(Format format) {
    return allAspects(format) | (plane(format.planes().size()) - PLANE_0);
  }

  public static int plane(int index) {
    return PLANE_0 << index;
  }

  /** Returns the index of the plane that a mask names, or -1 unless it names exactly one plane. */
  public static int planeIndex(Format format, int aspects) {
    for (int i = 0; i < format.planes().size(); i++) {
      if (aspects == plane(i)) {
        return i;
      }
    }
    return -1;
  }
}

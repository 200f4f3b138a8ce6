package dev.imagespec;

/**
 * A size in texels: {@code VkExtent3D}.
 *
 * @param width the size along x
 * @param height the size along y
 * @param depth the size along z
 */
public record Extent(int width, int height, int depth) {
  @Override
  public String toString() {
    return width + " x " + height + " x " + depth;
  }
}

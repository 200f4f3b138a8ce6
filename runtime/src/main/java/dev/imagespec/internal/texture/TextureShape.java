package dev.imagespec.internal.texture;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.image.ImageSize;

/**
 * The type and size of a texture, as its file states them. The checker decides later whether Vulkan
 * allows them.
 *
 * @param levels the number of mip levels, or 0 if the file stores only the first level and asks the
 *     program to generate the others
 * @param layers the number of array layers, in which a cube counts as six
 * @param array whether the texture is an array, even if it has only one element
 */
public record TextureShape(
    ImageType type,
    int width,
    int height,
    int depth,
    int levels,
    int layers,
    boolean cube,
    boolean array) {

  /** Returns this shape, or throws if no file can have it. */
  TextureShape requireStorable() throws UnreadableTextureException {
    if (width == 0 || height == 0) {
      throw new UnreadableTextureException("its " + (width == 0 ? "width" : "height") + " is 0");
    } else if (levels > fullChain()) {
      throw new UnreadableTextureException(
          "it claims " + levels + " mip levels, but " + sizeText() + " has at most " + fullChain());
    }
    return this;
  }

  /** Returns the number of levels in a complete mip chain of this size. */
  public int fullChain() {
    return ImageSize.chain(Math.max(width, Math.max(height, depth)));
  }

  /** Returns the number of levels in the file. */
  public int storedLevels() {
    return Math.max(1, levels);
  }

  /** Returns the number of levels in the image, including those that the program generates. */
  public int imageLevels() {
    return levels == 0 ? fullChain() : levels;
  }

  public boolean needsGeneratedLevels() {
    return imageLevels() > storedLevels();
  }

  public ImageSize imageSize() {
    return ImageSize.of(width, height, depth, imageLevels(), layers);
  }

  public Extent extent(int level) {
    return new Extent(
        Math.max(1, width >> level), Math.max(1, height >> level), Math.max(1, depth >> level));
  }

  public ImageViewType viewType() {
    if (cube) {
      return array ? ImageViewType.TYPE_CUBE_ARRAY : ImageViewType.TYPE_CUBE;
    }
    return switch (type) {
      case TYPE_1D -> array ? ImageViewType.TYPE_1D_ARRAY : ImageViewType.TYPE_1D;
      case TYPE_2D -> array ? ImageViewType.TYPE_2D_ARRAY : ImageViewType.TYPE_2D;
      case TYPE_3D -> ImageViewType.TYPE_3D;
    };
  }

  /** Returns the number of array elements, in which a cube counts as one. */
  public int elements() {
    return cube ? layers / 6 : layers;
  }

  public TextureShape withElements(int count) {
    return new TextureShape(
        type, width, height, depth, levels, cube ? 6 * count : count, cube, count > 1);
  }

  public TextureShape withType(ImageType other) {
    return new TextureShape(other, width, height, depth, levels, layers, cube, array);
  }

  /** Returns the shape of a file that stores the levels which this one leaves to be generated. */
  public TextureShape withAllLevelsStored() {
    return new TextureShape(type, width, height, depth, imageLevels(), layers, cube, array);
  }

  /**
   * Returns the shape that is left when the largest mip levels are dropped. The faces of a cube are
   * also made square.
   */
  public TextureShape halved(int times) {
    Extent size = extent(times);
    int side = Math.min(size.width(), size.height());
    int levelsLeft = Math.min(levels - times, cube ? ImageSize.chain(side) : levels);
    return new TextureShape(
        type,
        cube ? side : size.width(),
        cube ? side : size.height(),
        size.depth(),
        levels == 0 ? 0 : Math.max(1, levelsLeft),
        layers,
        cube,
        array);
  }

  /** Returns one element of the same type, so small that it exceeds no device's limits. */
  public TextureShape thumbnail() {
    int rows = type == ImageType.TYPE_1D ? 1 : 8;
    int slices = type == ImageType.TYPE_3D ? 8 : 1;
    return new TextureShape(
        type, 8, rows, slices, needsGeneratedLevels() ? 0 : 1, cube ? 6 : 1, cube, false);
  }

  /** Returns the size of a texel block in a file, where stencil is padded to the width of depth. */
  static int storedBlockSize(Format format) {
    return switch (format) {
      case D16_UNORM_S8_UINT -> 4;
      case D32_SFLOAT_S8_UINT -> 8;
      default -> format.blockSize();
    };
  }

  /** Returns the length of one row of blocks in a level, without padding. */
  long rowBytes(Format format, int level) {
    long blocks = blocks(width, level, format.blockExtent().width());
    return Math.max(minBlocksPerSide(format), blocks) * storedBlockSize(format);
  }

  /** Returns the number of rows of blocks in one layer of a level, counted over all its slices. */
  long rows(Format format, int level) {
    Extent block = format.blockExtent();
    return Math.max(minBlocksPerSide(format), blocks(height, level, block.height()))
        * blocks(depth, level, block.depth());
  }

  /**
   * Returns the length of one layer of a level, without padding.
   *
   * @throws ArithmeticException if the length overflows
   */
  long layerBytes(Format format, int level) {
    return Math.multiplyExact(rowBytes(format, level), rows(format, level));
  }

  private static long blocks(int texels, int level, int texelsPerBlock) {
    return (Math.max(1L, texels >> level) + texelsPerBlock - 1) / texelsPerBlock;
  }

  /** A PVRTC1 texel is blended from four blocks, so even the smallest level has two by two. */
  private static int minBlocksPerSide(Format format) {
    return isPvrtc1(format) ? 2 : 1;
  }

  static boolean isPvrtc1(Format format) {
    return format.name().startsWith("PVRTC1");
  }

  /** Returns the size of the largest level, such as "256 x 128". */
  public String sizeText() {
    return width
        + (type == ImageType.TYPE_1D ? "" : " x " + height)
        + (type == ImageType.TYPE_3D ? " x " + depth : "");
  }
}

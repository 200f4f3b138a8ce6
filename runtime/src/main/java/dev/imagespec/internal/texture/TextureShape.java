package dev.imagespec.internal.texture;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.ImageType;
import dev.imagespec.ImageViewType;
import dev.imagespec.internal.image.ImageSize;

/**
 * A texture's type and size. Whether Vulkan allows them is for the checker to say.
 *
 * @param levels 0 if the file has the first and asks for the rest to be generated
 * @param layers with each face of a cube counted
 * @param array whether it is an array, perhaps of one element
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

  /** Reads the six numbers from pixelWidth on, which both versions of KTX share. */
  static TextureShape ofKtx(FileBytes bytes, long at) throws UnreadableTextureException {
    int height = bytes.count(at + 4, "height");
    int depth = bytes.count(at + 8, "depth");
    int elements = bytes.count(at + 12, "layer count");
    int faces = bytes.count(at + 16, "face count");
    if (faces != 1 && faces != 6) {
      throw new UnreadableTextureException("its face count is " + faces + ", and must be 1 or 6");
    } else if (height == 0 && depth != 0) {
      throw new UnreadableTextureException(
          "its height is 0, which means 1D, yet it has a depth of " + depth);
    }
    return new TextureShape(
            depth != 0 ? ImageType.TYPE_3D : height != 0 ? ImageType.TYPE_2D : ImageType.TYPE_1D,
            bytes.count(at, "width"),
            Math.max(1, height),
            Math.max(1, depth),
            bytes.count(at + 20, "level count"),
            Math.multiplyExact(Math.max(1, elements), faces),
            faces == 6,
            elements != 0)
        .checked();
  }

  /** Refuses the numbers that give the file no layout. */
  TextureShape checked() throws UnreadableTextureException {
    if (width == 0 || height == 0) {
      throw new UnreadableTextureException("its " + (width == 0 ? "width" : "height") + " is 0");
    } else if (levels > fullChain()) {
      throw new UnreadableTextureException(
          "it claims " + levels + " mip levels, but " + text() + " has at most " + fullChain());
    }
    return this;
  }

  int fullChain() {
    return ImageSize.chain(Math.max(width, Math.max(height, depth)));
  }

  public int storedLevels() {
    return Math.max(1, levels);
  }

  /** The levels of the image, generated ones included. */
  public int imageLevels() {
    return levels == 0 ? fullChain() : levels;
  }

  /** Whether there are levels to generate. */
  public boolean generates() {
    return imageLevels() > storedLevels();
  }

  public ImageSize size() {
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

  /** The layers, or the cubes. */
  int elements() {
    return cube ? layers / 6 : layers;
  }

  TextureShape withElements(int count) {
    return new TextureShape(
        type, width, height, depth, levels, cube ? 6 * count : count, cube, count > 1);
  }

  TextureShape with(ImageType other) {
    return new TextureShape(other, width, height, depth, levels, layers, cube, array);
  }

  TextureShape withStoredLevels() {
    return new TextureShape(type, width, height, depth, imageLevels(), layers, cube, array);
  }

  /** The texture from one of its levels down. A cube's faces become square. */
  TextureShape halved(int times) {
    Extent size = extent(times);
    int side = Math.min(size.width(), size.height());
    return new TextureShape(
        type,
        cube ? side : size.width(),
        cube ? side : size.height(),
        size.depth(),
        levels == 0
            ? 0
            : Math.max(1, Math.min(levels - times, cube ? ImageSize.chain(side) : levels)),
        layers,
        cube,
        array);
  }

  /** One element of the same kind, too small for any limit to bear on it. */
  TextureShape thumbnail() {
    int rows = type == ImageType.TYPE_1D ? 1 : 8;
    int slices = type == ImageType.TYPE_3D ? 8 : 1;
    return new TextureShape(type, 8, rows, slices, generates() ? 0 : 1, layers, cube, array)
        .withElements(1);
  }

  /** The bytes of a block in a file, where a stencil value is padded to its depth's width. */
  static int storedBlockSize(Format format) {
    return switch (format) {
      case D16_UNORM_S8_UINT -> 4;
      case D32_SFLOAT_S8_UINT -> 8;
      default -> format.blockSize();
    };
  }

  /** The bytes of one row of blocks, with no padding. */
  long rowBytes(Format format, int level) {
    return blocks(format, width, level, format.blockExtent().width()) * storedBlockSize(format);
  }

  /** The rows of blocks in one layer, through all its slices. */
  long rows(Format format, int level) {
    Extent block = format.blockExtent();
    return blocks(format, height, level, block.height())
        * blocks(Format.UNDEFINED, depth, level, block.depth());
  }

  /** The bytes of one layer with no padding, or an ArithmeticException. */
  long layerBytes(Format format, int level) {
    return Math.multiplyExact(rowBytes(format, level), rows(format, level));
  }

  /** A PVRTC1 texel blends four blocks, so its smallest level still has two by two. */
  private static long blocks(Format format, int texels, int level, int block) {
    long blocks = (Math.max(1L, texels >> level) + block - 1) / block;
    return isPvrtc1(format) ? Math.max(2, blocks) : blocks;
  }

  static boolean isPvrtc1(Format format) {
    return format.name().startsWith("PVRTC1");
  }

  /** Returns "256 x 128". */
  public String text() {
    return width
        + (type == ImageType.TYPE_1D ? "" : " x " + height)
        + (type == ImageType.TYPE_3D ? " x " + depth : "");
  }
}

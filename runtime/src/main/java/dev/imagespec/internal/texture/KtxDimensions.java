package dev.imagespec.internal.texture;

import dev.imagespec.ImageType;

/**
 * The six numbers that both versions of KTX store from {@code pixelWidth} on. A height, depth or
 * element count of 0 means that the texture does not have that dimension.
 */
record KtxDimensions(int width, int height, int depth, int elements, int faces, int levels) {
  static KtxDimensions read(FileBytes bytes, long offset) throws UnreadableTextureException {
    return new KtxDimensions(
        bytes.count(offset, "width"),
        bytes.count(offset + 4, "height"),
        bytes.count(offset + 8, "depth"),
        bytes.count(offset + 12, "layer count"),
        bytes.count(offset + 16, "face count"),
        bytes.count(offset + 20, "level count"));
  }

  /**
   * Corrects what older versions of bgfx and gli wrote into KTX 1 files. They stated 0 faces for a
   * texture that is not a cube, and bgfx stated a depth of 1 for 2D textures and cubes.
   */
  KtxDimensions correctedForOldWriters() {
    int realDepth = faces != 1 && depth == 1 ? 0 : depth;
    return new KtxDimensions(width, height, realDepth, elements, Math.max(1, faces), levels);
  }

  TextureShape toShape() throws UnreadableTextureException {
    if (faces != 1 && faces != 6) {
      throw new UnreadableTextureException("its face count is " + faces + ", and must be 1 or 6");
    } else if (height == 0 && depth != 0) {
      throw new UnreadableTextureException(
          "its height is 0, which means 1D, yet it has a depth of " + depth);
    }
    return new TextureShape(
            depth != 0 ? ImageType.TYPE_3D : height != 0 ? ImageType.TYPE_2D : ImageType.TYPE_1D,
            width,
            Math.max(1, height),
            Math.max(1, depth),
            levels,
            Math.multiplyExact(Math.max(1, elements), faces),
            faces == 6,
            elements != 0)
        .requireStorable();
  }
}

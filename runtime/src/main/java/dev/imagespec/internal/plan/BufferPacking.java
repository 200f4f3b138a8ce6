package dev.imagespec.internal.plan;

import dev.imagespec.Extent;
import dev.imagespec.Format;
import dev.imagespec.internal.image.AspectMasks;
import dev.imagespec.internal.image.CopyRegion;
import dev.imagespec.internal.image.ImageDescription;
import java.util.ArrayList;
import java.util.List;

/**
 * The layout of an image's texels in a buffer, as tight as the specification's "Copying Data
 * Between Buffers and Images" allows. The levels come in order, each level contains its aspects in
 * order, and each aspect contains its layers.
 *
 * @param bytes the size of the whole buffer
 */
record BufferPacking(List<CopyRegion> regions, long bytes) {
  /** Rule 07978: the offset of a depth or stencil region is a multiple of this. */
  private static final int DEPTH_STENCIL_ALIGNMENT = 4;

  /**
   * One aspect of the image, with the format in which a buffer stores it. The divisors are 2 for a
   * chroma plane that has half the image's width or height.
   */
  private record AspectLayout(int aspect, Format format, int widthDivisor, int heightDivisor) {}

  static BufferPacking pack(ImageDescription image) {
    List<CopyRegion> regions = new ArrayList<>();
    long offset = 0;
    for (int level = 0; level < image.mipLevels(); level++) {
      Extent whole = image.extent(level);
      for (AspectLayout part : parts(image.format())) {
        Extent extent =
            new Extent(
                whole.width() / part.widthDivisor(),
                whole.height() / part.heightDivisor(),
                whole.depth());
        int alignment =
            image.format().isDepthOrStencil() ? DEPTH_STENCIL_ALIGNMENT : part.format().blockSize();
        offset += Math.floorMod(-offset, alignment);
        regions.add(
            new CopyRegion(offset, 0, part.aspect(), level, 0, image.arrayLayers(), extent));
        offset =
            Math.addExact(
                offset, Math.multiplyExact(bytes(part.format(), extent), image.arrayLayers()));
      }
    }
    return new BufferPacking(regions, offset);
  }

  private static List<AspectLayout> parts(Format format) {
    List<AspectLayout> parts = new ArrayList<>();
    if (format.hasDepth()) {
      // In a buffer, 24 bits of depth take 4 bytes, just as 32 bits do.
      boolean narrow = format.components().get(0).bits() == 16;
      parts.add(
          new AspectLayout(AspectMasks.DEPTH, narrow ? Format.D16_UNORM : Format.D32_SFLOAT, 1, 1));
    }
    if (format.hasStencil()) {
      parts.add(new AspectLayout(AspectMasks.STENCIL, Format.S8_UINT, 1, 1));
    }
    for (int i = 0; i < format.planes().size(); i++) {
      int chroma = i == 0 ? 444 : format.chroma();
      parts.add(
          new AspectLayout(
              AspectMasks.plane(i),
              format.planes().get(i),
              chroma == 444 ? 1 : 2,
              chroma == 420 ? 2 : 1));
    }
    return parts.isEmpty() ? List.of(new AspectLayout(AspectMasks.COLOR, format, 1, 1)) : parts;
  }

  private static long bytes(Format format, Extent extent) {
    Extent block = format.blockExtent();
    long slice = blocks(extent.width(), block.width()) * blocks(extent.height(), block.height());
    return Math.multiplyExact(slice, blocks(extent.depth(), block.depth()) * format.blockSize());
  }

  private static long blocks(int texels, int block) {
    return 1 + (texels - 1L) / block;
  }
}

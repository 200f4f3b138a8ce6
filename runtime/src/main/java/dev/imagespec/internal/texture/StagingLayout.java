package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.internal.image.CopyRegion;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A file's texels in a staging buffer: in the file's own order, changed only where Vulkan cannot
 * copy from them as they are. For KTX2 that is also how libktx leaves them once they are decoded.
 */
public final class StagingLayout {
  private final TextureHeader header;
  private final Format format;
  private final TextureShape shape;
  private final List<CopyRegion> regions = new ArrayList<>();
  private long size;

  /** Throws an IllegalStateException if neither libktx nor this class can lay the texels out. */
  public StagingLayout(String name, TextureHeader header) {
    this.header = header;
    format = header.texels().format();
    shape = header.shape();
    boolean padded = TextureShape.isPvrtc1(format) && shape.layers() > 1;
    if (header.supercompression() != 0 && (isInterleaved() || padded)) {
      throw new IllegalStateException(
          name
              + " has no layout to copy from once it is inflated: save it with no supercompression");
    }
    int levels = shape.storedLevels();
    if (header.container() == TextureHeader.Container.DDS && levels > 1) {
      for (int layer = 0; layer < shape.layers(); layer++) {
        for (int level = 0; level < levels; level++) {
          add(level, layer, 1);
        }
      }
      return;
    }
    // The smallest levels of PVRTC1 are larger than a region reckons, so each layer has its own.
    int together = padded ? 1 : shape.layers();
    for (int i = 0; i < levels; i++) {
      for (int layer = 0; layer < shape.layers(); layer += together) {
        add(
            header.container() == TextureHeader.Container.KTX2 ? levels - 1 - i : i,
            layer,
            together);
      }
    }
  }

  static long aligned(long value, long multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  private void add(int level, int layer, int layers) {
    if (!format.isDepthOrStencil()) {
      add(level, layer, layers, ImageAspect.COLOR);
    }
    if (format.hasDepth()) {
      add(level, layer, layers, ImageAspect.DEPTH);
    }
    if (format.hasStencil()) {
      add(level, layer, layers, ImageAspect.STENCIL);
    }
  }

  /** VUID-vkCmdCopyBufferToImage-dstImage-07975 and -07978. KTX2 aligns to 4 as well. */
  private void add(int level, int layer, int layers, ImageAspect aspect) {
    int block = blockSize(aspect);
    boolean words = header.container() != TextureHeader.Container.DDS || format.isDepthOrStencil();
    long offset =
        aligned(size, !words || block % 4 == 0 ? block : block * (block % 2 == 0 ? 2 : 4));
    regions.add(
        new CopyRegion(
            offset, 0, (int) aspect.vkValue(), level, layer, layers, shape.extent(level)));
    long blocks = shape.layerBytes(format, level) / TextureShape.storedBlockSize(format);
    size = Math.addExact(offset, Math.multiplyExact(blocks * block, layers));
  }

  private int blockSize(ImageAspect aspect) {
    if (!isInterleaved()) {
      return format.blockSize();
    }
    return aspect == ImageAspect.STENCIL ? 1 : format == Format.D16_UNORM_S8_UINT ? 2 : 4;
  }

  /** Whether the file has depth and stencil side by side, which Vulkan copies apart. */
  private boolean isInterleaved() {
    return format.hasDepth() && format.hasStencil();
  }

  public List<CopyRegion> regions() {
    return regions;
  }

  public long size() {
    return size;
  }

  /** Fills a buffer from the file, which has no supercompression. Both start at index 0. */
  public void stage(ByteBuffer file, ByteBuffer staging) {
    for (CopyRegion region : regions) {
      ImageAspect aspect = ImageAspect.fromVk(region.aspect()).iterator().next();
      TextureHeader.Level level = header.levels().get(region.level());
      int rows = (int) shape.rows(format, region.level());
      int row = (int) shape.rowBytes(format, region.level());
      int pitch = (int) (level.length() / rows);
      int to = (int) region.offset();
      for (int layer = region.baseLayer(); layer < region.baseLayer() + region.layers(); layer++) {
        int from = (int) (level.offset() + layer * level.stride());
        if (pitch == row && header.swap() == 1 && !isInterleaved()) {
          staging.put(to, file, from, rows * row);
          to += rows * row;
        } else {
          for (int y = 0; y < rows; y++) {
            to = mendRow(file, from + y * pitch, row, aspect, staging, to);
          }
        }
      }
    }
  }

  /** Copies one aspect of a row in little-endian order, and returns where the next row goes. */
  private int mendRow(
      ByteBuffer file, int from, int length, ImageAspect aspect, ByteBuffer staging, int start) {
    int stored = TextureShape.storedBlockSize(format);
    int block = blockSize(aspect);
    boolean packed = format == Format.D24_UNORM_S8_UINT;
    int taken = packed && aspect == ImageAspect.DEPTH ? 3 : block;
    int first = 0;
    if (packed && header.container() != TextureHeader.Container.DDS) {
      // KTX has the stencil value in the low byte, and DDS in the high one.
      first = aspect == ImageAspect.DEPTH ? 1 : 0;
    } else if (isInterleaved() && aspect == ImageAspect.STENCIL) {
      first = packed ? 3 : stored / 2;
    }
    int to = start;
    for (int texel = from; texel < from + length; texel += stored) {
      for (int i = 0; i < block; i++) {
        staging.put(to++, i < taken ? file.get(texel + ((first + i) ^ (header.swap() - 1))) : 0);
      }
    }
    return to;
  }
}

package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.ImageAspect;
import dev.imagespec.internal.image.CopyRegion;
import dev.imagespec.internal.texture.TextureHeader.Container;
import dev.imagespec.internal.texture.TextureHeader.StoredLevel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays out the texels of a file in a staging buffer. The levels and layers keep the file's order,
 * and the bytes change only where Vulkan cannot copy from them as they are. For a KTX2 file, this
 * is also the layout that libktx produces when it inflates or transcodes the file.
 */
public final class StagingLayout {
  private final TextureHeader header;
  private final Format format;
  private final TextureShape shape;
  private final List<CopyRegion> regions = new ArrayList<>();
  private long size;

  /**
   * Works out the layout of a texture whose format is known.
   *
   * @throws IllegalStateException if the file is supercompressed, and Vulkan could not copy from
   *     the texels as libktx inflates them
   */
  public StagingLayout(String name, TextureHeader header) {
    this.header = header;
    format = header.texels().format();
    shape = header.shape();
    // The smallest levels of PVRTC1 take more bytes than Vulkan expects between two layers.
    boolean layersHaveGaps = TextureShape.isPvrtc1(format) && shape.layers() > 1;
    if (header.supercompression() != 0 && (hasDepthAndStencil() || layersHaveGaps)) {
      throw new IllegalStateException(
          name
              + " has no layout to copy from once it is inflated: save it with no supercompression");
    }
    if (header.container() == Container.DDS && shape.storedLevels() > 1) {
      addLayerByLayer();
    } else {
      addLevelByLevel(layersHaveGaps ? 1 : shape.layers());
    }
  }

  static long roundUp(long value, long multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  private void addLayerByLayer() {
    for (int layer = 0; layer < shape.layers(); layer++) {
      for (int level = 0; level < shape.storedLevels(); level++) {
        addEachAspect(level, layer, 1);
      }
    }
  }

  private void addLevelByLevel(int layersPerRegion) {
    int levels = shape.storedLevels();
    for (int i = 0; i < levels; i++) {
      // KTX2 stores the smallest level first.
      int level = header.container() == Container.KTX2 ? levels - 1 - i : i;
      for (int layer = 0; layer < shape.layers(); layer += layersPerRegion) {
        addEachAspect(level, layer, layersPerRegion);
      }
    }
  }

  private void addEachAspect(int level, int baseLayer, int layers) {
    if (!format.isDepthOrStencil()) {
      addRegion(level, baseLayer, layers, ImageAspect.COLOR);
    }
    if (format.hasDepth()) {
      addRegion(level, baseLayer, layers, ImageAspect.DEPTH);
    }
    if (format.hasStencil()) {
      addRegion(level, baseLayer, layers, ImageAspect.STENCIL);
    }
  }

  private void addRegion(int level, int baseLayer, int layers, ImageAspect aspect) {
    int blockSize = stagedBlockSize(aspect);
    long offset = roundUp(size, alignment(blockSize));
    regions.add(
        new CopyRegion(
            offset, 0, (int) aspect.vkValue(), level, baseLayer, layers, shape.extent(level)));
    long blocks = shape.layerBytes(format, level) / TextureShape.storedBlockSize(format);
    size = Math.addExact(offset, Math.multiplyExact(blocks * blockSize, layers));
  }

  /**
   * A region starts at a multiple of the block size (VUID-vkCmdCopyBufferToImage-dstImage-07975),
   * and for depth or stencil at a multiple of 4 (07978). KTX aligns every level to 4 as well.
   */
  private int alignment(int blockSize) {
    boolean alsoFour = header.container() != Container.DDS || format.isDepthOrStencil();
    if (!alsoFour || blockSize % 4 == 0) {
      return blockSize;
    }
    return blockSize * (blockSize % 2 == 0 ? 2 : 4);
  }

  /** Returns the size that a block of one aspect has in the staging buffer. */
  private int stagedBlockSize(ImageAspect aspect) {
    if (!hasDepthAndStencil()) {
      return format.blockSize();
    }
    return aspect == ImageAspect.STENCIL ? 1 : format == Format.D16_UNORM_S8_UINT ? 2 : 4;
  }

  /** A file stores depth and stencil together in each texel, but Vulkan copies them separately. */
  private boolean hasDepthAndStencil() {
    return format.hasDepth() && format.hasStencil();
  }

  public List<CopyRegion> regions() {
    return regions;
  }

  /** Returns the length of the staging buffer in bytes. */
  public long size() {
    return size;
  }

  /**
   * Copies the texels of a file that is not supercompressed into a staging buffer. Both buffers are
   * used from index 0.
   */
  public void stage(ByteBuffer file, ByteBuffer staging) {
    for (CopyRegion region : regions) {
      ImageAspect aspect = ImageAspect.fromVk(region.aspect()).iterator().next();
      StoredLevel level = header.levels().get(region.level());
      int rows = (int) shape.rows(format, region.level());
      int rowBytes = (int) shape.rowBytes(format, region.level());
      int storedRowBytes = (int) (level.length() / rows);
      int to = (int) region.offset();
      for (int layer = region.baseLayer(); layer < region.baseLayer() + region.layers(); layer++) {
        int from = (int) (level.offset() + layer * level.layerStride());
        if (storedRowBytes == rowBytes && header.swappedBytes() == 1 && !hasDepthAndStencil()) {
          staging.put(to, file, from, rows * rowBytes);
          to += rows * rowBytes;
        } else {
          for (int y = 0; y < rows; y++) {
            to = convertRow(file, from + y * storedRowBytes, rowBytes, aspect, staging, to);
          }
        }
      }
    }
  }

  /** Copies one aspect of a row in little-endian order, and returns where the next row goes. */
  private int convertRow(
      ByteBuffer file, int from, int length, ImageAspect aspect, ByteBuffer staging, int start) {
    int storedSize = TextureShape.storedBlockSize(format);
    int stagedSize = stagedBlockSize(aspect);
    // A 24-bit depth value is staged as 4 bytes, of which the last is zero.
    int valueSize =
        format == Format.D24_UNORM_S8_UINT && aspect == ImageAspect.DEPTH ? 3 : stagedSize;
    int firstByte = firstByteInTexel(aspect);
    // Flipping the low bits of an index reverses the bytes within each number.
    int reversal = header.swappedBytes() - 1;
    int to = start;
    for (int texel = from; texel < from + length; texel += storedSize) {
      for (int i = 0; i < stagedSize; i++) {
        staging.put(to++, i < valueSize ? file.get(texel + ((firstByte + i) ^ reversal)) : 0);
      }
    }
    return to;
  }

  /** Returns where the value of an aspect begins within a stored little-endian texel. */
  private int firstByteInTexel(ImageAspect aspect) {
    boolean stencil = aspect == ImageAspect.STENCIL;
    if (format != Format.D24_UNORM_S8_UINT) {
      return stencil && hasDepthAndStencil() ? TextureShape.storedBlockSize(format) / 2 : 0;
    } else if (header.container() == Container.DDS) {
      // DDS has the stencil value in the high byte, and KTX has it in the low byte.
      return stencil ? 3 : 0;
    }
    return stencil ? 0 : 1;
  }
}

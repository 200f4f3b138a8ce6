package dev.imagespec.benchmarks;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * Writes texture files with real headers and their real length, but no texel data. The file system
 * stores them sparsely, so thousands of large ones take little disk space.
 */
final class SparseTextureFiles {
  enum Container {
    KTX2,
    KTX,
    DDS
  }

  /** A format, with the number that each container has for it. */
  enum Encoding {
    RGBA8(37, 0x8058, 28, 1, 4),
    BC1(133, 0x83f1, 71, 4, 8),
    BC3(137, 0x83f3, 77, 4, 16),
    BC5(141, 0x8dbd, 83, 4, 16),
    BC7(146, 0x8e8d, 99, 4, 16);

    private final int vkFormat;
    private final int glFormat;
    private final int dxgiFormat;
    private final int blockWidth;
    private final int blockBytes;

    Encoding(int vkFormat, int glFormat, int dxgiFormat, int blockWidth, int blockBytes) {
      this.vkFormat = vkFormat;
      this.glFormat = glFormat;
      this.dxgiFormat = dxgiFormat;
      this.blockWidth = blockWidth;
      this.blockBytes = blockBytes;
    }
  }

  private SparseTextureFiles() {}

  /** Writes a 2D texture with all its mip levels, and returns the file. */
  static Path write(Path file, Container container, Encoding encoding, int width, int height)
      throws IOException {
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(width, height));
    ByteBuffer header = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
    if (container == Container.KTX2) {
      put(header, "\u00abKTX 20\u00bb\r\n\u001a\n", encoding.vkFormat, 1, width, height, 0, 0, 1);
      put(header, "", levels, 0, 80 + 24 * levels, 44).position(80);
    } else if (container == Container.KTX) {
      boolean plain = encoding.blockWidth == 1;
      put(header, "\u00abKTX 11\u00bb\r\n\u001a\n", 0x04030201, plain ? 0x1401 : 0, 1);
      put(
          header,
          "",
          plain ? 0x1908 : 0,
          encoding.glFormat,
          0x1908,
          width,
          height,
          0,
          0,
          1,
          levels,
          0);
    } else {
      put(header, "DDS ", 124, 0x21007, height, width, 0, 0, levels).position(76);
      put(put(header, "", 32, 4), "DX10").position(128);
      put(header, "", encoding.dxgiFormat, 3, 0, 1, 0);
    }
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      long at = container == Container.KTX2 ? header.capacity() : header.position();
      for (int level = 0; level < levels; level++) {
        int block = encoding.blockWidth;
        long length =
            (long) ((Math.max(1, width >> level) + block - 1) / block)
                * ((Math.max(1, height >> level) + block - 1) / block)
                * encoding.blockBytes;
        if (container == Container.KTX2) {
          header.putLong(at).putLong(length).putLong(length);
        } else if (container == Container.KTX) {
          out.seek(at);
          out.writeInt(Integer.reverseBytes((int) length));
          at += Integer.BYTES;
        }
        at += length;
      }
      out.seek(0);
      out.write(
          header.array(), 0, container == Container.KTX2 ? header.capacity() : header.position());
      out.setLength(at);
    }
    return file;
  }

  /** Appends some text, and then some 32-bit numbers. */
  private static ByteBuffer put(ByteBuffer header, String text, int... numbers) {
    header.put(text.getBytes(StandardCharsets.ISO_8859_1));
    for (int number : numbers) {
      header.putInt(number);
    }
    return header;
  }
}

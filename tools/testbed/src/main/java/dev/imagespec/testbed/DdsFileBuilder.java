package dev.imagespec.testbed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds DDS files that nvcompress cannot write, field by field as Microsoft documents them. */
public final class DdsFileBuilder {
  public static final int DXGI_RGBA32F = 2;
  public static final int DXGI_RGBA8 = 28;
  public static final int DXGI_BC7_SRGB = 99;

  private final ByteBuffer header = ByteBuffer.allocate(148).order(ByteOrder.LITTLE_ENDIAN);
  private int length = 128;

  public DdsFileBuilder(int width, int height) {
    header.put(0, "DDS ".getBytes(US_ASCII));
    at(4, 124).at(8, 0x1007).at(12, height).at(16, width).at(76, 32).at(108, 0x1000);
  }

  /** Returns a square R8G8B8A8 texture, which every device can sample. */
  public static byte[] rgba(int side) {
    return new DdsFileBuilder(side, side).dxgi(DXGI_RGBA8, 1).texels(side * side * 4);
  }

  /** Returns a square R8G8B8 texture, which few devices can sample. */
  public static byte[] rgb24(int side) {
    return new DdsFileBuilder(side, side)
        .masks(0x40, 24, 0xff, 0xff00, 0xff0000, 0)
        .texels(side * side * 3);
  }

  public static byte[] bc7(int side) {
    return new DdsFileBuilder(side, side).dxgi(DXGI_BC7_SRGB, 1).texels(side * side);
  }

  /** Writes a file, and creates its parent folders first. */
  public static Path save(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
    return Files.write(file, bytes);
  }

  /** Sets the 32-bit header field at a byte offset in the file. */
  public DdsFileBuilder at(int offset, int value) {
    header.putInt(offset, value);
    return this;
  }

  public DdsFileBuilder levels(int count) {
    return at(28, count);
  }

  public DdsFileBuilder code(String fourCc) {
    header.put(84, fourCc.getBytes(US_ASCII));
    return at(80, 4);
  }

  public DdsFileBuilder masks(int flags, int bits, int red, int green, int blue, int alpha) {
    return at(80, flags).at(88, bits).at(92, red).at(96, green).at(100, blue).at(104, alpha);
  }

  /** Adds the DX10 header of a 2D texture. */
  public DdsFileBuilder dxgi(int format, int arraySize) {
    length = 148;
    return code("DX10").at(128, format).at(132, 3).at(140, arraySize);
  }

  /** Returns the file's bytes: the header, and then texel bytes that count up from 0. */
  public byte[] texels(int bytes) {
    byte[] file = new byte[length + bytes];
    header.get(0, file, 0, length);
    for (int i = 0; i < bytes; i++) {
      file[length + i] = (byte) i;
    }
    return file;
  }
}

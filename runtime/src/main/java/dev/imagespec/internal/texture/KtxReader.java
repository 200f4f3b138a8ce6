package dev.imagespec.internal.texture;

import dev.imagespec.Format;
import dev.imagespec.internal.texture.TextureHeader.StoredLevel;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Reads KTX 1 files, following "File Structure" in the KTX 1 specification. */
final class KtxReader {
  static final String IDENTIFIER = "\u00abKTX 11\u00bb\r\n\u001a\n";

  // The offsets of the header's fields. KtxFormats reads those that state the format.
  private static final int ENDIANNESS = 12;
  private static final int GL_TYPE_SIZE = 20;
  private static final int PIXEL_WIDTH = 36;
  private static final int BYTES_OF_KEY_VALUE_DATA = 60;
  private static final int HEADER_SIZE = 64;

  private static final int ENDIANNESS_MARK = 0x04030201;

  /** The number of levels at the start of a file whose stated size is always verified. */
  private static final int FIRST_LEVELS_VERIFIED = 3;

  /**
   * The ways in which writers pad a level, in the order in which they are tried. They differ only
   * if the length of a row is not a multiple of 4 bytes.
   */
  private enum Padding {
    /** Each row is padded to 4 bytes, as the specification requires. */
    ROWS,
    /** Nothing is padded. bgfx writes such files. */
    NONE,
    /**
     * Each row is padded, but the stated size of a level leaves that padding out. This is tried
     * before {@link #LAYERS}, which may state the same sizes but makes a shorter file.
     */
    UNCOUNTED_ROWS,
    /** Each layer or face is padded to 4 bytes, but not its rows. gli writes such files. */
    LAYERS
  }

  private final FileBytes bytes;
  private final TextureShape shape;
  private final long firstLevelOffset;

  private KtxReader(FileBytes bytes) throws UnreadableTextureException {
    this.bytes = bytes;
    shape = KtxDimensions.read(bytes, PIXEL_WIDTH).correctedForOldWriters().toShape();
    long metadataLength = bytes.uint32(BYTES_OF_KEY_VALUE_DATA);
    bytes.require(HEADER_SIZE, metadataLength, "its metadata");
    firstLevelOffset = HEADER_SIZE + metadataLength;
  }

  static TextureHeader read(FileBytes bytes) throws UnreadableTextureException {
    bytes.require(0, HEADER_SIZE, "its header");
    boolean bigEndian = bytes.int32(ENDIANNESS) == Integer.reverseBytes(ENDIANNESS_MARK);
    bytes.setByteOrder(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (bytes.int32(ENDIANNESS) != ENDIANNESS_MARK) {
      throw new UnreadableTextureException("its header is damaged: it names no byte order");
    }
    List<TexelFormat> candidates = KtxFormats.candidates(bytes);
    return new KtxReader(bytes).readWithFirstFittingLayout(candidates, bigEndian);
  }

  /**
   * Tries each format that the header can mean with each kind of padding, and takes the first
   * combination that agrees with the level sizes which the file states. In a texture only two or
   * three rows high, two kinds of padding can give the same sizes; the specification's then wins.
   */
  private TextureHeader readWithFirstFittingLayout(List<TexelFormat> candidates, boolean bigEndian)
      throws UnreadableTextureException {
    List<UnreadableTextureException> failures = new ArrayList<>();
    for (TexelFormat texels : candidates) {
      for (Padding padding : Padding.values()) {
        try {
          List<StoredLevel> levels = levels(texels.format(), padding);
          int swappedBytes = bigEndian ? typeSize(texels.format()) : 1;
          return new TextureHeader(
              TextureHeader.Container.KTX, texels, shape, 0, swappedBytes, levels);
        } catch (UnreadableTextureException e) {
          failures.add(e);
        }
      }
    }
    // A layout whose sizes agreed until the file ended is most likely the right one.
    throw failures.stream()
        .filter(UnreadableTextureException::isTruncated)
        .findFirst()
        .orElse(failures.get(0));
  }

  /** Returns the size of the numbers that a texel consists of. */
  private int typeSize(Format format) throws UnreadableTextureException {
    int size = format.isCompressed() ? 1 : bytes.int32(GL_TYPE_SIZE);
    if ((size != 1 && size != 2 && size != 4) || TextureShape.storedBlockSize(format) % size != 0) {
      throw new UnreadableTextureException("its glTypeSize does not fit " + format);
    }
    return size;
  }

  /** Each level is a 4-byte size, followed by all its layers. */
  private List<StoredLevel> levels(Format format, Padding padding)
      throws UnreadableTextureException {
    List<StoredLevel> levels = new ArrayList<>(shape.storedLevels());
    long at = firstLevelOffset;
    for (int level = 0; level < shape.storedLevels(); level++) {
      boolean padsRows = padding == Padding.ROWS || padding == Padding.UNCOUNTED_ROWS;
      long row = StagingLayout.roundUp(shape.rowBytes(format, level), padsRows ? 4 : 1);
      long layer = Math.multiplyExact(row, shape.rows(format, level));
      long stride = StagingLayout.roundUp(layer, padding == Padding.LAYERS ? 4 : 1);
      StoredLevel stored = new StoredLevel(at + 4, layer, stride);
      bytes.requireLevel(at, 4, level);
      // Verifying a size in the middle of a large file would cost a disk read for each level. A
      // wrong layout shows in the largest levels or in the smallest, so only those are verified.
      if (level < FIRST_LEVELS_VERIFIED || bytes.size() - at <= FileBytes.WINDOW_SIZE) {
        long counted = padding == Padding.ROWS ? layer : shape.layerBytes(format, level);
        verifyStatedSize(level, bytes.uint32(at), counted, stride, padding);
      }
      long allLayers = Math.multiplyExact(stride, shape.layers());
      bytes.requireLevel(stored.offset(), allLayers, level);
      levels.add(stored);
      at = stored.offset() + allLayers;
    }
    // Older versions of gli state the same sizes as bgfx does. Only the file's length differs.
    if (padding == Padding.NONE && at != bytes.size()) {
      throw new UnreadableTextureException("it has bytes after its last level");
    }
    return levels;
  }

  /**
   * Throws unless a level states the size that a writer with this kind of padding would state.
   *
   * @param layer the length of one layer, as such a writer counts it
   * @param stride the distance from one layer to the next
   */
  private void verifyStatedSize(int level, long stated, long layer, long stride, Padding padding)
      throws UnreadableTextureException {
    long allLayers = Math.multiplyExact(layer, shape.layers());
    // A cube that is not an array states the size of one face.
    long expected = shape.cube() && !shape.array() ? layer : allLayers;
    // gli states the size of all faces, and newer versions include the padding.
    boolean statedByGli =
        padding == Padding.LAYERS && (stated == allLayers || stated == stride * shape.layers());
    if (stated != expected && !statedByGli) {
      throw Ktx2Reader.wrongLength(level, stated, expected);
    }
  }
}

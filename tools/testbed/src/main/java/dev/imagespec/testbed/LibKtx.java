package dev.imagespec.testbed;

import static com.google.common.truth.Truth.assertThat;
import static java.util.Objects.requireNonNull;
import static org.lwjgl.system.MemoryStack.stackPush;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.libc.LibCStdlib;
import org.lwjgl.util.ktx.KTX;
import org.lwjgl.util.ktx.KTXVulkan;
import org.lwjgl.util.ktx.ktxBasisParams;
import org.lwjgl.util.ktx.ktxTexture;
import org.lwjgl.util.ktx.ktxTexture2;
import org.lwjgl.util.ktx.ktxTextureCreateInfo;

/**
 * A texture in Khronos' libktx, which writes the tests' KTX files and reads them independently of
 * imagespec.
 */
public record LibKtx(ktxTexture texture) implements AutoCloseable {
  /**
   * The dimensions as a KTX header stores them. A dimension that the texture does not have is 0.
   */
  public record Size(int width, int height, int depth, int layers, int faces, int levels) {
    public static Size of(int width, int height) {
      return new Size(width, height, 0, 0, 1, 1);
    }
  }

  /** Returns a KTX2 file whose texels are seeded noise. */
  public static byte[] ktx2(int vkFormat, Size size) {
    try (LibKtx texture = create(vkFormat, 0, size)) {
      return texture.file();
    }
  }

  /**
   * Returns a KTX2 file with Basis data, compressed from texels of a format with 8-bit channels.
   */
  public static byte[] basis(int codec, int vkFormat, Size size, Consumer<LibKtx> fill) {
    try (LibKtx texture = create(vkFormat, 0, size);
        MemoryStack stack = stackPush()) {
      fill.accept(texture);
      ktxBasisParams parameters =
          ktxBasisParams
              .calloc(stack)
              .structSize(ktxBasisParams.SIZEOF)
              .codec(codec)
              .threadCount(1);
      check(KTX.ktxTexture2_CompressBasisEx(texture.version2(), parameters));
      return texture.file();
    }
  }

  /**
   * Creates a texture of seeded noise. It is KTX 1 if {@code glFormat} is not 0, and KTX2
   * otherwise.
   */
  public static LibKtx create(int vkFormat, int glFormat, Size size) {
    return requireNonNull(tryToCreate(vkFormat, glFormat, size), "libktx refuses this texture");
  }

  public static @Nullable LibKtx tryToCreate(int vkFormat, int glFormat, Size size) {
    try (MemoryStack stack = stackPush()) {
      ktxTextureCreateInfo info =
          ktxTextureCreateInfo
              .calloc(stack)
              .vkFormat(vkFormat)
              .glInternalformat(glFormat)
              .baseWidth(size.width())
              .baseHeight(Math.max(1, size.height()))
              .baseDepth(Math.max(1, size.depth()))
              .numDimensions(size.depth() > 0 ? 3 : size.height() > 0 ? 2 : 1)
              .numLayers(Math.max(1, size.layers()))
              .isArray(size.layers() > 0)
              .numFaces(size.faces())
              .numLevels(Math.max(1, size.levels()))
              .generateMipmaps(size.levels() == 0);
      PointerBuffer made = stack.mallocPointer(1);
      int storage = KTX.KTX_TEXTURE_CREATE_ALLOC_STORAGE;
      int result =
          glFormat == 0
              ? KTX.ktxTexture2_Create(info, storage, made)
              : KTX.ktxTexture1_Create(info, storage, made);
      if (result != KTX.KTX_SUCCESS) {
        return null;
      }
      LibKtx texture = new LibKtx(ktxTexture.create(made.get(0)));
      byte[] noise = new byte[(int) texture.texture.dataSize()];
      new Random(noise.length).nextBytes(noise);
      texture.data().put(noise);
      return texture;
    }
  }

  /** Reads a file, and undoes its supercompression. */
  public static LibKtx read(byte[] file) {
    ByteBuffer bytes = MemoryUtil.memAlloc(file.length).put(0, file);
    try (MemoryStack stack = stackPush()) {
      PointerBuffer made = stack.mallocPointer(1);
      check(
          KTX.ktxTexture_CreateFromMemory(bytes, KTX.KTX_TEXTURE_CREATE_LOAD_IMAGE_DATA_BIT, made));
      return new LibKtx(ktxTexture.create(made.get(0)));
    } finally {
      MemoryUtil.memFree(bytes);
    }
  }

  public static void check(int result) {
    assertThat(result).isEqualTo(KTX.KTX_SUCCESS);
  }

  public ktxTexture2 version2() {
    return ktxTexture2.create(texture.address());
  }

  public int vkFormat() {
    return KTXVulkan.ktxTexture_GetVkFormat(texture);
  }

  public ByteBuffer data() {
    return requireNonNull(texture.pData());
  }

  /** Returns where a layer of a level begins in {@link #data}. Cube faces count as layers. */
  public int offset(int level, int layer) {
    try (MemoryStack stack = stackPush()) {
      PointerBuffer offset = stack.mallocPointer(1);
      int faces = texture.numFaces();
      check(KTX.ktxTexture_GetImageOffset(texture, level, layer / faces, layer % faces, offset));
      return (int) offset.get(0);
    }
  }

  public void swizzle(String value) {
    try (MemoryStack stack = stackPush()) {
      long list = texture.address() + ktxTexture.KVDATAHEAD;
      check(KTX.ktxHashList_AddKVPair(list, "KTXswizzle", stack.ASCII(value)));
    }
  }

  public byte[] file() {
    try (MemoryStack stack = stackPush()) {
      PointerBuffer bytes = stack.mallocPointer(1);
      PointerBuffer size = stack.mallocPointer(1);
      check(KTX.ktxTexture_WriteToMemory(texture, bytes, size));
      byte[] file = new byte[(int) size.get(0)];
      MemoryUtil.memByteBuffer(bytes.get(0), file.length).get(file);
      LibCStdlib.nfree(bytes.get(0));
      return file;
    }
  }

  @Override
  public void close() {
    KTX.ktxTexture_Destroy(texture);
  }
}

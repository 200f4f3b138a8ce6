package dev.imagespec.texture;

import static java.util.Objects.checkIndex;
import static java.util.Objects.requireNonNull;

import dev.imagespec.ComponentSwizzle;
import dev.imagespec.Format;
import dev.imagespec.ImageCapabilities;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.ImageViewType;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.ViewPlan;
import dev.imagespec.internal.driver.CreateInfoWriter;
import dev.imagespec.internal.plan.PlannedImage;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.internal.texture.BasisData;
import dev.imagespec.internal.texture.StagingLayout;
import dev.imagespec.internal.texture.TextureFileReader;
import dev.imagespec.internal.texture.TextureHeader;
import dev.imagespec.internal.texture.TextureShape;
import dev.imagespec.internal.texture.UnreadableTextureException;
import dev.imagespec.internal.texturecheck.TextureChecker;
import dev.imagespec.internal.texturecheck.TextureSpecFit;
import dev.imagespec.internal.texturecheck.TextureUse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;

/**
 * Describes the image that a KTX2, KTX or DDS file needs. Only the file's header and level index
 * are read, and reading needs no native library. A texture is immutable and thread-safe.
 *
 * <pre>{@code
 * Texture texture = Texture.read(bytes);
 * ImagePlan plan = texture.plan(gpu);
 * texture.stage(bytes, mappedBuffer);
 * vkCmdCopyBufferToImage(commands, buffer, image, layout, texture.copyRegions(stack));
 * }</pre>
 */
public final class Texture {
  /**
   * A range of bytes in the file.
   *
   * @param offset the position of the first byte, counted from the start of the file
   * @param length the number of bytes
   */
  public record Span(long offset, long length) {}

  private final String name;
  private final TextureHeader header;

  Texture(String name, TextureHeader header) {
    this.name = name;
    this.header = header;
  }

  /**
   * Reads the header of a file. The content decides whether it is KTX2, KTX or DDS, whatever its
   * name.
   *
   * @throws TextureFileException if the file cannot be read, is damaged, or is not a texture
   */
  public static Texture read(Path file) {
    try {
      return new Texture(requireNonNull(file, "file").toString(), TextureFileReader.read(file));
    } catch (UnreadableTextureException e) {
      throw new TextureFileException(file, e.reason());
    }
  }

  /**
   * Reads the header of a file that lies, whole, between a buffer's position and its limit. The
   * buffer is not changed, and the texture keeps no reference to it.
   *
   * @throws TextureFileException if the file is damaged, or is not a texture
   */
  public static Texture read(ByteBuffer file) {
    try {
      return new Texture("texture", TextureFileReader.read(requireNonNull(file, "file")));
    } catch (UnreadableTextureException e) {
      throw new TextureFileException("texture", e.reason());
    }
  }

  /**
   * Returns the format of the texels. It is {@code UNDEFINED} for Basis data until {@link
   * #transcodedFor} or {@link #transcodedTo} has chosen a format.
   */
  public Format format() {
    return header.texels().format();
  }

  /** Returns whether the image is 1D, 2D or 3D. */
  public ImageType type() {
    return header.shape().type();
  }

  /** Returns the width of the largest mip level, in texels. */
  public int width() {
    return header.shape().width();
  }

  /** Returns the height of the largest mip level, in texels. It is 1 for a 1D image. */
  public int height() {
    return header.shape().height();
  }

  /** Returns the depth of the largest mip level, in texels. It is 1 unless the image is 3D. */
  public int depth() {
    return header.shape().depth();
  }

  /**
   * Returns the number of mip levels in the file. The result is 0 if the file stores only the first
   * level and asks the program to generate the others. The plan of such a texture has a full chain.
   */
  public int mipLevels() {
    return header.shape().levels();
  }

  /** Returns the number of array layers. Each cube counts as six layers. */
  public int arrayLayers() {
    return header.shape().layers();
  }

  /** Returns whether the layers are the faces of cubes. */
  public boolean isCube() {
    return header.shape().cube();
  }

  /**
   * Returns the type of view that the file is meant for. A file may call itself an array even if it
   * has only one element.
   */
  public ImageViewType viewType() {
    return header.shape().viewType();
  }

  /**
   * Returns the four members of the {@code VkComponentMapping} that a view needs, in the order red,
   * green, blue, alpha. For example, a luminance file needs {@code R, R, R, ONE}. The list is empty
   * if the view needs no swizzle.
   */
  public List<ComponentSwizzle> swizzle() {
    return header.content().swizzle(format());
  }

  /**
   * Returns the name of the Basis Universal codec, or nothing if the file contains ordinary texels.
   * The names are "ETC1S", "UASTC", "UASTC_HDR_4x4" and "UASTC_HDR_6x6_INTERMEDIATE".
   */
  public Optional<String> transcode() {
    return Optional.ofNullable(header.texels().basis()).map(basis -> basis.codec().name());
  }

  /**
   * Returns whether the levels are supercompressed, for example with Zstandard. They then have to
   * be inflated before they can be uploaded, which libktx does.
   */
  public boolean isSupercompressed() {
    return header.supercompression() != 0;
  }

  /**
   * Returns where one layer of a mip level lies in the file, including any padding of its rows. In
   * a supercompressed file, all the layers of a level form one stream, and that stream is returned
   * for each of them.
   *
   * @throws IndexOutOfBoundsException if the file has no such level or layer
   */
  public Span span(int level, int layer) {
    TextureHeader.StoredLevel stored = header.levels().get(level);
    return new Span(
        stored.offset() + checkIndex(layer, arrayLayers()) * stored.layerStride(), stored.length());
  }

  /**
   * Returns the formats that the image may have, best first. There are several only for Basis data
   * for which no format has been chosen yet.
   */
  public List<Format> formats() {
    return header.content().formats();
  }

  /**
   * Chooses one of the {@link #formats} for Basis data, and returns the texture as it will be once
   * libktx has transcoded it. This method does not transcode anything. For a texture without Basis
   * data, the only choice is its own format.
   *
   * @throws IllegalArgumentException if the format is not among the {@link #formats}
   */
  public Texture transcodedTo(Format format) {
    if (!formats().contains(requireNonNull(format, "format"))) {
      throw new IllegalArgumentException(
          name + " cannot become " + format + ", but only " + WordLists.join(formats(), "or"));
    }
    return new Texture(name, header.withTexels(header.texels().withFormat(format)));
  }

  /**
   * Returns the {@code ktx_transcode_fmt_e} to pass to {@code ktxTexture2_TranscodeBasis}, so that
   * it produces texels in {@link #format}.
   *
   * @throws IllegalStateException if the file has no Basis data, or no format has been chosen
   */
  public int ktxTranscodeFormat() {
    BasisData basis = header.texels().basis();
    if (basis == null) {
      throw new IllegalStateException(name + " contains no Basis data, and needs no transcoding");
    }
    requireFormat();
    return basis.ktxTranscodeFormat(format());
  }

  /**
   * Chooses the best of the {@link #formats} that a target supports, as {@link #transcodedTo}
   * would. If no one format passes on all of the target's devices, the best format of its first
   * device is chosen. A texture without Basis data is only checked, and keeps its format.
   *
   * @param usage as for {@link #plan(Target, ImageUsage...)}
   * @throws UnsupportedImageException if the target supports none of the formats
   */
  public Texture transcodedFor(Target target, ImageUsage... usage) {
    return transcodedTo(plan(target, usage).format());
  }

  /**
   * Checks the texture on a target, and plans its image in the best of its {@link #formats}. The
   * usage flags that are needed to upload it, and to generate mip levels, are added.
   *
   * @param usage how the program uses the image. The default is {@code SAMPLED}. Here that flag
   *     also requires linear filtering, unless the texels are integers.
   * @throws UnsupportedImageException if the texture does not pass. Its fixes say what to export
   *     instead.
   */
  public ImagePlan plan(Target target, ImageUsage... usage) {
    ResolvedTarget devices = ResolvedTarget.from(target);
    TextureUse use = TextureUse.DEFAULT.withUsage(List.of(usage));
    return new TextureChecker(use, List.of(devices)).plan(name, header.content());
  }

  /**
   * Plans the image with the usage and features of a spec whose {@code formatChoice} is {@code
   * CALLER}. The program has queried that spec with one of this texture's {@link #formats}.
   *
   * @throws UnsupportedImageException if the spec or its target does not allow this texture
   */
  public ImagePlan plan(ImageCapabilities spec) {
    TextureShape shape = header.shape();
    TextureSpecFit.requireFormat(name, header.content(), spec.format());
    ImagePlan plan = spec.plan(shape.extent(0), shape.imageLevels(), shape.layers());
    TextureSpecFit.requireFillable(name, shape, plan);
    PlannedImage planned = (PlannedImage) plan;
    return planned.with(TextureUse.declareView(planned.image(), header.content()));
  }

  /**
   * Starts the view that the file is meant for, with its {@link #viewType} and its {@link
   * #swizzle}. For a YCbCr format, the program must put the swizzle into the sampler's conversion
   * instead.
   *
   * @param plan a plan that this texture has returned
   */
  public ViewPlan view(ImagePlan plan) {
    return plan.view().type(viewType());
  }

  /**
   * Returns the regions that copy all stored levels from a staging buffer that {@link #stage} has
   * filled, or from the texels that libktx has inflated or transcoded. That buffer keeps the file's
   * own order: a KTX2 file has its smallest level first, and a DDS file goes layer by layer.
   *
   * <p><b>Do not use {@link ImagePlan#copyRegions} for such a buffer.</b> It describes a different
   * one, which always has the largest level first and also includes the levels that are still to be
   * generated. Mixing up the two uploads the wrong bytes, usually without any validation error.
   *
   * <p>A DDS file with mip levels needs one region for each level of each layer. LWJGL's default
   * stack has room for about a thousand regions.
   *
   * @throws IllegalStateException if the file has Basis data for which no format has been chosen
   */
  public VkBufferImageCopy.Buffer copyRegions(MemoryStack stack) {
    return CreateInfoWriter.regions(stack, layout().regions());
  }

  /**
   * Returns the size in bytes of the staging buffer that {@link #copyRegions} describes. It can
   * differ from the size of the buffer that {@link ImagePlan#copyRegions} describes.
   */
  public long stagingSize() {
    return layout().size();
  }

  /**
   * Copies the texels from the file into a staging buffer, laid out as {@link #copyRegions}
   * describes. The texels keep the file's order, and change only where Vulkan could not copy them:
   * padding is removed from rows, levels are aligned, big-endian numbers are reversed, and depth is
   * separated from stencil. Neither buffer's position changes.
   *
   * @param file the whole file, from the buffer's position to its limit
   * @param staging has room for {@link #stagingSize} bytes after its position
   * @throws IllegalArgumentException if the bytes are another file, or the staging buffer is too
   *     small
   * @throws IllegalStateException if the texels have to be inflated or transcoded. Use libktx for
   *     that; it lays them out as {@link #copyRegions} describes.
   */
  public void stage(ByteBuffer file, ByteBuffer staging) {
    BasisData basis = header.texels().basis();
    if (isSupercompressed() || (basis != null && !basis.isStoredAs(format()))) {
      throw new IllegalStateException(
          name
              + " must be "
              + (basis == null ? "inflated" : "transcoded")
              + ": load it with libktx");
    } else if (!read(file).header.withTexels(header.texels()).equals(header)) {
      throw new IllegalArgumentException("these bytes are another file than " + name);
    }
    StagingLayout layout = layout();
    if (staging.remaining() < layout.size()) {
      throw new IllegalArgumentException(
          name + " needs " + layout.size() + " bytes, but the buffer has " + staging.remaining());
    }
    layout.stage(file.slice(), staging.slice());
  }

  private StagingLayout layout() {
    requireFormat();
    return new StagingLayout(name, header);
  }

  private void requireFormat() {
    if (format() == Format.UNDEFINED) {
      throw new IllegalStateException(name + " has no format yet: call transcodedFor(gpu) first");
    }
  }

  @Override
  public String toString() {
    return name + ": " + header.content().describe();
  }
}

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
import dev.imagespec.internal.texture.TextureChecker;
import dev.imagespec.internal.texture.TextureFileReader;
import dev.imagespec.internal.texture.TextureHeader;
import dev.imagespec.internal.texture.TextureShape;
import dev.imagespec.internal.texture.TextureSpecFit;
import dev.imagespec.internal.texture.TextureUse;
import dev.imagespec.internal.texture.UnreadableTextureException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkBufferImageCopy;

/**
 * The image that a KTX2, KTX or DDS file needs, read from its header and level index alone. Reading
 * needs no native library. Immutable and thread-safe.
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
   * Some bytes of the file.
   *
   * @param offset where they begin
   * @param length how many they are
   */
  public record Span(long offset, long length) {}

  private final String name;
  private final TextureHeader header;

  Texture(String name, TextureHeader header) {
    this.name = name;
    this.header = header;
  }

  /**
   * Reads a file, whose kind is told by its content.
   *
   * @throws TextureFileException if it cannot be read, is damaged, or is of another kind
   */
  public static Texture read(Path file) {
    try {
      return new Texture(requireNonNull(file, "file").toString(), TextureFileReader.read(file));
    } catch (UnreadableTextureException e) {
      throw new TextureFileException(file, e.reason());
    }
  }

  /**
   * Reads the whole file that lies between a buffer's position and its limit. The buffer is neither
   * changed nor kept.
   *
   * @throws TextureFileException if it is damaged, or of another kind
   */
  public static Texture read(ByteBuffer file) {
    try {
      return new Texture("texture", TextureFileReader.read(requireNonNull(file, "file")));
    } catch (UnreadableTextureException e) {
      throw new TextureFileException("texture", e.reason());
    }
  }

  /** Returns the texels' format: {@code UNDEFINED} for Basis data that must be transcoded. */
  public Format format() {
    return header.texels().format();
  }

  /** Returns the image's type. */
  public ImageType type() {
    return header.shape().type();
  }

  /** Returns the width of the largest level. */
  public int width() {
    return header.shape().width();
  }

  /** Returns the height of the largest level; 1 for a 1D image. */
  public int height() {
    return header.shape().height();
  }

  /** Returns the depth of the largest level; 1 unless the image is 3D. */
  public int depth() {
    return header.shape().depth();
  }

  /**
   * Returns the file's levels, or 0 if it has the first and asks for the others to be generated.
   * Its plan then has them all.
   */
  public int mipLevels() {
    return header.shape().levels();
  }

  /** Returns the layers, with six for each cube. */
  public int arrayLayers() {
    return header.shape().layers();
  }

  /** Returns whether the layers are the faces of cubes. */
  public boolean isCube() {
    return header.shape().cube();
  }

  /** Returns the kind of view that the file is meant for. An array may have just one element. */
  public ImageViewType viewType() {
    return header.shape().viewType();
  }

  /**
   * Returns what a view must read for red, green, blue and alpha; nothing if it needs no swizzle.
   */
  public List<ComponentSwizzle> swizzle() {
    return header.content().components(format());
  }

  /**
   * Returns the Basis Universal codec, if there is one: "ETC1S", "UASTC", "UASTC_HDR_4x4" or
   * "UASTC_HDR_6x6_INTERMEDIATE".
   */
  public Optional<String> transcode() {
    return Optional.ofNullable(header.texels().basis()).map(basis -> basis.codec().name());
  }

  /** Returns whether the levels are supercompressed, as by Zstandard, and must be inflated. */
  public boolean isSupercompressed() {
    return header.supercompression() != 0;
  }

  /**
   * Returns where one layer of a level lies in the file, with any padding of its rows. The layers
   * of a supercompressed level are one stream, which is returned for each of them.
   *
   * @throws IndexOutOfBoundsException if the file has no such level or layer
   */
  public Span span(int level, int layer) {
    TextureHeader.Level stored = header.levels().get(level);
    return new Span(
        stored.offset() + checkIndex(layer, arrayLayers()) * stored.stride(), stored.length());
  }

  /**
   * Returns the formats that its image may have, best first: several for untranscoded Basis data.
   */
  public List<Format> formats() {
    return header.content().formats();
  }

  /**
   * Returns the texture that Basis data becomes in one of its {@link #formats}. Any other texture
   * is returned as it is for its own format.
   */
  public Texture transcodedTo(Format format) {
    if (!formats().contains(requireNonNull(format, "format"))) {
      throw new IllegalArgumentException(
          name + " cannot become " + format + ", but only " + WordLists.join(formats(), "or"));
    }
    return new Texture(name, header.with(header.texels().as(format)));
  }

  /**
   * Returns the {@code ktx_transcode_fmt_e} with which {@code ktxTexture2_TranscodeBasis} gives
   * {@link #format}.
   *
   * @throws IllegalStateException if this is no Basis data, or no format has been chosen
   */
  public int ktxTranscodeFormat() {
    BasisData basis = header.texels().basis();
    if (basis == null) {
      throw new IllegalStateException(name + " holds no Basis data, and needs no transcoding");
    }
    requireFormat();
    return basis.ktxValue(format());
  }

  /**
   * Returns the texture in the best of its {@link #formats} that holds on all of a target, or else
   * on its first device. One that is no Basis data is returned as it is, if it holds.
   *
   * @param usage as for {@link #plan(Target, ImageUsage...)}
   * @throws UnsupportedImageException if no format holds
   */
  public Texture transcodedFor(Target target, ImageUsage... usage) {
    return transcodedTo(plan(target, usage).format());
  }

  /**
   * Plans the image, in the best of its {@link #formats}. What the upload and the generation of
   * levels need is added to the usage.
   *
   * @param usage by default {@code SAMPLED}, which here includes linear filtering
   * @throws UnsupportedImageException if it does not hold; the fixes say what to export instead
   */
  public ImagePlan plan(Target target, ImageUsage... usage) {
    ResolvedTarget devices = ResolvedTarget.from(target);
    TextureUse use = TextureUse.DEFAULT.with(List.of(usage));
    return new TextureChecker(use, List.of(devices)).plan(name, header.content());
  }

  /**
   * Plans the image under a spec, whose format the program has picked from {@link #formats}.
   *
   * @throws UnsupportedImageException if the spec or its target does not allow this texture
   */
  public ImagePlan plan(ImageCapabilities spec) {
    TextureShape shape = header.shape();
    TextureSpecFit.requireFormat(name, header.content(), spec.format());
    ImagePlan plan = spec.plan(shape.extent(0), shape.imageLevels(), shape.layers());
    TextureSpecFit.require(name, shape, plan);
    PlannedImage planned = (PlannedImage) plan;
    return planned.with(TextureUse.viewed(planned.image(), header.content()));
  }

  /**
   * Starts the view that the file is meant for, with its type and swizzle. A YCbCr format has its
   * {@link #swizzle} in the sampler's conversion instead.
   *
   * @param plan a plan of this texture
   */
  public ViewPlan view(ImagePlan plan) {
    return plan.view().type(viewType());
  }

  /**
   * Describes the copy of all stored levels from a buffer that has them in the file's own order, as
   * {@link #stage} or libktx leaves them. A DDS file with mip levels has a region for each level of
   * each layer, and the default stack has room for about a thousand.
   *
   * @throws IllegalStateException if it is Basis data for which no format has been chosen
   */
  public VkBufferImageCopy.Buffer copyRegions(MemoryStack stack) {
    return CreateInfoWriter.regions(stack, layout().regions());
  }

  /** Returns the bytes of the staging buffer that {@link #copyRegions} describes. */
  public long stagingSize() {
    return layout().size();
  }

  /**
   * Copies the texels from the file's bytes to a staging buffer, each taken from its position on
   * and left there. They keep the file's order. What Vulkan cannot copy from is mended: padded
   * rows, misaligned levels, big-endian numbers, and depth beside stencil.
   *
   * @throws IllegalStateException if libktx must inflate or transcode the texels. It leaves them as
   *     {@link #copyRegions} describes them.
   */
  public void stage(ByteBuffer file, ByteBuffer staging) {
    BasisData basis = header.texels().basis();
    if (isSupercompressed() || (basis != null && !basis.isStoredAs(format()))) {
      throw new IllegalStateException(
          name
              + " must be "
              + (basis == null ? "inflated" : "transcoded")
              + ": load it with libktx");
    } else if (!read(file).header.with(header.texels()).equals(header)) {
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
    return name + ": " + header.content().text();
  }
}

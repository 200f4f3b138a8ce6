package dev.imagespec.internal.image;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageTiling;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.query.Output;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The question that is put to {@code vkGetPhysicalDeviceImageFormatProperties2}.
 *
 * @param asked the outputs that the user requested, in addition to those that the inputs imply
 * @param queueFamilies the queue families of concurrent sharing, or null for exclusive sharing
 */
public record FormatQuery(
    Format format,
    ImageType type,
    ImageTiling tiling,
    long usage,
    long flags,
    List<ChainLink> links,
    List<Output<?>> asked,
    @Nullable List<Integer> queueFamilies) {

  public static FormatQuery of(
      Format format, ImageType type, ImageTiling tiling, long usage, long flags) {
    return new FormatQuery(format, type, tiling, usage, flags, List.of(), List.of(), null);
  }

  /** Starts the query of a 2D image with optimal tiling and no usage yet. */
  public static FormatQuery of(Format format) {
    return of(format, ImageType.TYPE_2D, ImageTiling.OPTIMAL, 0, 0);
  }

  public FormatQuery withFormat(Format other) {
    return new FormatQuery(other, type, tiling, usage, flags, links, asked, queueFamilies);
  }

  public FormatQuery withType(ImageType other) {
    return new FormatQuery(format, other, tiling, usage, flags, links, asked, queueFamilies);
  }

  public FormatQuery withTiling(ImageTiling other) {
    return new FormatQuery(format, type, other, usage, flags, links, asked, queueFamilies);
  }

  public FormatQuery withUsage(long other) {
    return new FormatQuery(format, type, tiling, other, flags, links, asked, queueFamilies);
  }

  public FormatQuery withFlags(long other) {
    return new FormatQuery(format, type, tiling, usage, other, links, asked, queueFamilies);
  }

  public FormatQuery withAsked(List<Output<?>> other) {
    return new FormatQuery(format, type, tiling, usage, flags, links, other, queueFamilies);
  }

  public FormatQuery withQueueFamilies(List<Integer> other) {
    return new FormatQuery(format, type, tiling, usage, flags, links, asked, other);
  }

  /**
   * Adds a link.
   *
   * @throws IllegalStateException if the chain already has that struct, which Vulkan forbids
   */
  public FormatQuery with(ChainLink link) {
    for (int i = 0; i < links.size(); i++) {
      ChainLink other = links.get(i);
      if (other.getClass() == link.getClass() && other.struct().equals(link.struct())) {
        throw new IllegalStateException(
            link.field().member()
                + " is given twice, but a chain may have only one "
                + link.struct()
                + " (VUID-VkPhysicalDeviceImageFormatInfo2-sType-unique)");
      }
    }

    List<ChainLink> longer = Stream.concat(links.stream(), Stream.of(link)).toList();
    return new FormatQuery(format, type, tiling, usage, flags, longer, asked, queueFamilies);
  }

  /** Adds the links that the members of a spec can ask for. A member that is empty adds no link. */
  public FormatQuery withSpecLinks(
      List<Format> viewFormats, long stencilUsage, @Nullable ExternalHandle handle) {
    FormatQuery request = this;
    if (!viewFormats.isEmpty()) {
      request = request.with(ChainLink.ViewFormats.of(viewFormats.toArray(new Format[0])));
    }
    if (stencilUsage != 0) {
      request = request.with(new ChainLink.StencilUsage(stencilUsage, false));
    }
    return handle == null ? request : request.with(new ChainLink.External(handle));
  }

  /** Drops the links that belong to a member. */
  public FormatQuery without(ImageField field) {
    List<ChainLink> rest = links.stream().filter(l -> l.field() != field).toList();
    return new FormatQuery(format, type, tiling, usage, flags, rest, asked, queueFamilies);
  }

  public boolean has(ImageUsage bit) {
    return (usage & bit.vkValue()) != 0;
  }

  public boolean has(ImageFlag bit) {
    return (flags & bit.vkValue()) != 0;
  }

  public <L extends ChainLink> @Nullable L link(Class<L> kind) {
    for (int i = 0; i < links.size(); i++) {
      if (kind.isInstance(links.get(i))) {
        return kind.cast(links.get(i));
      }
    }
    return null;
  }

  public List<Format> viewFormats() {
    ChainLink.ViewFormats link = link(ChainLink.ViewFormats.class);
    return link == null ? List.of() : link.formats();
  }

  /** Returns the separate usage of the stencil aspect, or 0 if it has none. */
  public long stencilUsage() {
    ChainLink.StencilUsage link = link(ChainLink.StencilUsage.class);
    return link == null ? 0 : link.usage();
  }

  /**
   * Returns the usage that applies to some aspects. The stencil aspect alone has its separate
   * usage, if there is one. Depth and stencil together have the usages that they have in common.
   */
  public long usageOf(int aspects) {
    long stencil = stencilUsage();
    if ((aspects & AspectMasks.STENCIL) == 0 || stencil == 0 || !format.hasStencil()) {
      return usage;
    }
    return aspects == AspectMasks.STENCIL ? stencil : usage & stencil;
  }

  public @Nullable ExternalHandle handle() {
    ChainLink.External link = link(ChainLink.External.class);
    return link == null ? null : link.handle();
  }

  /** Returns whether neither the query nor its answer needs a pNext chain. */
  public boolean isPlain() {
    return links.isEmpty()
        && asked.isEmpty()
        && !has(ImageUsage.HOST_TRANSFER)
        && !format.isYcbcr();
  }

  /** Returns the outputs that the inputs imply, and those that the user requested. */
  public List<Output<?>> outputs() {
    List<Output<?>> outputs = asked;
    if (format.isYcbcr()) {
      outputs = plus(outputs, Output.YCBCR_DESCRIPTOR_COUNT);
    }
    if (has(ImageUsage.HOST_TRANSFER)) {
      outputs = plus(outputs, Output.HOST_COPY);
    }
    for (int i = 0; i < links.size(); i++) {
      ChainLink link = links.get(i);
      if (link instanceof ChainLink.External external) {
        outputs = plus(outputs, Output.EXTERNAL_MEMORY);
        if (external.handle() == ExternalHandle.ANDROID_HARDWARE_BUFFER) {
          outputs = plus(outputs, Output.ANDROID_HARDWARE_BUFFER_USAGE);
        } else if (external.handle() == ExternalHandle.OH_NATIVE_BUFFER) {
          outputs = plus(outputs, Output.OHOS_NATIVE_BUFFER_USAGE);
        }
      } else if (link instanceof ChainLink.ViewType) {
        outputs = plus(outputs, Output.CUBIC_FILTER);
      } else if (link instanceof ChainLink.CompressionControl) {
        outputs = plus(outputs, Output.COMPRESSION);
      }
    }
    return outputs;
  }

  private static List<Output<?>> plus(List<Output<?>> outputs, Output<?> output) {
    if (outputs.isEmpty()) {
      return List.of(output);
    }
    Set<Output<?>> more = new LinkedHashSet<>(outputs);
    more.add(output);
    return List.copyOf(more);
  }
}

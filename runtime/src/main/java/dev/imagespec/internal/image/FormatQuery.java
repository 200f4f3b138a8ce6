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
 * What {@code vkGetPhysicalDeviceImageFormatProperties2} is asked.
 *
 * @param asked the outputs asked for by name, beside those that the rest implies
 * @param queueFamilies the families of concurrent sharing, or null for exclusive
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

  /** A 2D optimal image with no usage yet. */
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

  /** Adds a link; a chain holds each struct once. */
  public FormatQuery with(ChainLink link) {
    for (int i = 0; i < links.size(); i++) {
      ChainLink other = links.get(i);
      if (other.getClass() == link.getClass() && other.struct().equals(link.struct())) {
        throw new IllegalStateException(
            link.field().member()
                + " is given twice, but a chain holds one "
                + link.struct()
                + " (VUID-VkPhysicalDeviceImageFormatInfo2-sType-unique)");
      }
    }

    List<ChainLink> longer = Stream.concat(links.stream(), Stream.of(link)).toList();
    return new FormatQuery(format, type, tiling, usage, flags, longer, asked, queueFamilies);
  }

  /** Adds the links that a spec can have. No formats, no usage or no handle adds none. */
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

  /** Drops the links of a field. */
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

  /** The stencil aspect's own usage, or 0. */
  public long stencilUsage() {
    ChainLink.StencilUsage link = link(ChainLink.StencilUsage.class);
    return link == null ? 0 : link.usage();
  }

  /**
   * The usage of some aspects: the stencil's own if it is alone, and with depth what they share.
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

  /** Whether the query has no chain in either direction. */
  public boolean isPlain() {
    return links.isEmpty()
        && asked.isEmpty()
        && !has(ImageUsage.HOST_TRANSFER)
        && !format.isYcbcr();
  }

  /** The outputs that the inputs bring, and those asked for by name. */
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

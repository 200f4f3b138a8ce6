package dev.imagespec.internal.driver;

import static dev.imagespec.internal.driver.StructWriter.BODY;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_EXCLUSIVE;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.query.Compression;
import java.util.List;
import java.util.Objects;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.ARMDataGraphOpticalFlow;
import org.lwjgl.vulkan.EXTFilterCubic;
import org.lwjgl.vulkan.EXTImageCompressionControl;
import org.lwjgl.vulkan.EXTImageDrmFormatModifier;
import org.lwjgl.vulkan.KHRExtendedFlags;
import org.lwjgl.vulkan.NVOpticalFlow;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VK12;

/** Writes a request's links as the pNext chain of a query or of a create info. */
final class InputChain implements ChainLink.Visitor<Long> {
  private final MemoryStack stack;
  private final FormatQuery request;

  /** Whether the chain is for {@code VkImageCreateInfo}. Some links have another struct there. */
  private final boolean creating;

  /** The part of the chain that is already written, which the next struct points to. */
  private long next;

  private InputChain(MemoryStack stack, FormatQuery request, boolean creating) {
    this.stack = stack;
    this.request = request;
    this.creating = creating;
  }

  /** Writes the links in the request's order, and returns the first struct's address or NULL. */
  static long write(MemoryStack stack, FormatQuery request, boolean creating) {
    InputChain chain = new InputChain(stack, request, creating);
    for (int i = request.links().size() - 1; i >= 0; i--) {
      chain.next = request.links().get(i).accept(chain);
    }
    return chain.next;
  }

  @Override
  public Long viewFormats(ChainLink.ViewFormats link) {
    long formats = StructWriter.ints(stack, link.formats(), Format::vkValue);
    return StructWriter.writeWithArray(
        stack,
        VK12.VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
        next,
        link.formats().size(),
        formats);
  }

  @Override
  public Long external(ChainLink.External link) {
    int type =
        creating
            ? VK11.VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO
            : VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO;
    return StructWriter.writeWithInt(stack, type, next, (int) link.handle().vkValue());
  }

  @Override
  public Long stencilUsage(ChainLink.StencilUsage link) {
    return link.wide()
        ? StructWriter.writeWithLong(
            stack,
            KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR,
            next,
            link.usage())
        : StructWriter.writeWithInt(
            stack,
            VK12.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO,
            next,
            (int) link.usage());
  }

  @Override
  public Long modifier(ChainLink.Modifier link) {
    return creating ? modifierList(link.modifier()) : modifierInfo(link.modifier());
  }

  /** Only a query can ask about a view type, so a create info leaves this link out. */
  @Override
  public Long viewType(ChainLink.ViewType link) {
    return creating
        ? next
        : StructWriter.writeWithInt(
            stack,
            EXTFilterCubic.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_VIEW_IMAGE_FORMAT_INFO_EXT,
            next,
            link.type().vkValue());
  }

  @Override
  public Long opticalFlow(ChainLink.OpticalFlow link) {
    int type =
        link.dataGraph()
            ? ARMDataGraphOpticalFlow
                .VK_STRUCTURE_TYPE_DATA_GRAPH_OPTICAL_FLOW_IMAGE_FORMAT_INFO_ARM
            : NVOpticalFlow.VK_STRUCTURE_TYPE_OPTICAL_FLOW_IMAGE_FORMAT_INFO_NV;
    return StructWriter.writeWithInt(stack, type, next, (int) link.usage());
  }

  @Override
  public Long wide(ChainLink.WideMask link) {
    return link.field() == ImageField.USAGE
        ? StructWriter.writeWithLong(
            stack,
            KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR,
            next,
            request.usage())
        : StructWriter.writeWithLong(
            stack,
            KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR,
            next,
            request.flags());
  }

  @Override
  public Long video(ChainLink.Video link) {
    return VideoChain.write(stack, link.profiles(), next);
  }

  private long modifierList(long modifier) {
    return StructWriter.writeWithArray(
        stack,
        EXTImageDrmFormatModifier.VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT,
        next,
        1,
        stack.nlong(modifier));
  }

  private long modifierInfo(long modifier) {
    List<Integer> families = Objects.requireNonNullElse(request.queueFamilies(), List.of());
    long struct =
        StructWriter.header(
            stack,
            EXTImageDrmFormatModifier
                .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_DRM_FORMAT_MODIFIER_INFO_EXT,
            next,
            24);
    memPutLong(struct + BODY, modifier);
    memPutInt(
        struct + BODY + 8,
        families.isEmpty() ? VK_SHARING_MODE_EXCLUSIVE : VK_SHARING_MODE_CONCURRENT);
    memPutInt(struct + BODY + 12, families.size());
    memPutAddress(struct + BODY + 16, StructWriter.ints(stack, families, Integer::intValue));
    return struct;
  }

  @Override
  public Long compressionControl(ChainLink.CompressionControl link) {
    Compression compression = link.compression();
    long struct =
        StructWriter.header(
            stack,
            EXTImageCompressionControl.VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT,
            next,
            16);
    // VK_IMAGE_COMPRESSION_DEFAULT_EXT is 0. The other modes are single bits, in the enum's order.
    memPutInt(struct + BODY, (1 << compression.mode().ordinal()) >> 1);
    memPutInt(struct + BODY + 4, compression.planeRates().size());
    memPutAddress(
        struct + BODY + 8,
        StructWriter.ints(
            stack,
            compression.planeRates(),
            rates -> rates.stream().mapToInt(bits -> 1 << (bits - 1)).sum()));
    return struct;
  }
}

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
final class InputChain {
  private InputChain() {}

  /** Returns the head of the chain, in the request's order, or NULL. */
  static long write(MemoryStack stack, FormatQuery request, boolean creating) {
    long next = 0;
    for (int i = request.links().size() - 1; i >= 0; i--) {
      next = write(stack, request.links().get(i), request, creating, next);
    }
    return next;
  }

  private static long write(
      MemoryStack stack, ChainLink link, FormatQuery request, boolean creating, long next) {
    if (link instanceof ChainLink.ViewFormats list) {
      long formats = StructWriter.ints(stack, list.formats(), Format::vkValue);
      return StructWriter.ofArray(
          stack,
          VK12.VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
          next,
          list.formats().size(),
          formats);
    } else if (link instanceof ChainLink.External external) {
      int type =
          creating
              ? VK11.VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO
              : VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO;
      return StructWriter.ofInt(stack, type, next, (int) external.handle().vkValue());
    } else if (link instanceof ChainLink.StencilUsage stencil) {
      return stencil.wide()
          ? StructWriter.ofLong(
              stack,
              KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR,
              next,
              stencil.usage())
          : StructWriter.ofInt(
              stack,
              VK12.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO,
              next,
              (int) stencil.usage());
    }
    return writeRare(stack, link, request, creating, next);
  }

  private static long writeRare(
      MemoryStack stack, ChainLink link, FormatQuery request, boolean creating, long next) {
    if (link instanceof ChainLink.Modifier drm) {
      return creating
          ? modifierList(stack, drm.modifier(), next)
          : modifierInfo(stack, drm.modifier(), request, next);
    } else if (link instanceof ChainLink.ViewType view) {
      return creating
          ? next
          : StructWriter.ofInt(
              stack,
              EXTFilterCubic.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_VIEW_IMAGE_FORMAT_INFO_EXT,
              next,
              view.type().vkValue());
    } else if (link instanceof ChainLink.CompressionControl control) {
      return compression(stack, control.compression(), next);
    } else if (link instanceof ChainLink.OpticalFlow flow) {
      int type =
          flow.dataGraph()
              ? ARMDataGraphOpticalFlow
                  .VK_STRUCTURE_TYPE_DATA_GRAPH_OPTICAL_FLOW_IMAGE_FORMAT_INFO_ARM
              : NVOpticalFlow.VK_STRUCTURE_TYPE_OPTICAL_FLOW_IMAGE_FORMAT_INFO_NV;
      return StructWriter.ofInt(stack, type, next, (int) flow.usage());
    } else if (link instanceof ChainLink.Wide wide) {
      return wide.field() == ImageField.USAGE
          ? StructWriter.ofLong(
              stack,
              KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR,
              next,
              request.usage())
          : StructWriter.ofLong(
              stack,
              KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR,
              next,
              request.flags());
    }
    return VideoChain.write(stack, ((ChainLink.Video) link).profiles(), next);
  }

  private static long modifierList(MemoryStack stack, long modifier, long next) {
    return StructWriter.ofArray(
        stack,
        EXTImageDrmFormatModifier.VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT,
        next,
        1,
        stack.nlong(modifier));
  }

  private static long modifierInfo(
      MemoryStack stack, long modifier, FormatQuery request, long next) {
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

  private static long compression(MemoryStack stack, Compression compression, long next) {
    long struct =
        StructWriter.header(
            stack,
            EXTImageCompressionControl.VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT,
            next,
            16);
    // DEFAULT is 0, and the other modes are the bits in their order.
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

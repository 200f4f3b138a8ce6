package dev.imagespec.internal.driver;

import static dev.imagespec.internal.driver.Structs.BODY;
import static org.lwjgl.system.MemoryUtil.memPutAddress;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_CONCURRENT;
import static org.lwjgl.vulkan.VK10.VK_SHARING_MODE_EXCLUSIVE;

import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.internal.model.Link;
import dev.imagespec.internal.model.Request;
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
  static long write(MemoryStack stack, Request request, boolean creating) {
    long next = 0;
    for (int i = request.links().size() - 1; i >= 0; i--) {
      next = write(stack, request.links().get(i), request, creating, next);
    }
    return next;
  }

  private static long write(
      MemoryStack stack, Link link, Request request, boolean creating, long next) {
    if (link instanceof Link.ViewFormats list) {
      long formats = Structs.ints(stack, list.formats(), Format::vkValue);
      return Structs.ofArray(
          stack,
          VK12.VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
          next,
          list.formats().size(),
          formats);
    } else if (link instanceof Link.External external) {
      int type =
          creating
              ? VK11.VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO
              : VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO;
      return Structs.ofInt(stack, type, next, (int) external.handle().vkValue());
    } else if (link instanceof Link.StencilUsage stencil) {
      return stencil.wide()
          ? Structs.ofLong(
              stack,
              KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR,
              next,
              stencil.usage())
          : Structs.ofInt(
              stack,
              VK12.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO,
              next,
              (int) stencil.usage());
    }
    return writeRare(stack, link, request, creating, next);
  }

  private static long writeRare(
      MemoryStack stack, Link link, Request request, boolean creating, long next) {
    if (link instanceof Link.Modifier drm) {
      return creating
          ? modifierList(stack, drm.modifier(), next)
          : modifierInfo(stack, drm.modifier(), request, next);
    } else if (link instanceof Link.ViewType view) {
      return creating
          ? next
          : Structs.ofInt(
              stack,
              EXTFilterCubic.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_VIEW_IMAGE_FORMAT_INFO_EXT,
              next,
              view.type().vkValue());
    } else if (link instanceof Link.CompressionControl control) {
      return compression(stack, control.compression(), next);
    } else if (link instanceof Link.OpticalFlow flow) {
      int type =
          flow.dataGraph()
              ? ARMDataGraphOpticalFlow
                  .VK_STRUCTURE_TYPE_DATA_GRAPH_OPTICAL_FLOW_IMAGE_FORMAT_INFO_ARM
              : NVOpticalFlow.VK_STRUCTURE_TYPE_OPTICAL_FLOW_IMAGE_FORMAT_INFO_NV;
      return Structs.ofInt(stack, type, next, (int) flow.usage());
    } else if (link instanceof Link.Wide wide) {
      return wide.field() == ImageField.USAGE
          ? Structs.ofLong(
              stack,
              KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR,
              next,
              request.usage())
          : Structs.ofLong(
              stack,
              KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR,
              next,
              request.flags());
    }
    return VideoChain.write(stack, ((Link.Video) link).profiles(), next);
  }

  private static long modifierList(MemoryStack stack, long modifier, long next) {
    return Structs.ofArray(
        stack,
        EXTImageDrmFormatModifier.VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT,
        next,
        1,
        stack.nlong(modifier));
  }

  private static long modifierInfo(MemoryStack stack, long modifier, Request request, long next) {
    List<Integer> families = Objects.requireNonNullElse(request.queueFamilies(), List.of());
    long struct =
        Structs.header(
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
    memPutAddress(struct + BODY + 16, Structs.ints(stack, families, Integer::intValue));
    return struct;
  }

  private static long compression(MemoryStack stack, Compression compression, long next) {
    long struct =
        Structs.header(
            stack,
            EXTImageCompressionControl.VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT,
            next,
            16);
    // DEFAULT is 0, and the other modes are the bits in their order.
    memPutInt(struct + BODY, (1 << compression.mode().ordinal()) >> 1);
    memPutInt(struct + BODY + 4, compression.planeRates().size());
    memPutAddress(
        struct + BODY + 8,
        Structs.ints(
            stack,
            compression.planeRates(),
            rates -> rates.stream().mapToInt(bits -> 1 << (bits - 1)).sum()));
    return struct;
  }
}

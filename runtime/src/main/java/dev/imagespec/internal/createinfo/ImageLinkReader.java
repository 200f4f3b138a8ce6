package dev.imagespec.internal.createinfo;

import static org.lwjgl.vulkan.ARMDataGraphOpticalFlow.VK_STRUCTURE_TYPE_DATA_GRAPH_OPTICAL_FLOW_IMAGE_FORMAT_INFO_ARM;
import static org.lwjgl.vulkan.EXTImageCompressionControl.VK_IMAGE_COMPRESSION_DEFAULT_EXT;
import static org.lwjgl.vulkan.EXTImageCompressionControl.VK_IMAGE_COMPRESSION_DISABLED_EXT;
import static org.lwjgl.vulkan.EXTImageCompressionControl.VK_IMAGE_COMPRESSION_FIXED_RATE_DEFAULT_EXT;
import static org.lwjgl.vulkan.EXTImageCompressionControl.VK_IMAGE_COMPRESSION_FIXED_RATE_EXPLICIT_EXT;
import static org.lwjgl.vulkan.EXTImageCompressionControl.VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT;
import static org.lwjgl.vulkan.EXTImageDrmFormatModifier.VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT;
import static org.lwjgl.vulkan.EXTImageDrmFormatModifier.VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT;
import static org.lwjgl.vulkan.KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.KHRExtendedFlags.VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.KHRVideoQueue.VK_STRUCTURE_TYPE_VIDEO_PROFILE_LIST_INFO_KHR;
import static org.lwjgl.vulkan.NVOpticalFlow.VK_STRUCTURE_TYPE_OPTICAL_FLOW_IMAGE_FORMAT_INFO_NV;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO;

import dev.imagespec.ExternalHandle;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.ChainLink;
import dev.imagespec.internal.text.WordLists;
import dev.imagespec.query.Compression;
import dev.imagespec.query.DataGraphOpticalFlowUsage;
import dev.imagespec.query.OpticalFlowUsage;
import dev.imagespec.query.VideoProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the pNext chain of a {@code VkImageCreateInfo}: the inverse of {@code InputChain}. */
final class ImageLinkReader {
  private static final long HANDLES = VulkanBit.toVk(ExternalHandle.values());
  private static final int FIXED_RATES = 24;

  private final CreateInfoReading in;
  private List<ChainLink> links = List.of();
  private long wideUsage;
  private long wideFlags;
  private boolean unread;
  private boolean lacksRequiredLink;

  ImageLinkReader(CreateInfoReading in, long head) {
    this.in = in;
    if (head != 0) {
      links = new ArrayList<>(2);
      for (CreateInfoReading.ChainedStruct struct : in.chain(head)) {
        read(struct.type(), struct.members());
      }
      links = List.copyOf(links);
    }
  }

  List<ChainLink> links() {
    return links;
  }

  /** Returns the usage that counts. A 64-bit usage in the chain replaces the create info's own. */
  long usage(long narrow) {
    return isWide(ImageField.USAGE) ? wideUsage : narrow;
  }

  long flags(long narrow) {
    return isWide(ImageField.FLAGS) ? wideFlags : narrow;
  }

  private boolean isWide(ImageField field) {
    return !links.isEmpty() && links.contains(new ChainLink.WideMask(field));
  }

  /** Whether the chain has a struct that no {@code ChainLink} describes. */
  boolean hasUnread() {
    return unread;
  }

  /** Whether a link could not be read that the image's tiling or usage may require. */
  boolean lacksRequiredLink() {
    return lacksRequiredLink;
  }

  private void read(int type, StructMemberReader struct) {
    switch (type) {
      case VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO -> viewFormats(struct);
      case VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO -> handles(struct.nextMask());
      case VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_CREATE_INFO -> stencil(struct.nextMask(), false);
      case VK_STRUCTURE_TYPE_IMAGE_STENCIL_USAGE_2_CREATE_INFO_KHR ->
          stencil(struct.nextLong(), true);
      case VK_STRUCTURE_TYPE_IMAGE_USAGE_FLAGS_2_CREATE_INFO_KHR -> {
        wideUsage = struct.nextLong();
        links.add(new ChainLink.WideMask(ImageField.USAGE));
      }
      case VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR -> {
        wideFlags = struct.nextLong();
        links.add(new ChainLink.WideMask(ImageField.FLAGS));
      }
      case VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT -> modifiers(struct);
      case VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT -> {
        links.add(new ChainLink.Modifier(struct.nextLong()));
        in.unknown(ImageField.DRM_MODIFIER, "the plane layouts of " + StructNames.describe(type));
      }
      case VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT -> compression(struct);
      case VK_STRUCTURE_TYPE_OPTICAL_FLOW_IMAGE_FORMAT_INFO_NV ->
          opticalFlow(struct.nextMask(), VulkanBit.toVk(OpticalFlowUsage.values()), false);
      case VK_STRUCTURE_TYPE_DATA_GRAPH_OPTICAL_FLOW_IMAGE_FORMAT_INFO_ARM ->
          opticalFlow(struct.nextMask(), VulkanBit.toVk(DataGraphOpticalFlowUsage.values()), true);
      case VK_STRUCTURE_TYPE_VIDEO_PROFILE_LIST_INFO_KHR -> {
        List<VideoProfile> profiles = VideoChainReader.read(in, struct);
        if (profiles == null) {
          lacksRequiredLink = true;
        } else {
          links.add(new ChainLink.Video(profiles));
        }
      }
      default -> {
        unread = true;
        in.unknownLink(type);
      }
    }
  }

  private void viewFormats(StructMemberReader struct) {
    List<Integer> values =
        in.ints(
            struct.nextInt(),
            struct.nextPointer(),
            "VUID-VkImageFormatListCreateInfo-pViewFormats-parameter",
            ImageField.VIEW_FORMATS);
    if (values == null) {
      return;
    }
    List<Format> formats = new ArrayList<>(values.size());
    for (int value : values) {
      Format format =
          in.constant(ImageInfoReader.FORMATS, value, ImageField.VIEW_FORMATS, "VkFormat");
      if (format != null) {
        formats.add(format);
      }
    }
    links.add(ChainLink.ViewFormats.of(formats.toArray(new Format[0])));
  }

  private void handles(long mask) {
    Set<ExternalHandle> handles =
        ExternalHandle.fromVk(in.bits(mask, HANDLES, ImageField.EXTERNAL_HANDLE));
    handles.stream().findFirst().ifPresent(first -> links.add(new ChainLink.External(first)));
    if (handles.size() > 1) {
      in.unknown(ImageField.EXTERNAL_HANDLE, "whether " + WordLists.and(handles) + " go together");
    }
  }

  private void stencil(long mask, boolean wide) {
    long usage = in.bits(mask, ImageInfoReader.USAGES, ImageField.STENCIL_USAGE);
    if (usage != 0 || mask == 0) {
      links.add(new ChainLink.StencilUsage(usage, wide));
    }
  }

  private void opticalFlow(long mask, long known, boolean dataGraph) {
    long usage = in.bits(mask, known, ImageField.OPTICAL_FLOW);
    if (usage != 0 || mask == 0) {
      links.add(new ChainLink.OpticalFlow(usage, dataGraph));
    }
  }

  private void modifiers(StructMemberReader struct) {
    int count = struct.nextInt();
    long array = struct.nextPointer();
    String rule = "VUID-VkImageDrmFormatModifierListCreateInfoEXT-pDrmFormatModifiers-parameter";
    if (!in.readable(count, array, rule, ImageField.DRM_MODIFIER)) {
      lacksRequiredLink = true;
    } else if (count > 0) {
      links.add(new ChainLink.Modifier(in.memory.longAt(array)));
      if (count > 1) {
        in.unproven(
            ImageField.DRM_MODIFIER, "imagespec judges only the first of " + count + " modifiers");
      }
    }
  }

  private void compression(StructMemberReader struct) {
    int flags = struct.nextInt();
    switch (flags) {
      case VK_IMAGE_COMPRESSION_DEFAULT_EXT -> compress(Compression.Mode.DEFAULT, List.of());
      case VK_IMAGE_COMPRESSION_FIXED_RATE_DEFAULT_EXT ->
          compress(Compression.Mode.FIXED_RATE_DEFAULT, List.of());
      case VK_IMAGE_COMPRESSION_DISABLED_EXT -> compress(Compression.Mode.DISABLED, List.of());
      case VK_IMAGE_COMPRESSION_FIXED_RATE_EXPLICIT_EXT -> fixedRates(struct);
      default -> in.unknown(ImageField.COMPRESSION, "the VkImageCompressionFlagsEXT " + flags);
    }
  }

  private void fixedRates(StructMemberReader struct) {
    String rule = "VUID-VkImageCompressionControlEXT-flags-06748";
    List<Integer> masks =
        in.ints(struct.nextInt(), struct.nextPointer(), rule, ImageField.COMPRESSION);
    if (masks != null && masks.isEmpty()) {
      in.malformed(rule, ImageField.COMPRESSION, "FIXED_RATE_EXPLICIT needs rates");
    } else if (masks != null) {
      compress(Compression.Mode.FIXED_RATE_EXPLICIT, masks.stream().map(this::rates).toList());
    }
  }

  private Set<Integer> rates(int mask) {
    long known =
        in.bits(Integer.toUnsignedLong(mask), (1L << FIXED_RATES) - 1, ImageField.COMPRESSION);
    return IntStream.rangeClosed(1, FIXED_RATES)
        .filter(bits -> (known >> (bits - 1) & 1) != 0)
        .boxed()
        .collect(Collectors.toSet());
  }

  private void compress(Compression.Mode mode, List<Set<Integer>> planeRates) {
    links.add(new ChainLink.CompressionControl(new Compression(mode, planeRates)));
  }
}

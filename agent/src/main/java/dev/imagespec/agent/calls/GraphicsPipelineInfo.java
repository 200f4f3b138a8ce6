package dev.imagespec.agent.calls;

import static org.lwjgl.vulkan.EXTExtendedDynamicState3.VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT;
import static org.lwjgl.vulkan.EXTGraphicsPipelineLibrary.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT;
import static org.lwjgl.vulkan.EXTGraphicsPipelineLibrary.VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT;
import static org.lwjgl.vulkan.EXTGraphicsPipelineLibrary.VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT;
import static org.lwjgl.vulkan.KHRPipelineLibrary.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
import static org.lwjgl.vulkan.KHRPipelineLibrary.VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR;
import static org.lwjgl.vulkan.VK13.VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE;
import static org.lwjgl.vulkan.VK13.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO;

import dev.imagespec.Format;
import dev.imagespec.internal.createinfo.NativeMemory;
import dev.imagespec.internal.createinfo.StructMemberReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads from a {@code VkGraphicsPipelineCreateInfo} what decides about blending.
 *
 * <p>A create info may define only some of a pipeline's four subsets of state, and the pointers of
 * the others may dangle. So a caller must ask {@link #definesFragmentOutput} before it reads the
 * formats, and must find a colour attachment among them before it reads the blend state.
 */
final class GraphicsPipelineInfo {
  private static final int ALL_SUBSETS = 0xf;

  /** {@code VkPipelineColorBlendAttachmentState} begins with {@code blendEnable}. */
  private static final int BLEND_ATTACHMENT_BYTES = 32;

  final long renderPass;
  final int subpass;

  /** The pipeline libraries that are linked into this pipeline. */
  final List<Long> libraries = new ArrayList<>();

  /** The address of the next create info of an array. */
  final long end;

  private final NativeMemory memory;
  private final long address;
  private final int subsets;
  private final long rasterization;
  private final long colorBlend;
  private final long dynamicState;

  GraphicsPipelineInfo(NativeMemory memory, long address) {
    this.memory = memory;
    this.address = address;
    StructMemberReader info = StructMemberReader.body(memory, address);
    long flags = info.nextMask();
    rasterization = info.skipInts(1).skipPointers(5).nextPointer();
    colorBlend = info.skipPointers(2).nextPointer();
    dynamicState = info.nextPointer();
    renderPass = info.skipLongs(1).nextLong();
    subpass = info.nextInt();
    end = info.skipLongs(1).skipInts(1).end();
    readLibraries();
    subsets = readSubsets(flags);
  }

  private void readLibraries() {
    StructMemberReader link = findLink(VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR);
    if (link != null) {
      int count = link.nextInt();
      StructMemberReader handles = StructMemberReader.at(memory, link.nextPointer());
      for (int i = 0; i < count; i++) {
        libraries.add(handles.nextLong());
      }
    }
  }

  /** Applies the defaults that {@code VkGraphicsPipelineLibraryCreateInfoEXT} describes. */
  private int readSubsets(long flags) {
    StructMemberReader stated =
        findLink(VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT);
    if (stated != null) {
      return stated.nextInt();
    }
    StructMemberReader flags2 = findLink(VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO);
    boolean isLibrary =
        ((flags2 == null ? flags : flags2.nextLong()) & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR) != 0;
    return isLibrary || !libraries.isEmpty() ? 0 : ALL_SUBSETS;
  }

  /** Whether this create info makes the pipeline discard all primitives before rasterization. */
  boolean alwaysDiscards() {
    return (subsets & VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT) != 0
        && rasterization != 0
        && !isDynamic(VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE)
        && StructMemberReader.body(memory, rasterization).skipInts(2).nextInt() != 0;
  }

  /** Whether this create info has the fragment output state, given that nothing discards. */
  boolean definesFragmentOutput() {
    return (subsets & VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT) != 0;
  }

  /** Returns the colour formats for dynamic rendering, which count only without a render pass. */
  List<Format> renderingFormats() {
    StructMemberReader link = findLink(VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO);
    return link == null ? List.of() : RenderPassReader.readFormats(memory, link.skipInts(1));
  }

  boolean hasDynamicBlendEnable() {
    return isDynamic(VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT);
  }

  /** Whether the static blend state enables blending for a colour attachment. */
  boolean blends(int attachment) {
    if (colorBlend == 0) {
      return false;
    }
    StructMemberReader state = StructMemberReader.body(memory, colorBlend).skipInts(3);
    int count = state.nextInt();
    long attachments = state.nextPointer();
    return attachment < count
        && attachments != 0
        && memory.intAt(attachments + (long) attachment * BLEND_ATTACHMENT_BYTES) != 0;
  }

  private boolean isDynamic(int state) {
    if (dynamicState == 0) {
      return false;
    }
    StructMemberReader info = StructMemberReader.body(memory, dynamicState).skipInts(1);
    int count = info.nextInt();
    StructMemberReader states = StructMemberReader.at(memory, info.nextPointer());
    for (int i = 0; i < count; i++) {
      if (states.nextInt() == state) {
        return true;
      }
    }
    return false;
  }

  private @Nullable StructMemberReader findLink(int type) {
    return StructMemberReader.findLink(memory, address, type);
  }
}

package dev.imagespec.agent.calls;

import static org.lwjgl.vulkan.EXTFilterCubic.VK_FILTER_CUBIC_EXT;
import static org.lwjgl.vulkan.VK10.VK_FILTER_LINEAR;
import static org.lwjgl.vulkan.VK10.VK_SAMPLER_MIPMAP_MODE_LINEAR;
import static org.lwjgl.vulkan.VK12.VK_SAMPLER_REDUCTION_MODE_MAX;
import static org.lwjgl.vulkan.VK12.VK_SAMPLER_REDUCTION_MODE_MIN;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO;

import dev.imagespec.FormatFeature;
import dev.imagespec.internal.createinfo.NativeMemory;
import dev.imagespec.internal.createinfo.StructMemberReader;

/** Works out which format features a view needs to be read with a sampler. */
final class SamplerFeatures {
  private SamplerFeatures() {}

  /**
   * Reads a {@code VkSamplerCreateInfo}. The rules are those of every draw and dispatch:
   *
   * <ul>
   *   <li>A linear filter or mipmap mode needs {@code FILTER_LINEAR}, unless the sampler compares
   *       depth (VUID-vkCmdDraw-magFilter-04553 and mipmapMode-04770).
   *   <li>With a minimum or maximum reduction it needs {@code FILTER_MINMAX} instead
   *       (magFilter-09598 and mipmapMode-09599).
   *   <li>A comparison needs {@code DEPTH_COMPARISON} (None-06479).
   *   <li>A cubic filter needs {@code FILTER_CUBIC} (None-02692). With a minimum or maximum
   *       reduction, it needs both features together (filterCubicMinmax-02695).
   * </ul>
   */
  static long read(NativeMemory memory, long createInfo) {
    StructMemberReader info = StructMemberReader.body(memory, createInfo).skipInts(1);
    int magFilter = info.nextInt();
    int minFilter = info.nextInt();
    int mipmapMode = info.nextInt();
    // The three address modes, the bias and the two members for anisotropy come first.
    boolean compares = info.skipInts(6).nextInt() != 0;

    long features = compares ? FormatFeature.SAMPLED_IMAGE_DEPTH_COMPARISON.vkValue() : 0;
    boolean cubic = magFilter == VK_FILTER_CUBIC_EXT || minFilter == VK_FILTER_CUBIC_EXT;
    if (cubic) {
      features |= FormatFeature.SAMPLED_IMAGE_FILTER_CUBIC.vkValue();
    }
    boolean linear =
        magFilter == VK_FILTER_LINEAR
            || minFilter == VK_FILTER_LINEAR
            || mipmapMode == VK_SAMPLER_MIPMAP_MODE_LINEAR;
    if ((linear || cubic) && takesMinOrMax(memory, createInfo)) {
      features |= FormatFeature.SAMPLED_IMAGE_FILTER_MINMAX.vkValue();
    } else if (linear && !compares) {
      features |= FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR.vkValue();
    }
    return features;
  }

  private static boolean takesMinOrMax(NativeMemory memory, long createInfo) {
    StructMemberReader reduction =
        StructMemberReader.findLink(
            memory, createInfo, VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO);
    int mode = reduction == null ? 0 : reduction.nextInt();
    return mode == VK_SAMPLER_REDUCTION_MODE_MIN || mode == VK_SAMPLER_REDUCTION_MODE_MAX;
  }
}

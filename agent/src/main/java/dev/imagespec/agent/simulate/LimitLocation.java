package dev.imagespec.agent.simulate;

import static dev.imagespec.agent.simulate.ProgramMemory.BODY;
import static org.lwjgl.vulkan.EXTFragmentDensityMap.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT;
import static org.lwjgl.vulkan.EXTFragmentDensityMap2.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_2_PROPERTIES_EXT;
import static org.lwjgl.vulkan.KHRFragmentShadingRate.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_PROPERTIES_KHR;
import static org.lwjgl.vulkan.VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES;
import static org.lwjgl.vulkan.VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES;
import static org.lwjgl.vulkan.VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES;

import dev.imagespec.internal.facts.DeviceLimit;
import java.util.List;

/**
 * A place where a driver writes a limit, on a 64-bit platform. A test compares the offsets with
 * LWJGL's, which cannot be used here because the program's LWJGL may lack the newer structs.
 *
 * @param structureType the {@code sType} of a chained struct, or {@link #CORE_PROPERTIES}
 */
record LimitLocation(int structureType, int offset) {
  /** Stands for {@code VkPhysicalDeviceProperties}, which has no {@code sType}. */
  static final int CORE_PROPERTIES = -1;

  private static final int CORE_LIMITS = 296;

  /** Returns every place of a limit. One that became part of a Vulkan version has two. */
  static List<LimitLocation> find(DeviceLimit limit) {
    return switch (limit) {
      case DIMENSION_1D -> core(0);
      case DIMENSION_2D -> core(4);
      case DIMENSION_3D -> core(8);
      case DIMENSION_CUBE -> core(12);
      case ARRAY_LAYERS -> core(16);
      case FRAMEBUFFER_WIDTH -> core(364);
      case FRAMEBUFFER_HEIGHT -> core(368);
      case FRAMEBUFFER_LAYERS -> core(372);
      case FRAMEBUFFER_COLOR_SAMPLES -> core(376);
      case FRAMEBUFFER_DEPTH_SAMPLES -> core(380);
      case FRAMEBUFFER_STENCIL_SAMPLES -> core(384);
      case SAMPLED_COLOR_SAMPLES -> core(396);
      case SAMPLED_INTEGER_SAMPLES -> core(400);
      case SAMPLED_DEPTH_SAMPLES -> core(404);
      case SAMPLED_STENCIL_SAMPLES -> core(408);
      case STORAGE_SAMPLES -> core(412);
      case FRAMEBUFFER_INTEGER_SAMPLES ->
          List.of(chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES, 712));
      case DENSITY_TEXEL_WIDTH ->
          List.of(
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT, 0));
      case DENSITY_TEXEL_HEIGHT ->
          List.of(
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT, 4));
      case SUBSAMPLED_LAYERS ->
          List.of(
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_2_PROPERTIES_EXT, 8));
      case LAYERED_SHADING_RATE ->
          List.of(
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_PROPERTIES_KHR, 24));
      case BLOCK_TEXEL_VIEW_LAYERS ->
          List.of(
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES, 0),
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES, 48));
      case ALLOCATION_MEBIBYTES ->
          List.of(
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES, 8),
              chained(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES, 88));
      // Reports give only the number of queue families, which does not tell which ones to hide.
      case QUEUE_FAMILIES -> List.of();
    };
  }

  private static List<LimitLocation> core(int offsetInLimits) {
    return List.of(new LimitLocation(CORE_PROPERTIES, CORE_LIMITS + offsetInLimits));
  }

  private static LimitLocation chained(int structureType, int offsetAfterNext) {
    return new LimitLocation(structureType, BODY + offsetAfterNext);
  }
}

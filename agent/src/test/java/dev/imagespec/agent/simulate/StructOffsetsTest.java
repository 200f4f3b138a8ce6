package dev.imagespec.agent.simulate;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.internal.facts.DeviceLimit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.vulkan.EXTFragmentDensityMap;
import org.lwjgl.vulkan.EXTFragmentDensityMap2;
import org.lwjgl.vulkan.KHRFragmentShadingRate;
import org.lwjgl.vulkan.VK11;
import org.lwjgl.vulkan.VK12;
import org.lwjgl.vulkan.VK14;
import org.lwjgl.vulkan.VkDeviceCreateInfo;
import org.lwjgl.vulkan.VkExtent2D;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentDensityMap2PropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentDensityMapPropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentShadingRatePropertiesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceMaintenance3Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceMaintenance6Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan11Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan14Properties;
import org.lwjgl.vulkan.VkSurfaceCapabilitiesKHR;

/** Compares the offsets that the simulation states with those of the newest LWJGL. */
final class StructOffsetsTest {
  @ParameterizedTest
  @EnumSource(DeviceLimit.class)
  void eachLimitIsWhereLwjglHasIt(DeviceLimit limit) {
    assertThat(LimitLocation.find(limit)).containsExactlyElementsIn(inLwjgl(limit));
  }

  private static List<LimitLocation> inLwjgl(DeviceLimit limit) {
    return switch (limit) {
      case DIMENSION_1D -> core(VkPhysicalDeviceLimits.MAXIMAGEDIMENSION1D);
      case DIMENSION_2D -> core(VkPhysicalDeviceLimits.MAXIMAGEDIMENSION2D);
      case DIMENSION_3D -> core(VkPhysicalDeviceLimits.MAXIMAGEDIMENSION3D);
      case DIMENSION_CUBE -> core(VkPhysicalDeviceLimits.MAXIMAGEDIMENSIONCUBE);
      case ARRAY_LAYERS -> core(VkPhysicalDeviceLimits.MAXIMAGEARRAYLAYERS);
      case FRAMEBUFFER_WIDTH -> core(VkPhysicalDeviceLimits.MAXFRAMEBUFFERWIDTH);
      case FRAMEBUFFER_HEIGHT -> core(VkPhysicalDeviceLimits.MAXFRAMEBUFFERHEIGHT);
      case FRAMEBUFFER_LAYERS -> core(VkPhysicalDeviceLimits.MAXFRAMEBUFFERLAYERS);
      case STORAGE_SAMPLES -> core(VkPhysicalDeviceLimits.STORAGEIMAGESAMPLECOUNTS);
      case FRAMEBUFFER_COLOR_SAMPLES -> core(VkPhysicalDeviceLimits.FRAMEBUFFERCOLORSAMPLECOUNTS);
      case FRAMEBUFFER_DEPTH_SAMPLES -> core(VkPhysicalDeviceLimits.FRAMEBUFFERDEPTHSAMPLECOUNTS);
      case FRAMEBUFFER_STENCIL_SAMPLES ->
          core(VkPhysicalDeviceLimits.FRAMEBUFFERSTENCILSAMPLECOUNTS);
      case SAMPLED_COLOR_SAMPLES -> core(VkPhysicalDeviceLimits.SAMPLEDIMAGECOLORSAMPLECOUNTS);
      case SAMPLED_INTEGER_SAMPLES -> core(VkPhysicalDeviceLimits.SAMPLEDIMAGEINTEGERSAMPLECOUNTS);
      case SAMPLED_DEPTH_SAMPLES -> core(VkPhysicalDeviceLimits.SAMPLEDIMAGEDEPTHSAMPLECOUNTS);
      case SAMPLED_STENCIL_SAMPLES -> core(VkPhysicalDeviceLimits.SAMPLEDIMAGESTENCILSAMPLECOUNTS);
      case FRAMEBUFFER_INTEGER_SAMPLES ->
          List.of(
              new LimitLocation(
                  VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES,
                  VkPhysicalDeviceVulkan12Properties.FRAMEBUFFERINTEGERCOLORSAMPLECOUNTS));
      case DENSITY_TEXEL_WIDTH ->
          List.of(
              new LimitLocation(
                  EXTFragmentDensityMap
                      .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT,
                  VkPhysicalDeviceFragmentDensityMapPropertiesEXT.MINFRAGMENTDENSITYTEXELSIZE
                      + VkExtent2D.WIDTH));
      case DENSITY_TEXEL_HEIGHT ->
          List.of(
              new LimitLocation(
                  EXTFragmentDensityMap
                      .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_PROPERTIES_EXT,
                  VkPhysicalDeviceFragmentDensityMapPropertiesEXT.MINFRAGMENTDENSITYTEXELSIZE
                      + VkExtent2D.HEIGHT));
      case SUBSAMPLED_LAYERS ->
          List.of(
              new LimitLocation(
                  EXTFragmentDensityMap2
                      .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_DENSITY_MAP_2_PROPERTIES_EXT,
                  VkPhysicalDeviceFragmentDensityMap2PropertiesEXT.MAXSUBSAMPLEDARRAYLAYERS));
      case LAYERED_SHADING_RATE ->
          List.of(
              new LimitLocation(
                  KHRFragmentShadingRate
                      .VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_PROPERTIES_KHR,
                  VkPhysicalDeviceFragmentShadingRatePropertiesKHR.LAYEREDSHADINGRATEATTACHMENTS));
      case BLOCK_TEXEL_VIEW_LAYERS ->
          List.of(
              new LimitLocation(
                  VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES,
                  VkPhysicalDeviceMaintenance6Properties.BLOCKTEXELVIEWCOMPATIBLEMULTIPLELAYERS),
              new LimitLocation(
                  VK14.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES,
                  VkPhysicalDeviceVulkan14Properties.BLOCKTEXELVIEWCOMPATIBLEMULTIPLELAYERS));
      case ALLOCATION_MEBIBYTES ->
          List.of(
              new LimitLocation(
                  VK11.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES,
                  VkPhysicalDeviceMaintenance3Properties.MAXMEMORYALLOCATIONSIZE),
              new LimitLocation(
                  VK12.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_PROPERTIES,
                  VkPhysicalDeviceVulkan11Properties.MAXMEMORYALLOCATIONSIZE));
      case QUEUE_FAMILIES -> List.of();
    };
  }

  private static List<LimitLocation> core(int offset) {
    return List.of(
        new LimitLocation(
            LimitLocation.CORE_PROPERTIES, VkPhysicalDeviceProperties.LIMITS + offset));
  }

  @Test
  void theMembersOfADeviceCreateInfoAreWhereLwjglHasThem() {
    assertThat(VkDeviceCreateInfo.ENABLEDEXTENSIONCOUNT)
        .isEqualTo(FeatureQueries.ENABLED_EXTENSION_COUNT);
    assertThat(VkDeviceCreateInfo.PPENABLEDEXTENSIONNAMES)
        .isEqualTo(FeatureQueries.ENABLED_EXTENSION_NAMES);
    assertThat(VkDeviceCreateInfo.PENABLEDFEATURES).isEqualTo(FeatureQueries.ENABLED_FEATURES);
  }

  @Test
  void theCapabilitiesOfASurfaceAreWhereLwjglHasThem() {
    assertThat(VkSurfaceCapabilitiesKHR.MINIMAGECOUNT).isEqualTo(SurfaceQueries.MIN_IMAGE_COUNT);
    assertThat(VkSurfaceCapabilitiesKHR.MAXIMAGECOUNT).isEqualTo(SurfaceQueries.MAX_IMAGE_COUNT);
    assertThat(VkSurfaceCapabilitiesKHR.SUPPORTEDTRANSFORMS)
        .isEqualTo(SurfaceQueries.SUPPORTED_TRANSFORMS);
    assertThat(VkSurfaceCapabilitiesKHR.CURRENTTRANSFORM)
        .isEqualTo(SurfaceQueries.CURRENT_TRANSFORM);
    assertThat(VkSurfaceCapabilitiesKHR.SUPPORTEDCOMPOSITEALPHA)
        .isEqualTo(SurfaceQueries.SUPPORTED_COMPOSITE_ALPHA);
    assertThat(VkSurfaceCapabilitiesKHR.SUPPORTEDUSAGEFLAGS)
        .isEqualTo(SurfaceQueries.SUPPORTED_USAGE);
  }
}

package dev.imagespec.internal.driver;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentDensityMap2PropertiesEXT;
import org.lwjgl.vulkan.VkPhysicalDeviceFragmentShadingRatePropertiesKHR;
import org.lwjgl.vulkan.VkPhysicalDeviceLimits;
import org.lwjgl.vulkan.VkPhysicalDeviceMaintenance3Properties;
import org.lwjgl.vulkan.VkPhysicalDeviceProperties;
import org.lwjgl.vulkan.VkPhysicalDeviceVulkan12Properties;

final class PropertyOffsetsTest {
  @Test
  void eachOffsetIsThatOfLwjglsStruct() {
    int limits = VkPhysicalDeviceProperties.LIMITS;

    assertThat(PropertyOffsets.PROPERTIES_BYTES)
        .isAtLeast(
            Math.max(VkPhysicalDeviceProperties.SIZEOF, VkPhysicalDeviceVulkan12Properties.SIZEOF));
    assertThat(VkPhysicalDeviceProperties.DRIVERVERSION).isEqualTo(PropertyOffsets.DRIVER_VERSION);
    assertThat(VkPhysicalDeviceProperties.VENDORID).isEqualTo(PropertyOffsets.VENDOR_ID);
    assertThat(VkPhysicalDeviceProperties.DEVICETYPE).isEqualTo(PropertyOffsets.DEVICE_TYPE);
    assertThat(VkPhysicalDeviceProperties.DEVICENAME).isEqualTo(PropertyOffsets.DEVICE_NAME);
    assertThat(limits + VkPhysicalDeviceLimits.MAXIMAGEDIMENSION1D)
        .isEqualTo(PropertyOffsets.DIMENSIONS);
    assertThat(PropertyOffsets.FRAMEBUFFER)
        .isEqualTo(limits + VkPhysicalDeviceLimits.MAXFRAMEBUFFERWIDTH);
    assertThat(PropertyOffsets.SAMPLED_COUNTS)
        .isEqualTo(limits + VkPhysicalDeviceLimits.SAMPLEDIMAGECOLORSAMPLECOUNTS);
    assertThat(StructWriter.BODY + PropertyOffsets.INTEGER_SAMPLES)
        .isEqualTo(VkPhysicalDeviceVulkan12Properties.FRAMEBUFFERINTEGERCOLORSAMPLECOUNTS);
    assertThat(StructWriter.BODY + PropertyOffsets.ALLOCATION_SIZE)
        .isEqualTo(VkPhysicalDeviceMaintenance3Properties.MAXMEMORYALLOCATIONSIZE);
    assertThat(StructWriter.BODY + PropertyOffsets.SUBSAMPLED_LAYERS)
        .isEqualTo(VkPhysicalDeviceFragmentDensityMap2PropertiesEXT.MAXSUBSAMPLEDARRAYLAYERS);
    assertThat(StructWriter.BODY + PropertyOffsets.LAYERED_SHADING_RATE)
        .isEqualTo(VkPhysicalDeviceFragmentShadingRatePropertiesKHR.LAYEREDSHADINGRATEATTACHMENTS);
  }

  @ParameterizedTest
  @EnumSource(names = {"LAVAPIPE", "SWIFTSHADER"})
  void theLimitsThatAreReadAreThoseThatVulkaninfoPrints(TestBed bed, @TempDir Path folder)
      throws IOException {
    DeviceFacts printed =
        ResolvedTarget.from(Targets.load(bed.vulkaninfo(folder))).devices().get(0).facts();
    bed.select();
    try (OwnedInstance instance = OwnedInstance.open()) {
      for (DeviceLimit limit :
          EnumSet.range(DeviceLimit.DIMENSION_1D, DeviceLimit.STORAGE_SAMPLES)) {
        assertWithMessage(limit.vkName)
            .that(instance.gpus().get(0).facts().limit(limit))
            .isEqualTo(printed.limit(limit));
      }
    }
  }
}

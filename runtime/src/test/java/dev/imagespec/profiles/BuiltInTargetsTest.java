package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Verdict;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a profile proves. The expected verdicts are from the specification and the profiles. */
final class BuiltInTargetsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Mandatory formats and required limits, by version and by feature.
          SUPPORTED   | vulkan-1.0 | format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, STORAGE}, features = COLOR_ATTACHMENT_BLEND
          UNPROVEN    | vulkan-1.3 | format = R8G8B8A8_SNORM, usage = COLOR_ATTACHMENT
          UNPROVEN    | vulkan-1.3 | format = R32_SFLOAT, features = SAMPLED_IMAGE_FILTER_LINEAR
          UNPROVEN    | vulkan-1.3 | format = R8_UNORM, usage = STORAGE
          SUPPORTED   | vulkan-1.4 | format = R8_UNORM, usage = STORAGE
          SUPPORTED   | vulkan-1.3 | width = 4096, arrayLayers = 256
          UNPROVEN    | vulkan-1.3 | width = 4097
          SUPPORTED   | vulkan-1.4 | width = 8192, arrayLayers = 2048
          UNPROVEN    | vulkan-1.4 | usage = COLOR_ATTACHMENT, width = 7681
          UNPROVEN    | vulkan-1.3 | type = TYPE_3D, depth = 257
          UNPROVEN    | vulkan-1.0 | flags = ALIAS
          SUPPORTED   | vulkan-1.1 | flags = ALIAS
          UNPROVEN    | vulkan-1.1 | format = G8_B8R8_2PLANE_420_UNORM
          SUPPORTED   | vulkan-1.4 | format = G8_B8R8_2PLANE_420_UNORM
          UNPROVEN    | vulkan-1.4 | format = G8_B8R8_2PLANE_420_UNORM, arrayLayers = 2
          SUPPORTED   | vulkan-1.3 | format = D16_UNORM, features = SAMPLED_IMAGE_DEPTH_COMPARISON
          SUPPORTED   | VP_KHR_roadmap_2022 | width = 8192, format = R8_UNORM, usage = STORAGE
          # Sample counts and the resource size.
          SUPPORTED   | vulkan-1.0 | usage = {COLOR_ATTACHMENT, SAMPLED}, samples = 4
          UNPROVEN    | vulkan-1.0 | usage = COLOR_ATTACHMENT, samples = 2
          UNPROVEN    | vulkan-1.0 | format = R8_UINT, usage = COLOR_ATTACHMENT, samples = 4
          UNPROVEN    | vulkan-1.0 | format = R8_SNORM, samples = 4
          UNPROVEN    | vulkan-1.0 | usage = STORAGE, samples = 4
          SUPPORTED   | vulkan-1.0 | width = 4096, height = 4096, arrayLayers = 16
          UNPROVEN    | vulkan-1.0 | width = 4096, height = 4096, arrayLayers = 17
          # At least one of.
          SUPPORTED   | vulkan-1.0 | format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, samples = 4
          UNPROVEN    | vulkan-1.0 | format = D32_SFLOAT_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT
          UNPROVEN    | vulkan-1.0 | format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}
          UNPROVEN    | vulkan-1.0 | format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, formatChoice = CALLER
          UNPROVEN    | vulkan-1.0 | format = {D24_UNORM_S8_UINT, D32_SFLOAT}, usage = DEPTH_STENCIL_ATTACHMENT
          SUPPORTED   | vulkan-1.0 | format = {BC7_SRGB_BLOCK, ETC2_R8G8B8A8_SRGB_BLOCK, ASTC_4x4_SRGB_BLOCK}
          UNPROVEN    | vulkan-1.0 | format = {BC7_SRGB_BLOCK, ASTC_4x4_SRGB_BLOCK}
          UNPROVEN    | VP_ANDROID_vulkan_profile_2022 | format = D32_SFLOAT, usage = DEPTH_STENCIL_ATTACHMENT
          SUPPORTED   | VP_ANDROID_vulkan_profile_2022 | format = {X8_D24_UNORM_PACK32, D32_SFLOAT}, usage = DEPTH_STENCIL_ATTACHMENT
          # What drivers are exempt from.
          SUPPORTED   | VP_LUNARG_desktop_baseline_2024 | tiling = LINEAR, usage = TRANSFER_DST
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | tiling = LINEAR
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | tiling = LINEAR, usage = TRANSFER_DST, arrayLayers = 2
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | format = D16_UNORM, type = TYPE_3D
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | format = BC1_RGB_UNORM_BLOCK, type = TYPE_1D
          SUPPORTED   | VP_LUNARG_desktop_baseline_2024 | format = BC1_RGB_UNORM_BLOCK, type = TYPE_3D
          UNPROVEN    | VP_ANDROID_vulkan_profile_2022 | format = ASTC_4x4_UNORM_BLOCK, type = TYPE_3D
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | externalHandle = OPAQUE_FD
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | flags = SPARSE_BINDING
          SUPPORTED   | vulkan-1.2 | format = R8G8B8A8_SRGB, usage = STORAGE, flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, viewFormats = R8G8B8A8_UNORM
          UNPROVEN    | vulkan-1.2 | format = R8G8B8A8_SRGB, usage = STORAGE, flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, viewFormats = B8G8R8A8_SRGB
          UNPROVEN    | vulkan-1.2 | format = R8G8_SRGB, flags = {MUTABLE_FORMAT, EXTENDED_USAGE}
          # Portability devices, which the desktop baselines include.
          SUPPORTED   | vulkan-1.1 | format = R5G6B5_UNORM_PACK16, type = TYPE_3D, flags = ARRAY_2D_COMPATIBLE
          UNPROVEN    | VP_LUNARG_desktop_baseline_2022 | format = R5G6B5_UNORM_PACK16
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | type = TYPE_3D, flags = ARRAY_2D_COMPATIBLE
          SUPPORTED   | VP_LUNARG_desktop_baseline_2026 | type = TYPE_3D, flags = ARRAY_2D_COMPATIBLE
          SUPPORTED   | VP_LUNARG_desktop_baseline_2024 | usage = COLOR_ATTACHMENT, samples = 4, arrayLayers = 2
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | format = BC7_UNORM_BLOCK, flags = {MUTABLE_FORMAT, BLOCK_TEXEL_VIEW_COMPATIBLE}
          SUPPORTED   | VP_ANDROID_vulkan_profile_2022 | format = ASTC_4x4_UNORM_BLOCK, flags = {MUTABLE_FORMAT, BLOCK_TEXEL_VIEW_COMPATIBLE}
          # Required profiles, and former names in any case.
          SUPPORTED   | VP_ANDROID_16_requirements | format = ASTC_8x8_SRGB_BLOCK
          SUPPORTED   | vp_android_BASELINE_2022 | format = ASTC_8x8_SRGB_BLOCK
          # A report's absence is a refusal, but its limits are floors and its 64-bit features unknown.
          UNSUPPORTED | reference-gpus | format = R8G8B8_UNORM
          UNSUPPORTED | reference-gpus | usage = COLOR_ATTACHMENT, width = 16385
          UNPROVEN    | reference-gpus | type = TYPE_3D, depth = 2049
          SUPPORTED   | reference-gpus | features = SAMPLED_IMAGE_DEPTH_COMPARISON, format = D16_UNORM
          SUPPORTED   | VP_LUNARG_desktop_baseline_2024 | features = SAMPLED_IMAGE_DEPTH_COMPARISON, format = D16_UNORM
          SUPPORTED   | VP_LUNARG_desktop_baseline_2024 | features = SAMPLED_IMAGE_DEPTH_COMPARISON, format = D32_SFLOAT
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | features = SAMPLED_IMAGE_DEPTH_COMPARISON, format = R32_SFLOAT
          SUPPORTED   | VP_LUNARG_desktop_baseline_2024 | features = STORAGE_WRITE_WITHOUT_FORMAT, format = R32_SFLOAT
          UNPROVEN    | VP_LUNARG_desktop_baseline_2024 | features = STORAGE_READ_WITHOUT_FORMAT, format = R32_SFLOAT
          UNPROVEN    | reference-gpus | features = STORAGE_WRITE_WITHOUT_FORMAT, format = B8G8R8A8_UNORM
          """)
  void aTargetGivesItsVerdict(Verdict verdict, String target, String members) {
    assertThat(Specs.verdict(target, "format = R8G8B8A8_UNORM, usage = SAMPLED", members))
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "8 of 58 | format = R5G6B5_UNORM_PACK16",
        "10 of 58 | format = R8_UNORM, type = TYPE_3D, flags = ARRAY_2D_COMPATIBLE"
      })
  void theReferenceGpusThatAreNotConformantAreCounted(String count, String members) {
    String note =
        Specs.check(Targets.named("reference-gpus"), "usage = SAMPLED", members)
            .get(0)
            .notes()
            .get(0);

    assertThat(note).startsWith(count + " reference GPUs lack it");
    assertThat(note).contains("Macs");
  }

  @Test
  void whereAnExportHasOnly32BitFeaturesHostTransferIsDerivedForColourAndOtherwiseUnproven() {
    Device rtx =
        BuiltInTargets.referenceGpus().members().stream()
            .filter(member -> member.identity().name().contains("RTX 5080"))
            .map(TargetDevice::device)
            .findFirst()
            .orElseThrow();

    assertThat(rtx.facts().has(DeviceFeature.HOST_IMAGE_COPY)).isTrue();
    assertThat(
            Specs.verdict(
                ResolvedTarget.single(rtx), "format = R8_UNORM, usage = {SAMPLED, HOST_TRANSFER}"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(
            Specs.verdict(
                ResolvedTarget.single(rtx), "format = D16_UNORM, usage = {SAMPLED, HOST_TRANSFER}"))
        .isEqualTo(Verdict.UNPROVEN);
  }
}

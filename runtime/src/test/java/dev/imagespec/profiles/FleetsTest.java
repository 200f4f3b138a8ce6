package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Verdict;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in fleets. The expected verdicts are what these GPUs are known for. */
final class FleetsTest {
  private static ResolvedTarget named(String entry) {
    return ResolvedTarget.from(Targets.named(entry));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SUPPORTED   | gpuinfo-desktop                | format = R8G8B8A8_SRGB, usage = {SAMPLED, TRANSFER_DST}
          SUPPORTED   | gpuinfo-desktop                | format = R8G8B8A8_UNORM, usage = STORAGE
          SUPPORTED   | gpuinfo-android                | format = R16G16B16A16_SFLOAT, usage = COLOR_ATTACHMENT, samples = 4
          SUPPORTED   | gpuinfo-android                | format = B4G4R4A4_UNORM_PACK16
          UNSUPPORTED | gpuinfo-macos                  | format = B4G4R4A4_UNORM_PACK16
          UNSUPPORTED | gpuinfo-windows:name=radeon    | format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT
          SUPPORTED   | gpuinfo-windows:name=geforce   | format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT
          SUPPORTED   | gpuinfo-desktop                | format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT
          SUPPORTED   | gpuinfo-linux:name=vangogh     | format = BC7_SRGB_BLOCK
          UNSUPPORTED | gpuinfo-linux:name=v3d         | format = BC7_SRGB_BLOCK
          UNSUPPORTED | gpuinfo-android:name=mali      | format = BC7_SRGB_BLOCK
          SUPPORTED   | gpuinfo-android:name=mali      | format = ASTC_4x4_SRGB_BLOCK
          # Without textureCompressionBC.
          SUPPORTED   | gpuinfo-android:name=xclipse   | format = BC1_RGBA_UNORM_BLOCK
          # The viewer never asked.
          UNPROVEN    | gpuinfo-windows:name=rtx 4090:extension=VK_KHR_maintenance5 | format = A8_UNORM
          """)
  void aFleetGivesItsVerdict(Verdict verdict, String target, String members) {
    assertThat(Specs.verdict(target, "usage = SAMPLED", members)).isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource({
    "windows, Windows, 600",
    "linux, Linux, 500",
    "macos, macOS, 80",
    "android, Android, 1400",
    "ios, iOS, 25"
  })
  void eachMemberIsOfItsFleetsSystemAndHasAFamilyAndANameOfItsOwn(
      String fleet, String system, int least) {
    ResolvedTarget target = named("gpuinfo-" + fleet);
    List<DeviceIdentity> all = target.members().stream().map(TargetDevice::identity).toList();

    assertThat(all.size()).isAtLeast(least);
    assertThat(all.stream().map(DeviceIdentity::system).distinct().toList())
        .containsExactly(system);
    assertThat(all.stream().filter(who -> who.family().isEmpty()).toList()).isEmpty();
    assertThat(all.stream().map(DeviceIdentity::name).toList()).containsNoDuplicates();
    assertThat(target.devices().stream().map(device -> device.facts().answerKey()).toList())
        .containsNoDuplicates();
  }

  @Test
  void theDesktopFleetIsThoseOfWindowsLinuxAndMacOs() {
    assertThat(named("GPUINFO-Desktop").members())
        .containsExactlyElementsIn(
            List.of("windows", "linux", "macos").stream()
                .flatMap(system -> named("gpuinfo-" + system).members().stream())
                .toList());
  }

  @Test
  void anExtensionThatNoRuleUsesChoosesDevicesToo() {
    List<String> tracers =
        named("reference-gpus:extension=VK_NV_ray_tracing_motion_blur").members().stream()
            .map(member -> member.identity().product())
            .toList();

    assertThat(tracers).containsExactly("NVIDIA GeForce RTX 4070", "NVIDIA GeForce RTX 5080");
  }

  @Test
  void theFourReportsOfTheAppleM1HaveFourNames() {
    assertThat(
            named("reference-gpus:name=apple m1").members().stream()
                .map(member -> member.identity().name())
                .distinct()
                .toList())
        .hasSize(4);
  }
}

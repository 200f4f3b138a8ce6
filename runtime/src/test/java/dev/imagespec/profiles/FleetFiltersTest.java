package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Verdict;
import dev.imagespec.internal.population.DeviceIdentity;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters on the built-in fleets. The counts were made separately, from the reports themselves. */
final class FleetFiltersTest {
  private static List<TargetDevice> entries(String target) {
    return ResolvedTarget.from(Targets.named(target)).members();
  }

  private static long macs(String target) {
    return entries(target).stream()
        .filter(device -> device.identity().system().equals("macOS"))
        .count();
  }

  @ParameterizedTest
  @CsvSource({
    "1280, gpuinfo-pc",
    "1305, gpuinfo-desktop",
    "1280, gpuinfo-pc:feature=textureCompressionBC",
    "386, gpuinfo-android:feature=textureCompressionBC",
    "1, gpuinfo-pc:report=38850",
    "2, gpuinfo-pc:report=38850:report=38822",
    "10, gpuinfo-linux:name=VideoCore",
    "26, gpuinfo-linux:name=NVK",
    "26, gpuinfo-linux:name=mesa nvk",
    "84, gpuinfo-macos:vulkan=1.4",
    "27, gpuinfo-ios:vulkan=1.4"
  })
  void aFilterKeepsSoManyEntries(int count, String target) {
    assertThat(entries(target)).hasSize(count);
  }

  @Test
  void thePcFleetLeavesOutOnlyBoardsAndPhoneChipsOnLinux() {
    List<TargetDevice> leftOut = new ArrayList<>(entries("gpuinfo-desktop"));
    Set<DeviceIdentity> pcs =
        entries("gpuinfo-pc").stream().map(TargetDevice::identity).collect(Collectors.toSet());
    leftOut.removeIf(device -> pcs.contains(device.identity()));

    assertThat(
            leftOut.stream()
                .map(d -> d.identity().family() + " on " + d.identity().system())
                .distinct()
                .toList())
        .containsExactly(
            "VideoCore on Linux",
            "Mali on Linux",
            "PowerVR on Linux",
            "Vivante on Linux",
            "Tegra on Linux",
            "Adreno on Linux");
  }

  @Test
  void aFamilyMatchesOnlyByItsWholeName() {
    assertThat(
            entries("gpuinfo-macos:name=iris").stream()
                .map(d -> d.identity().product())
                .filter(name -> !name.contains("Iris"))
                .toList())
        .isEmpty();
    assertThat(entries("gpuinfo-macos:name=Intel HD/UHD/Iris")).hasSize(19);
  }

  @Test
  void aVersionKeepsTheMacsWhoseReportsWereMadeWithAnOlderMoltenVk() {
    assertThat(macs("gpuinfo-desktop:vulkan=1.3")).isEqualTo(84);
    assertThat(
            Specs.verdict(
                "gpuinfo-desktop:vulkan=1.3",
                "format = R5G6B5_UNORM_PACK16, usage = {SAMPLED, TRANSFER_DST}"))
        .isEqualTo(Verdict.UNSUPPORTED);
  }

  @Test
  void aMacStaysIfTheNewestReportOfItsFamilyHasTheNameAndGoesIfNeitherHas() {
    // Only the four reports by MoltenVK 1.3 have this extension, and all are of Apple's own GPUs.
    assertThat(macs("gpuinfo-pc:extension=VK_KHR_maintenance4")).isEqualTo(14);
    assertThat(macs("gpuinfo-pc:feature=maintenance4")).isEqualTo(14);
    assertThat(macs("gpuinfo-pc:feature=dynamicRendering")).isEqualTo(84);
    assertThat(macs("gpuinfo-pc:feature=geometryShader")).isEqualTo(0);
  }

  @Test
  void anEntryKnowsTheFeaturesOfItsOwnReport() {
    TargetDevice radeon = entries("gpuinfo-windows:report=38850").get(0);

    assertThat(radeon.identity().product()).isEqualTo("AMD Radeon RX 6800M");
    assertThat(radeon.hasFeature("rayQuery")).isTrue();
    assertThat(radeon.lacksFeature("textureCompressionETC2")).isTrue();
    assertThat(radeon.lacksFeature("rayTracingMotionBlur")).isTrue();
  }

  @Test
  void aProfileHasWhatItsVersionRequiresAndLacksNothing() {
    TargetDevice minimums = entries("vulkan-1.3").get(0);

    assertThat(minimums.hasFeature("synchronization2")).isTrue();
    assertThat(minimums.hasFeature("samplerAnisotropy")).isFalse();
    assertThat(minimums.lacksFeature("samplerAnisotropy")).isFalse();
    assertThat(entries("VP_KHR_roadmap_2022").get(0).hasFeature("samplerAnisotropy")).isTrue();
  }

  @Test
  void aGeForceOnMesaIsNamedWithItsDriver() {
    assertThat(
            entries("gpuinfo-linux:name=GTX 970").stream().map(d -> d.identity().name()).toList())
        .containsExactly("GeForce GTX 970 (Linux, Mesa NVK)", "NVIDIA GeForce GTX 970 (Linux)");
  }
}

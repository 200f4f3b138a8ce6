package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Format;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.check.ValidatedQueries;
import dev.imagespec.internal.device.Device;
import dev.imagespec.internal.facts.DeviceFactsBuilder;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.facts.DriverFaultDetector;
import dev.imagespec.internal.facts.GpuHardware;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profile.ProfileDevice;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each image that a driver refuses against its own limits is lost on just the devices with that
 * driver. imagespec recognises those by IDs, limits and extensions. Here their names check it.
 */
@Tag("slow")
final class DriverFaultDevicesTest {
  /**
   * The columns are the fleet, an image, a change that the drivers refuse, and a pattern for the
   * name and driver of the devices that have the first image and lose the changed one.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          gpuinfo-ios; format = D32_SFLOAT, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}, width = 2048, height = 2048; arrayLayers = 4; Apple A(8|9|10|11)X? .*
          gpuinfo-ios; format = R32G32B32A32_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED}; samples = 4; Apple A(8|9|1[0-3])[XZ]? .*
          gpuinfo-ios; format = R32_UINT, usage = COLOR_ATTACHMENT; samples = 4; Apple A(8|9|1[0-3])[XZ]? .*
          gpuinfo-linux; format = ETC2_R8G8B8A8_UNORM_BLOCK, usage = {SAMPLED, TRANSFER_DST}; flags = {MUTABLE_FORMAT, BLOCK_TEXEL_VIEW_COMPATIBLE}; V3D .*
          gpuinfo-linux:extension=VK_EXT_host_image_copy; format = R8G8B8A8_UNORM, usage = {COLOR_ATTACHMENT, HOST_TRANSFER}; samples = 4; Intel .*Mesa (24.3.[1-9]|24.99|25).*
          gpuinfo-linux:feature=textureCompressionBC; format = BC1_RGB_UNORM_BLOCK, usage = SAMPLED; type = TYPE_3D; .*NVK.*Mesa (23|24.0).*
          gpuinfo-linux:name=nvk; format = R8_UNORM, usage = SAMPLED, flags = CUBE_COMPATIBLE, arrayLayers = 6; width = 16385, height = 16385; .*(GK107|GTX 970|GM107).*
          gpuinfo-linux:name=panvk; format = R8_UNORM, usage = SAMPLED, width = 16384, height = 1; width = 16385; Mali.*
          gpuinfo-linux:name=panvk; format = R8G8B8A8_UNORM, usage = COLOR_ATTACHMENT, samples = 8; format = R16G16B16A16_SFLOAT; Mali.*
          gpuinfo-linux:name=radv; format = R8G8B8A8_SRGB, usage = SAMPLED, flags = {MUTABLE_FORMAT, EXTENDED_USAGE}, viewFormats = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}; usage = {SAMPLED, STORAGE}; .*Mesa (20|21|22\\.0)\\..*
          """)
  void anImageThatADriverRefusesIsLostOnJustItsDevices(
      String fleet, String image, String change, String concerned) {
    ResolvedTarget target = ResolvedTarget.from(Targets.named(fleet));
    TargetCoverage before = TargetCoverage.check(Specs.parse(image), target);
    TargetCoverage after = TargetCoverage.check(Specs.parse(image, change), target);
    List<TargetDevice> having =
        target.members().stream().filter(m -> before.covers(m.device())).toList();
    List<String> lost =
        having.stream()
            .filter(m -> !after.covers(m.device()))
            .map(DriverFaultDevicesTest::label)
            .toList();

    assertThat(lost).isNotEmpty();
    assertThat(lost)
        .containsExactlyElementsIn(
            having.stream()
                .map(DriverFaultDevicesTest::label)
                .filter(label -> label.matches(concerned))
                .toList());
  }

  private static String label(TargetDevice device) {
    return device.identity().name() + " " + device.identity().detail();
  }

  /** The image takes 1.33 GiB. The Adreno's report states 1 GiB, and the GeForce's far more. */
  @Test
  void anImageMustFitOneAllocation() {
    String large =
        "format = R8G8B8A8_UNORM, usage = {SAMPLED, TRANSFER_DST}, width = 16384, height = 16384, mipLevels = 15";
    Target adreno = Targets.load(ProjectFiles.khronos("../gpuinfo/38859-android-adreno-650.json"));

    assertThat(Specs.verdict(adreno, large)).isEqualTo(Verdict.UNSUPPORTED);
    assertThat(Specs.check(adreno, large).get(0).reason())
        .contains("maxMemoryAllocationSize of 1024 MiB");
    assertThat(Specs.verdict(adreno, large, "mipLevels = 1, height = 16000"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict("gpuinfo-android:report=38859", large)).isEqualTo(Verdict.UNSUPPORTED);
    assertThat(Specs.verdict("gpuinfo-windows:name=rtx 4090", large)).isEqualTo(Verdict.SUPPORTED);
  }

  @Test
  void aSingleReportHasTheFaultsOfItsDriver() {
    Target arc =
        Targets.load(
            ProjectFiles.khronos("../gpuinfo/38865-linux-intel-arc-a380-graphics-dg2.json"));
    String copied = "format = R8G8B8A8_UNORM, usage = {COLOR_ATTACHMENT, HOST_TRANSFER}";

    assertThat(Specs.verdict(arc, copied)).isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(arc, copied, "samples = 4")).isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void radvHasNoBlockViewsOfTheFormatsThatItEmulates() {
    Target radv =
        Targets.load(
            ProjectFiles.khronos("../gpuinfo/37791-android-amd-radeon-graphics-radv-renoir.json"));
    String blockViews = "usage = SAMPLED, flags = {MUTABLE_FORMAT, BLOCK_TEXEL_VIEW_COMPATIBLE}";

    assertThat(Specs.verdict(radv, "format = BC1_RGB_UNORM_BLOCK", blockViews))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(radv, "format = ETC2_R8G8B8_UNORM_BLOCK", blockViews))
        .isEqualTo(Verdict.UNPROVEN);
  }

  /** Mesa's Turnip has 8 samples from the Adreno 7xx on, but no report in the fleets shows that. */
  @Test
  void aFaultAlsoLowersTheAnswerToAQuery() {
    DeviceFactsBuilder turnip =
        ResolvedTarget.from(Targets.named("gpuinfo-linux:name=turnip"))
            .devices()
            .get(0)
            .facts()
            .toBuilder();
    turnip.hardware = new GpuHardware("Adreno 750", "", GpuHardware.LINUX, 0x5143, 18, "26.0.0");
    turnip.limit(DeviceLimit.FRAMEBUFFER_COLOR_SAMPLES, 8);
    turnip.driverFaults.addAll(DriverFaultDetector.detect(turnip));
    Device device = ProfileDevice.fromStated(turnip);

    assertThat(attachmentSamples(Format.R16G16B16A16_SFLOAT, device)).isEqualTo(1 | 2 | 4 | 8);
    assertThat(attachmentSamples(Format.R32G32B32A32_SFLOAT, device)).isEqualTo(1 | 2 | 4);
  }

  private static int attachmentSamples(Format format, Device device) {
    FormatQuery query = FormatQuery.of(format).withUsage(ImageUsage.COLOR_ATTACHMENT.vkValue());
    return ValidatedQueries.answer(query, 0, device).properties().sampleCounts();
  }

  /** The image takes 1.5 GiB, and the specification promises 1 GiB. */
  @ParameterizedTest
  @CsvSource({
    "2147483648, SUPPORTED",
    "'\"0x0000000100000000\"', SUPPORTED",
    "'\"0xffffffffffffffff\"', SUPPORTED",
    "'\"1073741824\"', UNSUPPORTED",
    "-1, UNPROVEN",
    "4.29497e+09, UNPROVEN",
    "0, UNPROVEN",
    "null, UNPROVEN",
    "[], UNPROVEN"
  })
  void anAllocationLimitThatCannotBeReadCountsAsNotStated(
      String value, Verdict verdict, @TempDir Path folder) throws IOException {
    String report = Reports.PHONE.replace("8192", "8192, \"maxMemoryAllocationSize\": " + value);
    Target phone = Targets.load(Reports.write(folder, "phone.json", report));

    assertThat(
            Specs.verdict(
                phone,
                "format = R8G8B8A8_UNORM, usage = SAMPLED, width = 4096, height = 4096, arrayLayers = 24"))
        .isEqualTo(verdict);
  }

  /** A game brings its own MoltenVK, so the old one in a Mac's report must not hide that Mac. */
  @Test
  void aVersionFilterKeepsTheMacsThatLackAFormat() {
    ResolvedTarget target = ResolvedTarget.from(Targets.named("gpuinfo-desktop:vulkan=1.3"));
    Spec packed = Specs.parse("format = R5G6B5_UNORM_PACK16, usage = {SAMPLED, TRANSFER_DST}");
    List<TargetDevice> lost = TargetCoverage.check(packed, target).lost();

    assertThat(lost).hasSize(70);
    assertThat(lost.stream().map(m -> m.identity().hardware().system()).distinct().toList())
        .containsExactly("macOS");
  }
}

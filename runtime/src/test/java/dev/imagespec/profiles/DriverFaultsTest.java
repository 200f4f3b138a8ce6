package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Target;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DriverFault;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected verdicts are from the sources of Mesa and MoltenVK. */
final class DriverFaultsTest {
  private static final String STORAGE_WITH_SRGB_VIEW =
      "format = R8G8B8A8_UNORM, usage = {STORAGE, SAMPLED}, flags = MUTABLE_FORMAT, viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          UNPROVEN  | reference-gpus:name=skl gt2     |
          UNPROVEN  | reference-gpus:name=skl gt2     | flags = {MUTABLE_FORMAT, EXTENDED_USAGE}
          SUPPORTED | reference-gpus:name=skl gt2     | usage = SAMPLED
          SUPPORTED | reference-gpus:except=skl gt2   |
          UNPROVEN  | VP_LUNARG_desktop_baseline_2023 |
          SUPPORTED | VP_LUNARG_desktop_baseline_2024 |
          UNPROVEN  | gpuinfo-linux:name=bdw          |
          SUPPORTED | gpuinfo-linux:name=bdw          | flags = {MUTABLE_FORMAT, EXTENDED_USAGE}
          SUPPORTED | gpuinfo-linux:name=kbl          |
          """)
  void oldIntelDriversOfMesaWantEveryViewFormatToHaveTheUsage(
      Verdict verdict, String target, String change) {
    assertThat(Specs.verdict(target, STORAGE_WITH_SRGB_VIEW, String.valueOf(change)))
        .isEqualTo(verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SUPPORTED | gpuinfo-linux:name=bdw                  | format = R8G8B8A8_SINT, samples = 4
          UNPROVEN  | gpuinfo-linux:name=hsw                  | format = D16_UNORM, usage = SAMPLED, width = 8193
          SUPPORTED | gpuinfo-linux:name=hsw                  | format = D16_UNORM, usage = SAMPLED, width = 8192
          UNPROVEN  | reference-gpus:name=k4200               | samples = 4, arrayLayers = 2
          SUPPORTED | reference-gpus:name=k4200               | samples = 4, arrayLayers = 2, viewTypes = TYPE_2D
          SUPPORTED | reference-gpus:name=k4200               | samples = 4
          SUPPORTED | reference-gpus:name=k4200               | arrayLayers = 2
          SUPPORTED | reference-gpus:name=apple:name=radeon   | samples = 4, arrayLayers = 2
          UNPROVEN  | VP_LUNARG_desktop_baseline_2022         | samples = 4, arrayLayers = 2
          UNPROVEN  | gpuinfo-ios:name=a13                    | samples = 4, arrayLayers = 2
          SUPPORTED | gpuinfo-ios:name=a14                    | samples = 4, arrayLayers = 2
          """)
  void aFaultLeavesJustItsImagesUnprovenOnJustItsDevices(
      Verdict verdict, String target, String members) {
    assertThat(Specs.verdict(target, "format = R8G8B8A8_UNORM, usage = COLOR_ATTACHMENT", members))
        .isEqualTo(verdict);
  }

  /** The table goes by limits and extensions. Here the names of the chips check it. */
  @Test
  void theFaultsOfOldIntelChipsFallOnTheGpusWithThoseNames() {
    for (TargetDevice member : ResolvedTarget.from(Targets.named("gpuinfo-desktop")).members()) {
      String name = member.identity().name();
      var faults = member.device().facts().driverFaults();

      assertWithMessage(name)
          .that(faults.contains(DriverFault.HASWELL_DEPTH_WIDTH))
          .isEqualTo(name.matches(".*\\((IVB|BYT|HSW).*"));
      boolean beforeMesa231 =
          member.identity().detail().matches("driver Mesa (22\\.|23\\.0\\.).*")
              && name.contains("Intel");
      assertWithMessage(name)
          .that(faults.contains(DriverFault.INTEL_VIEW_FORMATS))
          .isEqualTo(beforeMesa231 || name.matches(".*\\((IVB|BYT|HSW|BDW|BSW|CHV).*"));
    }
  }

  @Test
  void haswellsOldClaimOfMultisampledIntegersHoldsForUnsignedOnesAlone(@TempDir Path folder)
      throws IOException {
    // Formats 41 and 42 are R8G8B8A8_UINT and R8G8B8A8_SINT.
    String haswell =
        Reports.PHONE
            .replace("\"9\"", "\"6\"")
            .replace("[37,", "[41,")
            .replace("[43,", "[42,")
            .replace(
                "8192",
                "8192, \"framebufferColorSampleCounts\": 13, \"sampledImageIntegerSampleCounts\": 13");
    Target target = Targets.load(Reports.write(folder, "hsw.json", haswell));

    assertThat(Specs.verdict(target, "format = R8G8B8A8_UINT, usage = SAMPLED, samples = 4"))
        .isEqualTo(Verdict.SUPPORTED);
    assertThat(Specs.verdict(target, "format = R8G8B8A8_SINT, usage = SAMPLED, samples = 4"))
        .isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void aFileHasTheFaultsOfItsDriver(@TempDir Path folder) throws IOException {
    // Versions 21.2.0 and 23.1.0 of driver 6, on a chip with 16 samples.
    String intel =
        Reports.PHONE
            .replace("\"9\"", "\"6\"")
            .replace("8192", "8192, \"framebufferColorSampleCounts\": 31");
    Path old = Reports.write(folder, "old.json", intel.replace("142606336", "88088576"));
    Path mended = Reports.write(folder, "new.json", intel.replace("142606336", "96473088"));

    assertThat(Specs.check(Targets.load(old), STORAGE_WITH_SRGB_VIEW).get(0).reason())
        .contains("Mesa refuses it on Intel GPUs");
    assertThat(Specs.check(Targets.load(mended), STORAGE_WITH_SRGB_VIEW)).isEmpty();
  }
}

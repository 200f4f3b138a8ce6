package dev.imagespec.swapchain;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.Format;
import dev.imagespec.PresentMode;
import dev.imagespec.Target;
import dev.imagespec.generated.DeclaredSet;
import dev.imagespec.generated.SwapchainDeclaration;
import dev.imagespec.internal.check.SpecCheck;
import dev.imagespec.internal.check.TargetCoverage;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.report.ImageReport;
import dev.imagespec.internal.report.ReportEntry;
import dev.imagespec.internal.share.GameImageTally;
import dev.imagespec.internal.surface.SurfaceTable;
import dev.imagespec.support.Specs;
import dev.imagespec.support.SwapchainSpecs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.Command;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A swapchain counts in shares, sets and the report together with ordinary images. */
final class SwapchainShareTest {
  private static final ResolvedTarget WINDOWS = SwapchainSpecs.target("gpuinfo-windows:share=99");
  private static final Spec SCREEN = SwapchainSpecs.parse("format = R8G8B8A8_SRGB");
  private static final Spec DEPTH =
      Specs.parse("format = D24_UNORM_S8_UINT, usage = DEPTH_STENCIL_ATTACHMENT");

  /** Checks each device as a target of its own, so that no two can share a result. */
  private static int countDevicesThatPassBoth() {
    int passing = 0;
    for (TargetDevice member : WINDOWS.members()) {
      List<ResolvedTarget> alone =
          List.of(new ResolvedTarget.Named("one", "one", List.of(member), 100));
      passing += SpecCheck.passes(SCREEN, alone) && SpecCheck.passes(DEPTH, alone) ? 1 : 0;
    }
    return passing;
  }

  @Test
  @Tag("slow")
  void theShareCountsTheDevicesThatPassBoth() {
    GameImageTally tally = new GameImageTally();
    tally.add("Depth", DEPTH, List.of(WINDOWS));
    tally.add("Screen", SCREEN, List.of(WINDOWS));

    assertThat(tally.shares()).hasSize(1);
    int together = tally.shares().get(0).coverage().covered();
    assertThat(together).isEqualTo(countDevicesThatPassBoth());
    assertThat(together).isLessThan(TargetCoverage.check(SCREEN, WINDOWS).covered());
    assertThat(together).isLessThan(TargetCoverage.check(DEPTH, WINDOWS).covered());
  }

  @Test
  @Tag("slow")
  void theReportHasOneTargetForBothKindsOfImage() throws IOException {
    ImageReport report = new ImageReport();
    report.add(new ReportEntry("Depth", DEPTH, List.of(WINDOWS), List.of()));
    report.add(new ReportEntry("Screen", SCREEN, List.of(WINDOWS), List.of()));
    report.add(new ReportEntry("Shadows", DEPTH, List.of(WINDOWS), List.of()));

    JsonObject json =
        JsonParser.parseString(report.files(List.of()).get(ImageReport.JSON)).getAsJsonObject();

    assertThat(json.getAsJsonArray("targets")).hasSize(1);
    assertThat(covered(json, "targets", 0)).isEqualTo(countDevicesThatPassBoth());
    assertThat(covered(json, "images", 0))
        .isEqualTo(TargetCoverage.check(DEPTH, WINDOWS).covered());
    assertThat(covered(json, "images", 1)).isEqualTo(694 - 210);
    assertThat(covered(json, "images", 2)).isEqualTo(covered(json, "images", 0));
  }

  private static int covered(JsonObject report, String list, int index) {
    return report.getAsJsonArray(list).get(index).getAsJsonObject().get("covered").getAsInt();
  }

  private static final class MacGame extends DeclaredSet {
    MacGame(Target target) {
      super(
          target,
          required(
              SwapchainDeclaration.of("Screen", Format.B8G8R8A8_SRGB)
                  .viewFormats(Format.B8G8R8A8_UNORM)),
          optional(
              SwapchainDeclaration.of("Fast", Format.B8G8R8A8_SRGB)
                  .presentMode(PresentMode.MAILBOX)));
    }
  }

  @Test
  void aSetChecksItsSwapchainsAndRequiresTheirExtensions() {
    MacGame onMacs = new MacGame(Targets.named("gpuinfo-macos"));

    assertThat(onMacs.isSupported()).isTrue();
    assertThat(onMacs.optionalFindings().keySet()).containsExactly("Fast");
    assertThat(onMacs.requiredExtensions())
        .containsAtLeast("VK_KHR_swapchain", "VK_KHR_swapchain_mutable_format");
    assertThat(new MacGame(Targets.named("gpuinfo-android")).findings().keySet())
        .containsExactly("Screen");
  }

  /** Checks a refused image on a fleet and on a profile, with its fixes, hints and share. */
  public static void main(String[] args) {
    List<ResolvedTarget> targets = List.of(WINDOWS, SwapchainSpecs.target("vulkan-1.3"));
    GameImageTally tally = new GameImageTally();
    tally.add("Depth", DEPTH, targets);
    System.out.println(SpecFindings.check(DEPTH, targets) + tally.shares().get(0).message());
    if (args.length > 0) {
      System.out.println(SpecFindings.check(SCREEN, targets));
    }
  }

  @Test
  @Tag("slow")
  void onlyASwapchainLoadsTheTableOfSurfaces() throws IOException {
    Command java =
        Command.jdk("java", "-verbose:class", "-cp", System.getProperty("java.class.path"))
            .and(getClass().getName());

    assertThat(java.run().requireSuccess().out()).doesNotContain(SurfaceTable.class.getName());
    assertThat(java.and("swapchain").run().requireSuccess().out())
        .contains(SurfaceTable.class.getName());
  }
}

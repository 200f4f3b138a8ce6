package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.Finding;
import dev.imagespec.Verdict;
import dev.imagespec.support.SwapchainSpecs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The surfaces in a user's own viewer reports. */
final class ViewerSurfaceTest {
  private static final String SURFACE =
      """
      "surfacecapabilites": {"validSurface": true, "minImageCount": 3, "maxImageCount": 64,
       "presentmodes": [1, 2, 77], "supportedCompositeAlpha": 8, "supportedTransforms": 511,
       "supportedUsageFlags": 159, "surfaceformats": [{"colorSpace": 0, "format": 37},
        {"colorSpace": 0, "format": 43}, {"colorSpace": 0, "format": 999999}]},
      "queues":""";
  private static final String PHONE =
      Reports.PHONE
          .replace("VK_GOOGLE_display_timing", "VK_KHR_swapchain")
          .replace("\"queues\":", SURFACE);
  private static final String OPAQUE = "format = R8G8B8A8_SRGB, compositeAlpha = OPAQUE";

  @TempDir Path folder;

  private List<Finding> check(String report, String members) throws IOException {
    return SwapchainSpecs.check(Reports.write(folder, "phone.json", report).toString(), members);
  }

  @Test
  void aReportIsJudgedOnItsOwnSurfaceWhateverUnknownValuesItLists() throws IOException {
    assertThat(check(PHONE, "format = R8G8B8A8_SRGB, presentMode = MAILBOX")).isEmpty();
    assertThat(Verdict.of(check(PHONE, OPAQUE))).isEqualTo(Verdict.UNSUPPORTED);
  }

  @Test
  void aColourSpaceIsRefusedOnlyByAReportThatShowsThatItAskedForOthers() throws IOException {
    String hdr = "format = R8G8B8A8_UNORM, colorSpace = HDR10_ST2084";
    String wide = PHONE.replace("0, \"format\": 43", "1000104001, \"format\": 43");

    assertThat(Verdict.of(check(PHONE, hdr))).isEqualTo(Verdict.UNPROVEN);
    assertThat(Verdict.of(check(wide, hdr))).isEqualTo(Verdict.UNSUPPORTED);
    assertThat(check(wide, "format = R8G8B8A8_SRGB, colorSpace = DISPLAY_P3_NONLINEAR")).isEmpty();
  }

  @Test
  void reportsThatDifferOnlyInTheirSurfacesAreCountedApart() throws IOException {
    Reports.write(folder, "inherit.json", PHONE);
    Reports.write(folder, "opaque.json", PHONE.replace("Alpha\": 8", "Alpha\": 1"));
    Reports.write(folder, "none.json", PHONE.replace("Surface\": true", "Surface\": false"));
    Reports.write(folder, "zeros.json", PHONE.replace("Flags\": 159", "Flags\": 0"));

    String message = SwapchainSpecs.check(folder.toString(), OPAQUE).get(0).toString();

    assertThat(message).containsMatch("1 of 4 devices in .* lacks it");
    assertThat(message).containsMatch("2 of 4 devices in .* report no surface");
  }

  @Test
  void aReportThatIsNamedAfterAFleetEntryIsStillJudgedOnTheSurfaceInItsFile() throws IOException {
    // Entry 38859 is a phone, and like every phone it lacks OPAQUE.
    Reports.write(folder, "38859.json", PHONE.replace("Alpha\": 8", "Alpha\": 1"));

    assertThat(SwapchainSpecs.check(folder.toString(), OPAQUE)).isEmpty();
    assertThat(SwapchainSpecs.check("gpuinfo-android:report=38859", OPAQUE)).isNotEmpty();
  }
}

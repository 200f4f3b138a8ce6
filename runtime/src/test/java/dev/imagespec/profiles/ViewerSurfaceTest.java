package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.Finding;
import dev.imagespec.PresentMode;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.support.SwapchainSpecs;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The surfaces of viewer reports, in files and in the fleets. */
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
  @Tag("slow")
  void realReportsAndTheirFleetEntriesOfferWhatTheirJsonLists() throws IOException {
    Map<Integer, TargetDevice> entries = new HashMap<>();
    for (String fleet : List.of("gpuinfo-desktop", "gpuinfo-android", "gpuinfo-ios")) {
      SwapchainSpecs.target(fleet).members().forEach(m -> entries.put(m.identity().report(), m));
    }
    int compared = 0;
    for (Path file : DeviceFileLoader.jsonFiles(ProjectFiles.khronos("../gpuinfo"), 1)) {
      SurfaceFacts surface = DeviceFileLoader.load(file, null).facts().surface();
      JsonObject json =
          JsonParser.parseString(Files.readString(file))
              .getAsJsonObject()
              .getAsJsonObject("surfacecapabilites");
      assertThat(surface != null).isEqualTo(json.get("validSurface").getAsBoolean());
      if (surface != null) {
        assertThat(surface.presentModes().stream().map(PresentMode::vkValue).toList())
            .containsExactlyElementsIn(
                json.getAsJsonArray("presentmodes").asList().stream()
                    .map(JsonElement::getAsInt)
                    .toList());
        assertThat(surface.formats())
            .hasSize(Set.copyOf(json.getAsJsonArray("surfaceformats").asList()).size());
      }
      TargetDevice entry =
          entries.get(Integer.valueOf(file.getFileName().toString().split("-", -1)[0]));
      if (entry != null) {
        assertThat(SurfaceTargets.reportedSurface(entry)).isEqualTo(surface);
        compared++;
      }
    }
    assertThat(compared).isAtLeast(10);
  }
}

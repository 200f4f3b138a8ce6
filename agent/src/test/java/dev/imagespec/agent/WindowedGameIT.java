package dev.imagespec.agent;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.targets.Targets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the agent tells about a program with a window, on the phones. */
final class WindowedGameIT {
  @TempDir static Path folder;

  private static String log;
  private static String source;
  private static JsonObject report;

  @BeforeAll
  static void play() throws IOException {
    log =
        GameLaunch.withTestLibraries(
                List.of(
                    GameLaunch.FLAG,
                    "-Dimagespec.targets=gpuinfo-android",
                    "-Dimagespec.report=" + folder),
                "game.WindowedGame")
            .run()
            .requireSuccess()
            .err();
    source = Files.readString(folder.resolve("ObservedImages.java")).replaceAll("\\s+", " ");
    report =
        JsonParser.parseString(Files.readString(folder.resolve("imagespec-report.json")))
            .getAsJsonObject();
  }

  @Test
  void theReportHasWhatWasEnabledAndTheFilterForIt() {
    JsonObject enabled = report.getAsJsonObject("enabled");
    assertThat(enabled.get("vulkan").getAsString()).isEqualTo("1.1");
    assertThat(enabled.get("extensions").toString()).isEqualTo("[\"VK_KHR_swapchain\"]");
    assertThat(enabled.get("features").toString())
        .isEqualTo("[\"multiview\",\"textureCompressionBC\"]");

    JsonObject target = report.getAsJsonArray("targets").get(0).getAsJsonObject();
    String filter = target.get("filter").getAsString();
    assertThat(filter).startsWith("gpuinfo-android:feature=textureCompressionBC");
    assertThat(target.get("devices").getAsInt()).isEqualTo(1445);
    assertThat(target.get("startable").getAsInt())
        .isEqualTo(ResolvedTarget.from(Targets.named(filter)).members().size());
    // By a separate count of the reports, 386 of the 1,445 phones have BC textures.
    assertThat(target.getAsJsonArray("lacking").get(0).toString())
        .isEqualTo("{\"name\":\"textureCompressionBC\",\"devices\":1059}");
  }

  @Test
  void aFindingSaysThatItsDevicesLackWhatWasEnabled() {
    assertThat(log)
        .containsMatch(
            "(?s)BC7_SRGB_BLOCK image.*such devices of gpuinfo-android lack textureCompressionBC");
  }

  @Test
  void theSwapchainIsASpecAndAFindingAndNoFallbackIsImplied() {
    assertThat(source)
        .contains(
            "@SwapchainSpec( format = Format.B8G8R8A8_UNORM, presentMode = PresentMode.MAILBOX, compositeAlpha = CompositeAlpha.OPAQUE, images = 4)");
    assertThat(log).contains("B8G8R8A8_UNORM swapchain of 320 x 200: compositeAlpha = OPAQUE");
    assertThat(log).doesNotContain("deliberate");
  }

  @Test
  void theWindowsSizeIsLeftToRunTimeAndTheHighestSampleCountIsAList() {
    assertThat(source).contains("usage = ImageUsage.COLOR_ATTACHMENT, samples = {8, 4, 2, 1})");
  }

  @Test
  void theSummaryHasTheShareTheProblemsAndTheReport() {
    assertThat(log)
        .containsMatch(
            "imagespec: 6 images of 3 kinds, 3 problems\\R  gpuinfo-android: every image passes on 0% ");
    assertThat(log).contains("  report: " + folder.resolve("imagespec-report.html"));
    assertThat(log).doesNotContain("shaded");
  }
}

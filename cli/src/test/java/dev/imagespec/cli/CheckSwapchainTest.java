package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import dev.imagespec.SwapchainSpec;
import dev.imagespec.testbed.Command;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * By a separate count of the reports, 79 of 84 Macs have a surface, with BGRA but neither RGBA nor
 * MAILBOX, and all phones have RGBA and MAILBOX but not OPAQUE.
 */
final class CheckSwapchainTest {
  private static final String MACS = "check --swapchain --targets gpuinfo-macos --format ";
  private static final String BOTH = "R8G8B8A8_SRGB,B8G8R8A8_SRGB";

  @Test
  void aRefusalNamesTheDevicesAndItsFixCanBePasted() {
    Command.Result refused = Cli.run(MACS + "R8G8B8A8_SRGB");

    assertThat(refused.exit()).isEqualTo(1);
    assertThat(refused.out()).startsWith("[Unsupported] swapchain: R8G8B8A8_SRGB");
    assertThat(refused.out()).contains("79 of 84 devices");
    assertThat(refused.out()).contains("fix: format = {R8G8B8A8_SRGB, B8G8R8A8_SRGB}");
    assertThat(Cli.run(MACS, "{R8G8B8A8_SRGB, B8G8R8A8_SRGB}").requireSuccess().out())
        .containsMatch("swapchain: B8G8R8A8_SRGB on gpuinfo-macos\\s+5 of 84 .* no surface");
  }

  @Test
  void theJsonHasEachTargetsVerdictPicksAndDevicesWithoutASurface() {
    JsonObject json =
        Cli.json(
            Cli.run(
                "check --swapchain --json --present-mode mailbox --targets gpuinfo-macos,gpuinfo-android --format "
                    + BOTH));
    JsonObject macs = json.getAsJsonArray("targets").get(0).getAsJsonObject();
    JsonObject phones = json.getAsJsonArray("targets").get(1).getAsJsonObject();

    assertThat(json.get("verdict").getAsString()).isEqualTo("Unsupported");
    assertThat(json.get("findings").toString()).contains("\"presentMode\"");
    assertThat(macs.get("verdict").getAsString()).isEqualTo("Unsupported");
    assertThat(macs.get("covered").getAsInt()).isEqualTo(5);
    assertThat(macs.get("withoutSurface").getAsInt()).isEqualTo(5);
    assertThat(phones.get("covered").getAsInt()).isEqualTo(1445);
    assertThat(phones.get("withoutSurface").getAsInt()).isEqualTo(0);
    assertThat(phones.get("picks").toString())
        .isEqualTo("[{\"format\":\"R8G8B8A8_SRGB\",\"samples\":1}]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--present-mode VK_PRESENT_MODE_MAILBOX_KHR; presentMode-01281",
        "--present-mode 1; presentMode = MAILBOX",
        "--composite-alpha 0x2; compositeAlpha = PRE_MULTIPLIED",
        "--composite-alpha 0; compositeAlpha is empty",
        "--usage 0; usage is empty",
        "--usage depth_stencil_attachment; DEPTH_STENCIL_ATTACHMENT",
        "--features disjoint; DISJOINT",
        "--view-formats R16G16B16A16_SFLOAT; R16G16B16A16_SFLOAT",
        "--color-space VK_COLOR_SPACE_HDR10_ST2084_EXT; HDR10_ST2084",
        "--images 0; images = 0"
      })
  void eachOptionReachesTheChecker(String option, String words) {
    Command.Result result = Cli.run(MACS + BOTH + " " + option);

    assertThat(result.out()).contains(words);
    assertThat(result.exit()).isEqualTo(1);
  }

  @Test
  void wishesAndFallbacksRefuseNothing() {
    Cli.run(MACS + BOTH + " --images 99 --optional-usage storage --present-mode mailbox,fifo")
        .requireSuccess();
    Cli.run(MACS + BOTH + " --images one_more_than_minimum --timeout 5").requireSuccess();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--swapchain --samples 4 --width 8; a swapchain takes no --samples or --width",
        "--swapchain --format-choice caller; a swapchain takes no --format-choice",
        "--usage sampled --present-mode fifo; add --swapchain to use --present-mode",
        "--swapchain --images FULL_CHAIN; 'FULL_CHAIN' is no count",
        "--swapchain --present-mode mailbx; did you mean MAILBOX",
        "--hints off; Missing required option: '--usage"
      })
  void anOptionThatWouldBeIgnoredIsBadInput(String options, String cause) {
    Cli.assertBadInput(Cli.run("check --format B8G8R8A8_SRGB " + options), cause);
  }

  @Test
  void anImageWithAnEmptyUsageMaskIsRefusedAndNotBadInput() {
    assertThat(Cli.run("check --format 37 --usage 0").out()).contains("usage is empty");
  }

  @Test
  void everyMemberOfTheAnnotationButOptionalHasAnOption() {
    Set<String> options =
        Main.commandLine().getSubcommands().get("check").getCommandSpec().optionsMap().keySet();
    for (Method member : SwapchainSpec.class.getDeclaredMethods()) {
      if (!member.getName().equals("optional")) {
        assertThat(options)
            .contains("--" + member.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT));
      }
    }
  }
}

package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonArray;
import dev.imagespec.testbed.Command;
import org.junit.jupiter.api.Test;

/** Views and hints. */
final class DeclaredUseCommandsTest {
  /** Core Vulkan promises to sample this format, but not to filter it. */
  private static final String FLOATS =
      "check --format R32G32B32A32_SFLOAT --usage sampled --targets vulkan-1.0";

  @Test
  void aHintIsShownAndFailsNothing() {
    JsonArray hints = Cli.json(Cli.run(FLOATS + " --json")).getAsJsonArray("hints");

    assertThat(Cli.run(FLOATS).requireSuccess().out())
        .containsMatch("\\[Hint] image: .*SAMPLED_IMAGE_FILTER_LINEAR");
    assertThat(hints).hasSize(1);
    assertThat(hints.get(0).getAsJsonObject().get("kind").getAsString()).isEqualTo("filter");
  }

  @Test
  void hintsCanBeTurnedOffOrMadeToFail() {
    assertThat(Cli.run(FLOATS + " --hints off").requireSuccess().all()).doesNotContain("Hint");
    assertThat(Cli.json(Cli.run(FLOATS + " --hints=off --json")).getAsJsonArray("hints")).isEmpty();
    assertThat(Cli.run(FLOATS + " --hints error").exit()).isEqualTo(1);
    Cli.run("check --format R8_UNORM --usage sampled --hints error").requireSuccess();
    Cli.assertBadInput(Cli.run(FLOATS + " --hints no"), "use note, warn, error or off");
  }

  @Test
  void theDevicesHintComesOnlyWhereNoTargetIsNamed() {
    String packed = "check --format B4G4R4A4_UNORM_PACK16 --usage sampled";

    assertThat(Cli.run(packed).requireSuccess().out()).contains("imagespec:devices");
    assertThat(Cli.run(packed + " --targets VP_LUNARG_desktop_baseline_2024").out())
        .doesNotContain("imagespec:devices");
  }

  @Test
  void aViewTypeIsProved() {
    String cubes =
        "check --format R8G8B8A8_UNORM --usage sampled --flags cube_compatible --array-layers 12 --targets vulkan-1.0 --view-types ";
    Command.Result array = Cli.run(cubes + "2d_array,cube_array");

    Cli.run(cubes + "2d_array,VK_IMAGE_VIEW_TYPE_CUBE").requireSuccess();
    assertThat(array.exit()).isEqualTo(1);
    assertThat(array.out()).contains("imageCubeArray");
    assertThat(Cli.run(cubes + "5,6")).isEqualTo(array);
  }
}

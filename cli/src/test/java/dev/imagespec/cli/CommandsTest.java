package dev.imagespec.cli;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class CommandsTest {
  private static final String DEPTH =
      "check --format D24_UNORM_S8_UINT --usage DEPTH_STENCIL_ATTACHMENT";

  @Test
  void aRefusalExitsWithOneAndTheBuildsExplanation() {
    Command.Result result = Cli.run(DEPTH);

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).startsWith("[Unproven] image: D24_UNORM_S8_UINT is not guaranteed");
    assertThat(result.out()).contains("21 of 58 reference GPUs lack it");
    assertThat(result.out()).contains("fix: format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}");
  }

  @Test
  void aPrintedFixCanBePasted() {
    Command.Result result =
        Cli.run(
            "check --usage depth_stencil_attachment --targets vulkan-1.0 --format",
            "{D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT}");

    assertThat(result.requireSuccess().out().strip())
        .isEqualTo("[Supported] image: D24_UNORM_S8_UINT or D32_SFLOAT_S8_UINT on vulkan-1.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--format VK_FORMAT_R8G8B8A8_UNORM --usage VK_IMAGE_USAGE_SAMPLED_BIT|VK_IMAGE_USAGE_STORAGE_BIT --type VK_IMAGE_TYPE_3D",
        "--format r8g8b8a8_unorm --usage sampled --usage Storage_Bit --type 3d",
        "--format=r8g8b8a8-unorm --usage=sampled,storage --type=type_3d"
      })
  void namesMayBeSpelledInAnyWay(String options) {
    assertThat(Cli.run("check " + options))
        .isEqualTo(
            Cli.run("check --format R8G8B8A8_UNORM --usage SAMPLED,STORAGE --type TYPE_3D")
                .requireSuccess());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--width 99999; width",
        "--height 99999; height",
        "--depth 2; depth",
        "--max-width 99999; maxWidth",
        "--max-height 99999; maxHeight",
        "--width 4 --height 4 --mip-levels 4; mipLevels",
        "--array-layers 99999; arrayLayers",
        "--samples 64,32; samples",
        "--tiling linear; tiling",
        "--flags sparse_residency; flags",
        "--features sampled_image_filter_cubic; features",
        "--view-formats r8_unorm; viewFormats",
        "--external-handle opaque_fd; externalHandle",
        "--stencil-usage host_transfer; stencilUsage",
        "--format etc2_r8g8b8_unorm_block --format-choice caller; format"
      })
  void eachOptionSetsItsMember(String options, String field) {
    JsonObject result =
        Cli.json(Cli.run("check --json --format R8G8B8A8_UNORM --usage SAMPLED " + options));

    assertThat(
            result.getAsJsonArray("findings").asList().stream()
                .map(f -> f.getAsJsonObject().get("field").getAsString())
                .toList())
        .contains(field);
  }

  @Test
  void jsonHoldsEachTargetsVerdictAndPicks() {
    JsonObject result =
        Cli.json(
            Cli.run(
                "check --json --format R5G6B5_UNORM_PACK16 --usage COLOR_ATTACHMENT --samples 64,4 --targets vulkan-1.3,reference-gpus"));

    assertThat(result.get("verdict").getAsString()).isEqualTo("Unsupported");
    assertThat(result.get("targets"))
        .isEqualTo(
            JsonParser.parseString(
                """
        [{name: "vulkan-1.3", devices: 1, covered: 1, verdict: "Supported", picks: [{format: "R5G6B5_UNORM_PACK16", samples: 4}]},
         {name: "reference-gpus", devices: 58, covered: 50, verdict: "Unsupported", picks: []}]
        """));
  }

  @Test
  void aChoiceThatNoDeviceCanTakeIsAWarningOnStderr() {
    Command.Result result =
        Cli.run("check --format R8_UNORM --usage SAMPLED --mip-levels full_chain --samples 4,1")
            .requireSuccess();

    assertThat(result.err()).contains("4 in samples can never be chosen");
  }

  @Test
  void formatsListsWhatTheSpecificationMandates() {
    Command.Result result =
        Cli.run("formats --usage depth_stencil_attachment --targets vulkan-1.0");

    assertThat(result.requireSuccess().out().lines().toList()).containsExactly("D16_UNORM");
    assertThat(
            Cli.json(
                    Cli.run(
                        "formats --json --usage storage --features storage_image_atomic --targets vulkan-1.0"))
                .get("formats")
                .toString())
        .isEqualTo("[\"R32_UINT\",\"R32_SINT\"]");
  }

  @Test
  void formatsExitsWithOneIfThereIsNone() {
    Command.Result result = Cli.run("formats --usage depth_stencil_attachment,color_attachment");

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("no single format");
  }

  @ParameterizedTest
  @CsvSource({"LAVAPIPE, 0, llvmpipe", "SWIFTSHADER, 1, SwiftShader"})
  void theLocalGpuIsListedAndAnswers(TestBed bed, int exit, String name) {
    bed.select();

    assertThat(Cli.run(DEPTH + " --targets local").exit()).isEqualTo(exit);
    assertThat(Cli.run("targets").out()).contains("local=" + name);
    assertThat(Cli.json(Cli.run("targets --json")).getAsJsonArray("local")).hasSize(1);
    Cli.assertBadInput(Cli.run(DEPTH + " --targets local=Radeon"), "use a part of '" + name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "check --format R8G8B8A8_UNROM --usage SAMPLED; did you mean R8G8B8A8_UNORM",
        "check --format R8_UNORM --usage sampld; did you mean SAMPLED",
        "check --format R8_UNORM; --usage",
        "check --format R8_UNORM --usage SAMPLED --width -1; is no count",
        "check --format R8_UNORM --usage SAMPLED --width 4294967297; is no count",
        "check --format R8_UNORM --usage SAMPLED --sample 4; did you mean --samples",
        "check --format R8_UNORM --usage SAMPLED --targets roadmap_2022; did you mean VP_KHR_roadmap_2022",
        "check --format R8_UNORM --usage SAMPLED --targets @gone.json; '@gone.json'",
        "check --format R8_UNORM --usage SAMPLED --targets pom.xml; pom.xml",
        "chek; did you mean check",
        "''; Missing required subcommand",
        "capture; --output",
        "capture --output src; is a folder",
        "audit --gpu a --capture b; exclude each other",
        "audit --capture gone.json; gone.json"
      })
  void badInputExitsWithTwoAndOneLine(String line, String cause) {
    Cli.assertBadInput(Cli.run(line), cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "check", "formats", "textures", "targets", "capture", "audit"})
  void everyCommandHasHelpWithExamplesAndAVersion(String command) {
    assertThat(Cli.run(command + " --help").requireSuccess().out())
        .containsMatch("Examples:\\s+imagespec " + command);
    assertThat(Cli.run(command + " --version").requireSuccess().out())
        .matches("imagespec \\d+\\.\\d+\\.\\d+\\S*\\s+");
  }
}

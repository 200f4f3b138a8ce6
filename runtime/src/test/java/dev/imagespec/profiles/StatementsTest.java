package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Format;
import dev.imagespec.ImageTiling;
import dev.imagespec.Verdict;
import dev.imagespec.internal.facts.DeviceFacts;
import dev.imagespec.internal.facts.DeviceLimit;
import dev.imagespec.internal.profile.BuiltInTargets;
import dev.imagespec.internal.profilefile.DeviceFileLoader;
import dev.imagespec.internal.registry.DeviceFeature;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a profile proves follows from what it states, in whatever words and under any alias. */
final class StatementsTest {
  @TempDir Path folder;

  private Path file(String json) throws IOException {
    return Files.writeString(folder.resolve("p.json"), json.replace('\'', '"'));
  }

  private static String reworded(Path file) throws IOException {
    return Files.readString(file)
        .replace("VP_LUNARG_desktop_baseline", "VP_OURS")
        .replaceAll("\"(description|label)\": \"[^\"]*\"", "\"$1\": \"Our minimum spec\"");
  }

  @ParameterizedTest
  @CsvSource({
    "VP_GAME, with intersection shaders",
    "VP_GAME, Exported from our wiki",
    "VP_LUNARG_desktop_baseline_2022, ours"
  })
  void anEmptyProfileHasTheSpecificationsMinimumsWhateverItIsCalled(String name, String words)
      throws IOException {
    Path file =
        file(
            "{'profiles': {'%s': {'api-version': '1.3.0', 'description': '%s'}}}"
                .formatted(name, words));

    assertThat(DeviceFileLoader.load(file, null).facts().answerKey())
        .isEqualTo(BuiltInTargets.find("vulkan-1.3").devices().get(0).facts().answerKey());
  }

  @Test
  @Tag("slow")
  void eachKhronosProfileAndDeviceProvesTheSameUnderOtherWords() throws IOException {
    List<Path> files = DeviceFileLoader.jsonFiles(ProjectFiles.khronos("."), 3);
    for (Path file : files) {
      Path copy = Files.writeString(folder.resolve("p.json"), reworded(file));
      for (String name : DeviceFileLoader.stated(file).stream().map(draft -> draft.name).toList()) {
        String before = name.startsWith("VP_") ? name : null;
        String after =
            before == null ? null : name.replace("VP_LUNARG_desktop_baseline", "VP_OURS");

        assertWithMessage(name)
            .that(DeviceFileLoader.load(copy, after).facts().answerKey())
            .isEqualTo(DeviceFileLoader.load(file, before).facts().answerKey());
      }
    }
    assertThat(files.size()).isAtLeast(70);
  }

  @Test
  void anEditedBaselineStillPromisesOnlyWhatItStates() throws IOException {
    Path original =
        DeviceFileLoader.jsonFiles(ProjectFiles.khronos("profiles"), 1).stream()
            .filter(file -> file.toString().contains("desktop_baseline"))
            .findFirst()
            .orElseThrow();
    Path edited =
        Files.writeString(folder.resolve("p.json"), reworded(original).replace("16384", "8192"));

    assertThat(
            Specs.verdict(
                Targets.load(edited, "VP_OURS_2022"),
                "format = R5G6B5_UNORM_PACK16, usage = SAMPLED"))
        .isEqualTo(Verdict.UNPROVEN);
  }

  @Test
  void everyAliasOfAFormatOrAFormatFeatureInTheRegistryIsUnderstood() throws IOException {
    List<MatchResult> aliases =
        Pattern.compile("<enum (?=[^>]*name=\"(VK_FORMAT_\\w+)\")(?=[^>]*alias=\"(\\w+)\")")
            .matcher(Files.readString(ProjectFiles.khronos("vk.xml")))
            .results()
            .toList();
    for (MatchResult alias : aliases) {
      DeviceFacts stated = stating(alias.group(1));

      assertWithMessage(alias.group(1))
          .that(stated.answerKey())
          .isEqualTo(stating(alias.group(2)).answerKey());
    }
    assertThat(aliases.size()).isAtLeast(90);
  }

  @Test
  void aFormatUnderAnAliasThatDiffersByMoreThanItsSuffixIsKept() throws IOException {
    assertThat(
            stating("VK_FORMAT_R16G16_S10_5_NV")
                .features(Format.fromVk(1000464000), ImageTiling.OPTIMAL))
        .isEqualTo(1);
  }

  @Test
  void aCaptureOfTheFirstReleaseHasTheFloorOfLimitsThatItDidNotRecord() {
    DeviceFacts facts =
        DeviceFileLoader.load(ProjectFiles.file("cli/src/test/resources/capture-v1.json"), null)
            .facts();

    assertThat(facts.name()).isEqualTo("SwiftShader Device (Subzero)");
    assertThat(facts.limit(DeviceLimit.FRAMEBUFFER_LAYERS)).isEqualTo(256);
    assertThat(facts.has(DeviceFeature.IMAGE_VIEW_FORMAT_SWIZZLE)).isTrue();
    assertThat(facts.lacks(DeviceFeature.SHADER_STORAGE_IMAGE_READ_WITHOUT_FORMAT)).isFalse();
  }

  /** The facts of a profile that states one format, or one feature of a rare format. */
  private DeviceFacts stating(String name) throws IOException {
    boolean feature = name.startsWith("VK_FORMAT_FEATURE_");
    return DeviceFileLoader.load(
            file(
                "{'capabilities': {'a': {'formats': {'%s': {'VkFormatProperties': {'optimalTilingFeatures': ['%s']}}}}}, 'profiles': {'P': {'capabilities': ['a']}}}"
                    .formatted(
                        feature ? "VK_FORMAT_R8G8B8_UNORM" : name,
                        feature ? name : "VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT")),
            null)
        .facts();
  }
}

package dev.imagespec.profiles;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.imagespec.Format;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.internal.share.GameImageTally;
import dev.imagespec.internal.share.GameShare;
import dev.imagespec.support.Specs;
import dev.imagespec.targets.Targets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ordinary games create must pass on the target that the manual recommends. */
final class OrdinaryGameTest {
  /** The images of five public JVM Vulkan programs, with the features that those programs use. */
  private static final List<String> GAME_IMAGES =
      List.of(
          "format = {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT, D16_UNORM_S8_UINT, D16_UNORM}, usage = {DEPTH_STENCIL_ATTACHMENT, TRANSFER_SRC}",
          "format = {D32_SFLOAT, D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT}, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}",
          "format = R8G8B8A8_SNORM, usage = {COLOR_ATTACHMENT, SAMPLED}",
          "format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED}",
          "format = R32G32B32A32_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED}, features = COLOR_ATTACHMENT_BLEND",
          "format = D32_SFLOAT, usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED}, maxWidth = 4096, maxHeight = 4096, arrayLayers = 3",
          "format = R8G8B8A8_SRGB, usage = {SAMPLED, TRANSFER_SRC, TRANSFER_DST}, mipLevels = FULL_CHAIN, features = {BLIT_SRC, BLIT_DST, SAMPLED_IMAGE_FILTER_LINEAR}",
          "format = R8G8B8A8_UNORM, usage = {STORAGE, SAMPLED}",
          "format = {B8G8R8A8_SRGB, B8G8R8A8_UNORM}, formatChoice = CALLER, usage = {COLOR_ATTACHMENT, TRANSIENT_ATTACHMENT}, samples = {8, 4, 2, 1}",
          "format = {D32_SFLOAT, D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT}, usage = DEPTH_STENCIL_ATTACHMENT, samples = {8, 4, 2, 1}",
          "format = {R8G8B8A8_UNORM, B8G8R8A8_UNORM, R8_UNORM}, formatChoice = CALLER, usage = {COLOR_ATTACHMENT, SAMPLED, TRANSFER_SRC, TRANSFER_DST}, mipLevels = AT_RUN_TIME",
          "format = R8G8B8A8_UNORM, usage = {SAMPLED, TRANSFER_DST}, width = 1, height = 1",
          "format = R16G16B16A16_SFLOAT, usage = {COLOR_ATTACHMENT, SAMPLED, TRANSFER_SRC, TRANSFER_DST}, optionalUsage = STORAGE",
          "format = {R8_UNORM, R16_UNORM}, formatChoice = CALLER, type = TYPE_3D, usage = {SAMPLED, TRANSFER_SRC, TRANSFER_DST}, optionalUsage = STORAGE, flags = MUTABLE_FORMAT");

  private static List<String> bcTextures() {
    List<String> textures =
        Arrays.stream(Format.values())
            .filter(format -> format.name().startsWith("BC"))
            .map(
                format ->
                    "format = "
                        + format
                        + ", usage = {SAMPLED, TRANSFER_DST}, features = SAMPLED_IMAGE_FILTER_LINEAR, width = 4096, height = 4096, mipLevels = FULL_CHAIN")
            .toList();
    assertThat(textures).hasSize(16);
    return textures;
  }

  private static GameShare together(List<String> specs, String target) {
    List<ResolvedTarget> targets = List.of(ResolvedTarget.from(Targets.named(target)));
    GameImageTally tally = new GameImageTally();
    specs.forEach(spec -> tally.add(spec, Specs.parse(spec), targets));
    return tally.shares().get(0);
  }

  @Test
  void realGamesImagesAndAllBcTexturesPassTogetherOnTheTargetOfTheReadme() throws IOException {
    String readme = Files.readString(Path.of(System.getProperty("imagespec.root"), "README.md"));
    Matcher target = Pattern.compile("-Aimagespec\\.targets=([^<\\s`]+)").matcher(readme);
    assertThat(target.find()).isTrue();
    GameShare game =
        together(
            Stream.concat(GAME_IMAGES.stream(), bcTextures().stream()).toList(), target.group(1));

    assertWithMessage(game.summary()).that(game.isReached()).isTrue();
  }

  @Test
  void everyPcHasAllBcTextures() {
    assertThat(together(bcTextures(), "gpuinfo-pc").coverage().covered()).isEqualTo(1280);
  }

  /** The counts were made separately, from the reports themselves. */
  @ParameterizedTest
  @CsvSource({"D32_SFLOAT, 1280", "D32_SFLOAT_S8_UINT, 1280", "D24_UNORM_S8_UINT, 775"})
  void soManyPcsHaveADepthAttachment(Format format, int pcs) {
    String spec = "usage = DEPTH_STENCIL_ATTACHMENT, format = " + format;

    assertThat(together(List.of(spec), "gpuinfo-pc").coverage().covered()).isEqualTo(pcs);
  }
}

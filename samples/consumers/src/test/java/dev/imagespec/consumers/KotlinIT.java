package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds projects/kotlin-game with KSP, in Gradle and in Maven, and with kapt. */
final class KotlinIT {
  private static final String SOURCES = "src/main/kotlin/game/";

  private GameFolder game;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    game = GameFolder.in(folder).add("kotlin-game", "");
  }

  private Command maven(Object... words) throws IOException {
    return MavenCommand.in(game.root(), words);
  }

  private void addToPom(String before, String text) throws IOException {
    Path pom = game.root().resolve("pom.xml");
    Files.writeString(pom, Files.readString(pom).replace(before, text + before));
  }

  private static String play(Command build) throws IOException {
    String out = build.with(TestBed.LAVAPIPE.environment()).run().requireSuccess().all();
    assertThat(out).containsMatch("llvmpipe.* supports 3 of 3 images");
    assertThat(out).contains("SceneDepth: D24_UNORM_S8_UINT, DEPTH_STENCIL_ATTACHMENT, 4 samples");
    assertThat(out).containsMatch("On a Mac the window needs .*VK_KHR_swapchain");
    assertThat(out).contains("The sky has 11 levels");
    assertThat(out).contains("The shadows take " + 512 * 512 * 2 * 4 + " bytes");
    assertThat(out).contains("The canvas may be 16384 x 16384 x 1");
    return out;
  }

  @Test
  void theGameAndTheManualsKotlinBuildThroughKspAndRunOnLavapipe() throws IOException {
    for (Path page : ManualPages.pages()) {
      List<String> blocks = ManualPages.blocks(page, "kotlin");
      String name = page.getFileName().toString().replace(".md", "");
      if (!blocks.isEmpty()) {
        Files.writeString(
            game.root().resolve(SOURCES + name + ".kt"),
            "package manual." + name + "\n" + String.join("\n", blocks));
      }
    }

    assertThat(play(maven("-Pksp", "compile", "exec:java")))
        .containsMatch("\\[Share] .* of gpuinfo-pc:vulkan=1.1:share=99");
    assertThat(maven("-q", "exec:java").with(TestBed.noDriver()).run().requireSuccess().out())
        .contains("The canvas may be 4096 x 4096 x 1");
  }

  @Test
  void theManualsGradleLinesBuildTheGameAndRefuseOnTheKotlinLine() throws IOException {
    assertThat(Files.readString(game.root().resolve("build.gradle.kts")))
        .contains(ManualPages.blocks(ProjectFiles.file("docs/kotlin.md"), "gradle").get(0));

    assertThat(play(GradleCommand.current(game.root(), "--info", "run")))
        .containsMatch("\\[Share] 4 images .* of gpuinfo-pc:vulkan=1.3:share=99");

    game.add("refused/Refused.kt", SOURCES + "Refused.kt");
    Command.Result refused = GradleCommand.any(game.root(), "classes").run();
    GameFolder.assertRefused(refused);
    assertThat(refused.all()).containsMatch("Refused.kt:7: " + GameFolder.REFUSAL);
  }

  @Test
  void gradleRunsKspAgainAfterAProfileChanges() throws IOException {
    game.add("gradle/gpus", "gpus");
    Files.writeString(
        game.root().resolve("build.gradle.kts"),
        "ksp { arg(\"imagespec.targets\", \"gpus\") }\n"
            + ManualPages.blocks(ProjectFiles.file("docs/builds.md"), "gradle").get(0),
        APPEND);
    Command ksp = GradleCommand.current(game.root(), "kspKotlin");
    ksp.run().requireSuccess();

    Files.writeString(game.root().resolve("gpus/new.json"), "{");

    assertThat(ksp.run().all()).contains("new.json:1: the file is truncated");
  }

  @Test
  void kspRefusesOnTheKotlinLineAndLeavesAMisspellingToTheCompiler() throws IOException {
    game.add("refused/Refused.kt", SOURCES + "Refused.kt");
    Command.Result refused = maven("compile").run();
    GameFolder.assertRefused(refused);
    assertThat(refused.all()).containsMatch("Refused.kt:7: " + GameFolder.REFUSAL);

    Files.delete(game.root().resolve(SOURCES + "Refused.kt"));
    game.add("refused/Misspelt.kt", SOURCES + "Misspelt.kt");
    String misspelt = maven("compile").run().all();
    assertThat(misspelt).containsMatch("Misspelt.kt.*8.*Unresolved reference 'R8_UNROM'");
    assertThat(misspelt).containsMatch("actual '[^!']*Optional<[^!']*SkyCapabilities>'");
    assertThat(misspelt).doesNotContain("\tat ");
  }

  @Test
  void kspsCommandLineCannotCutATargetUnnoticed() throws IOException {
    addToPom(
        "<argument>-jvm-target",
        "<argument>-processor-options=imagespec.targets=${imagespec.targets}</argument>");

    assertThat(maven("generate-sources").run().all())
        .contains("has cut imagespec.targets down to 'gpuinfo-pc'");
  }

  @Test
  void theGameBuildsThroughKaptAndRunsOnLavapipe() throws IOException {
    play(maven("-Pkapt", "compile", "exec:java"));

    game.add("refused/Refused.kt", SOURCES + "Refused.kt");
    Files.writeString(
        game.root().resolve(SOURCES + "Hinted.kt"),
        """
        import dev.imagespec.*
        @ImageSpec(format = [Format.R32_SFLOAT], usage = [ImageUsage.SAMPLED], targets = ["vulkan-1.0"]) object Loud
        @Suppress("imagespec:filter")
        @ImageSpec(format = [Format.R32_SFLOAT], usage = [ImageUsage.SAMPLED], targets = ["vulkan-1.0"]) object Quiet
        @SwapchainSpec(format = [Format.R8G8B8A8_SRGB], targets = ["gpuinfo-macos"]) object RgbaOnly
        """);
    addToPom(
        "<annotationProcessorArg>",
        "<annotationProcessorArg>imagespec.hints=warn</annotationProcessorArg>");
    Command.Result refused = maven("-Pkapt", "compile").run();
    GameFolder.assertRefused(refused);
    assertThat(refused.all()).contains("features = [SAMPLED_IMAGE_FILTER_LINEAR]");
    assertThat(refused.all()).contains("fix: format = [R8G8B8A8_SRGB, B8G8R8A8_SRGB]");
    assertThat(refused.all()).doesNotContain("Quiet");
  }
}

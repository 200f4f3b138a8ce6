package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the projects that check their textures in every build. */
final class TexturesIT {
  @TempDir Path folder;

  @Test
  void aBadTextureAloneFailsTheNextMavenBuild() throws IOException {
    GameFolder game = GameFolder.in(folder).add("textures-maven", "");

    assertFailsOnceABadTextureIsAdded(
        game, MavenCommand.in(game.root(), "validate").with(TestBed.noDriver()), "target");
  }

  @Test
  void aBadTextureAloneFailsTheNextGradleBuild() throws IOException {
    GameFolder game = GameFolder.in(folder).add("textures-gradle", "");

    assertFailsOnceABadTextureIsAdded(
        game,
        GradleCommand.current(game.root(), "--offline", "classes").with(TestBed.noDriver()),
        "build");
  }

  private static void assertFailsOnceABadTextureIsAdded(
      GameFolder game, Command build, String output) throws IOException {
    DdsFileBuilder.save(game.root().resolve("assets/rock.dds"), DdsFileBuilder.rgba(16));
    assertThat(build.run().requireSuccess().out()).contains("1 texture file checked, none refused");

    DdsFileBuilder.save(game.root().resolve("assets/level 2/wall.dds"), DdsFileBuilder.rgb24(16));
    Command.Result next = build.run();

    assertThat(next.exit()).isNotEqualTo(0);
    assertThat(next.out()).containsMatch("\\[Unsupported] .*wall.dds: R8G8B8_UNORM");
    assertThat(next.out()).contains("fix: export it as R8G8B8A8_UNORM");
    assertThat(Files.readString(game.root().resolve(output + "/textures/imagespec-report.json")))
        .contains("wall.dds");
  }

  @Test
  void theManualShowsTheProjectsOwnLines() throws IOException {
    Path manual = ProjectFiles.file("docs/textures.md");

    assertThat(Files.readString(Path.of("projects/textures-gradle/build.gradle")))
        .contains(ManualPages.blocks(manual, "groovy").get(0));
    assertThat(Files.readString(Path.of("projects/textures-maven/pom.xml")).replaceAll("\\s", ""))
        .contains(ManualPages.blocks(manual, "xml").get(0).replaceAll("\\s", ""));
  }
}

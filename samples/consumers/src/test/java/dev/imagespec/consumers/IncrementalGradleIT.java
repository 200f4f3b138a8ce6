package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that Gradle compiles Java incrementally, as docs/builds.md describes. */
final class IncrementalGradleIT {
  private static final String SHARE = "gpuinfo-desktop:share=80";

  private GameFolder game;
  private Command gradle;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    game = GameFolder.in(folder).add("gradle", "");
    gradle = GradleCommand.current(game.root(), "--offline", "--info", "compileJava");
    // Gradle cannot read a class of LWJGL 3.4.3, and would compile everything each time.
    configure(
        "dependencies { implementation 'org.lwjgl:lwjgl:3.3.3', 'org.lwjgl:lwjgl-vulkan:3.3.3' }");
    Files.createDirectories(game.root().resolve("src/main/java"));
    Files.writeString(source("Plain"), "class Plain {}");
  }

  private void configure(String lines) throws IOException {
    Files.writeString(game.root().resolve("build.gradle"), lines + "\n", APPEND);
  }

  private Path source(String name) {
    return game.root().resolve("src/main/java/" + name + ".java");
  }

  private void spec(String name, String format, String more) throws IOException {
    Files.writeString(
        source(name),
        """
        import dev.imagespec.*;
        @ImageSpec(format = Format.%s, usage = ImageUsage.SAMPLED %s) interface %s {}
        """
            .formatted(format, more, name));
  }

  private String build() throws IOException {
    return gradle.run().requireSuccess().all();
  }

  private Path report() {
    return game.root().resolve("build/reports/imagespec/imagespec-report.json");
  }

  @Test
  void anEditCompilesOneSpecAndItsClass() throws IOException {
    spec("Mask", "R8_UNORM", "");
    spec("Walls", "R8G8B8A8_SRGB", "");
    build();

    spec("Mask", "R8G8_UNORM", "");

    assertThat(build()).contains("Incremental compilation of 2 classes");
  }

  @Test
  void aShareInTheSpecsOwnTargetsCountsTheUnchangedOnes() throws IOException {
    String own = ", targets = \"" + SHARE + "\"";
    spec("Mask", "R8_UNORM", own);
    build();

    spec("Walls", "R8G8B8A8_SRGB", own);

    assertThat(build()).contains("[Share] 2 images pass together");
  }

  @Test
  void theShareAndTheReportFollowEditsAndTheRemovalOfTheLastSpec() throws IOException {
    configure(ManualPages.blocks(ProjectFiles.file("docs/builds.md"), "groovy").get(0));
    configure(
        "compileJava.options.compilerArgs += ['-Aimagespec.report=build/reports/imagespec',"
            + (" '-Aimagespec.targets=" + SHARE + "']"));
    spec("Mask", "R8_UNORM", "");
    spec("Walls", "R8G8B8A8_SRGB", "");
    build();

    spec("Mask", "R8G8_UNORM", "");
    String edited = build();
    assertThat(edited).contains("Incremental compilation of");
    assertThat(edited).doesNotContain("Full recompilation");
    assertThat(edited).contains("[Share] 2 images pass together");
    assertThat(Files.readString(report())).contains("R8G8_UNORM");
    assertThat(Files.readString(report())).contains("Walls");

    Files.delete(source("Mask"));
    Files.delete(source("Walls"));
    build();
    assertThat(Files.exists(report())).isFalse();

    spec("Sky", "R8G8B8A8_SRGB", "");
    assertThat(build()).contains("[Share] 1 image passes");
    assertThat(Files.readString(report())).doesNotContainMatch("Mask|Walls");
  }
}

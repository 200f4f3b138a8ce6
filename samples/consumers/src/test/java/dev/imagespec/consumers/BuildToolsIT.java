package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Project;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The projects of projects/ through Maven, Gradle and kapt. */
final class BuildToolsIT {
  private Workspace game;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    game = Workspace.in(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.4.3", "3.3.3"})
  void twoMavenModulesUseTheLocalGpuInOneParallelBuildWithTheGamesLwjgl(String lwjgl)
      throws IOException {
    game.add("maven", "").add("game", "client/src/main/java").add("game", "editor/src/main/java");
    Command build =
        Installed.maven(game.root(), "-T2", "-Dlwjgl.version=" + lwjgl, "compile")
            .with(TestBed.LAVAPIPE.environment());
    String refused = "editor/src/main/java/game/Refused.java";

    game.add("refused/Refused.java", refused);
    Workspace.assertRefused(build.run());
    Files.delete(game.root().resolve(refused));
    build.run().requireSuccess();

    Command java =
        Command.jdk("java", "-cp", "target/classes" + File.pathSeparator + "target/dependency/*")
            .in(game.root().resolve("editor"));
    assertThat(Workspace.assertPlays(java.and("game.Main")).out()).startsWith("LWJGL " + lwjgl);
    assertThat(String.join(" ", game.root().resolve("client/target/dependency").toFile().list()))
        .doesNotContain("kotlin");
    Command onMock = java.with(TestBed.MOCK.environment());
    if (lwjgl.equals("3.3.3")) {
      // The mock driver lists more extensions than this version has room for.
      String remedy = "-Dorg.lwjgl.system.stackSize=256";
      assertThat(onMock.and("game.NewLink").run().err()).contains("run with " + remedy);
      onMock = onMock.and(remedy);
    }
    assertThat(onMock.and("game.NewLink").run().requireSuccess().out()).startsWith("[Supported]");
    assertThat(
            java.and("game.NewLink")
                .with(TestBed.LAVAPIPE.environment())
                .run()
                .requireSuccess()
                .out())
        .contains("needs VK_KHR_extended_flags");
  }

  @Test
  void gradleProvesAgainAfterAProfileChanges() throws IOException {
    game.add("gradle", "").add("game", "src/main/java");
    Command build =
        Command.of(
                TestBed.program("gradle"),
                "--no-daemon",
                "--offline",
                "--gradle-user-home",
                game.root().resolve("home"),
                "-PimagespecRepository=" + Installed.repository(),
                "compileJava")
            .in(game.root())
            .with(Map.of("JAVA_HOME", System.getProperty("java.home")));
    build.run().requireSuccess();

    Path second = Files.writeString(game.root().resolve("gpus/new.json"), "{");
    assertThat(build.run().all()).contains("new.json:1: the file is truncated");
    Files.delete(second);
    game.add("refused/Refused.java", "src/main/java/game/Refused.java");
    Workspace.assertRefused(build.run());
  }

  @Test
  void theKotlinGameAndTheManualsKotlinBuildThroughKapt() throws IOException {
    game.add("kotlin-game", "");
    Files.writeString(
        game.root().resolve("src/main/kotlin/Manual.kt"),
        "package manual\n"
            + String.join("\n", Manual.blocks(Project.file("docs/queries.md"), "kotlin")));

    String out =
        Installed.maven(game.root(), "-q", "compile", "exec:java")
            .with(TestBed.noDriver())
            .run()
            .requireSuccess()
            .out();
    assertThat(out).contains("SceneDepth: D24_UNORM_S8_UINT, DEPTH_STENCIL_ATTACHMENT, 4 samples");
    assertThat(out).contains("The sky has 11 levels");
    assertThat(out).contains("The canvas may be 4096 x 4096 x 1");

    game.add("refused/Refused.kt", "src/main/kotlin/game/Refused.kt");
    Workspace.assertRefused(Installed.maven(game.root(), "compile").run());
  }
}

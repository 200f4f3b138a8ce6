package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds the Java projects of projects/ with Maven and with Gradle. */
final class BuildToolsIT {
  private GameFolder game;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    game = GameFolder.in(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.4.3", "3.3.3"})
  void twoMavenModulesUseTheLocalGpuInOneParallelBuildWithTheGamesLwjgl(String lwjgl)
      throws IOException {
    game.add("maven", "").add("game", "client/src/main/java").add("game", "editor/src/main/java");
    Command build =
        MavenCommand.in(game.root(), "-T2", "-Dlwjgl.version=" + lwjgl, "compile")
            .with(TestBed.LAVAPIPE.environment());
    String refused = "editor/src/main/java/game/Refused.java";

    game.add("refused/Refused.java", refused);
    GameFolder.assertRefused(build.run());
    Files.delete(game.root().resolve(refused));
    build.run().requireSuccess();

    Command java =
        Command.jdk("java", "-cp", "target/classes" + File.pathSeparator + "target/dependency/*")
            .in(game.root().resolve("editor"));
    assertThat(GameFolder.assertPlays(java.and("game.Main")).out()).startsWith("LWJGL " + lwjgl);
    assertThat(String.join(" ", game.root().resolve("client/target/dependency").toFile().list()))
        .doesNotContain("kotlin");
    Command onMock = java.with(TestBed.MOCK.environment());
    if (lwjgl.equals("3.3.3")) {
      // The mock driver lists more extensions than fit on this LWJGL version's default stack.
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
    Command build = GradleCommand.any(game.root(), "--offline", "compileJava");
    build.run().requireSuccess();

    Path second = Files.writeString(game.root().resolve("gpus/new.json"), "{");
    assertThat(build.run().all()).contains("new.json:1: the file is truncated");
    Files.delete(second);
    game.add("refused/Refused.java", "src/main/java/game/Refused.java");
    GameFolder.assertRefused(build.run());
  }
}

package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.Prerequisites;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the game of projects/game with each Java compiler, without a build tool. */
final class CompilersIT {
  private GameFolder game;

  @BeforeEach
  void copy(@TempDir Path folder) throws IOException {
    game = GameFolder.in(folder).add("game", "src");
  }

  /**
   * Checks that the game compiles without any message, and fails once a refused spec is added.
   * Returns the classes of an image and of a swapchain that the first compilation generated.
   */
  private String passThenFail(Command compiler) throws IOException {
    Command full = compiler.and("-d", "out").in(game.root());
    assertThat(full.and(game.javaFiles("src").toArray()).run().requireSuccess().all()).isEmpty();
    String generated =
        Files.readString(game.root().resolve("out/game/Images_AlbedoCapabilities.java"))
            + Files.readString(game.root().resolve("out/game/ScreenCapabilities.java"));

    game.add("refused/Refused.java", "src/game/Refused.java");
    GameFolder.assertRefused(
        compiler.and("-d", "failed").in(game.root()).and(game.javaFiles("src").toArray()).run());
    Files.delete(game.root().resolve("src/game/Refused.java"));
    return generated;
  }

  private static Command onClassPath(Command javac) {
    return javac.and(
        "-Xlint:all",
        "-Werror",
        "-cp",
        InstalledArtifacts.libraries(),
        "-processorpath",
        ProjectFiles.jar("processor"));
  }

  private Command.Result play(Command java) throws IOException {
    return GameFolder.assertPlays(
        java.and("-cp", "out" + File.pathSeparator + InstalledArtifacts.libraries(), "game.Main")
            .in(game.root()));
  }

  @Test
  void javacOnTheClassPathGeneratesTheSameInATurkishLocale() throws IOException {
    String plain = passThenFail(onClassPath(Command.jdk("javac")));
    String turkish =
        passThenFail(
            onClassPath(
                Command.jdk(
                    "javac",
                    "-J-Duser.language=tr",
                    "-J-Duser.country=TR",
                    "-Aimagespec.targets=vp_lunarg_desktop_baselIne_2024")));

    assertThat(turkish).isEqualTo(plain);
    play(Command.jdk("java", "-Duser.language=tr", "-Duser.country=TR"));
  }

  @Test
  void javacOnTheModulePath() throws IOException {
    game.add("modular", "src");
    passThenFail(
        Command.jdk(
                "javac",
                "-Xlint:all",
                "-Werror",
                "-p",
                InstalledArtifacts.libraries(),
                "--processor-module-path",
                ProjectFiles.jar("processor"),
                "-Aimagespec.targets=local")
            .with(TestBed.LAVAPIPE.environment()));

    GameFolder.assertPlays(
        Command.jdk(
                "java",
                "-p",
                "out" + File.pathSeparator + InstalledArtifacts.libraries(),
                "--add-modules",
                "org.lwjgl.natives",
                "-m",
                "game/game.Main")
            .in(game.root()));
  }

  @Test
  void ecjGeneratesWhatJavacDoes() throws IOException {
    String byEcj =
        passThenFail(
            Command.jdk(
                "java",
                "-jar",
                Path.of("target/dependency/ecj.jar").toAbsolutePath(),
                "-17",
                "-s",
                "out",
                "-cp",
                InstalledArtifacts.libraries(),
                "-processorpath",
                ProjectFiles.jar("processor")));
    play(Command.jdk("java"));

    assertThat(byEcj).isEqualTo(passThenFail(onClassPath(Command.jdk("javac"))));
  }

  @Test
  void jdk25CompilesAgainstTheLocalGpuAndRunsWithNoWarning() throws IOException {
    Path bin = Prerequisites.jdk25().resolve("bin");
    passThenFail(
        onClassPath(Command.of(bin.resolve("javac"), "-Aimagespec.targets=local"))
            .with(TestBed.LAVAPIPE.environment()));

    // These are the flags that docs/builds.md recommends.
    assertThat(
            play(Command.of(
                    bin.resolve("java"),
                    "--enable-native-access=ALL-UNNAMED",
                    "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED"))
                .err())
        .isEmpty();
  }
}

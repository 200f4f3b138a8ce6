package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.DriverQuirk;
import dev.imagespec.testbed.GuardProcesses;
import dev.imagespec.testbed.ProjectFiles;
import dev.imagespec.testbed.TestBed;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Uses imagespec with a Windows JDK under Wine. The game, the jars and the temporary folder are all
 * on drive C:, in a path with a space and an accent.
 */
final class WindowsIT {
  private static final String LWJGL = "lwjgl(-vulkan)?-[\\d.]+(-natives-windows)?\\.jar";

  private static Wine wine;

  private GameFolder game;
  private Path temporary;

  private static synchronized void startWine() throws IOException {
    if (wine == null) {
      wine = new Wine();
    }
  }

  @AfterAll
  static void stopWine() throws IOException {
    if (wine != null) {
      wine.close();
    }
  }

  @BeforeEach
  void createTheGamesFolder() throws IOException {
    startWine();
    game = new GameFolder(Files.createTempDirectory(wine.driveC(), "José's game "));
    temporary = Files.createTempDirectory(game.root(), "tmp");
  }

  private String path(String relative) {
    return wine.windowsPath(game.root().resolve(relative));
  }

  /** Copies the jars of a class path into the game's folder, and returns their class path there. */
  private String copied(Object classPath) throws IOException {
    List<String> copies = new ArrayList<>();
    for (String entry : classPath.toString().split(File.pathSeparator, -1)) {
      String name = Path.of(entry).getFileName().toString();
      if (!Files.exists(game.root().resolve(name))) {
        Files.copy(Path.of(entry), game.root().resolve(name));
      }
      copies.add(path(name));
    }
    return String.join(";", copies);
  }

  private String libraries() throws IOException {
    return copied(InstalledArtifacts.libraries()) + ";" + copied(ProjectFiles.classPath(LWJGL));
  }

  private Command java(Object... words) {
    return wine.jdk("java", "-Djava.io.tmpdir=" + wine.windowsPath(temporary))
        .and(words)
        .in(game.root());
  }

  private Command imagespec(Object... words) throws IOException {
    return java("-jar", copied(InstalledArtifacts.COMMAND_JAR)).and(words);
  }

  private Command javac(String targets) throws IOException {
    return wine.jdk("javac", "-J-Djava.io.tmpdir=" + wine.windowsPath(temporary))
        .and("-Xlint:all", "-Werror", "-d", path("out"), "-cp", libraries())
        .and("-processorpath", copied(InstalledArtifacts.jar("processor")))
        .and("-Aimagespec.targets=" + targets, "-Aimagespec.report=" + path("report"))
        .and(game.javaFiles("src").stream().map(wine::windowsPath).toArray())
        .in(game.root());
  }

  private String report() throws IOException {
    return Files.readString(game.root().resolve("report/imagespec-report.json"));
  }

  private static JsonObject json(Command.Result result) {
    return JsonParser.parseString(result.out()).getAsJsonObject();
  }

  private static JsonObject first(JsonObject parent, String list) {
    return parent.getAsJsonArray(list).get(0).getAsJsonObject();
  }

  private void assertNothingIsLeft() {
    GuardProcesses.awaitNoChild(temporary);
    GuardProcesses.awaitEmptyFolder(temporary);
  }

  @Test
  void javacProvesOnTheLocalGpuAndTheGameRuns() throws IOException {
    game.add("game", "src");

    assertThat(javac("local").run().requireSuccess().all()).isEmpty();
    assertNothingIsLeft();
    assertThat(java("-cp", "out;" + libraries(), "game.Main").run().requireSuccess().out())
        .contains("Images.Depth: D24_UNORM_S8_UINT");
  }

  @Test
  void javacProvesOnAFolderOnADriveLetterAndRewritesItsReport() throws IOException {
    game.add("game", "src").add("gradle/gpus", "gpus");
    String target = path("gpus") + ":share=90";

    javac(target).run().requireSuccess();
    assertThat(report()).contains("Images.Albedo");

    game.add("refused/Refused.java", "src/game/Refused.java");
    GameFolder.assertRefused(javac(target).run());
    assertThat(report()).contains("ASTC_3x3x3_UNORM_BLOCK");
  }

  @Test
  void theCommandCapturesTheGpuAndChecksTexturesOnTheCapture() throws IOException {
    DdsFileBuilder.save(game.root().resolve("assets/niveau 1/forêt.dds"), DdsFileBuilder.rgba(16));

    imagespec("capture", "--output", path("my gpu.json")).run().requireSuccess();
    assertNothingIsLeft();
    JsonObject result =
        json(
            imagespec("textures", path("assets"), "--targets", path("my gpu.json"), "--json")
                .run()
                .requireSuccess());

    assertThat(first(result, "textures").get("file").getAsString()).endsWith("forêt.dds");
    assertThat(first(result, "textures").get("verdict").getAsString()).isEqualTo("Supported");
  }

  /** Returns the JVM arguments that start projects/engine. */
  private Object[] engine() throws IOException {
    Command.jdk("javac", "-cp", ProjectFiles.classPath(LWJGL), "-d", game.root().resolve("out"))
        .and("projects/engine/Engine.java")
        .run()
        .requireSuccess();
    return new Object[] {"-cp", "out;" + copied(ProjectFiles.classPath(LWJGL)), "Engine"};
  }

  @Test
  void theAgentLogsAProblemAndWritesItsReport() throws IOException {
    Command.Result run =
        java("-javaagent:" + copied(InstalledArtifacts.jar("agent")))
            .and("-Dimagespec.targets=reference-gpus", "-Dimagespec.report=" + path("report"))
            .and(engine())
            .run()
            .requireSuccess();

    assertThat(run.err()).contains("[Unsupported] D24_UNORM_S8_UINT image");
    assertThat(report()).contains("D24_UNORM_S8_UINT");
  }

  @Test
  void runFindsThatADepthFallbackCoversEveryPc() throws IOException {
    JsonObject result =
        json(
            imagespec("run", "--json", "--targets", "gpuinfo-pc", "--report", path("report"))
                .and("--timeout", 300, "--", wine.program("java"), "-XX:TieredStopAtLevel=1")
                .and(engine())
                .and("fallback")
                .run()
                .requireSuccess());

    assertThat(first(result, "targets").get("covered").getAsInt()).isEqualTo(1280);
    // Only a run as a device without D24_UNORM_S8_UINT creates this format.
    assertThat(report()).contains("D32_SFLOAT_S8_UINT");
    assertNothingIsLeft();
  }

  /** Windows users start their games through scripts, such as gradlew.bat and mvn.cmd. */
  @Test
  void runEndsAGameThatAScriptStarted() throws IOException {
    Files.writeString(
        game.root().resolve("play.cmd"),
        "@\"" + wine.program("java") + "\" -XX:TieredStopAtLevel=1 %*\r\n");
    String marker = temporary.getFileName().toString();

    JsonObject result =
        json(
            imagespec("run", "--json", "--targets", "gpuinfo-windows:name=rtx", "--seconds", 20)
                .and("--runs", 1, "--", "play")
                .and(engine())
                .and("forever", marker)
                .run()
                .requireSuccess());

    assertThat(first(result, "targets").get("covered").getAsInt()).isGreaterThan(0);
    assertThat(
            ProcessHandle.allProcesses()
                .map(process -> process.info().commandLine().orElse(""))
                .filter(line -> line.contains("forever " + marker))
                .toList())
        .isEmpty();
  }

  @Test
  void aChildWhoseDriverHangsIsEndedAfterTheTimeout() throws IOException {
    Command.Result result =
        imagespec("audit", "--timeout", 3)
            .with(DriverQuirk.HANG_AT_START.environment(TestBed.LAVAPIPE))
            .run();

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("the Vulkan driver hung");
    assertNothingIsLeft();
  }

  @Test
  void aChildWhoseDriverHangsEndsWithAParentThatIsKilled() throws IOException {
    Process parent =
        GuardProcesses.start(
            imagespec("audit", "--timeout", 600)
                .with(DriverQuirk.HANG_AT_START.environment(TestBed.LAVAPIPE)));
    try {
      GuardProcesses.awaitLibrary(temporary, DriverQuirk.HANG_AT_START.name());
    } finally {
      parent.destroyForcibly();
    }

    assertNothingIsLeft();
  }
}

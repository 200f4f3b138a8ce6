package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;

import dev.imagespec.testbed.Command;
import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the contents of the shipped jars. */
final class ArtifactsIT {
  private static List<String> entries(String module) throws IOException {
    try (JarFile jar = new JarFile(ProjectFiles.jar(module).toFile())) {
      return jar.stream().map(JarEntry::getName).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"runtime", "dsl", "processor", "cli"})
  void eachJarIsANamedModuleWithItsLicence(String module) throws IOException {
    assertThat(ModuleFinder.of(ProjectFiles.jar(module)).find("dev.imagespec." + module))
        .isPresent();
    assertThat(entries(module)).containsAtLeast("META-INF/LICENSE", "META-INF/NOTICE");
  }

  @Test
  void theRuntimeStaysUnderOneAndAHalfMiB() throws IOException {
    assertThat(Files.size(ProjectFiles.jar("runtime"))).isLessThan(1536 * 1024);
  }

  @Test
  void theProcessorHasNoClassOutsideItsOwnPackage() throws IOException {
    assertThat(
            entries("processor").stream()
                .filter(
                    name -> name.endsWith(".class") && !name.startsWith("dev/imagespec/processor/"))
                .toList())
        .isEmpty();
    assertThat(entries("processor"))
        .containsAtLeast(
            "META-INF/gradle/incremental.annotation.processors",
            "META-INF/services/com.google.devtools.ksp.processing.SymbolProcessorProvider",
            "dev/imagespec/processor/local/lwjgl-natives-windows.jar",
            "dev/imagespec/processor/local/lwjgl-vulkan-natives-macos-arm64.jar");
  }

  @Test
  void aBuildOnAProfileLoadsNoOtherTableNoLwjglAndNoKsp(@TempDir Path folder) throws IOException {
    Path lean = Files.copy(ProjectFiles.jar("processor"), folder.resolve("processor.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(lean);
        Stream<Path> files = Files.walk(jar.getPath("/"))) {
      List<Path> unneeded =
          files
              .filter(
                  f ->
                      f.toString()
                          .matches(
                              ".*(reference-gpus.txt|gpuinfo-.*|/ksp/.*class|VP_(ANDROID|KHR).*|\\.jar)"))
              .toList();
      assertThat(unneeded.size()).isAtLeast(20);
      for (Path file : unneeded) {
        Files.delete(file);
      }
    }
    // The game's swapchain is left out, because real devices stand in for a profile's surface.
    GameFolder game = GameFolder.in(folder).add("game/game/Images.java", "src/Images.java");

    Command.jdk("javac", "-cp", InstalledArtifacts.libraries(), "-processorpath", lean)
        .and(game.javaFiles("src").toArray())
        .in(game.root())
        .run()
        .requireSuccess();
  }
}

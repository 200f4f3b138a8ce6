package dev.imagespec.consumers;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.imagespec.testbed.ProjectFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A build daemon loads the processor again for each compilation, and its threads outlive them all.
 * So the processor must leave nothing behind that keeps its class loader in memory.
 */
@Isolated("compilations on other threads could keep a class loader in memory")
final class DaemonIT {
  @ParameterizedTest
  @ValueSource(strings = {"gpuinfo-desktop:share=50", "gpus"})
  void aCompilationLeavesNothingThatKeepsTheProcessorLoaded(String targets, @TempDir Path folder)
      throws IOException, InterruptedException {
    GameFolder game = GameFolder.in(folder).add("gradle/gpus", "gpus").add("game", "src");
    Files.createDirectory(game.root().resolve("out"));

    // The second compilation reads the report of the first.
    List<WeakReference<ClassLoader>> loaders =
        List.of(compile(game, targets), compile(game, targets));
    // The JVM itself may keep the latest loader, and any whose methods it is still compiling.
    compile(game, targets);
    for (int tries = 0; tries < 100 && kept(loaders) > 0; tries++) {
      System.gc();
      Thread.sleep(100);
    }

    assertThat(kept(loaders)).isEqualTo(0);
  }

  private static long kept(List<WeakReference<ClassLoader>> loaders) {
    return loaders.stream().filter(loader -> !loader.refersTo(null)).count();
  }

  private static WeakReference<ClassLoader> compile(GameFolder game, String targets)
      throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    URL[] jar = {ProjectFiles.jar("processor").toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader());
        StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      StringWriter said = new StringWriter();
      JavaCompiler.CompilationTask task =
          javac.getTask(
              said,
              files,
              null,
              List.of(
                  "-d",
                  game.root().resolve("out").toString(),
                  "-cp",
                  InstalledArtifacts.libraries(),
                  "-Aimagespec.baseDir=" + game.root(),
                  "-Aimagespec.report=report",
                  "-Aimagespec.targets=" + targets),
              null,
              files.getJavaFileObjectsFromPaths(game.javaFiles("src")));
      task.setProcessors(ServiceLoader.load(Processor.class, loader));
      boolean compiled = task.call();
      assertWithMessage("%s", said).that(compiled).isTrue();
      return new WeakReference<>(loader);
    }
  }
}

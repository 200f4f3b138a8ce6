package dev.imagespec.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.processor.Sources.D24;
import static dev.imagespec.processor.Sources.TEXTURE;

import dev.imagespec.testbed.TestBed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the packaged processor loads and writes for a swapchain, and without one. */
final class SwapchainIT {
  private static final String LOG_CLASSES = "-J-Xlog:class+load:file=classes.log";

  @TempDir Path folder;

  private boolean loadedSurfaceTable() throws IOException {
    return Files.readString(folder.resolve("classes.log")).contains(".SurfaceTable ");
  }

  @Test
  void aBuildWithoutASwapchainLoadsNoSurfaceTable() throws IOException {
    String body = "@ImageSet interface All { %s interface A {} %s interface B {} }";
    String out =
        Javac.compiling(
                folder,
                body.formatted(TEXTURE, D24),
                LOG_CLASSES,
                "-Aimagespec.targets=gpuinfo-macos:share=99,vulkan-1.0",
                "-Aimagespec.report=report")
            .run()
            .all();

    assertThat(out).contains("fix: format");
    assertThat(out).contains("[Share] 2 images");
    assertThat(loadedSurfaceTable()).isFalse();
  }

  @Test
  void theClassOfASwapchainTellsNothingOfTheLocalMachine() throws IOException {
    String body = "@SwapchainSpec(format = B8G8R8A8_SRGB) interface Screen {}";
    Javac.compiling(folder, body, LOG_CLASSES, "-Aimagespec.targets=local")
        .with(TestBed.LAVAPIPE.environment())
        .run()
        .requireSuccess();
    String source = Files.readString(folder.resolve("out/game/ScreenCapabilities.java"));

    assertThat(source).contains("the local GPU records no surface");
    assertThat(source).doesNotContainMatch("llvmpipe|linux");
    assertThat(loadedSurfaceTable()).isTrue();
  }
}
